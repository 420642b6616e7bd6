/** Which files are the project's own code, and which classes they declare. */
import { once } from "../base/memo.ts";
import { escapePattern, fileNameOf, isInFolder } from "../base/paths.ts";
import { sameName, shortName } from "../php/names.ts";
import { mappedFiles, namedFolders, pathsByName } from "./autoload.ts";
import type { Composer } from "./composer.ts";
import type { ProjectFiles } from "./files.ts";
import type { Outline } from "./outline.ts";

const TEMPLATE_FOLDER = /(?:^|\/)(?:stubs?|templates?|skeletons?)\//i;
const PLACEHOLDER = /\b(?:namespace|class|trait|enum|interface)\s+(?:\{\{|\$|%|<|Dummy(?:Namespace|Class)\b)/;
const PLACEHOLDER_IN_NAMESPACE = /^(?:<\?php)?[ \t]*namespace[ \t]+[\w\\]*(?:\{\{|[$%<:])/m;

export class OwnCode {
  readonly #files: ProjectFiles;
  readonly #composer: Composer;
  readonly #extraPlaces: readonly string[];

  /** `extraPlaces` are files, folders or globs that hold code of the project's, though Composer may not load it. */
  constructor(files: ProjectFiles, composer: Composer, extraPlaces: readonly string[]) {
    this.#files = files;
    this.#composer = composer;
    this.#extraPlaces = extraPlaces;
  }

  /** Every file but templates, and copies whose classes are loaded from elsewhere. */
  readonly paths: () => readonly string[] = once(() => {
    const classes = this.classes();
    return this.#candidates().filter((path) => {
      const outlines = this.#files.outlines(path);
      return outlines.length === 0 || outlines.some(({ name }) => classes.get(name.toLowerCase())?.path === path);
    });
  });

  /** By lower-case name. Of two with one name, the one that Composer loads counts, and else the first. */
  readonly classes: () => ReadonlyMap<string, Outline> = once(() => {
    const all = this.#candidates().flatMap((path) => this.#files.outlines(path));
    // A class that is too broken to be made out must still get its diagnostic.
    for (const path of this.scripts()) {
      const declares = new RegExp(String.raw`\b(?:class|enum|trait|interface)\s+${escapePattern(stemOf(path))}\b`);
      if (declares.test(this.#files.read(path)?.text ?? "")) this.#files.tryParse(path);
    }
    return new Map([...Map.groupBy(all, ({ name }) => name.toLowerCase())].map(([key, rivals]) => {
      return [key, rivals.length === 1 ? rivals[0] : this.#loadedAmong(rivals)];
    }));
  });

  /** The full names of the classes, by short name. */
  readonly byShortName: () => ReadonlyMap<string, string[]> = once(() =>
    Map.groupBy([...this.classes().values()].map(({ name }) => name).sort(), shortName)
  );

  /** The files that hold no class, which is where functions are kept. */
  readonly scripts: () => readonly string[] = once(() =>
    this.#candidates().filter((path) => this.#files.outlines(path).length === 0)
  );

  /** Whether PHP could come to load a file by the name of a class in it. A slip in the namespace is forgiven. */
  isLoadable(path: string): boolean {
    return this.#isAutoloaded(path) ||
      this.#files.outlines(path).some(({ name }) => sameName(shortName(name), stemOf(path)));
  }

  readonly #mapped = once(() => new Set(mappedFiles(this.#composer.own, this.#files)));

  readonly #candidates = once(() => {
    const files = this.#files;
    // A folder may hold the vendor folder, whatever that is called.
    const named = namedFolders(this.#composer.own).flatMap((folder) =>
      files.phpFiles(folder).filter((path) => !isInFolder(files.vendorFolder(), folder) || !files.isVendor(path))
    );
    const required = this.#composer.own.files.filter((path) =>
      !files.isVendor(path) && files.outlines(path).length > 0
    );
    const loaded = [...named, ...this.#mapped(), ...required].filter((path) => !this.#isTemplate(path));
    return [...new Set([...loaded, ...this.#extraPlaces.flatMap((place) => files.phpFiles(place))])].sort();
  });

  #isAutoloaded(path: string): boolean {
    return this.#mapped().has(path) || this.#composer.own.files.includes(path) ||
      this.#files.outlines(path).some(({ name }) => pathsByName(this.#composer.own, name).includes(path));
  }

  #isTemplate(path: string): boolean {
    if (this.#isAutoloaded(path)) return false;
    const isSuspect = TEMPLATE_FOLDER.test(path) || !this.isLoadable(path);
    return (TEMPLATE_FOLDER.test(path) && this.#files.outlines(path).length > 0) ||
      [PLACEHOLDER_IN_NAMESPACE, ...isSuspect ? [PLACEHOLDER] : []]
        .some((pattern) => pattern.test(this.#files.read(path)?.text ?? ""));
  }

  #loadedAmong(rivals: readonly Outline[]): Outline {
    const byName = pathsByName(this.#composer.own, rivals[0].name);
    const atItsPath = byName.flatMap((path) => rivals.filter((rival) => rival.path === path));
    return atItsPath[0] ?? rivals.find(({ path }) => this.#mapped().has(path)) ?? rivals[0];
  }
}

function stemOf(path: string): string {
  return fileNameOf(path).slice(0, -".php".length);
}
