/** The envelopes around a page of items, as shared generic types. */
import { anyValue, ArrayBuilder, asArray, fromPairs, listOf } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { fieldsAsArray, valueOfJson } from "../../eval/values/json_values.ts";
import { allocate } from "../../eval/objects.ts";
import { type ArrayValue, NULL, type ObjectValue, string, unknown, type Value } from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import type { Runtime } from "../runtime/mod.ts";
import { sharedType } from "../runtime/catalog.ts";
import { collectionOf } from "../support/collection.ts";
import { ARRAYABLE, TAPPABLE } from "../support/names.ts";

export type PageKind = "length" | "simple" | "cursor";

/** Each kind's class, and the contract that it fulfils. The length-aware contract extends the simple one. */
export const PAGINATORS: Readonly<Record<PageKind, { class: string; contract: string }>> = {
  length: {
    class: "Illuminate\\Pagination\\LengthAwarePaginator",
    contract: "Illuminate\\Contracts\\Pagination\\LengthAwarePaginator",
  },
  cursor: {
    class: "Illuminate\\Pagination\\CursorPaginator",
    contract: "Illuminate\\Contracts\\Pagination\\CursorPaginator",
  },
  simple: { class: "Illuminate\\Pagination\\Paginator", contract: "Illuminate\\Contracts\\Pagination\\Paginator" },
};

const PREFIXES: Readonly<Record<PageKind, string>> = { length: "", simple: "Simple", cursor: "Cursor" };

const TEXT_OR_NULL = ts.nullable(ts.STRING);
const NUMBER_OR_NULL = ts.nullable(ts.NUMBER);

const FIELD_TYPES: Readonly<Record<string, ts.Type>> = {
  current_page: ts.NUMBER,
  current_page_url: ts.STRING,
  first_page_url: ts.STRING,
  from: NUMBER_OR_NULL,
  last_page: ts.NUMBER,
  last_page_url: ts.STRING,
  next_cursor: TEXT_OR_NULL,
  next_page_url: TEXT_OR_NULL,
  path: ts.STRING,
  per_page: ts.NUMBER,
  prev_cursor: TEXT_OR_NULL,
  prev_page_url: TEXT_OR_NULL,
  to: NUMBER_OR_NULL,
  total: ts.NUMBER,
};

/** What a paginator's `toArray()` has besides `data` and `links`. */
const PAGE_FIELDS: Readonly<Record<PageKind, string>> = {
  length: "current_page first_page_url from last_page last_page_url next_page_url path per_page prev_page_url to total",
  simple: "current_page current_page_url first_page_url from next_page_url path per_page prev_page_url to",
  cursor: "path per_page next_cursor next_page_url prev_cursor prev_page_url",
};

const ITEMS = ts.array(ts.named("T"));

const COLLECTION_CELL = "#collection";

/** A paginator around a collection that later calls may change. */
export function paginatorOf(evaluator: Evaluator, kind: PageKind, collection: Value): Value {
  return allocate(evaluator, PAGINATORS[kind].class, [[COLLECTION_CELL, collection]]);
}

function pageCollection(evaluator: Evaluator, { cells, typeArguments }: ObjectValue): Value {
  const item = typeArguments.at(-1) ?? unknown("the paginator's items have no declared type");
  return cells?.get(COLLECTION_CELL)?.value ?? collectionOf(evaluator, listOf(item));
}

export function pageItems(evaluator: Evaluator, paginator: ObjectValue): ArrayValue {
  return asArray(itemsOf(evaluator, pageCollection(evaluator, paginator)));
}

export function addPaginators(app: Runtime): void {
  const { library } = app;
  const common = [ARRAYABLE, "JsonSerializable", "Countable", "ArrayAccess", TAPPABLE];
  library.addHierarchy({
    ...Object.fromEntries(Object.values(PAGINATORS).map((one) => [one.class, [one.contract, ...common]])),
    [PAGINATORS.length.contract]: [PAGINATORS.simple.contract],
    [PAGINATORS.simple.contract]: ["IteratorAggregate"],
    [PAGINATORS.cursor.contract]: ["IteratorAggregate"],
  });
  const own = (call: Call): Value => pageCollection(call.evaluator, call.self as ObjectValue);
  const holding = (call: Call, collection: Value): Value => {
    const cell = call.self.kind === "object" ? call.self.cells?.get(COLLECTION_CELL) : undefined;
    if (cell) call.evaluator.store.write(cell, collection);
    const result = cell ? call.self : paginatorOf(call.evaluator, pageKindOf(app, call.className!)!, collection);
    call.frame?.replace(call.self, result);
    return result;
  };
  library.addBehaviour([PAGINATORS.simple.contract, PAGINATORS.cursor.contract], {
    items: pageItems,
    methods: {
      __construct: (call) => holding(call, call.invoke(string("collect"), call.argument(0, "items") ?? NULL)),
      getCollection: own,
      setCollection: (call) => holding(call, call.argument(0) ?? call.unknown()),
      through: (call) => holding(call, call.evaluator.method(own(call), "map", call.arguments)),
      items: (call) => pageItems(call.evaluator, call.self as ObjectValue),
      "toArray jsonSerialize": (call) => {
        const page = new ArrayBuilder(pageArray(pageKindOf(app, call.className!)!));
        return page.put("data", { value: listOf(anyValue(pageItems(call.evaluator, call.self as ObjectValue))) })
          .build();
      },
      linkCollection: (call) => collectionOf(call.evaluator, listOf(valueOfJson(LINK))),
      "withQueryString appends withPath setPath fragment onEachSide setPageName loadMorph loadMorphCount": "static",
      "total lastPage currentPage perPage count": "int",
      "firstItem lastItem": "?int",
      "hasPages hasMorePages onFirstPage onLastPage isEmpty isNotEmpty": "bool",
      "url path getPageName toJson": "string",
      "nextPageUrl previousPageUrl": "?string",
      "nextCursor previousCursor cursor": "?\\Illuminate\\Pagination\\Cursor",
      "resolveCurrentPage": "int",
    },
    otherMethods: (call) => call.evaluator.method(own(call), call.name, call.arguments),
  });
  library.addBehaviour("Illuminate\\Pagination\\Cursor", { methods: { encode: "string" } });
  app.serialisers.add((object, json) => {
    const kind = pageKindOf(app, object.class);
    return kind && object.kind === "object"
      ? barePage(app, kind, json.typeOf(anyValue(pageItems(app.payloads, object))))
      : undefined;
  });
}

export function pageKindOf({ project }: Runtime, className: string): PageKind | undefined {
  return (Object.keys(PAGINATORS) as PageKind[]).find((kind) => project.isA(className, PAGINATORS[kind].contract));
}

export function pageFields(kind: PageKind): ts.Field[] {
  return PAGE_FIELDS[kind].split(" ").map((name) => ({ name, type: FIELD_TYPES[name] }));
}

const LINK = ts.object([
  { name: "url", type: TEXT_OR_NULL },
  { name: "label", type: ts.STRING },
  { name: "page", type: NUMBER_OR_NULL, optional: true },
  { name: "active", type: ts.BOOLEAN },
]);

export function pageLinks({ catalog }: Runtime): ts.Type {
  return ts.array(catalog.refer(sharedType("PaginationLink", [], () => LINK)));
}

function bareFields(app: Runtime, kind: PageKind): ts.Field[] {
  return [...(kind === "length" ? [{ name: "links", type: pageLinks(app) }] : []), ...pageFields(kind)];
}

/** A paginator's `toArray()`, less its items. Code may take its links apart, so they are spelled out. */
export function pageArray(kind: PageKind): ArrayValue {
  return fieldsAsArray([...(kind === "length" ? [{ name: "links", type: ts.array(LINK) }] : []), ...pageFields(kind)]);
}

/** Refers to an envelope that is generic in its items, `T`. Its name gets the prefix of its kind. */
export function pageType(
  { catalog }: Pick<Runtime, "catalog">,
  { kind, name, item }: { kind: PageKind; name: string; item: ts.Type },
  fields: (items: ts.Type) => ts.Field[],
): ts.Type {
  return catalog.refer(sharedType(PREFIXES[kind] + name, ["T"], () => ts.object(fields(ITEMS))), item);
}

/** A paginator as it is: `Paginated<T>`, `SimplePaginated<T>` or `CursorPaginated<T>`. */
export function barePage(app: Runtime, kind: PageKind, item: ts.Type): ts.Type {
  return pageType(app, { kind, name: "Paginated", item }, (type) => [{ name: "data", type }, ...bareFields(app, kind)]);
}

/** The `links` and `meta` that a resource collection makes of its paginator. */
export function resourcePageInfo(app: Runtime, kind: PageKind): ArrayValue {
  const links = [
    { name: "first", type: kind === "cursor" ? ts.NULL : ts.STRING },
    { name: "last", type: kind === "length" ? ts.STRING : ts.NULL },
    { name: "prev", type: TEXT_OR_NULL },
    { name: "next", type: TEXT_OR_NULL },
  ];
  const meta = bareFields(app, kind).filter(({ name }) => !/^(?:first|last|prev|next)_page_url$/.test(name));
  return fromPairs([["links", fieldsAsArray(links)], ["meta", fieldsAsArray(meta)]]);
}

/** A paginator through a resource: `PaginatedCollection<T>` and its kin. */
export function resourcePage(app: Runtime, kind: PageKind, item: ts.Type): ts.Type {
  return pageType(app, { kind, name: "PaginatedCollection", item }, (type) => [
    { name: "data", type },
    ...app.jsonForm().fieldsOf(resourcePageInfo(app, kind).entries),
  ]);
}
