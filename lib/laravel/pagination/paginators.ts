/** The envelopes around a page of items, as shared generic types. */
import { cached } from "../../base/memo.ts";
import { either, mapAlternatives } from "../../eval/values/join.ts";
import { asArray, fromPairs, listOf } from "../../eval/values/array.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { fieldsAsArray } from "../../eval/values/json_values.ts";
import { allocate } from "../../eval/objects.ts";
import {
  alternatives,
  type ArrayValue,
  INT,
  NULL,
  type ObjectValue,
  STRING,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import type { Runtime } from "../runtime/mod.ts";
import { sharedType } from "../runtime/catalog.ts";
import { collectionOf } from "../support/collection.ts";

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

/** What a paginator was given for the numbers that it may send as they are. */
export interface PageNumbers {
  readonly perPage?: Value;
  readonly total?: Value;
}

type NumberName = keyof PageNumbers;

const NUMBER_FIELDS: Readonly<Record<string, NumberName>> = { per_page: "perPage", total: "total" };

/** A paginator around a collection that later calls may change. */
export function paginatorOf(evaluator: Evaluator, kind: PageKind, collection: Value, numbers: PageNumbers = {}): Value {
  return fillPaginator(evaluator, allocate(evaluator, PAGINATORS[kind].class), { kind, collection, ...numbers });
}

/** Gives an object that has cells the state of a paginator. */
export function fillPaginator(
  evaluator: Evaluator,
  paginator: ObjectValue,
  { kind, collection, perPage, total }: PageNumbers & { kind: PageKind; collection: Value },
): ObjectValue {
  const hold = (name: string, value: Value): void => {
    const cell = cached(paginator.cells!, name, () => evaluator.store.allocate(value));
    evaluator.store.write(cell, value);
  };
  hold(COLLECTION_CELL, collection);
  // The other two cast their size.
  for (const [name, value] of Object.entries({ perPage: kind === "simple" ? perPage : undefined, total })) {
    const mayBeText = value && alternatives(value).some((one) => one.kind === "string" || one.kind === "unknown");
    if (mayBeText) hold(`#${name}`, either(INT, STRING));
  }
  return paginator;
}

export function pageNumber(paginator: Value | undefined, name: NumberName): Value {
  return mapAlternatives(
    paginator ?? NULL,
    (one) => (one.kind === "object" && one.cells?.get(`#${name}`)?.value) || INT,
  );
}

/** A paginator like this one, around another collection. */
export function withCollection(evaluator: Evaluator, paginator: Value, kind: PageKind, collection: Value): Value {
  const [perPage, total] = [pageNumber(paginator, "perPage"), pageNumber(paginator, "total")];
  return paginatorOf(evaluator, kind, collection, { perPage, total });
}

export function pageCollection(evaluator: Evaluator, { cells, typeArguments }: ObjectValue): Value {
  const item = typeArguments.at(-1) ?? unknown("the paginator's items have no declared type");
  return cells?.get(COLLECTION_CELL)?.value ?? collectionOf(evaluator, listOf(item));
}

export function pageItems(evaluator: Evaluator, paginator: ObjectValue): ArrayValue {
  return asArray(itemsOf(evaluator, pageCollection(evaluator, paginator)));
}

export function pageKindOf({ project }: Runtime, className: string): PageKind | undefined {
  return (Object.keys(PAGINATORS) as PageKind[]).find((kind) => project.isA(className, PAGINATORS[kind].contract));
}

/** With a paginator, its own fields, which may hold more than those of its kind. */
export function pageFields(
  { laravelVersion, laravelMinorVersion }: Runtime,
  kind: PageKind,
  paginator?: Value,
): ts.Field[] {
  const sendsOwnUrl = laravelVersion > 12 || (laravelVersion === 12 && laravelMinorVersion >= 15);
  return PAGE_FIELDS[kind].split(" ").filter((name) => sendsOwnUrl || name !== "current_page_url").map((name) => {
    const mayBeText = name in NUMBER_FIELDS && pageNumber(paginator, NUMBER_FIELDS[name]).kind !== "int";
    return { name, type: mayBeText ? ts.union(ts.NUMBER, ts.STRING) : FIELD_TYPES[name] };
  });
}

export const LINK: ts.Type = ts.object([
  { name: "url", type: TEXT_OR_NULL },
  { name: "label", type: ts.STRING },
  { name: "page", type: NUMBER_OR_NULL, optional: true },
  { name: "active", type: ts.BOOLEAN },
]);

export function pageLinks({ catalog }: Runtime): ts.Type {
  return ts.array(catalog.refer(sharedType("PaginationLink", [], () => LINK)));
}

function bareFields(app: Runtime, kind: PageKind, paginator?: Value): ts.Field[] {
  return [...(kind === "length" ? [{ name: "links", type: pageLinks(app) }] : []), ...pageFields(app, kind, paginator)];
}

/** A paginator's `toArray()`, less its items. Code may take its links apart, so they are spelled out. */
export function pageArray(app: Runtime, kind: PageKind, paginator?: Value): ArrayValue {
  return fieldsAsArray([
    ...(kind === "length" ? [{ name: "links", type: ts.array(LINK) }] : []),
    ...pageFields(app, kind, paginator),
  ]);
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

/** The shared type of a paginator's kind, but for items that are no list and numbers that may be text. */
export function ownPage(
  app: Runtime,
  kind: PageKind,
  { paginator, data }: { paginator: Value; data: ts.Type },
): ts.Type {
  const differing = [
    ...data.kind === "array" ? [] : [{ name: "data", type: data }],
    ...pageFields(app, kind, paginator).filter(({ name, type }) => type !== FIELD_TYPES[name]),
  ];
  const shared = barePage(app, kind, data.kind === "array" ? data.element : ts.NEVER);
  if (differing.length === 0) return shared;
  const replaced = ts.unionOf(differing.map(({ name }) => ts.literal(name)));
  return ts.intersection(ts.builtIn("Omit", shared, replaced), ts.object(differing));
}

/** The `links` and `meta` that a resource collection makes of its paginator. */
export function resourcePageInfo(app: Runtime, kind: PageKind, paginator?: Value): ArrayValue {
  const links = [
    { name: "first", type: kind === "cursor" ? ts.NULL : ts.STRING },
    { name: "last", type: kind === "length" ? ts.STRING : ts.NULL },
    { name: "prev", type: TEXT_OR_NULL },
    { name: "next", type: TEXT_OR_NULL },
  ];
  const meta = bareFields(app, kind, paginator).filter(({ name }) => !/^(?:first|last|prev|next)_page_url$/.test(name));
  return fromPairs([["links", fieldsAsArray(links)], ["meta", fieldsAsArray(meta)]]);
}

/** A paginator through a resource: `PaginatedCollection<T>` and its kin. */
export function resourcePage(app: Runtime, kind: PageKind, item: ts.Type): ts.Type {
  return pageType(app, { kind, name: "PaginatedCollection", item }, (type) => [
    { name: "data", type },
    ...app.jsonForm().fieldsOf(resourcePageInfo(app, kind).entries),
  ]);
}
