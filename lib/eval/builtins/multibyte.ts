/** The string functions that count characters, in UTF-8. */
import { sliceBounds } from "../array_operations.ts";
import type { HandlerTable } from "../library.ts";
import { string } from "../values/value.ts";
import { integer, nullable, pure, type PureParameter, text } from "./pure.ts";
import { chunks } from "./strings.ts";

export function multibyteFunctions(): HandlerTable {
  const subject = text("string");
  const utf8: PureParameter<boolean> = {
    name: "encoding",
    fallback: true,
    read: (value) => value.kind === "null" || /^utf-?8$/i.test(text("").read(value) ?? "") || undefined,
  };
  return {
    mb_strlen: pure([subject, utf8], "int", (value) => [...value].length),
    mb_strtoupper: pure([subject, utf8], "string", (value) => string(value.toUpperCase())),
    mb_strtolower: pure([subject, utf8], "string", (value) => string(lowerCase(value))),
    mb_convert_case: pure([subject, integer("mode"), utf8], "string", (value, mode) => {
      return string(
        mode === 0 ? value.toUpperCase() : mode === 1 ? lowerCase(value) : mode === 2 ? titleCase(value) : undefined,
      );
    }),
    mb_substr: pure(
      [subject, integer("start"), nullable(integer("length")), utf8],
      "string",
      (value, start, length) => {
        const characters = [...value];
        return string(characters.slice(...sliceBounds(characters.length, start, length)).join(""));
      },
    ),
    mb_str_split: pure([subject, integer("length", 1), utf8], "list<string>", (value, length) => {
      return chunks([...value], length)?.map(string);
    }),
    mb_strpos: pure([text("haystack"), text("needle")], "int|false", (value, needle) => {
      return value.includes(needle) && [...value.slice(0, value.indexOf(needle))].length;
    }),
  };
}

/** How a final sigma is written changed in PHP 8.3. */
function lowerCase(value: string): string | undefined {
  return value.includes("Σ") ? undefined : value.toLowerCase();
}

/** Beyond Latin-1, and for ß, a letter's title case is not always its upper case. */
function titleCase(value: string): string | undefined {
  if (/[\x80-\xbf\xdf\u0100-\uffff]/.test(value)) return undefined;
  return value.toLowerCase().replace(
    /(\p{Ll})([\p{Ll}'.:^`]*)/gu,
    (_, first: string, rest: string) => first.toUpperCase() + rest,
  );
}
