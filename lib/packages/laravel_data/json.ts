/** The JSON of laravel-data's own classes, and of the values that it treats in a way of its own. */
import { anyValue, listOf } from "../../eval/values/array.ts";
import { alternatives, classOf, unknown } from "../../eval/values/value.ts";
import {
  pageFields,
  pageItems,
  type PageKind,
  pageKindOf,
  pageLinks,
  pageType,
} from "../../laravel/pagination/paginators.ts";
import type { Serialiser } from "../../laravel/runtime/json_form.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { shortName } from "../../php/names.ts";
import * as ts from "../../types/type.ts";
import { BASE_DATA, CURSOR_COLLECTION, DATA_COLLECTION, OPTIONAL, PAGINATED_COLLECTION, wrapKey } from "./classes.ts";
import type { MappingDirection } from "./name_mapping.ts";

/** `Optional`, and the three collections. */
export function dataContainers(app: Runtime): Serialiser {
  return (object, json) => {
    if (object.kind !== "object") return undefined;
    const isA = (ancestor: string): boolean => app.project.isA(object.class, ancestor);
    const item = object.typeArguments.at(-1) ?? unknown("the collection's items have no declared type");
    if (isA(OPTIONAL)) return { type: ts.NEVER, optional: true };
    if (isA(DATA_COLLECTION)) return json.typeOf(listOf(item));
    if (isA(CURSOR_COLLECTION)) return dataPage(app, "cursor", json.typeOf(item));
    return isA(PAGINATED_COLLECTION) ? dataPage(app, "length", json.typeOf(item)) : undefined;
  };
}

/** What differs for a value that a data object holds. */
export function insideData(app: Runtime, direction: MappingDirection): Serialiser {
  const { project } = app;
  return (object, json) => {
    if (project.isA(object.class, "DateTimeInterface")) return ts.STRING;
    if (direction === "input" && shortName(object.class) === "UploadedFile") return ts.builtIn("File");
    const kind = pageKindOf(app, object.class);
    if (!kind || object.kind === "case") return undefined;
    const item = anyValue(pageItems(app.payloads, object));
    const holdsData = alternatives(item).every((one) => project.isA(classOf(one) ?? "", BASE_DATA));
    return holdsData ? dataPage(app, kind, json.typeOf(item)) : undefined;
  };
}

/** `PaginatedData<T>` and its kin. */
function dataPage(app: Runtime, kind: PageKind, item: ts.Type): ts.Type {
  const key = wrapKey(app) ?? "data";
  return pageType(app, { kind, name: "PaginatedData", item }, (items) => [
    { name: key, type: items },
    { name: "links", type: kind === "length" ? pageLinks(app) : ts.tuple([]) },
    { name: "meta", type: ts.object(pageFields(app, kind)) },
  ]);
}
