import type { Diagnostics } from "../base/diagnostic.ts";
import { isRecord, parseJson } from "../base/json.ts";
import { once } from "../base/memo.ts";
import { joinPath } from "../base/paths.ts";
import type { ProjectFiles } from "./files.ts";

/** Where Composer looks for code. All paths are relative to the project root. */
export interface Autoload {
  readonly psr4: readonly { readonly prefix: string; readonly folder: string }[];
  /** Files and folders that are searched whatever their names. */
  readonly classmap: readonly string[];
  /** Files that are always loaded: helper functions. */
  readonly files: readonly string[];
}

const LARAVEL_DEFAULT: Autoload = { psr4: [{ prefix: "App\\", folder: "app" }], classmap: [], files: [] };

/** What `composer.json` and the installed packages' metadata say. */
export class Composer {
  /** The project's own code, with the modules that the merge plugin pulls in. */
  readonly own: Autoload;
  readonly manifest: Readonly<Record<string, unknown>>;
  /** The metadata of each installed package; none without `vendor/`. */
  readonly packages: () => readonly Readonly<Record<string, unknown>>[];
  readonly vendor: () => Autoload;

  constructor(files: ProjectFiles, diagnostics: Diagnostics) {
    function readManifest(path: string): Record<string, unknown> {
      const file = files.read(path);
      const parsed = file && parseJson(file);
      if (parsed && "problem" in parsed) diagnostics.error("invalid-json", parsed.problem);
      return parsed && "value" in parsed && isRecord(parsed.value) ? parsed.value : {};
    }

    this.manifest = readManifest("composer.json");
    const modules = modulePatterns(this.manifest).flatMap((pattern) => files.glob(pattern));
    const own = combine([
      autoloadOf(this.manifest, ""),
      ...modules.map((path) => autoloadOf(readManifest(path), joinPath(path, ".."))),
    ]);
    this.own = own.psr4.length + own.classmap.length > 0 ? own : { ...LARAVEL_DEFAULT, files: own.files };
    this.packages = once(() => {
      // This file runs to megabytes and nobody edits it, so it is read without keeping positions.
      const installed = quickJson(files.read("vendor/composer/installed.json")?.text);
      return listAt(installed, "packages").filter(isRecord);
    });
    this.vendor = once(() =>
      combine(
        this.packages().map((metadata) => {
          return autoloadOf(
            metadata,
            joinPath("vendor/composer", String(metadata["install-path"] ?? `../${metadata.name}`)),
          );
        }),
      )
    );
  }

  /** The version constraint under which the project requires a package. */
  requires(name: string): string | undefined {
    const constraint = valueAt(this.manifest, "require", name) ?? valueAt(this.manifest, "require-dev", name);
    return typeof constraint === "string" ? constraint : undefined;
  }
}

/** The files in which PSR-4 would look for a class, the most specific prefix first. */
export function psr4Paths(autoload: Autoload, className: string): string[] {
  return autoload.psr4.filter(({ prefix }) => className.startsWith(prefix))
    .map(({ prefix, folder }) => joinPath(folder, `${className.slice(prefix.length)}.php`));
}

function quickJson(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? "null");
  } catch {
    return null;
  }
}

function valueAt(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => isRecord(inner) ? inner[key] : undefined, value);
}

function listAt(value: unknown, ...keys: string[]): unknown[] {
  return [valueAt(value, ...keys) ?? []].flat();
}

function stringsAt(value: unknown, ...keys: string[]): string[] {
  return listAt(value, ...keys).filter((item) => typeof item === "string");
}

/** The manifests of modules: those that the merge plugin includes, and packages kept inside the project. */
function modulePatterns(manifest: Record<string, unknown>): string[] {
  const local = listAt(manifest, "repositories").filter((repository) => valueAt(repository, "type") === "path")
    .flatMap((repository) => stringsAt(repository, "url")).map((url) => joinPath(url, "composer.json"));
  return [...stringsAt(manifest, "extra", "merge-plugin", "include").map((path) => joinPath(path)), ...local]
    .filter((path) => !path.startsWith("../") && !path.startsWith("/"));
}

function autoloadOf(manifest: Readonly<Record<string, unknown>>, base: string): Autoload {
  const prefixes = valueAt(manifest, "autoload", "psr-4");
  const pathsAt = (...keys: string[]): string[] => {
    return stringsAt(manifest, "autoload", ...keys).map((path) => joinPath(base, path));
  };
  return {
    psr4: Object.keys(isRecord(prefixes) ? prefixes : {})
      .flatMap((prefix) => pathsAt("psr-4", prefix).map((folder) => ({ prefix, folder }))),
    classmap: pathsAt("classmap"),
    files: pathsAt("files"),
  };
}

function combine(parts: readonly Autoload[]): Autoload {
  return {
    psr4: parts.flatMap(({ psr4 }) => psr4).sort((a, b) => b.prefix.length - a.prefix.length),
    classmap: parts.flatMap(({ classmap }) => classmap),
    files: parts.flatMap(({ files }) => files),
  };
}
