/** What the start of the app left out on purpose: code behind a condition that is known not to hold. */
import type { Span, TextFile } from "../../base/diagnostic.ts";
import { cached, memoized } from "../../base/memo.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { appFolder } from "../support/folders.ts";
import { possibleNames } from "../source/mentions.ts";
import type { Untaken } from "../../eval/untaken.ts";
import { SpelledPaths } from "./spelled_paths.ts";

/** Code that these switch off is for development, and is not missed in production. */
const DEVELOPMENT_VARIABLE = /^APP_(?:ENV|DEBUG)$/;

/** Of a variable, a property or a constant, up to the end of its value or the start of a block. */
const DEFINITION =
  /((?:\b(?:const|private|protected|public)\s[\w\s?]*\$?|\$(?:this->)?)\b\w+)\s*=(?![=>])(?:[^;{}]|\{\$[^{}]*\})*/g;

function textAt({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

/** It decides about warnings only, and so may go by the text of the code that did not run. */
export class SwitchedOff {
  readonly #evaluator: Evaluator;
  /** Code that did not run, with the condition that is to blame. */
  readonly #stretches: Untaken[] = [];
  readonly #pathsIn = memoized((extent: Span) => new SpelledPaths(extent));
  readonly #pathsInFile = memoized((file: TextFile) => new SpelledPaths({ file, start: 0, end: file.text.length }));
  /** The stretches that name a file, by its path. */
  readonly #naming = new Map<string, Untaken[]>();

  constructor(evaluator: Evaluator) {
    this.#evaluator = evaluator;
    const seen = new Set<string>();
    const add = (extent: Span, condition: Span): void => {
      const key = `${extent.file.path} ${extent.start} ${extent.end}`;
      if (!seen.has(key)) this.#stretches.push({ extent, condition });
      seen.add(key);
    };
    for (const { extent, condition } of evaluator.execution.untaken ?? []) add(extent, condition);
    for (const { extent, condition } of this.#stretches) {
      for (const next of this.#ledToBy(extent)) add(next, condition);
    }
  }

  /** The environment variable that keeps a place from running; `null` if something else does, `undefined` if nothing. */
  variableFor({ file, start }: Span): string | null | undefined {
    const found = [
      ...this.#stretches.filter(({ extent }) => {
        return extent.file.path === file.path && extent.start <= start && start < extent.end;
      }),
      ...cached(this.#naming, file.path, () => this.#stretches.filter(({ extent }) => this.#names(extent, file.path))),
    ];
    return found.length === 0
      ? undefined
      : found.flatMap(({ condition }) => this.#variableIn(condition) ?? [])[0] ?? null;
  }

  /** A stretch may also give just a name, of which other code in its file makes the path. */
  #names(extent: Span, path: string): boolean {
    if (extent.file.path === path) return false;
    const spelled = this.#pathsIn(extent);
    return spelled.names(path) ||
      this.#pathsInFile(extent.file).valuesFor(path).some((value) => spelled.whole.includes(value));
  }

  /** The methods and values of its own file that a stretch uses, and the project's classes and scripts that it names. */
  #ledToBy(extent: Span): Span[] {
    const { project } = this.#evaluator;
    const text = textAt(extent);
    const called = new Set(Array.from(text.matchAll(/(?:->|::)\s*(\w+)\s*\(/g), ([, name]) => name.toLowerCase()));
    const methods = (project.files.tryParse(extent.file.path)?.classes ?? []).flatMap(({ methods }) => [...methods]);
    const classes = Array.from(text.matchAll(/([\w\\]+)::|\bnew\s+([\w\\]+)/g), (match) => match[1] ?? match[2])
      .flatMap((written) => possibleNames(written, extent.file.text))
      .flatMap((name) => project.ownClasses().get(name.toLowerCase())?.path ?? []);
    const scripts = this.#pathsIn(extent).whole.filter((path) => path.endsWith(".php"));
    const files = [...classes, ...scripts].flatMap((path) => project.files.quiet().read(path) ?? [])
      .filter((file) => /route/i.test(file.text));
    return [
      ...methods.filter(([name]) => called.has(name)).map(([, method]) => method.extent),
      ...definitionsFor(extent, methods.map(([, method]) => method.extent)),
      ...files.map((file) => ({ file, start: 0, end: file.text.length })),
    ];
  }

  #variableIn(condition: Span): string | undefined {
    const text = textAt(condition);
    const settings = Array.from(text.matchAll(/['"]([\w-]+)(?:\.[\w-]+)*\.([\w-]+)['"]/g), ([, group, key]) => {
      const file = this.#evaluator.project.files.read(`${appFolder(this.#evaluator, "config")}/${group}.php`);
      const lines = file?.text.match(new RegExp(String.raw`['"]${key}['"]\s*=>.*`, "g"));
      return lines?.length === 1 ? lines[0] : "";
    });
    const variables = [text, ...settings].flatMap((code) => /\benv\(\s*['"](\w+)/.exec(code)?.[1] ?? []);
    return variables.some((name) => DEVELOPMENT_VARIABLE.test(name)) ? undefined : variables[0];
  }
}

/** Where the variables, properties and constants that a stretch uses get their values. */
function definitionsFor(extent: Span, methods: readonly Span[]): Span[] {
  const { file } = extent;
  const used = new Set(textAt(extent).match(/(?:\$this->|(?:self|static)::\$?|\$)\w+/g));
  const around = methods.find(({ start, end }) => start <= extent.start && extent.end <= end);
  const isDefinedBy = (written: string, start: number): boolean => {
    const name = /\w+$/.exec(written)![0];
    const isMember = !written.startsWith("$") || written.includes(">");
    if (isMember) return ["$this->", "self::", "static::", "self::$", "static::$"].some((way) => used.has(way + name));
    return used.has(written) && start < extent.start && start >= (around?.start ?? 0);
  };
  return [...file.text.matchAll(DEFINITION)].flatMap(({ 0: whole, 1: written, index: start }) => {
    return isDefinedBy(written, start) ? { file, start, end: start + whole.length } : [];
  });
}
