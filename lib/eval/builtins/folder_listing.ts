/** PHP's ways to list a folder: `scandir()`, `readdir()` and the iterators. */
import type { Call } from "../call.ts";
import { stringify } from "../casts.ts";
import type { Evaluator } from "../evaluator.ts";
import type { Handler, Library } from "../library.ts";
import { allocate } from "../objects.ts";
import { writeProperty } from "../properties.ts";
import { ArrayBuilder, knownValues, list } from "../values/array.ts";
import { isTruthy } from "../values/convert.ts";
import {
  type ArrayValue,
  bool,
  FALSE,
  type Host,
  instanceOf,
  int,
  knownInt,
  knownString,
  NULL,
  STRING,
  string,
  type Value,
} from "../values/value.ts";
import { fileInfoMethods, folderEntries, FoundFile, type ListedEntry } from "./file_info.ts";

const FLAGS = {
  CURRENT_AS_FILEINFO: 0,
  CURRENT_AS_SELF: 16,
  CURRENT_AS_PATHNAME: 32,
  KEY_AS_PATHNAME: 0,
  KEY_AS_FILENAME: 256,
  SKIP_DOTS: 4096,
  UNIX_PATHS: 8192,
  FOLLOW_SYMLINKS: 16384,
};
const ORDERS = { LEAVES_ONLY: 0, SELF_FIRST: 1, CHILD_FIRST: 2, CATCH_GET_CHILD: 16 };
const MATCH_MODES = { MATCH: 0, GET_MATCH: 1 };

/** One step of an iterator. */
interface Row {
  readonly key: Value;
  readonly current: Value;
  readonly file: FoundFile;
  /** What a recursive iterator finds in it. */
  readonly children?: readonly Row[];
}

class Listing implements Host {
  readonly key?: string;
  readonly rows: readonly Row[];

  constructor(rows: readonly Row[]) {
    this.rows = rows;
  }
}

function stateOf(object: Value | undefined, name: string): Value | undefined {
  return object?.kind === "object" ? object.cells?.get(name)?.value : undefined;
}

function rowsOf(object: Value | undefined): readonly Row[] | undefined {
  const held = stateOf(object, "#listing");
  return held?.kind === "object" && held.host instanceof Listing ? held.host.rows : undefined;
}

/** Sets an iterator to the start of these rows; without any, what it gives is not known. */
function start({ evaluator }: Call, object: Value, rows: readonly Row[] | undefined): Value {
  const listing = rows ? { ...instanceOf(""), host: new Listing(rows) } : NULL;
  writeProperty(evaluator, object, { name: "#listing", value: listing });
  writeProperty(evaluator, object, { name: "#position", value: int(0) });
  return NULL;
}

/** `null` after the last, and `undefined` if it is not known. */
function currentRow(object: Value | undefined): Row | null | undefined {
  const [rows, position] = [rowsOf(object), knownInt(stateOf(object, "#position"))];
  return rows && position !== undefined ? rows[position] ?? null : undefined;
}

function advance({ evaluator }: Call, object: Value): Value {
  const position = knownInt(stateOf(object, "#position"));
  if (position !== undefined) writeProperty(evaluator, object, { name: "#position", value: int(position + 1) });
  return NULL;
}

function withDots(entries: readonly ListedEntry[], folder: FoundFile): ListedEntry[] {
  const dot = (name: string): FoundFile =>
    new FoundFile(`${folder.path.replace(/\/$/, "")}/${name}`, folder.relative ? `${folder.relative}/${name}` : name);
  return [{ file: dot(".") }, { file: dot("..") }, ...entries];
}

function folderArgument(call: Call): string | undefined {
  return knownString(stringify(call.evaluator, call.argument("directory") ?? STRING));
}

function namesIn(call: Call): Row[] | undefined {
  const folder = folderArgument(call);
  const entries = folderEntries(call, folder);
  return entries && withDots(entries, new FoundFile(folder!)).map(({ file }, index) => {
    return { key: int(index), current: file.as("DirectoryIterator"), file };
  });
}

function rowOf(file: FoundFile, flags: number): Row {
  const className = flags & FLAGS.CURRENT_AS_SELF ? "FilesystemIterator" : "SplFileInfo";
  return {
    key: string(flags & FLAGS.KEY_AS_FILENAME ? file.name : file.path),
    current: flags & FLAGS.CURRENT_AS_PATHNAME ? string(file.path) : file.as(className),
    file,
  };
}

function constructWithFlags(defaults: number): Handler {
  return (call) => {
    const [folder, flags] = [folderArgument(call), knownInt(call.argument("flags") ?? int(defaults))];
    const entries = folderEntries(call, folder);
    if (!entries || flags === undefined) return NULL;
    const rows = (entries: readonly ListedEntry[], parent: FoundFile): Row[] =>
      (flags & FLAGS.SKIP_DOTS ? entries : withDots(entries, parent))
        .map(({ file, children }) => ({ ...rowOf(file, flags), children: children && rows(children, file) }));
    return start(call, call.self, rows(entries, new FoundFile(folder!)));
  };
}

function flattened(rows: readonly Row[], order: number): Row[] {
  return rows.flatMap((row) => {
    if (!row.children) return row;
    const inside = flattened(row.children, order);
    return order === ORDERS.SELF_FIRST ? [row, ...inside] : order === ORDERS.CHILD_FIRST ? [...inside, row] : inside;
  });
}

/** An iterator over the rows of another. `change` gives `null` to drop a row, and `undefined` if it cannot tell. */
function constructFilter(change: (row: Row, call: Call) => Row | null | undefined): Handler {
  return (call) => {
    const rows = rowsOf(call.argument("iterator"))?.map((row) => change(row, call));
    return start(call, call.self, rows?.includes(undefined) ? undefined : rows?.flatMap((row) => row ?? []));
  };
}

function matching(row: Row, call: Call): Row | null | undefined {
  const { evaluator } = call;
  const mode = call.argument("flags") ? undefined : knownInt(call.argument("mode") ?? int(MATCH_MODES.MATCH));
  if (mode !== MATCH_MODES.MATCH && mode !== MATCH_MODES.GET_MATCH) return undefined;
  let groups: Value = NULL;
  const found = isTruthy(evaluator.call(string("preg_match"), {
    positional: [call.argument("pattern") ?? STRING, stringify(evaluator, row.current), NULL],
    placeOf: () => ({ get: () => groups, set: (value) => void (groups = value), unset() {} }),
  }));
  return found === false ? null : !found ? undefined : mode === MATCH_MODES.MATCH ? row : { ...row, current: groups };
}

function accepted(row: Row, call: Call): Row | null | undefined {
  const passes = isTruthy(call.invoke(call.argument("callback") ?? NULL, row.current, row.key, call.self));
  return passes === undefined ? passes : passes ? row : null;
}

function itemsIn(evaluator: Evaluator, object: Value): ArrayValue | undefined {
  const rows = rowsOf(object);
  // A subclass may give what it likes.
  const isOverridden = object.kind === "object" &&
    ["current", "key", "next", "valid", "accept"].some((name) => evaluator.project.members.method(object.class, name));
  if (!rows || isOverridden) return undefined;
  const builder = new ArrayBuilder();
  for (const { key, current } of rows) builder.set(key, current);
  return builder.build();
}

function openFolder(call: Call): Value | undefined {
  const rows = namesIn(call);
  const handle = rows && allocate(call.evaluator, "Directory");
  if (handle) start(call, handle, rows);
  return handle;
}

function readFolder(call: Call, handle: Value = NULL): Value | undefined {
  const row = currentRow(handle);
  advance(call, handle);
  return row === null ? FALSE : row && string(row.file.name);
}

function rewind({ evaluator }: Call, object: Value = NULL): Value {
  if (rowsOf(object)) writeProperty(evaluator, object, { name: "#position", value: int(0) });
  return NULL;
}

function integers(constants: Readonly<Record<string, number>>): Record<string, Value> {
  return Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, int(value)]));
}

export function addFolderListing(library: Library): void {
  library.addConstants(integers({ SCANDIR_SORT_ASCENDING: 0, SCANDIR_SORT_DESCENDING: 1, SCANDIR_SORT_NONE: 2 }));
  library.addFunctions({
    "scandir(directory, sorting_order, context)"(call) {
      const names = namesIn(call)?.map(({ file }) => string(file.name));
      const order = knownInt(call.argument("sorting_order") ?? int(0));
      return names && order !== undefined ? list(order === 1 ? names.reverse() : names) : undefined;
    },
    "opendir dir(directory, context)": openFolder,
    "readdir(dir_handle)": (call) => readFolder(call, call.argument("dir_handle")),
    "rewinddir(dir_handle)": (call) => rewind(call, call.argument("dir_handle")),
    closedir: "void",
  });
  library.addHierarchy({
    Directory: [],
    DirectoryIterator: ["SplFileInfo", "Iterator"],
    FilesystemIterator: ["DirectoryIterator"],
    RecursiveDirectoryIterator: ["FilesystemIterator"],
    GlobIterator: ["FilesystemIterator", "Countable"],
    RecursiveIteratorIterator: ["Iterator"],
    RegexIterator: ["Iterator"],
    RecursiveRegexIterator: ["Iterator"],
    CallbackFilterIterator: ["Iterator"],
  });
  library.addBehaviour("Directory", {
    methods: { read: (call) => readFolder(call, call.self), rewind: (call) => rewind(call, call.self), close: "void" },
  });
  library.addBehaviour(["DirectoryIterator", "RecursiveIteratorIterator", "RegexIterator", "CallbackFilterIterator"], {
    methods: () => ({
      ...fileInfoMethods(({ self }) => currentRow(self)?.file),
      valid: ({ self }) => bool(currentRow(self) === undefined ? undefined : currentRow(self) !== null),
      current: ({ self }) => currentRow(self)?.current,
      key: ({ self }) => currentRow(self)?.key,
      next: (call) => advance(call, call.self),
      rewind: (call) => rewind(call, call.self),
      "set* seek": (call) => start(call, call.self, undefined),
    }),
    items: itemsIn,
  });
  library.addBehaviour("DirectoryIterator", {
    methods: {
      "__construct(directory)": (call) => start(call, call.self, namesIn(call)),
      __toString: (call) => call.evaluator.method(call.self, "getFilename"),
    },
  });
  library.addBehaviour("FilesystemIterator", {
    methods: {
      "__construct(directory, flags)": constructWithFlags(FLAGS.SKIP_DOTS),
      __toString: (call) => call.evaluator.method(call.self, "getPathname"),
    },
    constants: integers(FLAGS),
  });
  library.addBehaviour("RecursiveDirectoryIterator", {
    methods: { "__construct(directory, flags)": constructWithFlags(0) },
  });
  library.addBehaviour("GlobIterator", {
    methods: {
      "__construct(pattern, flags)"(call) {
        const paths = knownValues(call.invoke(string("glob"), call.argument("pattern") ?? STRING));
        const flags = knownInt(call.argument("flags") ?? int(0));
        if (!paths || flags === undefined) return NULL;
        return start(call, call.self, paths.map((path) => rowOf(new FoundFile(knownString(path)!), flags)));
      },
    },
  });
  library.addBehaviour("RecursiveIteratorIterator", {
    methods: {
      "__construct(iterator, mode, flags)"(call) {
        const inner = call.argument("iterator");
        const rows = inner?.kind === "object" && inner.class === "RecursiveDirectoryIterator" && rowsOf(inner);
        const order = knownInt(call.argument("mode") ?? int(ORDERS.LEAVES_ONLY));
        return start(call, call.self, rows && order !== undefined ? flattened(rows, order) : undefined);
      },
    },
    constants: integers(ORDERS),
  });
  library.addBehaviour("RegexIterator", {
    methods: { "__construct(iterator, pattern, mode, flags, pregFlags)": constructFilter(matching) },
  });
  library.addBehaviour(["RegexIterator", "RecursiveRegexIterator"], { constants: integers(MATCH_MODES) });
  library.addBehaviour("CallbackFilterIterator", {
    methods: { "__construct(iterator, callback)": constructFilter(accepted) },
  });
}
