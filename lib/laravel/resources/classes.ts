import type { Library } from "../../eval/library.ts";
import { classOf, instanceOf, type Value } from "../../eval/values/value.ts";
import { RESPONSABLE } from "../http/responses.ts";
import { MACROABLE } from "../support/names.ts";

export const JSON_RESOURCE = "Illuminate\\Http\\Resources\\Json\\JsonResource";
export const RESOURCE_COLLECTION = "Illuminate\\Http\\Resources\\Json\\ResourceCollection";
export const ANONYMOUS_COLLECTION = "Illuminate\\Http\\Resources\\Json\\AnonymousResourceCollection";
export const RESOURCE_RESPONSE = "Illuminate\\Http\\Resources\\Json\\ResourceResponse";
export const PAGINATED_RESPONSE = "Illuminate\\Http\\Resources\\Json\\PaginatedResourceResponse";
export const MISSING_VALUE = "Illuminate\\Http\\Resources\\MissingValue";
export const MERGE_VALUE = "Illuminate\\Http\\Resources\\MergeValue";

/** What `when()` and its family give when the key is to be left out. */
export const MISSING: Value = instanceOf(MISSING_VALUE);

export function addResourceClasses(library: Library): void {
  library.addHierarchy({
    [JSON_RESOURCE]: ["JsonSerializable", "ArrayAccess", RESPONSABLE, MACROABLE],
    [RESOURCE_RESPONSE]: [RESPONSABLE],
    [PAGINATED_RESPONSE]: [RESOURCE_RESPONSE],
    [RESOURCE_COLLECTION]: [JSON_RESOURCE, "IteratorAggregate", "Countable"],
    [ANONYMOUS_COLLECTION]: [RESOURCE_COLLECTION],
  });
}

export function isMissing(value: Value): boolean {
  return classOf(value) === MISSING_VALUE;
}

/** Whether a resource that wraps this has nothing to read from. */
export function isAbsent(value: Value): boolean {
  return value.kind === "null" || isMissing(value);
}
