import type { Evaluator } from "../../eval/evaluator.ts";
import type { Library } from "../../eval/library.ts";
import { classOf, instanceOf, type ObjectValue, type Value } from "../../eval/values/value.ts";
import { RESPONSABLE } from "../http/responses.ts";

export const JSON_RESOURCE = "Illuminate\\Http\\Resources\\Json\\JsonResource";
export const RESOURCE_COLLECTION = "Illuminate\\Http\\Resources\\Json\\ResourceCollection";
export const ANONYMOUS_COLLECTION = "Illuminate\\Http\\Resources\\Json\\AnonymousResourceCollection";
export const MISSING_VALUE = "Illuminate\\Http\\Resources\\MissingValue";
export const MERGE_VALUE = "Illuminate\\Http\\Resources\\MergeValue";

/** What `when()` and its family give when the key is to be left out. */
export const MISSING: Value = instanceOf(MISSING_VALUE);

export function addResourceClasses(library: Library): void {
  library.addHierarchy({
    [JSON_RESOURCE]: ["JsonSerializable", "ArrayAccess", RESPONSABLE],
    [RESOURCE_COLLECTION]: [JSON_RESOURCE, "IteratorAggregate", "Countable"],
    [ANONYMOUS_COLLECTION]: [RESOURCE_COLLECTION],
  });
}

export function isMissing(value: Value): boolean {
  return classOf(value) === MISSING_VALUE;
}

/** Sets a property that the framework's class declares, and the object therefore has no cell for yet. */
export function hold({ store }: Evaluator, { cells }: ObjectValue, name: string, value: Value): void {
  if (cells?.has(name)) store.write(cells.get(name)!, value);
  else cells?.set(name, store.allocate(value));
}
