import { ScriptError } from "./faults.ts";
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
  /** For an `internal-error`, where in typeferry it happened. */
  readonly stack?: string;
}

/** A file's path and text. */
export interface TextFile {
  readonly path: string;
  readonly text: string;
  /** Where each line break starts, kept by `positionOf`. */
  lineBreaks?: readonly number[];
}

/** A range of a file in UTF-16 offsets: cheap to carry, and made a `Position` only when shown. */
export interface Span {
  readonly file: TextFile;
  readonly start: number;
  readonly end: number;
}

/** Whether the second range starts within the first. */
export function holds(outer: Span | undefined, inner: Span | undefined): boolean {
  return !!outer && outer.file.path === inner?.file.path && outer.start <= inner.start && inner.start < outer.end;
}

export function positionOf({ file, start, end }: Span): Position {
  const { path, text } = file;
  const breaks = file.lineBreaks ??= lineBreaksOf(text);
  let [before, after] = [0, breaks.length];
  while (before < after) {
    const middle = before + after >> 1;
    if (breaks[middle] < start) before = middle + 1;
    else after = middle;
  }
  const last = breaks[before - 1];
  const lineStart = last === undefined
    ? (text.startsWith("\ufeff") && start > 0 ? 1 : 0)
    : Math.min(last + (text.startsWith("\r\n", last) ? 2 : 1), start);
  const lineEnd = breaks[before] ?? text.length;
  return {
    path,
    line: before + 1,
    column: characterCount(text.slice(lineStart, start)) + 1,
    length: Math.max(1, characterCount(text.slice(start, Math.min(end, lineEnd)))),
    lineText: readableText(text.slice(lineStart, lineEnd)),
  };
}

function lineBreaksOf(text: string): number[] {
  if (text.includes("\r")) return [...text.matchAll(/\r\n?|\n/g)].map(({ index }) => index);
  // Much faster than a pattern.
  const breaks: number[] = [];
  for (let next = text.indexOf("\n"); next >= 0; next = text.indexOf("\n", next + 1)) breaks.push(next);
  return breaks;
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

/** What a piece of work is for. */
export interface Subject {
  /** A noun phrase: "the routes", "App\Models\Post". */
  readonly name: string;
  readonly at?: Span;
}

/** Why a type is `unknown` after an `internal-error`. */
export const OUR_FAULT = "typeferry failed on it";

const WHOLE_PROJECT: Subject = { name: "this project" };
const INTERNAL_ERROR = "internal-error";

export function internalError(error: unknown, { name, at }: Subject = WHOLE_PROJECT): Diagnostic {
  return {
    severity: "error",
    id: INTERNAL_ERROR,
    message: readableText(`typeferry failed on ${name}: ${error instanceof Error ? error.message : error}`),
    ...(at && { position: positionOf(at) }),
    help: "this is a bug in typeferry; please report it, with what --stack-trace shows",
    ...(error instanceof Error && { stack: error.stack }),
  };
}

/** Collects the diagnostics of one run, each once. */
export class Diagnostics {
  /** What the work under way is for. */
  subject?: Subject;
  readonly #seen = new Map<string, Diagnostic>();

  error(id: string, problem: Problem): void {
    this.#add("error", id, problem);
  }

  warn(id: string, problem: Problem): void {
    this.#add("warning", id, problem);
  }

  /** Reports an exception that is a bug of ours. The caller goes on without what it was making. */
  fault(error: unknown, at: Span | undefined = this.subject?.at): void {
    if (error instanceof ScriptError) throw error;
    const diagnostic = internalError(error, { ...this.subject ?? WHOLE_PROJECT, at });
    this.#seen.set(`${INTERNAL_ERROR} ${at?.file.path} ${at?.start} ${diagnostic.message}`, diagnostic);
  }

  /** Does work whose needs and faults are put down to a subject. */
  during<Result>(subject: Subject, work: () => Result): Result {
    const outer = this.subject;
    this.subject = subject;
    try {
      return work();
    } finally {
      this.subject = outer;
    }
  }

  /** Like `during`, but a bug of ours costs only this work: `instead` then stands for its result. */
  about<Result>(subject: Subject, work: () => Result, instead: () => Result): Result {
    return this.during(subject, () => {
      try {
        return work();
      } catch (error) {
        this.fault(error);
        return instead();
      }
    });
  }

  /** `flatMap`, in which a bug of ours costs one item. */
  each<Item, Result>(
    items: readonly Item[],
    subjectOf: (item: Item) => Subject,
    work: (item: Item) => readonly Result[],
  ): Result[] {
    return items.flatMap((item) => this.about(subjectOf(item), () => work(item), () => []));
  }

  /** Whether something stops the run. A fault of ours does not, as it costs only what it happened in. */
  get hasErrors(): boolean {
    return [...this.#seen.values()].some(({ severity, id }) => severity === "error" && id !== INTERNAL_ERROR);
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
