/** Finding the code that makes a certain call, and running it as the framework would. */
import { escapePattern } from "../../base/paths.ts";
import type { Arguments } from "../../eval/arguments.ts";
import type { Evaluator, QuestionOptions } from "../../eval/evaluator.ts";
import { invoke } from "../../eval/invoke.ts";
import { instanceOf, unknown, type Value } from "../../eval/values/value.ts";
import type { ClassDecl, Expression, FunctionDecl, PhpFile } from "../../php/ast.ts";
import { expressionsAround } from "../../php/walk.ts";
import type { Project } from "../../project/project.ts";

/** A function that can be run without its caller. */
export interface EntryPoint {
  readonly function: FunctionDecl;
  readonly owner?: ClassDecl;
}

/** A place in the code that a pattern matched. */
export interface CallSite {
  readonly file: PhpFile;
  /** The named function that it is in; none in a file's top-level code. */
  readonly entry?: EntryPoint;
  /** The expressions around it, the outermost first. */
  readonly expressions: readonly Expression[];
}

/** The project's own classes, and the files that hold closures for the framework to call. */
export function codeFiles(project: Project): string[] {
  return [
    ...new Set([
      ...project.ownFiles(),
      ...["routes", "bootstrap/app.php"].flatMap((place) => project.files.phpFiles(place)),
    ]),
  ];
}

/** The places outside comments and imports where a pattern matches, in file and source order. */
export function findSites(
  project: Project,
  pattern: RegExp,
  paths: readonly string[] = codeFiles(project),
): CallSite[] {
  const everywhere = new RegExp(pattern, `${pattern.flags}g`);
  return paths.filter((path) => pattern.test(project.files.read(path)?.text ?? "")).flatMap((path) => {
    const file = project.files.tryParse(path);
    if (!file) return [];
    const offsets = [...file.text.matchAll(everywhere)].map(({ index }) => index);
    const entries: EntryPoint[] = [
      ...project.classesIn(path).flatMap((owner) =>
        [...owner.methods.values()].map((method) => ({ function: method, owner }))
      ),
      ...file.functions.map((declaration) => ({ function: declaration })),
    ];
    return offsets.flatMap((offset) => {
      const entry = entries.find(({ function: { extent } }) => extent.start <= offset && offset < extent.end);
      const expressions = expressionsAround(
        entry ? entry.function.body?.().statements ?? [] : file.statements(),
        offset,
      );
      return expressions.length > 0 ? { file, entry, expressions } : [];
    });
  });
}

/** The functions that may call this one, judging by its name. */
export function callersOf(project: Project, { function: { name, visibility }, owner }: EntryPoint): EntryPoint[] {
  const call = new RegExp(
    String.raw`${owner ? "(?:->|::)" : String.raw`(?<![\w>:])`}${escapePattern(name.replace(/^.*\\/, ""))}\s*\(`,
    "i",
  );
  const paths = visibility === "private" && owner?.kind === "class" ? [owner.at.file.path] : undefined;
  return [...new Set(findSites(project, call, paths).flatMap(({ entry }) => entry ?? []))];
}

/** Arguments that stand for whatever the parameters' types allow, as the container or the router would pass them. */
export function injectedArguments({ at }: Pick<FunctionDecl, "at">): Arguments {
  return { positional: [], rest: unknown("the parameter has no type", at), at };
}

/** Runs a function; a method, on any instance of `className`. */
export function runEntry(
  evaluator: Evaluator,
  { function: declaration, owner }: EntryPoint,
  className = owner?.name,
): Value {
  const self = className === undefined || declaration.isStatic ? undefined : instanceOf(className);
  const origin = className === undefined ? undefined : evaluator.project.members.method(className, declaration.name);
  const scope = { function: declaration, self: origin?.owner ?? owner, origin: owner, static: className, this: self };
  if (className !== undefined && evaluator.execution.stack.length === 0) evaluator.execution.entry = scope;
  return invoke(evaluator, { scope }, injectedArguments(declaration));
}

/** The method that the current question was started from by `runEntry`, with the class that it runs on. */
export function runningAction(
  { execution: { entry } }: Evaluator,
): { entry: EntryPoint; className: string } | undefined {
  return entry?.function && entry.static !== undefined
    ? { entry: { function: entry.function, owner: entry.origin }, className: entry.static }
    : undefined;
}

/** Evaluates a piece of a site without the code around it, whose variables are then unknown. A closure is called. */
export function runDetached(evaluator: Evaluator, { entry }: CallSite, expression: Expression): Value {
  const { file, start, end } = expression.at;
  const names = file.text.slice(start, end).match(/(?<=\$)\w+/g) ?? [];
  const variables = Object.fromEntries(
    names.map((name) => [name, unknown(`$${name} is set outside the closure`, expression.at)]),
  );
  const owner = entry?.owner;
  const value = evaluator.expression(expression, {
    self: owner,
    origin: owner,
    static: owner?.name,
    this: owner && instanceOf(owner.name),
  }, variables);
  return value.kind === "closure" && expression.kind === "closure"
    ? value.invoke(injectedArguments(expression.function))
    : value;
}

/** Collects what handlers report during one question, and nothing from the questions nested in it. */
export class Recorder<Item> {
  readonly #open = new Map<Evaluator["execution"], Item[]>();

  report(evaluator: Evaluator, item: Item): void {
    evaluator.noteEffect();
    this.#open.get(evaluator.execution)?.push(item);
  }

  /** `use` gets the items while the question's state is still there to be read. */
  record(
    evaluator: Evaluator,
    question: () => Value,
    use: (items: readonly Item[]) => void,
    options?: QuestionOptions,
  ): void {
    evaluator.run(() => {
      const { execution, store } = evaluator;
      const items: Item[] = [];
      this.#open.set(execution, items);
      try {
        const answer = question();
        // Every path may have thrown, after reporting.
        store.isReachable = true;
        use(items);
        return answer;
      } finally {
        this.#open.delete(execution);
      }
    }, options);
  }
}
