/** What the start of the app left out on purpose: code behind a condition that is known not to hold. */
import type { Span } from "../../base/diagnostic.ts";
import { folderOf, joinPath } from "../../base/paths.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { appFolder } from "../support/folders.ts";
import { possibleNames } from "../source/mentions.ts";

/** Code that these switch off is for development, and is not missed in production. */
const DEVELOPMENT_VARIABLE = /^APP_(?:ENV|DEBUG)$/;

const QUOTED = /(__DIR__\s*\.\s*)?['"]([\w./*-]+)['"]/g;

function textAt({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

/** It decides about warnings only, and so may go by the text of the code that did not run. */
export class SwitchedOff {
  readonly #evaluator: Evaluator;
  /** Code that did not run, with the condition that is to blame. */
  readonly #stretches: { readonly extent: Span; readonly condition: Span }[] = [];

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
    const found = this.#stretches.filter(({ extent }) => {
      return extent.file.path === file.path ? extent.start <= start && start < extent.end : names(extent, file.path);
    });
    return found.length === 0
      ? undefined
      : found.flatMap(({ condition }) => this.#variableIn(condition) ?? [])[0] ?? null;
  }

  /** The methods of its own file that a stretch calls, and the project's classes and scripts that it names. */
  #ledToBy(extent: Span): Span[] {
    const { project } = this.#evaluator;
    const text = textAt(extent);
    const called = new Set(Array.from(text.matchAll(/(?:->|::)\s*(\w+)\s*\(/g), ([, name]) => name.toLowerCase()));
    const methods = (project.files.tryParse(extent.file.path)?.classes ?? []).flatMap(({ methods }) => [...methods]);
    const classes = Array.from(text.matchAll(/([\w\\]+)::|\bnew\s+([\w\\]+)/g), (match) => match[1] ?? match[2])
      .flatMap((written) => possibleNames(written, extent.file.text))
      .flatMap((name) => project.ownClasses().get(name.toLowerCase())?.path ?? []);
    const scripts = pathsIn(extent).filter((path) => path.endsWith(".php"));
    const files = [...classes, ...scripts].flatMap((path) => project.files.quiet().read(path) ?? [])
      .filter((file) => /route/i.test(file.text));
    return [
      ...methods.filter(([name]) => called.has(name)).map(([, method]) => method.extent),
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

/** The paths that a stretch spells: from its own folder after `__DIR__`, and else from a folder that is not known. */
function pathsIn(extent: Span): string[] {
  return Array.from(textAt(extent).matchAll(QUOTED), ([, directory, path]) => {
    return joinPath(directory ? folderOf(extent.file.path) : "", path.replace(/^\/+|\/?\*.*/g, ""));
  }).filter((path) => path !== "" && !path.startsWith("."));
}

/** Whether a stretch spells the end of a file's path, or of a folder of route files that it is in. */
function names(extent: Span, path: string): boolean {
  return pathsIn(extent).some((spelled) => {
    return `/${path}`.endsWith(`/${spelled}`) || (/routes\b/i.test(spelled) && `/${path}`.includes(`/${spelled}/`));
  });
}
