import { Diagnostics, type Problem, type TextFile } from "../base/diagnostic.ts";
import { cached, once } from "../base/memo.ts";
import { fileNameOf, globBase, globPattern, isInFolder, joinPath } from "../base/paths.ts";
import { type Sources, UnreadableSource } from "../base/sources.ts";
import { compareText } from "../base/text.ts";
import type { PhpFile } from "../php/ast.ts";
import { jsonIn, stringsAt } from "./manifest.ts";
import type { Outline } from "./outline.ts";
import { type Failure, type Syntax, SyntaxCache } from "./syntax_cache.ts";

/** A project's files, each read and parsed at most once. Whatever goes wrong becomes a diagnostic. */
export class ProjectFiles {
  onParse?: (path: string) => void;
  /** Where Composer installs packages. */
  readonly vendorFolder: () => string = once(() => {
    return joinPath(stringsAt(jsonIn(this.read("composer.json")), "config", "vendor-dir")[0] ?? "") || "vendor";
  });
  /** The same files for a look around, in which what cannot be read is simply not there. */
  readonly quiet: () => ProjectFiles = once(() => this.detached(new Diagnostics()));
  readonly #sources: Sources;
  readonly #diagnostics: Diagnostics;
  readonly #cache: SyntaxCache;
  readonly #texts = new Map<string, Syntax | undefined>();
  readonly #listings = new Map<string, readonly string[]>();
  readonly #parsed = new Map<string, PhpFile | undefined>();
  /** The faults of files that were looked at, until something needs the file. */
  readonly #unreported = new Map<string, Failure>();

  constructor(sources: Sources, diagnostics: Diagnostics, cache: SyntaxCache = new SyntaxCache()) {
    cache.beginRun();
    this.#cache = cache;
    this.#sources = sources;
    this.#diagnostics = diagnostics;
  }

  /** The same files for work on the side, whose faults go elsewhere and which leaves the cache alone. */
  detached(diagnostics: Diagnostics): ProjectFiles {
    return new ProjectFiles(this.#sources, diagnostics);
  }

  isVendor(path: string): boolean {
    return isInFolder(path, this.vendorFolder());
  }

  read(path: string): TextFile | undefined {
    return this.#syntaxOf(path)?.file;
  }

  outlines(path: string): readonly Outline[] {
    return this.#syntaxOf(path)?.outlines() ?? [];
  }

  /** Reports the faults of files that an earlier run read. Half typed, one may no longer look needed. */
  parseFormerlyNeeded(): void {
    for (const [path, syntax] of this.#texts) if (syntax?.wasSound) this.parse(path, "the output so far");
  }

  #syntaxOf(path: string): Syntax | undefined {
    return cached(this.#texts, path, () => {
      const text = this.#guarded(() => this.#sources.read(path));
      return text === undefined ? text : this.#cache.syntaxOf({ path, text });
    });
  }

  /** Every file below a folder, in path order. */
  list(folder: string): readonly string[] {
    return cached(
      this.#listings,
      folder,
      () => [...this.#guarded(() => this.#sources.list(folder)) ?? []].sort(compareText),
    );
  }

  /** The files that match a glob, in path order. */
  glob(glob: string): string[] {
    const base = globBase(glob);
    if (base === glob) return this.read(glob) ? [glob] : [];
    const pattern = globPattern(glob);
    return this.list(base).filter((path) => pattern.test(path));
  }

  /**
   * The PHP files that a file name, a folder or a glob for either stands for. Blade views are not code, and nor are
   * hidden files, such as those that macOS and editors leave beside the real ones.
   */
  phpFiles(place: string): string[] {
    const paths = place.endsWith(".php") ? this.glob(place) : this.glob(joinPath(place, "**"));
    return paths.filter((path) => path.endsWith(".php") && !path.endsWith(".blade.php") && fileNameOf(path)[0] !== ".");
  }

  /**
   * A file that the output needs: `undefined` if it is missing, or broken, which is an error. `neededBy` completes
   * "it is needed by ...", where the work under way does not say it.
   */
  parse(path: string, neededBy: string | undefined = this.#diagnostics.subject?.name): PhpFile | undefined {
    const file = this.tryParse(path);
    const failure = this.#unreported.get(path);
    if (!failure) return file;
    this.#unreported.delete(path);
    const need = neededBy === undefined ? "" : `${path} is needed by ${neededBy}\n`;
    this.#report(failure.id, path, { ...failure, help: need + failure.help });
    return undefined;
  }

  /** A file that the output may do without. */
  tryParse(path: string): PhpFile | undefined {
    return cached(this.#parsed, path, () => {
      const parsed = this.#syntaxOf(path)?.parse();
      if (parsed) this.onParse?.(path);
      if (!parsed || !("id" in parsed)) return parsed;
      this.#unreported.set(path, parsed);
      return undefined;
    });
  }

  /** Warns of the broken files that nothing turned out to need. */
  reportSkipped(matters: (path: string) => boolean): void {
    for (const [path, failure] of this.#unreported) {
      if (matters(path)) {
        this.#diagnostics.warn(failure.id, { ...failure, help: `${path} was skipped\n${failure.help}` });
      }
    }
  }

  #guarded<Result>(access: () => Result): Result | undefined {
    try {
      return access();
    } catch (error) {
      if (!(error instanceof UnreadableSource)) throw error;
      this.#report("unreadable", error.path, { message: `Cannot read ${error.path}: ${error.message}` });
      return undefined;
    }
  }

  /** Users cannot mend a package, so a fault in one only costs the types that depend on it. */
  #report(id: string, path: string, problem: Problem): void {
    if (path !== "composer.json" && this.isVendor(path)) this.#diagnostics.warn(id, problem);
    else this.#diagnostics.error(id, problem);
  }
}
