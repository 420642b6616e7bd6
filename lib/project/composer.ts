import type { Diagnostics } from "../base/diagnostic.ts";
import { isRecord, parseJson } from "../base/json.ts";
import { once } from "../base/memo.ts";
import { folderOf, isAbsolutePath, joinPath } from "../base/paths.ts";
import { compareText } from "../base/text.ts";
import { type Autoload, autoloadOf } from "./autoload.ts";
import type { ProjectFiles } from "./files.ts";
import { type ComposerPackage, entriesAt, jsonIn, listAt, type Manifest, memberAt, stringsAt } from "./manifest.ts";

const LARAVEL_DEFAULT = [{ prefix: "App\\", folder: "app" }];

/** Where a monorepo keeps its packages, if no manifest says. */
const MONOREPO = ["packages/*/composer.json", "packages/*/*/composer.json", "src/*/composer.json"];

/** What `composer.json` and the metadata of the packages say. */
export class Composer {
  readonly manifest: Manifest;
  /** Whether the project is an app, and not one or more packages for apps to install. */
  readonly isApp: boolean;
  /** The project, the modules that the merge plugin pulls in, and the packages that are kept inside it. */
  readonly ownPackages: readonly ComposerPackage[];
  /** Their code. */
  readonly own: Autoload;
  /** The project's code for development, which gets no types but may be referred to. */
  readonly dev: Autoload;
  /** Other people's packages whose source is at hand: in the vendor folder, or in a path repository beside the project. */
  readonly packages: () => readonly ComposerPackage[];
  readonly vendor: () => Autoload = once(() => autoloadOf(this.packages()));
  readonly #files: ProjectFiles;
  readonly #diagnostics: Diagnostics;
  /** The project with its merged modules, which to Composer are one package. */
  readonly #merged: readonly ComposerPackage[];
  readonly #local: readonly ComposerPackage[];

  constructor(files: ProjectFiles, diagnostics: Diagnostics) {
    this.#files = files;
    this.#diagnostics = diagnostics;
    const root = this.#read("composer.json");
    this.manifest = root.manifest;
    // A package may have an artisan script and settings for its tests.
    const offersProviders = stringsAt(this.manifest, "extra", "laravel", "providers").length > 0;
    this.isApp = [
      "bootstrap/app.php",
      "bootstrap/providers.php",
      ...offersProviders ? [] : ["artisan", "config/app.php"],
    ]
      .some((path) => files.read(path));
    this.#merged = this.#withMerged(root);
    const repositories = this.#merged.flatMap(pathRepositories);
    const inside = this.#manifests(repositories.filter(isInside)).map((path) => this.#read(path));
    const gathered = this.isApp ? [] : this.#readable(MONOREPO).filter(({ manifest }) => manifest.autoload);
    this.#local = distinct([...inside, ...gathered]).filter(({ folder }) => folder !== "");
    this.ownPackages = [...this.#merged, ...this.#local];
    const own = autoloadOf(this.ownPackages);
    this.own = own.psr4.length + own.psr0.length + own.classmap.length > 0 ? own : { ...own, psr4: LARAVEL_DEFAULT };
    this.dev = autoloadOf(this.#merged, "autoload-dev");
    this.packages = once(() => {
      const beside = this.#readable(repositories.filter((glob) => glob.startsWith("../")));
      const others = [...this.#installed(), ...this.#required(beside)];
      return distinct([...this.#local, ...others], ({ manifest, folder }) => manifest.name ?? folder)
        .filter((one) => others.includes(one));
    });
  }

  /** The version constraint under which the project, or a package of its own, requires a package. */
  requires(name: string): string | undefined {
    return this.ownPackages.flatMap(({ manifest }) => {
      return [...stringsAt(manifest, "require", name), ...stringsAt(manifest, "require-dev", name)];
    })[0];
  }

  /** The version of a package in `composer.lock`, such as `v12.4.1`. */
  locked(name: string): string | undefined {
    return stringsAt(this.#locked().find((manifest) => memberAt(manifest, "name") === name), "version")[0];
  }

  /** Whether a package is there once the project is installed, also if only another package requires it. */
  installs(name: string): boolean {
    return this.requires(name) !== undefined || this.#installedNames().has(name);
  }

  /** The packages that an app would have installed, with their source at hand, in Composer's order. */
  readonly active: () => readonly ComposerPackage[] = once(() => {
    const own = this.isApp ? this.#required(this.#local) : [...this.#merged.slice(0, 1), ...this.#local];
    return [...this.packages(), ...own].sort((a, b) => compareText(String(a.manifest.name), String(b.manifest.name)));
  });

  readonly #installed = once((): ComposerPackage[] => {
    const folder = joinPath(this.#files.vendorFolder(), "composer");
    const json = jsonIn(this.#files.read(`${folder}/installed.json`));
    // Composer 1 wrote a bare list.
    return (Array.isArray(json) ? json : listAt(json, "packages")).filter(isRecord).map((manifest) => {
      return { manifest, folder: joinPath(folder, String(manifest["install-path"] ?? `../${manifest.name}`)) };
    });
  });

  readonly #installedNames = once(() => {
    const installed = this.#installed().map(({ manifest }) => manifest);
    return new Set((installed.length > 0 ? installed : this.#locked()).map((manifest) => memberAt(manifest, "name")));
  });

  readonly #locked = once(() => {
    const lock = jsonIn(this.#files.quiet().read("composer.lock"));
    return [...listAt(lock, "packages"), ...listAt(lock, "packages-dev")];
  });

  /** Those of a repository's packages that the project requires, directly or through another of them. */
  #required(offered: readonly ComposerPackage[]): ComposerPackage[] {
    const requirements = ({ manifest }: ComposerPackage, key: string): string[] =>
      entriesAt(manifest, key).map(([name]) => name);
    const names = new Set<unknown>(
      this.#merged.flatMap((one) => [...requirements(one, "require"), ...requirements(one, "require-dev")]),
    );
    const byName = new Map([...this.#local, ...offered].map((one) => [one.manifest.name, one]));
    for (const name of names) {
      for (const next of byName.has(name) ? requirements(byName.get(name)!, "require") : []) names.add(next);
    }
    return offered.filter(({ manifest }) => names.has(manifest.name));
  }

  #withMerged(root: ComposerPackage): ComposerPackage[] {
    const byPath = new Map([["composer.json", root]]);
    for (const { folder, manifest } of byPath.values()) {
      const globs = ["include", "require"].flatMap((key) => stringsAt(manifest, "extra", "merge-plugin", key));
      for (
        const path of this.#manifests(
          globs.flatMap((glob) => [joinPath(glob), joinPath(folder, glob)]).filter(isInside),
        )
      ) {
        if (!byPath.has(path)) byPath.set(path, this.#read(path));
      }
    }
    return [...byPath.values()];
  }

  #manifests(globs: readonly string[]): string[] {
    return [...new Set(globs.flatMap((glob) => this.#files.glob(glob)))];
  }

  #read(path: string): ComposerPackage {
    const file = this.#files.read(path);
    const json = jsonIn(file);
    // `JSON.parse` does not say where it failed.
    const parsed = file && json === undefined ? parseJson(file) : undefined;
    if (parsed && "problem" in parsed) this.#diagnostics.error("invalid-json", parsed.problem);
    return { folder: folderOf(path), manifest: isRecord(json) ? json : {} };
  }

  /** For manifests that the project may not use at all, such as a template's. */
  #readable(globs: readonly string[]): ComposerPackage[] {
    const files = this.#files.quiet();
    return globs.flatMap((glob) => files.glob(glob)).flatMap((path) => {
      const manifest = jsonIn(files.read(path));
      return isRecord(manifest) ? { folder: folderOf(path), manifest } : [];
    });
  }
}

/** Globs for the manifests in a package's path repositories, which are a list or have names. */
function pathRepositories({ folder, manifest }: ComposerPackage): string[] {
  const repositories = [
    ...listAt(manifest, "repositories"),
    ...entriesAt(manifest, "repositories").map(([, one]) => one),
  ];
  return repositories.filter((one) => memberAt(one, "type") === "path").flatMap((one) => stringsAt(one, "url"))
    .filter((url) => !isAbsolutePath(url)).map((url) => joinPath(folder, url, "composer.json"));
}

function isInside(path: string): boolean {
  return !path.startsWith("../") && !isAbsolutePath(path);
}

function distinct(
  packages: readonly ComposerPackage[],
  keyOf: (one: ComposerPackage) => unknown = ({ folder }) => folder,
): ComposerPackage[] {
  return [...Map.groupBy(packages, keyOf).values()].map(([first]) => first);
}
