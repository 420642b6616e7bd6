/** What to write so that an `unknown` goes away. `TYPE` stands for the type that only the user knows. */
import type { Endpoint } from "../types/api.ts";
import type { Declaration } from "../types/contract.ts";
import type { TypeLeaf } from "./fields.ts";

/** An object whose class is known, though its JSON is not. No docblock on its uses changes that. */
const OPAQUE_CLASS = /^(?:how (\S+) becomes JSON is not known|(\S+) is an interface,|(\S+) is excluded$)/;
const MISSING_CLASS = /^the class (\S+) was not found|may come from (\S+), which was not found/;
const MISSING_ATTRIBUTE = /^(\S+) has no column, accessor or relation (\w+)/;
const UNDECLARED_JSON = "the JSON column's shape is not declared";

export function fixFor(declaration: Declaration, leaf: TypeLeaf, reason: string): string {
  const opaque = captured(OPAQUE_CLASS, reason);
  if (opaque) return setting({ mappings: { [opaque]: "TYPE" } });
  const [, model, attribute] = MISSING_ATTRIBUTE.exec(reason) ?? [];
  if (model) return `add \`@property TYPE $${attribute}\` to the docblock of ${model}`;
  const [, resource] = /^what (\S+) wraps is not known/.exec(reason) ?? [];
  if (resource && resource !== "the") return `add \`@mixin TYPE\` to the docblock of ${resource}`;

  const missing = captured(MISSING_CLASS, reason);
  if (missing) return install(missing);
  return docblockFor(declaration, leaf, reason) ?? overrideFor(declaration, leaf) ??
    fixInCode(declaration, leaf, reason);
}

export function fixForRules(reason: string): string {
  const missing = captured(MISSING_CLASS, reason);
  return missing ? install(missing) : "write the rules' keys and names as literals or constants, not run-time data";
}

export function fixForEndpoint({ route: { handler, position, uri } }: Endpoint): string {
  const exclusion = `leave the route out: ${setting({ client: { exclude: [uri] } })}`;
  if (!position) return exclusion;
  const place = handler ? "in a controller of the project" : "in a controller, in place of the closure,";
  return `answer ${place} with \`response()->json(...)\`, or ${exclusion}`;
}

/** A tag that is sure to count for this field. */
function docblockFor(declaration: Declaration, { path, top }: TypeLeaf, reason: string): string | undefined {
  const { className, role, generator } = declaration;
  const isObjectResource = role === "resource" && !path.startsWith("[");
  if (!top) return isObjectResource ? `add \`@return array{key: TYPE}\` to ${className}::toArray()` : undefined;
  const { name, origin = "" } = top;
  if (generator === "annotations") {
    return `give $${name} an exact PHP type, and for an array or a collection \`@var list<TYPE>\` or \`@var array{key: TYPE}\``;
  }
  // Further down, the gap may be in another class's code.
  if (path !== name && !origin.startsWith("property ")) return undefined;
  if (origin.startsWith("property ")) return `add \`@var TYPE\` to ${origin} of ${className}, with its items' types`;
  if (role !== "model" || !/^\w+$/.test(name)) return undefined;
  if (reason === UNDECLARED_JSON && /^column [^,]+, cast [a-z:]+$/.test(origin)) {
    return `add \`@property array{key: TYPE} $${name}\` to the docblock of ${className}`;
  }
  const isWhole = top.type.kind === "unknown" &&
    /^(?:column [^,]+|(?:column [^,]+, )?accessor|\$fillable)$/.test(origin);
  return isWhole ? `add \`@property TYPE $${name}\` to the docblock of ${className}` : undefined;
}

function overrideFor({ className, role }: Declaration, { top }: TypeLeaf): string | undefined {
  return role && top && setting({ models: { overrides: { [className!]: { [top.name]: "TYPE" } } } });
}

/** For what a method builds: a page's props, a response, an event's payload. */
function fixInCode({ generator }: Declaration, { path }: TypeLeaf, reason: string): string {
  if (reason.startsWith("Queueable")) return "list the payload's keys in a broadcastWith() method";
  if (path.endsWith("*")) {
    return "assign the array whose keys are not known below `/** @var array{key: TYPE} $value */`";
  }
  const variable = "below `/** @var TYPE $value */`";
  if (path !== "") return `assign the value of "${path.replace(/^.*\./, "")}" to a variable ${variable}, and send that`;
  const use = generator === "responses" ? "return `response()->json($value)`" : "return that";
  return `assign the data to a variable ${variable}, and ${use}`;
}

function install(className: string): string {
  return `install the package that has ${className} (composer install), or add its folder to "paths" in typeferry.json`;
}

function setting(config: object): string {
  return `add \`${JSON.stringify(config).slice(1, -1)}\` to typeferry.json`;
}

function captured(pattern: RegExp, text: string): string | undefined {
  return pattern.exec(text)?.slice(1).find(Boolean);
}
