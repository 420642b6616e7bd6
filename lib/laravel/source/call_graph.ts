/** Which functions may lead to a certain call, judging by names in the text. It tells what is not worth evaluating. */
import { cached, memoized, once } from "../../base/memo.ts";
import { folderOf } from "../../base/paths.ts";
import type { FunctionDecl } from "../../php/ast.ts";
import { shortName } from "../../php/names.ts";
import type { Project } from "../../project/project.ts";
import { lineageTexts } from "./mentions.ts";
import { codeFiles } from "./sites.ts";

export interface Leads {
  inFunction(declaration: FunctionDecl): boolean;
  /** In any method of its classes, inherited or not. Nothing is parsed. */
  inFile(path: string): boolean;
}

/** A stretch of text that holds a whole function. */
interface FunctionText {
  readonly path: string;
  /** In lower case. A constructor goes by the name of its class too. */
  readonly names: readonly string[];
  readonly text: string;
}

const HEADER = /\bfunction\s+&?\s*(\w+)\s*\(/g;

/** It looks back from each parenthesis, which is several times as fast as trying each word. */
const CALL = /\((?<=(?:([$)])|(?<![\w$]))(\w*)\s*\()/g;

export class CallGraph {
  readonly #project: Project;

  constructor(project: Project) {
    this.#project = project;
  }

  /** The code whose text matches, or that of any function which it may call, at any distance. */
  leadingTo(pattern: RegExp): Leads {
    const leading = once(() => this.#functionsLeadingTo(pattern));
    const inText = (text: string, path: string): boolean =>
      pattern.test(text) ||
      namesCalledIn(text).some((name) => leading().get(name)?.some((callee) => this.#mayReach(path, callee)));
    return {
      inFunction: memoized(({ extent: { file, start, end } }: FunctionDecl) =>
        inText(file.text.slice(start, end), file.path)
      ),
      inFile: (path) => this.#textsAround(path).some((text) => inText(text.replace(HEADER, ""), path)),
    };
  }

  readonly #functions = once(() => {
    const { composer, files } = this.#project;
    // Helper functions may be in a file that is always loaded, or in those around it, which it includes.
    const helpers = composer.own.files.filter((path) => !files.isVendor(path)).flatMap((path) =>
      path.includes("/") ? files.phpFiles(folderOf(path)) : path
    );
    const paths = new Set([...codeFiles(this.#project), ...helpers]);
    return [...paths].flatMap((path) => functionsIn(path, files.read(path)?.text ?? ""));
  });

  readonly #callers = once(() => {
    const callers = new Map<string, FunctionText[]>();
    for (const caller of this.#functions()) {
      for (const name of namesCalledIn(caller.text)) cached(callers, name, () => []).push(caller);
    }
    return callers;
  });

  /** By name. */
  #functionsLeadingTo(pattern: RegExp): Map<string, FunctionText[]> {
    const found = new Set(this.#functions().filter(({ text }) => pattern.test(text)));
    const byName = new Map<string, FunctionText[]>();
    for (const callee of found) {
      for (const name of callee.names) {
        cached(byName, name, () => []).push(callee);
        for (const caller of this.#callers().get(name) ?? []) {
          if (!found.has(caller) && this.#mayReach(caller.path, callee)) found.add(caller);
        }
      }
    }
    return byName;
  }

  /** Many methods share a name. One counts where its class, or a parent or interface of that, is named. */
  #mayReach(from: string, { path }: FunctionText): boolean {
    const names = this.#classNamesOf(path);
    if (from === path || !names) return true;
    const mentioned = this.#wordsAround(from);
    // Classes that merely share a parent, as all controllers do, do not call each other for that.
    const shared = this.#classNamesOf(from)?.slice(1) ?? [];
    return names.some((name, index) => mentioned.has(name) && (index === 0 || !shared.includes(name)));
  }

  /** Its class, then the ancestors. `undefined` for functions and traits, which code can reach without naming anything. */
  readonly #classNamesOf = memoized((path: string): string[] | undefined => {
    const project = this.#project;
    const outlines = project.outlines(path);
    if (outlines.length === 0 || outlines.some(({ kind }) => kind === "trait")) return undefined;
    const names = new Set(outlines.map(({ name }) => name));
    for (const name of names) {
      const supertypes = project.ownClasses().get(name.toLowerCase())?.supertypes ?? [];
      for (const one of supertypes) if (!one.startsWith("Illuminate\\")) names.add(one);
    }
    return [...names].map(shortName);
  });

  /** A file's own text, and those of its classes' parents and traits. */
  readonly #textsAround = memoized((path: string): string[] => {
    const project = this.#project;
    const lineages = project.outlines(path).flatMap(({ name }) => lineageTexts(project, name));
    return [...new Set([project.files.read(path)?.text ?? "", ...lineages])];
  });

  readonly #wordsAround = memoized((path: string) =>
    new Set(this.#textsAround(path).flatMap((text) => text.match(/\b[A-Z]\w*/g) ?? []))
  );
}

function functionsIn(path: string, text: string): FunctionText[] {
  const headers = [...text.matchAll(HEADER)];
  // The methods of an anonymous class interrupt the function that it is in.
  const isNested = /\bnew\s+(?:readonly\s+)?class\b/.test(text);
  const classes = (): string[] => [...text.matchAll(/\bclass\s+(\w+)/g)].map(([, name]) => name.toLowerCase());
  return headers.map(({ index, 0: header, 1: written }, position) => {
    const name = written.toLowerCase();
    return {
      path,
      names: name === "__construct" ? [name, ...classes()] : [name],
      text: text.slice(index + header.length, isNested ? undefined : headers[position + 1]?.index),
    };
  });
}

/** Calling a value is calling `__invoke`, and running a job at once is calling its method. */
function namesCalledIn(text: string): string[] {
  const names = new Set<string>();
  for (const [, before, name] of text.matchAll(CALL)) {
    names.add(before === "$" || (before === ")" && name === "") ? "__invoke" : name.toLowerCase());
  }
  if (names.has("dispatchsync") || names.has("dispatch_sync")) names.add("handle").add("__invoke");
  return [...names];
}
