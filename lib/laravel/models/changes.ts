/** Which functions may change a model or a query that they are given. The others need not be followed for that. */
import { memoized } from "../../base/memo.ts";
import type { Library } from "../../eval/library.ts";
import type { FunctionDecl } from "../../php/ast.ts";
import type { Runtime } from "../runtime/mod.ts";
import { hasMark } from "./state.ts";

export const CHANGING_METHODS = String
  .raw`load\w* append (?:set|merge|without)Appends (?:make|set|merge)(?:Hidden|Visible)\w*
  (?:set|unset)(?:Raw)?(?:Relation|Attribute)s? fill forceFill update\w* save\w* refresh (?:in|de)crement associate
  dissociate offset(?:Set|Unset) discardChanges mergeCasts select\w* addSelect with(?:Count|Sum|Avg|Min|Max|Exists|Casts|Only) (?:left|right)?[jJ]oin\w*
  \w+->(?:push|add|prepend|put|transform|forget|shift|pop|pull|splice)`
  .split(/\s+/);

/** An assignment to a property, but for a constructor's `$this->name = $name`. */
const ASSIGNMENT = String
  .raw`(\$?\w+|\{[^}]*\})(?:\[[^\]]*\])*\s*(?:\?\?|[-+*.])?=(?![=>]|(?<=\$this->\w+\s*=)\s*\$\1\b)`;

const CHANGE = new RegExp(
  String.raw`->(?:${ASSIGNMENT}|(?:${
    CHANGING_METHODS.join("|")
  })\s*\()|unset\s*\(\s*\$\w+->|(?:data_(?:set|fill|forget)|Arr::set)\s*\(|->\w+(?:\+\+|--)`,
);

const INDEXED_WRITE = /unset\s*\(\s*\$(\w+)\[|\$(\w+)\[[^\]]*\]\s*(?:\?\?|[-+*.])?=[^=>]/g;

export function changesModels({ calls, project }: Runtime): Library["mayChangeState"] {
  const leads = calls.leadingTo(CHANGE);
  const inOwnText = memoized(({ extent: { file, start, end }, parameters }: FunctionDecl) => {
    const text = file.text.slice(start, end);
    // A model may be written like an array too.
    const objects = [
      ...parameters.filter(({ type }) => type?.kind !== "keyword").map(({ name }) => name),
      ...[...text.matchAll(/\bas\s+(?:\$\w+\s*=>\s*)?\$(\w+)/g)].map(([, name]) => name),
    ];
    const indexed = [...text.matchAll(INDEXED_WRITE)].map(([, unset, assigned]) => unset ?? assigned);
    return CHANGE.test(text) || indexed.some((name) => name === "this" || objects.includes(name));
  });
  return (declaration, states) => {
    if (project.files.isVendor(declaration.at.file.path)) return inOwnText(declaration);
    // Any read may load a relation, which the type of an exact model would lack.
    return states.some((state) => hasMark(state, "is", "exact")) || inOwnText(declaration) ||
      leads.inFunction(declaration);
  };
}

/** The signed-in user, and then something that adds a key to a model or takes one away. */
const CHANGE_OF_USER = new RegExp(
  String
    .raw`\buser\s*\([^()]*\)[^]*?->(?:${ASSIGNMENT}|(?:load\w*|append|(?:make|set)(?:Hidden|Visible)\w*|set(?:Relation|Attribute|Appends))\s*\()`,
);

export function changesUser({ calls, project }: Runtime): Library["mayChangeResident"] {
  const leads = calls.leadingTo(CHANGE_OF_USER);
  return (declaration) => !project.files.isVendor(declaration.at.file.path) && leads.inFunction(declaration);
}
