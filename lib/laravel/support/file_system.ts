/** The `File` facade. Settings may depend on which source files there are; a payload must not, as files come and go. */
import { folderOf, isAbsolutePath, joinPath } from "../../base/paths.ts";
import { list, listOf } from "../../eval/values/array.ts";
import { FoundFile } from "../../eval/builtins/file_info.ts";
import { Frame } from "../../eval/frame.ts";
import type { Call } from "../../eval/call.ts";
import { stringify } from "../../eval/casts.ts";
import { not } from "../../eval/values/compare.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { absolutePath, include, projectPath } from "../../eval/includes.ts";
import type { Handler, Library } from "../../eval/library.ts";
import { bool, instanceOf, int, knownString, STRING, string, TRUE, type Value } from "../../eval/values/value.ts";
import { addFinder, FINDER_FILE } from "./finder.ts";
import { facade } from "./names.ts";
import { SERVICES } from "./services.ts";

const PATHINFO_EXTENSION = 4;
const PATHINFO_FILENAME = 8;

/** Asks PHP's function of the same meaning. */
function through(name: string, ...more: Value[]): Handler {
  return (call) => call.invoke(string(name), stringify(call.evaluator, call.argument(0) ?? STRING), ...more);
}

/** The folder that a call names and the files below it, if they can be told. Hidden ones do not count. */
function contents(call: Call): { folder: string; paths: string[] } | undefined {
  const written = knownString(stringify(call.evaluator, call.argument("directory") ?? STRING));
  if (written === undefined || call.evaluator.purpose === "payloads" || call.argument(1)) return undefined;
  const folder = projectPath(written);
  if (isAbsolutePath(folder) || folder.startsWith("..")) return undefined;
  return { folder, paths: call.evaluator.project.files.list(folder).filter((path) => !path.includes("/.")) };
}

function foundIn(folder: string, path: string): FoundFile {
  return new FoundFile(absolutePath(path), path.slice(folder === "" ? 0 : folder.length + 1));
}

function textOf(call: Call): string | undefined {
  return knownString(through("file_get_contents")(call));
}

/** Runs the file that a call names, as `require` would. */
function requiring(call: Call): Value | undefined {
  const { evaluator, at } = call;
  if (!at || evaluator.purpose === "payloads" || call.argument("data")) return undefined;
  return include(stringify(evaluator, call.argument("path") ?? STRING), at, new Frame(evaluator, {}));
}

function files(isRecursive: boolean): Handler {
  return (call) => {
    const { folder = "", paths } = contents(call) ?? {};
    const found = paths?.filter((path) => isRecursive || folderOf(path) === folder);
    return found ? list(found.map((path) => foundIn(folder, path).as(FINDER_FILE))) : listOf(instanceOf(FINDER_FILE));
  };
}

function directories(call: Call): Value {
  const { folder = "", paths } = contents(call) ?? {};
  const names = paths?.flatMap((path) => foundIn(folder, path).relative.split("/").slice(0, -1).slice(0, 1));
  return names ? list([...new Set(names)].map((name) => string(absolutePath(joinPath(folder, name))))) : listOf(STRING);
}

export function addFileSystem(library: Library): void {
  library.addBehaviour([facade("File"), SERVICES.files], {
    methods: {
      "exists(path)": through("file_exists"),
      "missing(path)": (call) => bool(not(isTruthy(through("file_exists")(call)!))),
      "isFile(file)": through("is_file"),
      "isDirectory(directory)": through("is_dir"),
      "glob(pattern, flags)": (call) => call.evaluator.call(string("glob"), call.arguments),
      "basename(path)": through("basename"),
      "dirname(path)": through("dirname"),
      "files(directory, hidden, depth)": files(false),
      "allFiles(directory, hidden)": files(true),
      "directories(directory, depth)": directories,
      "name(path)": through("pathinfo", int(PATHINFO_FILENAME)),
      "extension(path)": through("pathinfo", int(PATHINFO_EXTENSION)),
      "getRequire requireOnce(path, data)": requiring,
      "get(path, lock) sharedGet(path)": (call) => string(textOf(call)),
      "json(path, flags, lock)"(call) {
        const text = call.argument("flags") ? undefined : textOf(call);
        return text === undefined ? text : call.invoke(string("json_decode"), string(text), TRUE);
      },
      type: "string",
      "hash mimeType": "string|false",
      "size lastModified": "int",
      "put append prepend": "int|false",
      "is* delete* copy* move* makeDirectory cleanDirectory": "bool",
      ensureDirectoryExists: "void",
    },
  });
  addFinder(library);
}
