/** Which functions may lead to a certain call, judging by names in the text. It tells what is not worth evaluating. */
import { cached, memoized, once } from "../../base/memo.ts";
import type { FunctionDecl } from "../../php/ast.ts";
import type { Project } from "../../project/project.ts";
import { lineageTexts } from "./mentions.ts";
import { codeFiles } from "./sites.ts";

/** A stretch of text that holds a whole function, with the names by which that may be called. */
interface FunctionText {
  readonly names: readonly string[];
  readonly text: string;
}

const HEADER = /\bfunction\s+&?\s*(\w+)\s*\(/g;
const CALL = /(\$this\s*\??->\s*|(?:self|static|parent)::|\$|\)\s*(?=\())?(\w*)\s*\(/g;

/** Controllers' methods have the commonest names, and other code seldom calls them. So they are kept apart. */
const OF_CONTROLLER = "controller ";

export interface Leads {
  inFunction(declaration: FunctionDecl): boolean;
  /** In any of its methods. Nothing is parsed. */
  inClass(className: string): boolean;
}

export class CallGraph {
  readonly #project: Project;

  constructor(project: Project) {
    this.#project = project;
  }

  /** The code whose text matches, or that of any function which it may call, at any distance. */
  leadingTo(pattern: RegExp): Leads {
    const names = once(() => this.#namesLeadingTo(pattern));
    const inText = (text: string): boolean =>
      pattern.test(text) || namesCalledIn(text).some((name) => names().has(name));
    const inFile = memoized((text: string) => functionsIn(text).some((one) => inText(one.text)));
    return {
      inFunction: memoized(({ extent: { file, start, end } }: FunctionDecl) => inText(file.text.slice(start, end))),
      inClass: (name) => lineageTexts(this.#project, name).some(inFile),
    };
  }

  readonly #functions = once(() =>
    codeFiles(this.#project).flatMap((path) => functionsIn(this.#project.files.read(path)?.text ?? ""))
  );

  readonly #callers = once(() => {
    const callers = new Map<string, FunctionText[]>();
    for (const caller of this.#functions()) {
      for (const name of namesCalledIn(caller.text)) cached(callers, name, () => []).push(caller);
    }
    return callers;
  });

  #namesLeadingTo(pattern: RegExp): Set<string> {
    const found = new Set(this.#functions().flatMap(({ names, text }) => pattern.test(text) ? names : []));
    for (const name of found) {
      for (const { names } of this.#callers().get(name) ?? []) names.forEach((one) => found.add(one));
    }
    return found;
  }
}

function functionsIn(text: string): FunctionText[] {
  const headers = [...text.matchAll(HEADER)];
  const classes = [...text.matchAll(/^[\w \t]*\bclass\s+(\w+)/gm)].map(([, name]) => name.toLowerCase());
  const prefix = classes.length > 0 && classes.every((name) => name.endsWith("controller")) ? OF_CONTROLLER : "";
  // The methods of an anonymous class interrupt the function that it is in.
  const isNested = /\bnew\s+(?:readonly\s+)?class\b/.test(text);
  return headers.map(({ index, 0: header, 1: written }, position) => {
    const name = written.toLowerCase();
    return {
      names: [prefix + name, ...name === "__construct" ? classes : []],
      text: text.slice(index + header.length, isNested ? undefined : headers[position + 1]?.index),
    };
  });
}

function namesCalledIn(text: string): string[] {
  const names = new Set<string>();
  const namesController = text.includes("Controller");
  for (const [, before, written] of text.matchAll(CALL)) {
    const isValue = before === "$" || before?.[0] === ")";
    const name = isValue ? "__invoke" : written.toLowerCase();
    names.add(name);
    if (namesController || (before && !isValue)) names.add(OF_CONTROLLER + name);
  }
  return [...names];
}
