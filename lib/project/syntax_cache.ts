import type { Problem, TextFile } from "../base/diagnostic.ts";
import { unicodeText } from "../base/encoding.ts";
import { once } from "../base/memo.ts";
import { isUtf16 } from "../base/text.ts";
import type { PhpFile } from "../php/ast.ts";
import { type ParseFailure, parsePhp } from "../php/parse.ts";
import { type Outline, outlineOf } from "./outline.ts";

/** Why a file cannot be used. */
export interface Failure extends Problem {
  readonly id: ParseFailure["id"] | "wrong-encoding";
}

/** One version of one file, and what follows from its text alone. */
export class Syntax {
  /** The text as it was read. */
  readonly source: TextFile;
  /** The same, but that PHP in UTF-16 is decoded, so that a search can tell whether it is needed. */
  readonly file: TextFile;
  readonly outlines: () => readonly Outline[] = once(() => outlineOf(this.file));
  /** Whether this version or an earlier one was parsed without a fault. */
  wasSound: boolean;
  #parsed?: PhpFile | Failure;

  constructor(source: TextFile, earlier?: Syntax) {
    const { path, text } = this.source = source;
    this.file = path.endsWith(".php") && isUtf16(text) ? { path, text: unicodeText(text) } : source;
    this.wasSound = earlier?.wasSound ?? false;
  }

  parse(): PhpFile | Failure {
    const message = `${this.file.path} is not text that PHP can run`;
    this.#parsed ??= this.file === this.source
      ? parsePhp(this.file)
      : { id: "wrong-encoding", message, help: "save it as UTF-8, not UTF-16" };
    this.wasSound ||= !("id" in this.#parsed);
    return this.#parsed;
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
    const syntax = earlier?.source.text === file.text ? earlier : new Syntax(file, earlier);
    this.#current.set(file.path, syntax);
    return syntax;
  }
}
