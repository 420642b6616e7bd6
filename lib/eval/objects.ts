/** Classes and their instances. */
import type { Span } from "../base/diagnostic.ts";
import { cached } from "../base/memo.ts";
import type { Arguments } from "./arguments.ts";
import { makeArray } from "./values/array.ts";
import { CALL_LEVELS } from "./budget.ts";
import { OTHER_PROPERTIES } from "./casts.ts";
import { callMethod } from "./dispatch.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Frame } from "./frame.ts";
import { identify } from "./identities.ts";
import { withState } from "./values/identity.ts";
import { agreed, either, mapAlternatives } from "./values/join.ts";
import type { Behaviour } from "./library.ts";
import { loseArguments } from "./opaque.ts";
import { defaultOf } from "./properties.ts";
import type { Cell } from "./values/store.ts";
import {
  alternatives,
  type ArrayValue,
  classOf,
  derivedFrom,
  instanceOf,
  NEVER,
  type ObjectValue,
  unknown,
  UNSET,
  type Value,
} from "./values/value.ts";

/** The class that a name in the code means, which for `self`, `static` and `parent` depends on the frame. */
export function resolveClass(name: string, { scope }: Frame): string | undefined {
  if (name === "self") return scope.self?.name;
  if (name === "static") return scope.static ?? scope.self?.name;
  return name === "parent" ? scope.self?.parent : name;
}

/** The class that an alias stands for, or the name itself. */
export function unaliased({ project, library }: Evaluator, name: string): string {
  if (name.includes("\\") || project.hasClass(name)) return library.unalias(name);
  return library.lateNames?.classBehind(name) ?? name;
}

/** Runs `use` for each class that a name or an object stands for. Unless `exact`, it may be a subclass. */
export function withClass(
  evaluator: Evaluator,
  value: Value,
  at: Span | undefined,
  use: (className: string, exact: boolean) => Value,
): Value {
  return evaluator.store.fork(
    alternatives(value).map((one) => () => {
      if (one.kind === "string" && one.value !== undefined) return use(one.value.replace(/^\\/, ""), true);
      const className = classOf(one.kind === "string" ? one.instance : one);
      if (className) return use(className, one.kind === "case" || (one.kind === "object" && one.cells !== undefined));
      evaluator.execution.hazards++;
      return one.kind === "unknown" ? derivedFrom(one) : unknown("the class is not known", at);
    }),
  );
}

/** The first answer from the behaviours of a class and its ancestors. */
export function firstAnswer<Answer>(
  evaluator: Evaluator,
  className: string,
  ask: (behaviour: Behaviour) => Answer | undefined,
): Answer | undefined {
  // Behaviours pass an access on to other objects, and those may lead back.
  evaluator.limits.descend(CALL_LEVELS);
  let answer: Answer | undefined;
  for (const behaviour of evaluator.behavioursOf(className)) {
    if ((answer = ask(behaviour)) !== undefined) break;
  }
  evaluator.limits.depth -= CALL_LEVELS;
  return answer;
}

/** A new object with these properties and no others. A name that starts with `#` is a feature's private state. */
export function allocate(
  evaluator: Evaluator,
  className: string,
  properties: Iterable<readonly [string, Value]> = [],
): ObjectValue {
  const cells = new Map<string, Cell>();
  for (const [name, value] of properties) cells.set(name, evaluator.store.allocate(identify(evaluator, value)));
  return { kind: "object", class: className, typeArguments: [], cells };
}

/**
 * Sets a property, or a feature's own state, of an object that may have no cell for it yet. On the paths that do not
 * come here it holds `before`.
 */
export function hold(
  { store }: Evaluator,
  object: Value,
  { name, value, before = NEVER }: { name: string; value: Value; before?: Value },
): void {
  if (object.kind === "object" && object.cells) {
    store.write(cached(object.cells, name, () => store.discover(before)), value);
  }
}

/** A new object whose properties have their defaults, before any constructor has run. */
export function allocateWithDefaults(evaluator: Evaluator, className: string): ObjectValue {
  const members = [...evaluator.project.members.of(className).properties.values()];
  const stored = members.filter(({ declaration }) => !declaration.isStatic && !declaration.hasHooks);
  return allocate(
    evaluator,
    className,
    stored.map((member) => [member.declaration.name, defaultOf(evaluator, member)]),
  );
}

/** `(object) $array`. */
export function plainObject(evaluator: Evaluator, array: ArrayValue): ObjectValue {
  const properties = [...array.entries].map(([key, { value, optional }]): [string, Value] => {
    return [String(key), optional ? either(value, UNSET) : value];
  });
  if (array.rest) properties.push([OTHER_PROPERTIES, makeArray(new Map(), { rest: array.rest })]);
  return allocate(evaluator, "stdClass", properties);
}

/** `new`. A built-in `__construct` handler may answer with the object to use in place of the one it is given. */
export function instantiate(evaluator: Evaluator, written: string, args: Arguments): Value {
  const { project, library } = evaluator;
  const declaration = project.findClass(written);
  const className = declaration?.name ?? library.unalias(written);
  const isForeign = declaration && evaluator.purpose === "payloads" &&
    project.files.isVendor(declaration.at.file.path) &&
    library.methodHandlers(project.ancestors(className), "__construct").length === 0;
  if (isForeign || !project.hasClass(className)) {
    loseArguments(evaluator, { args }, unknown(`the constructor of ${className} is not followed`, args.at));
    return instanceOf(className);
  }
  const object = firstAnswer(evaluator, className, ({ blank }) => blank?.(evaluator, className)) ??
    allocateWithDefaults(evaluator, className);
  const answer = callMethod(evaluator, { receiver: object, name: "__construct" }, args);
  if (!evaluator.store.isReachable) return NEVER;
  return answer.kind === "object" && !project.members.method(className, "__construct") ? answer : object;
}

export function cloneOf(evaluator: Evaluator, value: Value): Value {
  return mapAlternatives(value, (one) => {
    if (one.kind === "object" && one.identity) return identify(evaluator, withState(one, one.identity.state));
    if (one.kind !== "object" || !one.cells) return one;
    const { cells } = allocate(
      evaluator,
      one.class,
      [...one.cells].map(([name, cell]) => [name, cell.escaped ?? cell.value]),
    );
    const copy = { ...one, cells };
    if (evaluator.project.members.method(one.class, "__clone")) evaluator.method(copy, "__clone");
    return copy;
  });
}

/** `$value instanceof $className`. */
export function isInstance(evaluator: Evaluator, value: Value, className: string): boolean | undefined {
  const { project } = evaluator;
  return agreed(value, (one) => {
    const own = classOf(one);
    if (own === undefined) return one.kind === "unknown" ? undefined : false;
    if (project.isA(own, evaluator.library.unalias(className))) return true;
    if (own === "" || project.missingAncestor(own) || className === "Stringable") return undefined;
    const [declaration, tested] = [project.findClass(own), project.findClass(className)];
    // The interfaces of built-in classes are not all listed.
    if (!tested && /\\Contracts\\|Interface$|able$|^ArrayAccess$/.test(className) && declaration?.kind !== "enum") {
      if (!declaration || project.members.lineage(own).at(-1)?.parent) return undefined;
    }
    if (one.kind !== "object" || one.cells || declaration?.isFinal) return false;
    const mayShareSubclass = project.isA(className, own) || tested?.kind === "interface" ||
      declaration?.kind === "interface";
    return mayShareSubclass || (!declaration && !tested) || project.missingAncestor(className) ? undefined : false;
  });
}

/** What is left of a value once it is known to be an instance of a class. */
export function narrowToClass(evaluator: Evaluator, value: Value, className: string): Value {
  return mapAlternatives(value, (one) => {
    const passes = isInstance(evaluator, one, className);
    if (passes !== undefined) return passes ? one : NEVER;
    if (one.kind === "unknown") return instanceOf(className);
    const tellsMore = one.kind === "object" && !one.cells &&
      (one.class === "" || evaluator.project.isA(className, one.class));
    if (!tellsMore) return one;
    return { ...instanceOf(className), identity: one.identity, narrowedFrom: one.narrowedFrom ?? one.class };
  });
}
