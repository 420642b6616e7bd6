import { fromPairs } from "../values/array.ts";
import type { HandlerTable } from "../library.ts";
import { int, string, type Value } from "../values/value.ts";
import { integer, pure, text } from "./pure.ts";

/** In the order of their `PHP_URL_*` constants. */
const PARTS = ["scheme", "host", "port", "user", "pass", "path", "query", "fragment"] as const;

/** Only the plain forms. PHP has ways of its own with the others, which are left to the declared type. */
const URL_PATTERN = new RegExp(
  String.raw`^(?:(?:(?<scheme>[a-z][a-z\d+.-]*):)?//(?:(?<user>[\w.~%-]+)(?::(?<pass>[\w.~%-]+))?@)?` +
    String.raw`(?<host>[\w.{}*-]+)(?::(?<port>[1-9]\d{0,3}))?(?![^/?#])|(?!//))` +
    String.raw`(?<path>[^:?#\0- \x7f]+)?(?:\?(?<query>[^:#\0- \x7f]*))?(?:#(?<fragment>[^:\0- \x7f]*))?$`,
  "i",
);

export function urlFunctions(): HandlerTable {
  return {
    parse_url: pure([text("url"), integer("component", -1)], undefined, (url, component) => {
      const found: Record<string, string | undefined> | undefined = url === ""
        ? { path: "" }
        : URL_PATTERN.exec(url)?.groups;
      if (!found || component >= PARTS.length) return undefined;
      const parts = PARTS.flatMap((name): [string, Value][] => {
        return found[name] === undefined
          ? []
          : [[name, name === "port" ? int(Number(found[name])) : string(found[name])]];
      });
      return component < 0 ? fromPairs(parts) : parts.find(([name]) => name === PARTS[component])?.[1] ?? null;
    }),
  };
}
