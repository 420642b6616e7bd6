/** Finding the declaration of a function. */
import { cached, once } from "../base/memo.ts";
import type { FunctionDecl } from "../php/ast.ts";
import { sameName, shortName } from "../php/names.ts";
import { autoloadOf } from "./autoload.ts";
import type { Project } from "./project.ts";

/** Packages whose functions are built in, or stand in for PHP's own. */
const BUILT_IN = /^(?:laravel\/framework|illuminate\/|nesbot\/carbon|symfony\/polyfill|inertiajs\/)/;

const DEFINITION = /\bfunction\s+&?\s*([\w\x80-\uffff]+)\s*\(/gi;

/** Paths by the lower-case short names of the functions that their text may declare. */
type Index = ReadonlyMap<string, readonly string[]>;

export class FunctionIndex {
  readonly #project: Project;
  readonly #found = new Map<string, FunctionDecl | undefined>();
  readonly #alwaysLoaded = once(() => this.#index([...this.#project.composer.own.files, "bootstrap/app.php"]));
  readonly #ofPackages = once(() => {
    const packages = this.#project.composer.packages().filter(({ manifest }) => !BUILT_IN.test(String(manifest.name)));
    return this.#index(autoloadOf(packages).files);
  });
  readonly #ofScripts = once(() => this.#index(this.#project.ownCode.scripts()));

  constructor(project: Project) {
    this.#project = project;
  }

  /**
   * In the files that are always loaded, or else in the project's one script that declares it: code that calls it
   * has loaded it somehow.
   */
  find(name: string): FunctionDecl | undefined {
    const { files } = this.#project;
    const among = (index: Index): FunctionDecl[] =>
      (index.get(shortName(name).toLowerCase()) ?? []).flatMap((path) => files.tryParse(path)?.functions ?? [])
        .filter((found) => sameName(found.name, name));
    return cached(this.#found, name.toLowerCase(), () => {
      const loaded = among(this.#alwaysLoaded())[0] ?? among(this.#ofPackages())[0];
      const others = loaded ? [] : among(this.#ofScripts());
      return others.length === 1 ? others[0] : loaded;
    });
  }

  #index(paths: readonly string[]): Index {
    const index = new Map<string, string[]>();
    for (const path of new Set(paths)) {
      const text = this.#project.files.read(path)?.text ?? "";
      for (const name of new Set(Array.from(text.matchAll(DEFINITION), ([, name]) => name.toLowerCase()))) {
        cached(index, name, () => []).push(path);
      }
    }
    return index;
  }
}
