/** The page that an Inertia response holds: as its JSON, or inside the HTML of a first load. */
import { isRecord } from "../base/json.ts";
import { decodedJson } from "./records.ts";

export interface PageObject {
  readonly component: string;
  readonly props: object;
  /** The props that are sent once, and left out while the browser has them. */
  readonly onceProps: readonly unknown[];
  /** Whether it has the other keys that Inertia always sends, so that it is not just JSON with two such names. */
  readonly isComplete: boolean;
}

const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ quot: '"', apos: "'", amp: "&", lt: "<", gt: ">" }),
);

export function pageIn(body: unknown): PageObject | undefined {
  if (typeof body !== "string") return pageOf(body);
  for (const { 0: whole, 1: double, 2: single, index } of body.matchAll(/\sdata-page=(?:"([^"]*)"|'([^']*)')/g)) {
    const value = double ?? single;
    // Either the attribute holds the page, or it marks the script element that does.
    const start = body.indexOf(">", index + whole.length) + 1;
    const json = value.startsWith("{") ? unescaped(value) : body.slice(start, body.indexOf("</script", start));
    const page = pageOf(decodedJson(json));
    if (page) return page;
  }
  return undefined;
}

function pageOf(body: unknown): PageObject | undefined {
  if (!isRecord(body)) return undefined;
  const { component, props, onceProps } = body;
  if (typeof component !== "string" || typeof props !== "object" || props === null) return undefined;
  const once = Object.values(isRecord(onceProps) ? onceProps : {}).map((one) => isRecord(one) && one.prop);
  return { component, props, onceProps: once, isComplete: "url" in body && "version" in body };
}

function unescaped(html: string): string {
  return html.replace(
    /&(?:#(\d{1,5}|x[\da-f]{1,4})|(\w+));/gi,
    (entity, code, name) => code ? String.fromCharCode(Number(`0${code}`)) : ENTITIES.get(name) ?? entity,
  );
}
