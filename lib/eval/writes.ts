/** Where a class's code writes to a property, to tell whether it may still hold what it started with. */
import { cached } from "../base/memo.ts";
import type { Expression, FunctionDecl, PhpFile, Statement } from "../php/ast.ts";
import { calledMethod, expressionsAround, nodesIn, nodesOfFunctions } from "../php/walk.ts";
import type { Evaluator } from "./evaluator.ts";

interface WrittenProperty {
  /** The class whose code, with that of its ancestors and traits, is searched. */
  readonly className: string;
  readonly name: string;
  readonly isStatic?: boolean;
}

/** Without `holder`, it is not known when the code there runs. */
interface CodePlace {
  readonly holder?: FunctionDecl;
  readonly offset: number;
}

/** More are not told apart. */
const MANY = 2;

/** How many places may write to a property of this name, on whichever object: 0, 1, or 2 for more. */
export function countWrites(evaluator: Evaluator, property: WrittenProperty): number {
  const key = `${property.className}${property.isStatic ? "::" : "->"}${property.name}`;
  return cached(evaluator.writeCounts, key, () => {
    let count = 0;
    for (const _ of writesTo(evaluator, property)) if (++count === MANY) break;
    return count;
  });
}

/** Whether each write is in a constructor, or in a method that only constructors lead to. */
export function isWrittenOnlyByConstructor(evaluator: Evaluator, property: WrittenProperty): boolean {
  const { className, name } = property;
  const reached = new Set<FunctionDecl>();
  const isInConstruction = ({ holder, offset }: CodePlace): boolean => {
    if (!holder?.body || !evaluator.limits.leavesRoomFor(holder.nesting)) return false;
    // A closure may be kept for later, as a controller's middleware is.
    if (expressionsAround(holder.body().statements, offset).some(({ kind }) => kind === "closure")) return false;
    if (holder.name.toLowerCase() === "__construct" || reached.has(holder)) return true;
    reached.add(holder);
    // A public method may be called from anywhere. As the only writer, it is taken for the constructor's helper.
    if (holder.visibility === "public" && countWrites(evaluator, property) > 1) return false;
    const calls = callsTo(evaluator, className, holder.name);
    return calls.length > 0 && calls.every(isInConstruction);
  };
  return cached(evaluator.constructorsOwn, `${className}->${name}`, () => {
    for (const place of writesTo(evaluator, property)) if (!isInConstruction(place)) return false;
    return true;
  });
}

function filesOf({ project }: Evaluator, className: string): PhpFile[] {
  const paths = [...project.ancestors(className)].flatMap((name) => project.findClass(name)?.at.file.path ?? []);
  return [...new Set(paths)].flatMap((path) => project.files.tryParse(path) ?? []);
}

function* writesTo(evaluator: Evaluator, property: WrittenProperty): Generator<CodePlace> {
  const unread: CodePlace[] = Array(MANY).fill({ offset: 0 });
  for (const file of filesOf(evaluator, property.className)) {
    for (const [holder, own] of Map.groupBy(mentions(file, property), (offset) => functionAround(file, offset))) {
      if (holder && !evaluator.limits.leavesRoomFor(holder.nesting)) return yield* unread;
      for (const node of nodesIn(holder ? holder.body?.().statements ?? [] : file.statements())) {
        const offsets = node.kind === "unsupported"
          ? own.filter((at) => node.at.start <= at && at < node.at.end)
          : targetsOf(evaluator, node, property).filter((target) => reaches(target, property)).map(({ at }) =>
            at.start
          );
        for (const offset of offsets) yield { holder, offset };
      }
      // The code of a hook is not in the syntax tree.
      if (!holder && file.classes.some(({ properties }) => [...properties.values()].some((one) => one.hasHooks))) {
        return yield* unread;
      }
    }
  }
}

/** Where a class's code calls a method of this name, on whichever object. */
function callsTo(evaluator: Evaluator, className: string, name: string): CodePlace[] {
  const wanted = name.toLowerCase();
  return filesOf(evaluator, className).flatMap(({ classes, text }) =>
    classes.flatMap(({ methods }) => [...methods.values()])
      .filter(({ extent }) => text.slice(extent.start, extent.end).toLowerCase().includes(wanted))
      .flatMap((holder): CodePlace[] =>
        evaluator.limits.leavesRoomFor(holder.nesting)
          ? nodesOfFunctions([holder]).flatMap((node) =>
            node.kind !== "methodCall" && node.kind !== "staticCall" || calledMethod(node) !== wanted
              ? []
              : { holder: node.arguments === "callable" ? undefined : holder, offset: node.at.start }
          )
          : [{ offset: 0 }]
      )
  );
}

/** Spares reading the functions that do not name the property, or only call it or reach through it. */
function mentions({ text }: PhpFile, { name, isStatic }: WrittenProperty): number[] {
  const offsets = [];
  const word = isStatic ? `$${name}` : name;
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    let before = at - 1;
    while (/\s/.test(text.charAt(before))) before--;
    const after = text.slice(at + word.length, at + word.length + 40);
    // A comment may stand before the name, and so may the start of `{'name'}`.
    const isMember = /(?:->|::|\*\/|\{['"])$/.test(text.slice(Math.max(before - 1, 0), before + 1));
    if (isMember && !/^(?:\w|\s*(?:\(|\??->))/.test(after)) offsets.push(at);
  }
  return offsets;
}

function functionAround({ classes, functions }: PhpFile, offset: number): FunctionDecl | undefined {
  return [...functions, ...classes.filter((one) => !one.isAnonymous).flatMap(({ methods }) => [...methods.values()])]
    .find(({ extent }) => extent.start <= offset && offset < extent.end);
}

/** What a piece of code assigns to, or takes a reference to. */
function targetsOf(
  evaluator: Evaluator,
  node: Expression | Statement,
  property: WrittenProperty,
): readonly Expression[] {
  switch (node.kind) {
    case "assign":
      return node.byReference ? [node.target, node.value] : [node.target];
    case "update":
      return [node.target];
    case "unset":
      return node.targets;
    case "foreach":
      return [node.value, ...node.key ? [node.key] : [], ...node.byReference ? [node.subject] : []];
    case "array":
      return node.items.flatMap((item) => item?.byReference ? item.value : []);
    case "call":
    case "methodCall":
    case "staticCall":
      return node.arguments === "callable" ? [] : node.arguments.filter(({ name, value }, position) => {
        return reaches(value, property) && value.kind !== "array" &&
          takesReference(evaluator, node, { className: property.className, parameter: name ?? position });
      }).map(({ value }) => value);
    default:
      return [];
  }
}

/** Of the methods of objects, only those of `$this` can be known without running the code. */
function takesReference(
  { project, library }: Evaluator,
  call: Expression,
  { className, parameter }: { className: string; parameter: string | number },
): boolean {
  let declaration: FunctionDecl | undefined;
  if (call.kind === "call" && call.callee.kind === "functionName") {
    const { name, fallback = name } = call.callee;
    if (library.takesReference(fallback, parameter)) return true;
    if (library.functionHandlers(fallback).length > 0) return false;
    declaration = project.findFunction(name) ?? project.findFunction(fallback);
  } else if ((call.kind === "methodCall" || call.kind === "staticCall") && call.name.kind === "literal") {
    const on = call.kind === "methodCall" ? call.object : call.class;
    const isOwn = on.kind === "variable"
      ? on.name === "this"
      : on.kind === "className" && ["self", "static", "parent"].includes(on.name);
    const owner = isOwn ? className : on.kind === "className" ? library.unalias(on.name) : undefined;
    if (owner === undefined) return false;
    if (library.covers(owner)) return library.takesReference(`${owner}::${call.name.value}`, parameter);
    declaration = project.members.method(owner, String(call.name.value))?.declaration;
  }
  return declaration?.parameters.some(({ name, byReference, isVariadic }, position) => {
    return byReference && (parameter === name || parameter === position || (isVariadic && +parameter > position));
  }) ?? false;
}

/** Whether writing to a target changes the property: it is the property, an element of it, or a pattern that holds one. */
function reaches(target: Expression, property: WrittenProperty): boolean {
  while (target.kind === "index") target = target.object;
  if (target.kind === "array") return target.items.some((item) => item && reaches(item.value, property));
  return property.isStatic
    ? target.kind === "staticProperty" && target.name === property.name
    : target.kind === "property" && target.name.kind === "literal" && target.name.value === property.name;
}
