/** What a model's own `newQuery()` and its kin tell each query before anything else does. */
import { asArray, EMPTY_ARRAY, makeArray } from "../../../eval/values/array.ts";
import { eitherOf } from "../../../eval/values/join.ts";
import { alternatives, type ArrayValue, instanceOf } from "../../../eval/values/value.ts";
import type { Model } from "../model.ts";
import { overlaid } from "../state.ts";
import { arrayField, fieldOf, hasRecord, type QueryRecord, recordOf, withFields, withoutFields } from "./record.ts";
import { alsoSelecting } from "./selection.ts";

export interface OwnStart {
  readonly usual: QueryRecord;
  /** For a query that does not come through `newQuery()`, such as that of `fresh()`. */
  readonly bare: QueryRecord;
}

export const NO_OWN_START: OwnStart = { usual: EMPTY_ARRAY, bare: EMPTY_ARRAY };

export function readOwnStart(model: Model): OwnStart {
  const innermost = withoutFields(recordFrom(model, "newModelQuery"), "unscoped");
  // `$with` and `$withCount` come after it.
  const loads = makeArray(new Map([...arrayField(innermost, "loads").entries].filter(([path]) => path !== "*")));
  const loading = loads.entries.size > 0 ? withFields(innermost, { loads }) : withoutFields(innermost, "loads");
  const counted = fieldOf(loading, "columns")
    ? alsoSelecting({ models: model.models, model }, loading, model.defaultCounts())
    : loading;
  const bare = followedBy(counted, withoutFields(recordFrom(model, "newQueryWithoutScopes"), "unscoped"));
  return { bare, usual: followedBy(bare, recordFrom(model, "newQuery")) };
}

/** What a method does that is not followed is taken to be a condition, as a global scope's is. */
function recordFrom(model: Model, method: string): QueryRecord {
  if (!model.overridesInProject(method)) return EMPTY_ARRAY;
  const { payloads } = model.app;
  const record = payloads.run(() =>
    eitherOf(
      alternatives(payloads.method(instanceOf(model.name), method))
        .map((one) => one.kind === "object" && hasRecord(one) ? recordOf(one) : EMPTY_ARRAY),
    )
  );
  const records = alternatives(record).filter((one) => one.kind === "array");
  return withoutFields(asArray(eitherOf(records)), "doubt", "callbacks", "bare");
}

export function startOf(model: Model, record: QueryRecord): QueryRecord {
  return model.ownStart()[fieldOf(record, "bare") ? "bare" : "usual"];
}

/** A record on top of what its model starts it with. Its columns are so already: see `selection.ts`. */
export function withOwnStart(model: Model, record: QueryRecord): QueryRecord {
  return followedBy(withoutFields(startOf(model, record), "columns"), record);
}

function followedBy(first: QueryRecord, second: QueryRecord): QueryRecord {
  if (first.entries.size === 0) return second;
  const fields = (["loads", "casts", "joins", "derived", "unscoped"] as const)
    .filter((field) => fieldOf(first, field) && fieldOf(second, field))
    .map((field) => {
      const later = arrayField(second, field);
      return [field, overlaid(field === "loads" ? loadsKept(first, later) : arrayField(first, field), later)];
    });
  return withFields(overlaid(first, second), Object.fromEntries(fields));
}

/** The loads of a record that later ones do not drop. */
function loadsKept(record: QueryRecord, later: ArrayValue): ArrayValue {
  const [loads, dropsAll] = [arrayField(record, "loads"), later.entries.get("*")];
  return !dropsAll ? loads : dropsAll.optional ? asArray(eitherOf([loads, EMPTY_ARRAY])) : EMPTY_ARRAY;
}
