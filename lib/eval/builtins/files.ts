/** Paths and files. Code sees only the project's own files, never hidden ones, and their contents only for settings. */
import { globPattern, isAbsolutePath } from "../../base/paths.ts";
import { fromPairs, list, listOf } from "../values/array.ts";
import type { Call } from "../call.ts";
import { absolutePath, holdsEnvironment, projectPath } from "../includes.ts";
import type { Handler, HandlerTable } from "../library.ts";
import { BOOL, bool, int, knownInt, STRING, string, type Value } from "../values/value.ts";
import { bytes, integer, pure, text } from "./pure.ts";

const GLOB_ONLYDIR = 8192;
const GLOB_BRACE = 1024;

/** What installing or running an app creates, so that its absence from the source says nothing. */
const MADE_LATER = /^(?:storage|public|vendor)\/|\.(?:lock|sqlite)$/;

/** A file whose presence is a switch, which the app sets and clears as it runs. */
const STATE_MARKER = /(?:^|\/)(?:[A-Z_]+|(?:is_?)?install(?:ed|ing)?(?:\.(?!php$)\w+)?)$/;

export function fileFunctions(): HandlerTable {
  return {
    basename: pure([bytes("path"), bytes("suffix", "")], "string", (path, suffix) => {
      const name = baseName(path);
      return suffix && name !== suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name;
    }),
    dirname: pure([bytes("path"), integer("levels", 1)], "string", (path, levels) => {
      return levels < 1 ? undefined : Array.from({ length: Math.min(levels, path.length) }).reduce(folderName, path);
    }),
    "pathinfo(path, flags)": (call) =>
      call.argument("flags")
        ? pure([text("path"), integer("flags")], "string", (path, flags) => {
          const part = ["dirname", "basename", "extension", "filename"][Math.log2(flags)];
          return part ? string(pathParts(path).get(part) ?? "") : undefined;
        })(call)
        : pure(
          [text("path")],
          "array{dirname?: string, basename: string, extension?: string, filename: string}",
          (path) => fromPairs([...pathParts(path)].map(([part, value]) => [part, string(value)])),
        )(call),
    "file_exists is_readable(filename)": testing((kind) => kind !== "missing"),
    "is_file(filename)": testing((kind) => kind === "file"),
    "is_dir(filename)": testing((kind) => kind === "folder"),
    "realpath(path)"(call) {
      const path = visiblePath(call, call.text("path"));
      return path !== undefined && kindOf(call, path) !== "missing" ? string(absolutePath(path)) : undefined;
    },
    "file_get_contents(filename, use_include_path, context, offset, length)"(call) {
      const path = call.arguments.positional.length > 1 ? undefined : visiblePath(call, call.text("filename"));
      const file = path === undefined || kindOf(call, path) !== "file"
        ? undefined
        : call.evaluator.project.files.read(path);
      return file && string(file.text);
    },
    "glob(pattern, flags)": glob,
  };
}

function withoutEndSlashes(path: string): string {
  let end = path.length;
  while (path[end - 1] === "/") end--;
  return path.slice(0, end);
}

function baseName(path: string): string {
  return withoutEndSlashes(path).split("/").at(-1)!;
}

function folderName(path: string): string {
  const trimmed = withoutEndSlashes(path);
  if (!trimmed.includes("/")) return trimmed ? "." : path.slice(0, 1);
  return withoutEndSlashes(trimmed.slice(0, trimmed.lastIndexOf("/"))) || "/";
}

function pathParts(path: string): Map<string, string> {
  const name = baseName(path);
  const dot = name.lastIndexOf(".");
  const parts = new Map(path === "" ? [] : [["dirname", folderName(path)]]).set("basename", name);
  if (dot >= 0) parts.set("extension", name.slice(dot + 1));
  return parts.set("filename", dot < 0 ? name : name.slice(0, dot));
}

/** A payload must hold wherever the app is deployed, so for one no file is visible. */
function visiblePath({ evaluator }: Call, written: string | undefined): string | undefined {
  if (evaluator.purpose !== "settings" || written === undefined || !isAbsolutePath(written)) return undefined;
  const path = projectPath(written);
  return isAbsolutePath(path) || holdsEnvironment(path) || /(?:^|\/)\.|\0/.test(path) ? undefined : path;
}

/** The folder of the project that a path stands for, if all that it holds is in the source. */
export function listablePath(call: Call, written: string | undefined): string | undefined {
  const path = visiblePath(call, written);
  return path !== undefined && !MADE_LATER.test(`${path}/`) && kindOf(call, path) === "folder" ? path : undefined;
}

function kindOf({ evaluator: { project: { files } } }: Call, path: string): "file" | "folder" | "missing" {
  return path === "" || files.list(path).length > 0 ? "folder" : files.read(path) ? "file" : "missing";
}

function testing(test: (kind: ReturnType<typeof kindOf>) => boolean): Handler {
  return (call) => {
    const path = visiblePath(call, call.text("filename"));
    const kind = path === undefined ? undefined : kindOf(call, path);
    const isState = kind !== "folder" && STATE_MARKER.test(path ?? "");
    return !kind || isState || (kind === "missing" && MADE_LATER.test(path!)) ? BOOL : bool(test(kind));
  };
}

function glob(call: Call): Value {
  const written = call.text("pattern");
  const flags = knownInt(call.argument("flags") ?? int(0));
  const pattern = visiblePath(call, written)?.replace(/\*+/g, "*");
  const isUnderstood = flags !== undefined && (flags & ~(GLOB_ONLYDIR | GLOB_BRACE)) === 0;
  if (!pattern || !isUnderstood || /\[|\/$/.test(written!) || (pattern.includes("{") && !(flags & GLOB_BRACE))) {
    return listOf(STRING);
  }
  // The folder before the first wildcard stays as the code spelled it.
  const prefix = written!.slice(0, written!.lastIndexOf("/", written!.search(/[*?{]|$/)));
  const base = visiblePath(call, prefix);
  if (base === undefined) return listOf(STRING);
  const [matcher, depth] = [globPattern(pattern), pattern.split("/").length];
  const candidates = call.evaluator.project.files.list(base).map((path) => path.split("/"))
    .filter((segments) => segments.length > depth || !(flags & GLOB_ONLYDIR))
    .map((segments) => segments.slice(0, depth).join("/"));
  const found = [...new Set(candidates)].filter((path) => matcher.test(path) && !/(?:^|\/)\./.test(path)).sort();
  return list(found.map((path) => string(`${prefix}/${path.slice(base ? base.length + 1 : 0)}`)));
}
