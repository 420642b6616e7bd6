import type { Diagnostics, Problem, TextFile } from "../base/diagnostic.ts";
import { cached } from "../base/memo.ts";
import { globBase, globPattern, joinPath } from "../base/paths.ts";
import { type Sources, UnreadableSource } from "../base/sources.ts";
import { compareText, isUtf16 } from "../base/text.ts";
import type { PhpFile } from "../php/ast.ts";
import type { Outline } from "./outline.ts";
import { type Syntax, SyntaxCache } from "./syntax_cache.ts";

export function isVendorPath(path: string): boolean {
  return path.startsWith("vendor/");
}

/** A project's files, each read and parsed at most once. Whatever goes wrong becomes a diagnostic. */
export class ProjectFiles {
  onParse?: (path: string) => void;
  readonly #sources: Sources;
  readonly #diagnostics: Diagnostics;
  readonly #cache: SyntaxCache;
  readonly #texts = new Map<string, Syntax | undefined>();
  readonly #listings = new Map<string, readonly string[]>();
  readonly #parsed = new Map<string, PhpFile | undefined>();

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

  read(path: string): TextFile | undefined {
    return this.#syntaxOf(path)?.file;
  }

  outlines(path: string): readonly Outline[] {
    return this.#syntaxOf(path)?.outlines() ?? [];
  }

  /** Reports the faults of files that an earlier run needed. Half typed, one may no longer look needed. */
  parseFormerlyNeeded(): void {
    for (const [path, syntax] of this.#texts) if (syntax?.wasNeeded) this.parse(path);
  }

  #syntaxOf(path: string): Syntax | undefined {
    return cached(this.#texts, path, () => {
      const text = this.#guarded(() => this.#sources.read(path));
      if (text === undefined) return undefined;
      if (path.endsWith(".php") && isUtf16(text)) {
        const problem = { message: `${path} is not text that PHP can run`, help: "save it as UTF-8, not UTF-16" };
        this.#report("wrong-encoding", path, problem);
      }
      return this.#cache.syntaxOf({ path, text });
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

  /** The PHP files that a file name, a folder or a glob for either stands for. Blade views are not code. */
  phpFiles(place: string): string[] {
    const paths = place.endsWith(".php") ? this.glob(place) : this.glob(joinPath(place, "**"));
    return paths.filter((path) => path.endsWith(".php") && !path.endsWith(".blade.php"));
  }

  /** `undefined` for a missing file, and for a broken one, which is reported. */
  parse(path: string): PhpFile | undefined {
    return cached(this.#parsed, path, () => {
      const parsed = this.#syntaxOf(path)?.parse();
      if (parsed) this.onParse?.(path);
      if (!parsed || !("id" in parsed)) return parsed;
      this.#report(parsed.id, path, parsed);
      return undefined;
    });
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
    if (isVendorPath(path)) this.#diagnostics.warn(id, problem);
    else this.#diagnostics.error(id, problem);
  }
}
