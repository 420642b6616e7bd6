/** Finding the code that makes a certain call, and running it as the framework would. */
import type { Span } from "../../base/diagnostic.ts";
import { escapePattern } from "../../base/paths.ts";
import type { Arguments } from "../../eval/arguments.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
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

/** The same, where it is surely the container that calls, so that an interface is what is bound to it. */
export function containerArguments(declaration: Pick<FunctionDecl, "at">): Arguments {
  return { ...injectedArguments(declaration), isInjected: true };
}

/** Runs a function; a method, on any instance of `className`. */
export function runEntry(
  evaluator: Evaluator,
  { function: declaration, owner }: EntryPoint,
  className = owner?.name,
  args: Arguments = injectedArguments(declaration),
): Value {
  const self = className === undefined || declaration.isStatic ? undefined : instanceOf(className);
  const origin = className === undefined ? undefined : evaluator.project.members.method(className, declaration.name);
  const scope = { function: declaration, self: origin?.owner ?? owner, origin: owner, static: className, this: self };
  return invoke(evaluator, { scope }, args);
}

/** Runs a route's closure without the code that made it. What it captures is then unknown. */
export function runClosure(evaluator: Evaluator, declaration: FunctionDecl): Value {
  const values = new Map(Object.entries(outerVariables(declaration.extent)).filter(([name]) => name !== "this"));
  return invoke(evaluator, { scope: { function: declaration }, values }, containerArguments(declaration));
}

/** Every variable that a stretch of code may take from around it. */
function outerVariables(extent: Span): Record<string, Value> {
  const names = extent.file.text.slice(extent.start, extent.end).match(/(?<=\$)\w+/g) ?? [];
  return Object.fromEntries(names.map((name) => [name, unknown(`$${name} is set outside the closure`, extent)]));
}

/** Evaluates a piece of a site without the code around it, whose variables are then unknown. A closure is called. */
export function runDetached(evaluator: Evaluator, site: CallSite, expression: Expression): Value {
  const value = evaluateDetached(evaluator, site, expression);
  return value.kind === "closure" && expression.kind === "closure"
    ? value.invoke(injectedArguments(expression.function))
    : value;
}

/** The same, but a closure is left as it is. */
export function evaluateDetached(evaluator: Evaluator, { entry }: CallSite, expression: Expression): Value {
  const owner = entry?.owner;
  return evaluator.expression(expression, {
    self: owner,
    origin: owner,
    static: owner?.name,
    this: owner && instanceOf(owner.name),
  }, outerVariables(expression.at));
}
