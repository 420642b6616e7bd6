/** The `preg_*` functions. */
import { rejoinBytes } from "../../base/text.ts";
import { anyArray, EMPTY_ARRAY, fromPairs, knownValues, list, listOf } from "../values/array.ts";
import { selectEntries } from "../array_operations.ts";
import type { Call } from "../call.ts";
import { stringify } from "../casts.ts";
import { toText } from "../values/convert.ts";
import { either } from "../values/join.ts";
import type { HandlerTable } from "../library.ts";
import { repeat } from "../loops.ts";
import {
  FALSE,
  INT,
  int,
  type Key,
  knownInt,
  MAX_STRING_LENGTH,
  NULL,
  STRING,
  string,
  type Value,
} from "../values/value.ts";
import { onArray } from "./array_arguments.ts";
import { compilePattern, type Match, type PcrePattern } from "./pcre.ts";
import { bytes, nullable, pure } from "./pure.ts";
import { mapSubjects } from "./strings.ts";

export function patternFunctions(): HandlerTable {
  return {
    "preg_match(pattern, subject, matches, flags, offset)": pregMatch,
    "preg_match_all(pattern, subject, matches, flags, offset)": pregMatchAll,
    "preg_replace(pattern, replacement, subject, limit, count)": pregReplace,
    "preg_replace_callback(pattern, callback, subject, limit, count, flags)": pregReplaceCallback,
    "preg_split(pattern, subject, limit, flags)": pregSplit,
    "preg_grep(pattern, array, flags)": onArray((array, call) => {
      const pattern = call.argument("flags") ? undefined : patternOf(call.argument("pattern"));
      return selectEntries(array, (value) => {
        const matches = search(call, pattern, { subject: value, limit: 1 });
        return matches && matches.length > 0;
      });
    }, 1),
    preg_quote: pure([bytes("str"), nullable(bytes("delimiter"))], "string", (text, delimiter) => {
      if (text.includes("\0")) return undefined;
      return text.replace(
        /[^]/g,
        (byte) => ".\\+*?[^]$(){}=!<>|:-#".includes(byte) || byte === delimiter?.[0] ? `\\${byte}` : byte,
      );
    }),
  };
}

function patternOf(value: Value | undefined): PcrePattern | undefined {
  const written = toText(value);
  return written ? compilePattern(written) : undefined;
}

function search(
  call: Call,
  pattern: PcrePattern | undefined,
  { subject, limit }: { subject?: Value; limit?: number },
): Match[] | undefined {
  const text = toText(subject);
  const matches = text === undefined ? undefined : pattern?.search(text, limit);
  call.evaluator.spend((text?.length ?? 0) + 10 >> 2);
  return matches;
}

/** A named group is there under its name and under its number. */
function byGroup({ groups }: PcrePattern, values: readonly Value[]): Value {
  return fromPairs(values.flatMap((value, index): [Key, Value][] => {
    const name = groups[index - 1];
    return name ? [[name, value], [index, value]] : [[index, value]];
  }));
}

/** Groups at the end that took no part are left out. */
function capturesOf(pattern: PcrePattern, { captures }: Match): Value {
  const present = captures.slice(0, captures.findLastIndex((capture) => capture !== undefined) + 1);
  return byGroup(pattern, present.map((capture) => string(capture ?? "")));
}

function anyCaptures(pattern: PcrePattern | undefined): Value {
  return pattern?.groups.every((name) => !name) ? listOf(STRING) : anyArray(STRING);
}

function pregMatch(call: Call): Value {
  const isPlain = !call.argument("flags") && !call.argument("offset");
  const pattern = isPlain ? patternOf(call.argument("pattern")) : undefined;
  const matches = search(call, pattern, { subject: call.argument("subject"), limit: 1 });
  const captures = !matches ? anyCaptures(pattern) : matches[0] ? capturesOf(pattern!, matches[0]) : EMPTY_ARRAY;
  call.assign("matches", isPlain ? captures : anyArray(call.unknown()));
  return matches ? int(matches.length) : either(int(0), int(1), FALSE);
}

function pregMatchAll(call: Call): Value {
  const order = call.argument("offset") ? undefined : knownInt(call.argument("flags") ?? int(1));
  const pattern = order === 1 || order === 2 ? patternOf(call.argument("pattern")) : undefined;
  const matches = search(call, pattern, { subject: call.argument("subject") });
  if (!pattern || !matches) {
    const any = order === 1
      ? anyArray(listOf(STRING))
      : order === 2
      ? listOf(anyArray(STRING))
      : anyArray(call.unknown());
    call.assign("matches", any);
    return either(INT, FALSE);
  }
  const columns = [undefined, ...pattern.groups].map((_, index) =>
    list(matches.map(({ captures }) => string(captures[index] ?? "")))
  );
  call.assign(
    "matches",
    order === 1 ? byGroup(pattern, columns) : list(matches.map((match) => capturesOf(pattern, match))),
  );
  return int(matches.length);
}

function limitOf(call: Call): number | undefined {
  const limit = knownInt(call.argument("limit") ?? int(-1));
  return limit !== undefined && limit < 0 ? Infinity : limit;
}

/** The subject with each match replaced; `undefined` if the matches are not known. */
function replaceMatches(
  call: Call,
  pattern: PcrePattern | undefined,
  subject: Value,
  replace: (match: Match) => string | undefined,
): Value | undefined {
  const limit = limitOf(call);
  const matches = limit === undefined ? undefined : search(call, pattern, { subject, limit });
  if (!matches) return undefined;
  let text: string | undefined = "";
  for (const match of matches) {
    const replacement = replace(match);
    const isLost: boolean = text === undefined || replacement === undefined || text.length > MAX_STRING_LENGTH;
    text = isLost ? undefined : text + match.before + replacement;
  }
  return text === undefined ? STRING : string(rejoinBytes(text + (matches.at(-1)?.after ?? toText(subject))));
}

/** A failure gives `null`, and needs text that is not UTF-8 or a search that never ends: both are left out. */
function pregReplace(call: Call): Value {
  const [patterns, replacements] = [call.argument("pattern") ?? NULL, call.argument("replacement") ?? NULL];
  call.assign("count", INT);
  return mapSubjects(call.argument("subject") ?? NULL, (subject) => {
    return (knownValues(patterns) ?? [patterns]).reduce<Value>((text, pattern, index) => {
      const list = knownValues(replacements);
      const template = toText(list ? list[index] ?? NULL : replacements);
      return replaceMatches(call, patternOf(pattern), text, ({ captures }) => {
        return template?.replace(/\\([\\$])|[\\$](\d\d?)|\$\{(\d\d?)\}/g, (_, escaped, bare, braced) => {
          return escaped ?? captures[+(bare ?? braced)] ?? "";
        });
      }) ?? STRING;
    }, stringify(call.evaluator, subject));
  });
}

function pregReplaceCallback(call: Call): Value {
  const callback = call.argument("callback") ?? NULL;
  const hasFlags = call.argument("flags") !== undefined;
  const pattern = hasFlags ? undefined : patternOf(call.argument("pattern"));
  const subject = call.argument("subject") ?? NULL;
  call.assign("count", INT);
  const replaced = replaceMatches(call, pattern, subject, (match) => {
    return toText(stringify(call.evaluator, call.invoke(callback, capturesOf(pattern!, match))));
  });
  if (replaced) return replaced;
  repeat(call.evaluator, () => call.invoke(callback, hasFlags ? call.unknown() : anyCaptures(pattern)));
  return mapSubjects(subject, () => STRING);
}

function pregSplit(call: Call): Value {
  const flags = knownInt(call.argument("flags") ?? int(0));
  if (flags === undefined || flags > 3) return listOf(call.unknown());
  const subject = call.argument("subject");
  const isUnlimited = limitOf(call) === 0 || limitOf(call) === Infinity;
  const matches = isUnlimited ? search(call, patternOf(call.argument("pattern")), { subject }) : undefined;
  const [dropsEmpty, keepsGroups] = [flags & 1, flags & 2];
  if (
    !matches ||
    (!dropsEmpty && matches.some(({ captures }) => captures[0] === "" || (keepsGroups && captures.includes(undefined))))
  ) {
    return listOf(STRING);
  }
  const pieces = matches.flatMap(({ before, captures }) => [before, ...(keepsGroups ? captures.slice(1) : [])]);
  return list(
    [...pieces, matches.at(-1)?.after ?? toText(subject)].filter((piece) => piece || !dropsEmpty).map(string),
  );
}
