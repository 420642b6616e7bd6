/** The envelopes around a page of items, as shared generic types. */
import * as ts from "../types/type.ts";
import type { App } from "./app.ts";
import { sharedType } from "./catalog.ts";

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

export function addPaginatorClasses({ library }: App): void {
  const common = ["Illuminate\\Contracts\\Support\\Arrayable", "JsonSerializable", "Countable", "ArrayAccess"];
  library.addHierarchy({
    ...Object.fromEntries(Object.values(PAGINATORS).map((one) => [one.class, [one.contract, ...common]])),
    [PAGINATORS.length.contract]: [PAGINATORS.simple.contract],
    [PAGINATORS.simple.contract]: ["IteratorAggregate"],
    [PAGINATORS.cursor.contract]: ["IteratorAggregate"],
  });
}

export function pageKindOf({ project }: App, className: string): PageKind | undefined {
  return (Object.keys(PAGINATORS) as PageKind[]).find((kind) => project.isA(className, PAGINATORS[kind].contract));
}

function pageFields(kind: PageKind): ts.Field[] {
  return PAGE_FIELDS[kind].split(" ").map((name) => ({ name, type: FIELD_TYPES[name] }));
}

function pageLinks({ catalog }: App): ts.Type {
  const fields = [
    { name: "url", type: TEXT_OR_NULL },
    { name: "label", type: ts.STRING },
    { name: "page", type: NUMBER_OR_NULL, optional: true },
    { name: "active", type: ts.BOOLEAN },
  ];
  return ts.array(catalog.refer(sharedType("PaginationLink", [], () => ts.object(fields))));
}

/** A paginator as it is: `Paginated<T>`, `SimplePaginated<T>` or `CursorPaginated<T>`. */
export function barePage(app: App, kind: PageKind, item: ts.Type): ts.Type {
  const links = kind === "length" ? [{ name: "links", type: pageLinks(app) }] : [];
  const type = (): ts.Type => ts.object([{ name: "data", type: ITEMS }, ...links, ...pageFields(kind)]);
  return app.catalog.refer(sharedType(`${PREFIXES[kind]}Paginated`, ["T"], type), item);
}

/** A paginator as laravel-data sends it: `PaginatedData<T>` and its kin. */
export function dataPage(app: App, kind: PageKind, { item, key }: { item: ts.Type; key: string }): ts.Type {
  const type = (): ts.Type =>
    ts.object([
      { name: key, type: ITEMS },
      { name: "links", type: kind === "length" ? pageLinks(app) : ts.tuple([]) },
      { name: "meta", type: ts.object(pageFields(kind)) },
    ]);
  return app.catalog.refer(sharedType(`${PREFIXES[kind]}PaginatedData`, ["T"], type), item);
}
