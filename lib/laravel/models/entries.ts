/** The keys that a model sends, each with where it comes from. */
import { replaced } from "../../eval/array_operations.ts";
import { asArray } from "../../eval/values/array.ts";
import { stateOf } from "../../eval/values/identity.ts";
import { same } from "../../eval/values/join.ts";
import type { Entry, ObjectValue, Value } from "../../eval/values/value.ts";
import type { Declared } from "../../php/ast.ts";
import type { OriginKind } from "../../types/type.ts";
import { isListed } from "../support/name_lists.ts";
import type { Model } from "./model.ts";
import { withOverrides } from "./serialising.ts";
import { hasMark, markIn } from "./state.ts";

interface Provenance {
  readonly group: "column" | "accessor" | "relation";
  /** Where its type comes from, for people. */
  readonly origin: string;
  readonly originKind?: OriginKind;
  readonly declaration?: Declared;
}

export interface ModelEntry extends Entry, Provenance {}

export interface ModelJson {
  readonly entries: ReadonlyMap<string, ModelEntry>;
  /** What further keys hold, if there may be any. */
  readonly further?: Value;
}

const REWRITERS = ["jsonSerialize", "toArray", "attributesToArray", "relationsToArray"];

export function jsonOf(model: Model, object: ObjectValue): ModelJson {
  const { payloads } = model.app;
  const method = hasMark(stateOf(object), "is", "related") ? "toArray" : "jsonSerialize";
  const returned = asArray(payloads.run(() => {
    const { mark } = payloads.store;
    const own = payloads.method(object, method);
    if (payloads.store.isReachable) return own;
    // A model that refuses to be sent is typed by what it holds.
    payloads.store.rewind(mark);
    const [attributes, relations] = ["attributesToArray", "relationsToArray"].map((step) =>
      payloads.method(object, step)
    );
    return replaced(asArray(attributes), asArray(relations));
  }));
  const rewriter = REWRITERS.find((name) => model.overridesMethod(name));
  const { entries, rest } = rewriter ? withOverrides({ model, object }, returned, false) : returned;
  return {
    entries: new Map([...entries].map(([key, entry]) => {
      const name = String(key);
      return [name, { ...entry, ...provenanceOf(model, { name, value: entry.value, rewriter }) }];
    })),
    further: rest?.value,
  };
}

function provenanceOf(
  model: Model,
  { name, value, rewriter }: { name: string; value: Value; rewriter?: string },
): Provenance {
  const known = declaredProvenance(model, name);
  const override = model.overrides().get(name) ?? model.overrides().get(known?.declaration?.name ?? name);
  if (override) return { ...known, group: known?.group ?? "column", origin: override.origin, originKind: undefined };
  const attribute = model.attribute(name);
  const isRewritten = rewriter &&
    (!known || (attribute && !same(value, attribute.json) && !same(value, model.row.appended(name)!.json)));
  if (isRewritten) return { group: known?.group ?? "accessor", origin: `${rewriter}()` };
  return known ?? { group: "relation", origin: markIn(model.baseline(), "set", name) ? "query" : "$with" };
}

function declaredProvenance(model: Model, key: string): Provenance | undefined {
  const relation = model.relations().find((one) => one.key === key);
  const [attribute, isColumn] = [model.attribute(key), model.columnNames().has(key)];
  const isAppended = isListed(model.declaredList("appends"), key) !== false || model.settings.appends.includes(key);
  if (relation && !isColumn && !isAppended) {
    const origin = `relation ${relation.builders[0].class.replace(/^.*\\/, "")}`;
    return { group: "relation", origin, originKind: "relation", declaration: relation.method };
  }
  const offered = model.offeredKeys().get(key);
  if (offered) return { group: "relation", origin: markIn(model.baseline(), "set", key) ? "query" : offered.origin };
  if (!attribute) return isAppended ? { group: "accessor", origin: "$appends" } : undefined;
  const { origin, originKind, accessor } = attribute;
  return { group: isColumn ? "column" : "accessor", origin, originKind, declaration: accessor };
}
