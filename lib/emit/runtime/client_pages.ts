import type { RouteDefinition } from "./client_types.ts";

/** A page's number or cursor. `null` is the first page of a cursor paginator. */
export type PageParam = number | string | null;

interface Position {
  readonly current_page?: number;
  readonly last_page?: number;
  readonly next_page_url?: string | null;
  readonly next_cursor?: string | null;
  readonly prev_cursor?: string | null;
}

interface Page extends Position {
  readonly meta?: Position;
  readonly links?: { readonly next?: string | null };
}

export interface Pager {
  readonly initialPageParam: PageParam;
  readonly getNextPageParam: (page: unknown) => PageParam | undefined;
  readonly getPreviousPageParam: (page: unknown) => PageParam | undefined;
}

/** How to get from page to page, starting at the one that `query` asks for. */
export function pagerFor({ paging = "page" }: RouteDefinition, query: unknown): Pager {
  const asked = (query as Readonly<Record<string, PageParam>> | undefined)?.[paging];
  return paging === "cursor"
    ? {
      initialPageParam: asked ?? null,
      getNextPageParam: (page) => positionOf(page).next_cursor ?? undefined,
      getPreviousPageParam: (page) => positionOf(page).prev_cursor ?? undefined,
    }
    : { initialPageParam: asked ?? 1, getNextPageParam: nextNumber, getPreviousPageParam: previousNumber };
}

export function withPage({ paging = "page" }: RouteDefinition, query: unknown, page: unknown): object {
  return { ...query as object | undefined, [paging]: page };
}

/** A paginator keeps its position at the top; a resource or data collection, under `meta`. */
function positionOf(page: unknown): Page {
  return { ...(page as Page | null)?.meta, ...page as Page | null };
}

function nextNumber(page: unknown): number | undefined {
  const { current_page: current = 1, last_page: last, next_page_url: nextUrl, links } = positionOf(page);
  const hasMore = last === undefined ? nextUrl ?? links?.next : current < last;
  return hasMore ? current + 1 : undefined;
}

function previousNumber(page: unknown): number | undefined {
  const { current_page: current = 1 } = positionOf(page);
  return current > 1 ? current - 1 : undefined;
}
