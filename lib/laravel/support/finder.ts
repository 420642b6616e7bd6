/** Symfony's `Finder`, with which providers look for route files. */
import { globPattern } from "../../base/paths.ts";
import { compareText } from "../../base/text.ts";
import {
  allEntries,
  fileInfoMethods,
  folderEntries,
  foundFileIn,
  type ListedEntry,
} from "../../eval/builtins/file_info.ts";
import type { Call } from "../../eval/call.ts";
import type { Handler, Library } from "../../eval/library.ts";
import { writeProperty } from "../../eval/properties.ts";
import { countOf } from "../../eval/array_operations.ts";
import { fromPairs, knownValues, mapOf } from "../../eval/values/array.ts";
import { isTruthy, toText } from "../../eval/values/convert.ts";
import {
  type ArrayValue,
  bool,
  type Host,
  instanceOf,
  knownString,
  NULL,
  STRING,
  string,
  type Value,
} from "../../eval/values/value.ts";

const FINDER = "Symfony\\Component\\Finder\\Finder";
export const FINDER_FILE = "Symfony\\Component\\Finder\\SplFileInfo";

/** `undefined` if it cannot be told. */
type EntryFilter = (entry: ListedEntry) => boolean | undefined;

interface Criteria {
  readonly entries: readonly ListedEntry[];
  /** An entry must pass all of these. */
  readonly tests: readonly EntryFilter[];
  /** It must also pass one of each of these, if there are any. */
  readonly names: readonly EntryFilter[];
  readonly paths: readonly EntryFilter[];
  readonly kind?: "files" | "directories";
  readonly isSorted?: boolean;
}

class Search implements Host {
  readonly key?: string;
  readonly criteria: Criteria;

  constructor(criteria: Criteria) {
    this.criteria = criteria;
  }
}

function criteriaOf(finder: Value): Criteria | undefined {
  const held = finder.kind === "object" ? finder.cells?.get("#search")?.value : undefined;
  return held?.kind === "object" && held.host instanceof Search ? held.host.criteria : undefined;
}

/** Without criteria, what it finds is no longer known. */
function setCriteria({ evaluator, self }: Call, criteria: Criteria | undefined): Value {
  const value = criteria ? { ...instanceOf(""), host: new Search(criteria) } : NULL;
  writeProperty(evaluator, self, { name: "#search", value });
  return self;
}

function changing(change: (before: Criteria, call: Call) => Partial<Criteria> | undefined): Handler {
  return (call) => {
    const before = criteriaOf(call.self);
    const changed = before && change(before, call);
    return setCriteria(call, changed && { ...before!, ...changed });
  };
}

/** The first argument, which is one text or several. */
function textsOf({ arguments: { positional: [given = STRING] } }: Call): string[] | undefined {
  const texts = (knownValues(given) ?? [given]).map(toText);
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

function adding(group: "tests" | "names" | "paths", testFor: (text: string, call: Call) => EntryFilter): Handler {
  return changing((before, call) => {
    const texts = textsOf(call);
    return texts && { [group]: [...before[group], ...texts.map((text) => testFor(text, call))] };
  });
}

/** A pattern is a regular expression if it has delimiters, and else means what `otherwise` says. */
function matches(call: Call, pattern: string, text: string, otherwise: boolean): boolean | undefined {
  const isRegular = /^(?:([^*?\w\s\\]).+\1|\{.+\}|\(.+\)|\[.+\]|<.+>)[imsxuADUn]*$/.test(pattern);
  return isRegular ? isTruthy(call.invoke(string("preg_match"), string(pattern), string(text))) : otherwise;
}

function hasName(pattern: string, call: Call): EntryFilter {
  return ({ file: { name } }) =>
    /^\W.*\W[a-z]*$/.test(pattern) || !pattern.includes("[")
      ? matches(call, pattern, name, globPattern(pattern).test(name))
      : undefined;
}

function hasPath(pattern: string, call: Call): EntryFilter {
  return ({ file: { relative } }) => matches(call, pattern, relative, relative.includes(pattern));
}

function negated(testFor: typeof hasName): typeof hasName {
  return (pattern, call) => (entry) => {
    const passes = testFor(pattern, call)(entry);
    return passes === undefined ? passes : !passes;
  };
}

function isOutside(folder: string): EntryFilter {
  return ({ file, children }) => !`/${file.relative}${children ? "/" : ""}`.includes(`/${folder.replace(/\/$/, "")}/`);
}

function hasDepth(comparison: string): EntryFilter {
  const [, operator, level] = /^\s*([<>]=?|[=!]=|)\s*(\d+)\s*$/.exec(comparison) ?? [];
  return ({ file }) => {
    if (level === undefined) return undefined;
    const excess = file.relative.split("/").length - 1 - Number(level);
    if (operator === "!=") return excess !== 0;
    return excess === 0 ? operator === "" || operator.endsWith("=") : operator[0] === (excess < 0 ? "<" : ">");
  };
}

function searchIn({ entries }: Criteria, call: Call): Partial<Criteria> | undefined {
  const folders = textsOf(call)?.flatMap((folder) => {
    if (!/[*?{]/.test(folder)) return folder;
    const paths = knownValues(call.invoke(string("glob"), string(folder)));
    return paths?.filter((path) => isTruthy(call.invoke(string("is_dir"), path))).map(knownString) ?? undefined;
  });
  const found = folders?.map((folder) => folderEntries(call, folder));
  return found?.every((some) => some !== undefined)
    ? { entries: [...entries, ...allEntries(found.flat())] }
    : undefined;
}

function results(finder: Value): ArrayValue {
  const anything = mapOf(STRING, instanceOf(FINDER_FILE));
  const criteria = criteriaOf(finder);
  if (!criteria) return anything;
  const { entries, tests, names, paths, kind, isSorted } = criteria;
  const found: ListedEntry[] = [];
  for (const entry of entries) {
    if (kind === (entry.children ? "files" : "directories")) continue;
    const groups = [names, paths, ...tests.map((test) => [test])].map((group) => group.map((test) => test(entry)));
    if (groups.flat().includes(undefined)) return anything;
    if (groups.every((verdicts) => verdicts.length === 0 || verdicts.includes(true))) found.push(entry);
  }
  if (isSorted) found.sort((a, b) => compareText(a.file.path, b.file.path));
  return fromPairs(found.map(({ file }) => [file.path, file.as(FINDER_FILE)]));
}

export function addFinder(library: Library): void {
  library.addHierarchy({ [FINDER]: ["IteratorAggregate", "Countable"], [FINDER_FILE]: ["SplFileInfo"] });
  library.addBehaviour(FINDER, {
    methods: () => ({
      __construct: (call) => (setCriteria(call, { entries: [], tests: [], names: [], paths: [] }), NULL),
      create: ({ evaluator, className }) => evaluator.create(className!),
      "in(dirs)": changing(searchIn),
      files: changing(() => ({ kind: "files" })),
      directories: changing(() => ({ kind: "directories" })),
      "name(patterns)": adding("names", hasName),
      "path(patterns)": adding("paths", hasPath),
      "notName(patterns)": adding("tests", negated(hasName)),
      "notPath(patterns)": adding("tests", negated(hasPath)),
      "exclude(dirs)": adding("tests", isOutside),
      "depth(levels)": adding("tests", hasDepth),
      "filter(closure, prune)": changing(({ tests }, call) => ({
        tests: [...tests, ({ file }) => {
          const verdict = call.invoke(call.argument("closure") ?? NULL, file.as(FINDER_FILE));
          // Only `false` drops a file.
          return verdict.kind === "bool" ? verdict.value : verdict.kind === "null" || isTruthy(verdict) || undefined;
        }],
      })),
      sortByName: changing(() => ({ isSorted: true })),
      "ignore* followLinks": ({ self }) => self,
      "sort* reverseSorting contains notContains size date append": changing(() => undefined),
      getIterator: ({ self }) => instanceOf("ArrayIterator", results(self)),
      count: ({ self }) => countOf(results(self)),
      hasResults: ({ self }) => bool(isTruthy(results(self))),
    }),
    items: (_, finder) => results(finder),
  });
  library.addBehaviour(FINDER_FILE, {
    methods: {
      "getRealPath getContents getFilenameWithoutExtension getRelativePath getRelativePathname": "string",
      "getSize getMTime getCTime": "int",
    },
  });
  library.addBehaviour(FINDER_FILE, { methods: () => fileInfoMethods(({ self }) => foundFileIn(self)) });
}
