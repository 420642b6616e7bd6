/** Builds URLs that Laravel reads back as the values they were made from. */

export type UrlValue = string | number | boolean;

export type QueryValue = UrlValue | null | undefined | readonly QueryValue[] | QueryParams;

export type QueryParams = { [key: string]: QueryValue };

const PLACEHOLDER = /\{(\w+)(\??)\}/g;

/** The parameters of a template such as `//{team}.example.com/posts/{page?}`, in order. */
export function parameterNames(template: string): string[] {
  return (template.match(PLACEHOLDER) ?? []).map((placeholder) => placeholder.replace(/\W/g, ""));
}

/**
 * Fills a template as `route()` does. `base` is where the application is served: `/shop` or `https://example.com`.
 * A route with a domain of its own takes only the path from it.
 */
export function fillUrl(template: string, values: ReadonlyMap<string, unknown>, base = ""): string {
  let skipped: string | undefined;

  function textFor(name: string, isOptional: boolean): string {
    const value = values.get(name);
    if (isOptional && isBlank(value)) {
      skipped ??= name;
      return "";
    }
    if (value === undefined || value === null) throw new Error(`${template} needs a value for ${name}`);
    if (typeof value === "object") throw new Error(`${template} cannot take an object for ${name}`);
    // The server would read this value as the one that was left out.
    if (isOptional && skipped) throw new Error(`${template} needs ${skipped} when ${name} is given`);
    return percentEncode(textOf(value)).replace(/%(?:2[16ABCF]|3[ABD]|40|7C)/g, decodeURIComponent);
  }

  function fill(part: string): string {
    return part.replace(/\{(\w+)(\??)\}|[^\w/:.{-]+/g, (text, name?: string, mark?: string) => {
      if (name !== undefined) return textFor(name, mark === "?");
      return percentEncode(text).replace(/%(?:2[1356ABC]|3[BDF]|40|7C)/g, decodeURIComponent);
    });
  }

  const [ownOrigin, ownPath] = splitOrigin(template);
  const [baseOrigin, basePath] = splitOrigin(base);
  const origin = ownOrigin === "" ? baseOrigin : fill(ownOrigin);
  // Trimming also keeps a value that starts with a slash from turning the path into a host.
  const parts = [basePath, fill(ownPath)].map((part) => part.replace(/^\/+|\/+$/g, "")).filter(Boolean);
  return [origin, ...parts].join("/") || "/";
}

/** Whether a parameter counts as left out. `0` does not. */
export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === "";
}

/** `?a=1&b[]=2`, or nothing. The keys of `query` replace those of the `existing` query string, and `null` removes. */
export function queryString(query: QueryParams, existing = ""): string {
  const replaced = new Set(Object.keys(query));
  const kept = existing.replace(/^\?/, "").split("&").filter((pair) => {
    const key = decodedKey(pair);
    return pair !== "" && !replaced.has(key) && ![...replaced].some((name) => key.startsWith(`${name}[`));
  });
  const added = Object.entries(query).flatMap(([key, value]) => queryPairs(key, value))
    .map((pair) => pair.map((text) => percentEncode(text).replace(/%20/g, "+")).join("="));
  const pairs = [...kept, ...added];
  return pairs.length === 0 ? "" : `?${pairs.join("&")}`;
}

/** A value as the flat fields that PHP puts together again. */
export function queryPairs(key: string, value: QueryValue): [key: string, text: string][] {
  if (value === undefined || value === null) return [];
  if (typeof value !== "object") return [[key, textOf(value)]];
  // With `[]`, PHP would start a new item for each field of a nested value.
  const isFlatList = Array.isArray(value) && value.every((item) => typeof item !== "object" || item === null);
  return Object.entries(value).flatMap(([name, item]) => queryPairs(`${key}[${isFlatList ? "" : name}]`, item));
}

function splitOrigin(url: string): [origin: string, path: string] {
  const origin = /^(?:https?:)?\/\/[^/]*/i.exec(url)?.[0] ?? "";
  return [origin, url.slice(origin.length)];
}

function textOf(value: unknown): string {
  return String(typeof value === "boolean" ? Number(value) : value);
}

/** PHP's `rawurlencode`. Half a character, which has no encoding, becomes U+FFFD. */
function percentEncode(text: string): string {
  return encodeURIComponent(text.replace(/[\ud800-\udfff]/gu, String.fromCharCode(0xfffd)))
    .replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

function decodedKey(pair: string): string {
  const key = pair.replace(/=.*/, "").replace(/\+/g, " ");
  try {
    return decodeURIComponent(key);
  } catch {
    return key;
  }
}
