/** The `File` facade. Settings may depend on which source files there are; a payload must not, as files come and go. */
import { fileNameOf, folderOf, isAbsolutePath, joinPath } from "../../base/paths.ts";
import { list, listOf } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { stringify } from "../../eval/casts.ts";
import { not } from "../../eval/values/compare.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { absolutePath, projectPath } from "../../eval/includes.ts";
import type { Handler, Library } from "../../eval/library.ts";
import { bool, type Host, instanceOf, knownString, STRING, string, type Value } from "../../eval/values/value.ts";
import { facade } from "./names.ts";
import { SERVICES } from "./services.ts";

const FILE_INFO = "Symfony\\Component\\Finder\\SplFileInfo";

class FoundFile implements Host {
  readonly key: string;
  readonly path: string;
  /** Its path from the folder that was searched. */
  readonly relative: string;

  constructor(path: string, folder: string) {
    this.key = `${folder}\n${path}`;
    this.path = absolutePath(path);
    this.relative = path.slice(folder === "" ? 0 : folder.length + 1);
  }
}

/** Asks PHP's function of the same meaning. */
function through(name: string): Handler {
  return (call) => call.evaluator.call(string(name), { positional: [call.argument(0, "path") ?? STRING], at: call.at });
}

/** The folder that a call names and the files below it, if they can be told. Hidden ones do not count. */
function contents(call: Call): { folder: string; paths: string[] } | undefined {
  const written = knownString(stringify(call.evaluator, call.argument(0, "directory") ?? STRING));
  if (written === undefined || call.evaluator.purpose === "payloads" || call.argument(1)) return undefined;
  const folder = projectPath(written);
  if (isAbsolutePath(folder) || folder.startsWith("..")) return undefined;
  return { folder, paths: call.evaluator.project.files.list(folder).filter((path) => !path.includes("/.")) };
}

function files(isRecursive: boolean): Handler {
  return (call) => {
    const { folder = "", paths } = contents(call) ?? {};
    const found = paths?.filter((path) => isRecursive || folderOf(path) === folder);
    return found
      ? list(found.map((path) => ({ ...instanceOf(FILE_INFO), host: new FoundFile(path, folder) })))
      : listOf(instanceOf(FILE_INFO));
  };
}

function directories(call: Call): Value {
  const { folder = "", paths } = contents(call) ?? {};
  const names = paths?.flatMap((path) => new FoundFile(path, folder).relative.split("/").slice(0, -1).slice(0, 1));
  return names ? list([...new Set(names)].map((name) => string(absolutePath(joinPath(folder, name))))) : listOf(STRING);
}

function describe(part: (file: FoundFile, call: Call) => string | undefined): Handler {
  return (call) => {
    const host = call.self.kind === "object" ? call.self.host : undefined;
    return string(host instanceof FoundFile ? part(host, call) : undefined);
  };
}

export function addFileSystem(library: Library): void {
  library.addBehaviour([facade("File"), SERVICES.files], {
    methods: {
      exists: through("file_exists"),
      missing: (call) => bool(not(isTruthy(through("file_exists")(call)!))),
      isFile: through("is_file"),
      isDirectory: through("is_dir"),
      glob: (call) => call.evaluator.call(string("glob"), call.arguments),
      basename: through("basename"),
      dirname: through("dirname"),
      files: files(false),
      allFiles: files(true),
      directories,
      "get sharedGet name extension type": "string",
      "hash mimeType": "string|false",
      "size lastModified": "int",
      "put append prepend": "int|false",
      "is* delete* copy* move* makeDirectory cleanDirectory": "bool",
      ensureDirectoryExists: "void",
    },
  });
  library.addHierarchy({ [FILE_INFO]: ["SplFileInfo"] });
  library.addBehaviour(FILE_INFO, {
    methods: {
      "getPathname getRealPath __toString": describe(({ path }) => path),
      getPath: describe(({ path }) => folderOf(path)),
      getRelativePathname: describe(({ relative }) => relative),
      getRelativePath: describe(({ relative }) => folderOf(relative)),
      getFilename: describe(({ path }) => fileNameOf(path)),
      getFilenameWithoutExtension: describe(({ path }) => fileNameOf(path).replace(/\.[^.]*$/, "")),
      getExtension: describe(({ path }) => /\.([^./]*)$/.exec(path)?.[1] ?? ""),
      getBasename: describe(({ path }, call) => {
        const [name, suffix] = [fileNameOf(path), call.argument(0, "suffix") ? call.text(0, "suffix") : ""];
        return suffix === undefined
          ? suffix
          : name !== suffix && name.endsWith(suffix)
          ? name.slice(0, name.length - suffix.length)
          : name;
      }),
      getContents: "string",
      "getSize getMTime getCTime": "int",
      "is*": "bool",
    },
  });
}
