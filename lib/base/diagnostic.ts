import { compareText, readableText } from "./text.ts";

/** A place in a file, with the text of its line so that it can be shown without reading the file again. */
export interface Position {
  readonly path: string;
  /** From 1. */
  readonly line: number;
  /** From 1, in characters. */
  readonly column: number;
  /** How many characters to underline, at least 1. */
  readonly length: number;
  readonly lineText: string;
}

/** Something to tell the user: where, what, and what to do. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** A stable kebab-case name for the kind of problem. */
  readonly id: string;
  readonly message: string;
  readonly position?: Position;
  readonly help?: string;
}

/** A file's path and text. */
export interface TextFile {
  readonly path: string;
  readonly text: string;
}

/** A range of a file in UTF-16 offsets: cheap to carry, and made a `Position` only when shown. */
export interface Span {
  readonly file: TextFile;
  readonly start: number;
  readonly end: number;
}

export function positionOf({ file: { path, text }, start, end }: Span): Position {
  let line = 1;
  let lineStart = text.startsWith("\ufeff") && start > 0 ? 1 : 0;
  // Once every line ends in "\n", `indexOf` finds the ends, which is much faster than a pattern.
  const plain = text.includes("\r") ? text.replace(/\r(?!\n)/g, "\n") : text;
  let next = plain.indexOf("\n");
  const breakStart = (): number => text[next - 1] === "\r" && text[next] === "\n" ? next - 1 : next;
  for (; next >= 0 && breakStart() < start; next = plain.indexOf("\n", next + 1)) {
    line++;
    lineStart = Math.min(next + 1, start);
  }
  const lineEnd = next < 0 ? text.length : breakStart();
  return {
    path,
    line,
    column: characterCount(text.slice(lineStart, start)) + 1,
    length: Math.max(1, characterCount(text.slice(start, Math.min(end, lineEnd)))),
    lineText: readableText(text.slice(lineStart, lineEnd)),
  };
}

function characterCount(text: string): number {
  return /[\ud800-\udbff]/.test(text) ? [...text].length : text.length;
}

/** `app/User.php:9:7`. */
export function describePosition({ path, line, column }: Position): string {
  return `${path}:${line}:${column}`;
}

/** What a reporter says about a problem, apart from its id. */
export interface Problem {
  readonly message: string;
  readonly at?: Span;
  readonly help?: string;
}

/** Collects the diagnostics of one run, each once. */
export class Diagnostics {
  readonly #seen = new Map<string, Diagnostic>();

  error(id: string, problem: Problem): void {
    this.#add("error", id, problem);
  }

  warn(id: string, problem: Problem): void {
    this.#add("warning", id, problem);
  }

  get hasErrors(): boolean {
    return [...this.#seen.values()].some(({ severity }) => severity === "error");
  }

  /** In file and line order, so that the order of work does not show. */
  sorted(): Diagnostic[] {
    return [...this.#seen.values()].sort((a, b) =>
      compareText(a.position?.path ?? "", b.position?.path ?? "") ||
      (a.position?.line ?? 0) - (b.position?.line ?? 0) ||
      (a.position?.column ?? 0) - (b.position?.column ?? 0) ||
      compareText(a.message, b.message)
    );
  }

  #add(severity: Diagnostic["severity"], id: string, { message, at, help }: Problem): void {
    const key = `${id} ${at?.file.path} ${at?.start} ${message}`;
    if (this.#seen.has(key)) return;
    this.#seen.set(key, {
      severity,
      id,
      message: readableText(message),
      ...(at && { position: positionOf(at) }),
      ...(help && { help }),
    });
  }
}
