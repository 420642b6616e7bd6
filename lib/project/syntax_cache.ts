import type { TextFile } from "../base/diagnostic.ts";
import { once } from "../base/memo.ts";
import type { PhpFile } from "../php/ast.ts";
import { type ParseFailure, parsePhp } from "../php/parse.ts";
import { type Outline, outlineOf } from "./outline.ts";

/** One version of one file, and what follows from its text alone. */
export class Syntax {
  readonly file: TextFile;
  readonly outlines: () => readonly Outline[] = once(() => outlineOf(this.file));
  /** Whether this version or an earlier one was parsed. */
  wasNeeded: boolean;
  #parsed?: PhpFile | ParseFailure;

  constructor(file: TextFile, earlier?: Syntax) {
    this.file = file;
    this.wasNeeded = earlier?.wasNeeded ?? false;
  }

  parse(): PhpFile | ParseFailure {
    this.wasNeeded = true;
    return this.#parsed ??= parsePhp(this.file);
  }
}

/**
 * Lets runs on one project share their parsing. It holds only the files that the last two runs read.
 *
 * @example
 * ```ts
 * const cache = new SyntaxCache();
 * generate(sources, { cache });
 * generate(editedSources, { cache }); // parses the edited files only
 * ```
 */
export class SyntaxCache {
  #current = new Map<string, Syntax>();
  #previous = new Map<string, Syntax>();

  /** @internal */
  beginRun(): void {
    this.#previous = this.#current;
    this.#current = new Map();
  }

  /** @internal */
  syntaxOf(file: TextFile): Syntax {
    const earlier = this.#previous.get(file.path);
    const syntax = earlier?.file.text === file.text ? earlier : new Syntax(file, earlier);
    this.#current.set(file.path, syntax);
    return syntax;
  }
}
