/** What a folder holds, and `SplFileInfo`. The order is by name, where PHP's may be the file system's. */
import { compareText } from "../../base/text.ts";
import type { Call } from "../call.ts";
import type { Handler, HandlerTable, Library } from "../library.ts";
import {
  bool,
  type Host,
  instanceOf,
  isKnown,
  knownString,
  type ObjectValue,
  string,
  type Value,
} from "../values/value.ts";
import { listablePath } from "./files.ts";

/** A file or a folder, by its path as the code spelled it. */
export class FoundFile implements Host {
  readonly key: string;
  readonly path: string;
  /** Its path from the folder that was searched. */
  readonly relative: string;

  constructor(path: string, relative = "") {
    this.key = `${path}\n${relative}`;
    this.path = path;
    this.relative = relative;
  }

  get name(): string {
    return this.path.slice(this.path.lastIndexOf("/") + 1);
  }

  get isDot(): boolean {
    return this.name === "." || this.name === "..";
  }

  as(className: string): ObjectValue {
    return { ...instanceOf(className), host: this };
  }
}

export interface ListedEntry {
  readonly file: FoundFile;
  /** For a folder, what is in it. */
  readonly children?: readonly ListedEntry[];
}

/** What a folder holds, but for hidden files; `undefined` unless the source tells. */
export function folderEntries(call: Call, written: string | undefined): ListedEntry[] | undefined {
  const folder = listablePath(call, written);
  if (folder === undefined) return undefined;
  const paths = call.evaluator.project.files.list(folder);
  call.evaluator.spend(paths.length >> 3);
  const entriesOf = (below: readonly (readonly string[])[], prefix: string): ListedEntry[] =>
    [...Map.groupBy(below, ([name]) => name)].filter(([name]) => name[0] !== ".").sort(([a], [b]) => compareText(a, b))
      .map(([name, inside]) => ({
        file: new FoundFile(`${written!.replace(/\/$/, "")}/${prefix}${name}`, prefix + name),
        children: inside[0].length > 1 ? entriesOf(inside.map((one) => one.slice(1)), `${prefix}${name}/`) : undefined,
      }));
  return entriesOf(paths.map((path) => path.slice(folder ? folder.length + 1 : 0).split("/")), "");
}

/** The entries at every depth, each folder before what it holds. */
export function allEntries(entries: readonly ListedEntry[]): ListedEntry[] {
  return entries.flatMap((entry) => [entry, ...allEntries(entry.children ?? [])]);
}

export function foundFileIn(value: Value | undefined): FoundFile | undefined {
  return value?.kind === "object" && value.host instanceof FoundFile ? value.host : undefined;
}

/** The methods of an object that stands for a file. `fileOf` tells which. */
export function fileInfoMethods(fileOf: (call: Call) => FoundFile | undefined): HandlerTable {
  const about = (answer: (file: FoundFile, call: Call) => Value | undefined): Handler => (call) => {
    const file = fileOf(call);
    return file && answer(file, call);
  };
  const through = (name: string): Handler =>
    about(({ path }, call) => {
      const answer = call.invoke(string(name), string(path), ...call.arguments.positional);
      return isKnown(answer) ? answer : undefined;
    });
  const withoutName = (path: string): Value => string(path.slice(0, Math.max(0, path.lastIndexOf("/"))));
  return {
    "getPathname __toString": about(({ path }) => string(path)),
    getPath: about(({ path }) => withoutName(path)),
    getFilename: about(({ name }) => string(name)),
    getFilenameWithoutExtension: about(({ name }) => string(name.replace(/\.[^.]*$/, ""))),
    getExtension: about(({ name }) => string(/\.([^.]*)$/.exec(name)?.[1] ?? "")),
    "getRelativePathname getSubPathname": about(({ relative }) => string(relative)),
    "getRelativePath getSubPath": about(({ relative }) => withoutName(relative)),
    "getBasename(suffix)": through("basename"),
    "getRealPath()": through("realpath"),
    "getContents()": through("file_get_contents"),
    "isFile()": through("is_file"),
    "isDir()": through("is_dir"),
    "isReadable()": through("is_readable"),
    isDot: about(({ isDot }) => bool(isDot)),
  };
}

export function addFileInfo(library: Library): void {
  library.addBehaviour("SplFileInfo", {
    methods: {
      "getPathname getPath getFilename getExtension getBasename __toString": "string",
      "isFile isDir isLink isReadable isWritable isExecutable": "bool",
    },
  });
  library.addBehaviour("SplFileInfo", {
    methods: {
      ...fileInfoMethods(({ self }) => foundFileIn(self)),
      "__construct(filename)"({ className, arguments: { positional: [path] } }) {
        const text = className === "SplFileInfo" ? knownString(path) : undefined;
        return text === undefined ? text : new FoundFile(text.replace(/(?<=.)\/$/, "")).as(className!);
      },
    },
  });
}
