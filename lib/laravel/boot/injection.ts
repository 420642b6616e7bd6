/** Where the container hands an object over, an interface or an abstract class is the class that is bound to it. */
import { cached, memoized, once } from "../../base/memo.ts";
import { positional } from "../../eval/arguments.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { snapshot } from "../../eval/identities.ts";
import type { Injector } from "../../eval/library.ts";
import { either, filterAlternatives, mapAlternatives } from "../../eval/values/join.ts";
import { alternatives, instanceOf, NULL, type ObjectValue, STRING, type Value } from "../../eval/values/value.ts";
import type { Expression } from "../../php/ast.ts";
import { shortName } from "../../php/names.ts";
import { hasOwnMethod } from "../../project/own_methods.ts";
import type { Project } from "../../project/project.ts";
import { codeFiles, containerArguments, findSites } from "../source/sites.ts";
import { MODEL } from "../support/names.ts";
import { type Bindings, isAbstract } from "./bindings.ts";

/** Text by which code may make an object with arguments of its own choice: the class is in one of the groups. */
const MAKING =
  /\bnew\s+(?:class\b[^{]*?\bextends\s+)?(?:[\w\\]*\\)?(\w+)|(?<![\w$])(\w+)::(?:\w+\s*\(|class\s*,\s*[^\s'"])|\b(\w+)\s+as\s+\w+\s*[;,}]/g;

export class Injection implements Injector {
  readonly #project: Project;
  readonly #bindings: Bindings;

  constructor(project: Project, bindings: Bindings) {
    this.#project = project;
    this.#bindings = bindings;
  }

  bound(evaluator: Evaluator, name: string): Value | undefined {
    return this.#bindings.of(evaluator, name);
  }

  /** Code that configures the app keeps the declared type: a class's defaults must not switch routes or columns off. */
  parameter(evaluator: Evaluator, declared: Value): Value {
    if (evaluator.purpose !== "payloads") return declared;
    const bound = this.#withBindings(evaluator, declared);
    return alternatives(bound).some((one) => this.#resolvesItself(one))
      ? mapAlternatives(bound, (one) => this.#resolvesItself(one) ? routeModel(evaluator, one) : one)
      : bound;
  }

  /** Whether it is a model whose own code finds it for a route. */
  #resolvesItself(value: Value): value is ObjectValue {
    const project = this.#project;
    return value.kind === "object" && project.isA(value.class, MODEL) &&
      ["resolveRouteBinding", "resolveRouteBindingQuery"].some((name) => hasOwnMethod(project, value.class, name));
  }

  #withBindings(evaluator: Evaluator, declared: Value): Value {
    const boundTo = (one: Value): Value | undefined =>
      one.kind === "object" && !one.cells && !one.host && this.#needsBinding(one.class)
        ? this.bound(evaluator, one.class)
        : undefined;
    return alternatives(declared).some(boundTo) ? mapAlternatives(declared, (one) => boundTo(one) ?? one) : declared;
  }

  property(evaluator: Evaluator, { object, name, known, isSettled }: Parameters<Injector["property"]>[1]): Value {
    if (evaluator.purpose !== "payloads" || this.#withBindings(evaluator, known) === known) return known;
    const held = evaluator.remember(`injected ${object.class}->${name}`, () => {
      const constructor = this.#project.members.method(object.class, "__construct")?.declaration;
      if (!constructor || !isSettled() || !this.#isMadeByContainerOnly(object.class)) return NULL;
      const created = evaluator.create(object.class, containerArguments(constructor));
      const value = (created.kind === "object" && created.cells?.get(name)?.value) || NULL;
      const isObject = alternatives(value).some(({ kind }) => kind === "object") &&
        alternatives(value).every(({ kind }) => kind === "object" || kind === "null");
      return isObject ? mapAlternatives(value, (one) => one.kind === "object" ? instanceOf(one.class) : one) : NULL;
    });
    return held.kind === "object" || held.kind === "union" ? held : known;
  }

  /** One whose source is absent may be either. The framework's contracts are known better by their handlers. */
  readonly #needsBinding = memoized((className: string) => {
    const project = this.#project;
    return className.includes("\\") && (isAbstract(project, className) || !project.hasClass(className));
  });

  /** Whether no code makes the class itself, and no subclass can hand its constructor something else. */
  readonly #isMadeByContainerOnly = memoized((className: string): boolean => {
    const project = this.#project;
    const heirs = [...project.ownClasses().values()].filter((outline) => project.outlineIsA(outline, [className]));
    const family = new Set([className, ...heirs.map(({ name }) => name)]);
    const constructorOf = (name: string): unknown => project.members.method(name, "__construct")?.declaration;
    if ([...family].some((name) => constructorOf(name) !== constructorOf(className))) return false;
    const paths = new Set([
      ...[...family].flatMap((name) => this.#makers().get(shortName(name)) ?? []),
      ...[...family].flatMap((name) => [...project.ancestors(name)]).flatMap((name) =>
        project.outlineOf(name)?.path ?? []
      ),
    ]);
    return !findSites(project, /\bnew\b|::/, [...paths]).some(({ expressions, entry }) => {
      const isOwn = entry?.owner !== undefined && [...family].some((name) => project.isA(name, entry.owner!.name));
      return expressions.some((one) => mayMake(project, one, { family, isOwn }));
    });
  });

  /** By a class's short name, the files that may make it. */
  readonly #makers = once(() => {
    const makers = new Map<string, string[]>();
    for (const path of codeFiles(this.#project)) {
      const matches = (this.#project.files.read(path)?.text ?? "").matchAll(MAKING);
      for (const name of new Set(Array.from(matches, (match) => match[1] ?? match[2] ?? match[3]))) {
        cached(makers, name, () => []).push(path);
      }
    }
    return makers;
  });
}

/** What `resolveRouteBinding()` finds, or a plain row: an explicit or a scoped binding goes past that method. */
function routeModel(evaluator: Evaluator, declared: ObjectValue): Value {
  const found = evaluator.remember(`route model ${declared.class}`, () => {
    const args = positional(STRING, either(STRING, NULL));
    return snapshot(evaluator, evaluator.method(instanceOf(declared.class), "resolveRouteBinding", args));
  });
  return either(declared, filterAlternatives(found, (one) => one.kind === "object" && one.class === declared.class));
}

/** `new`, a static method that the framework lends, such as `dispatch()`, or `app()` with parameters. */
function mayMake(
  project: Project,
  expression: Expression,
  { family, isOwn }: { family: ReadonlySet<string>; isOwn: boolean },
): boolean {
  const isOfFamily = (named: Expression | undefined): boolean =>
    named?.kind === "className" && (family.has(named.name) || (isOwn && /^(?:self|static)$/.test(named.name)));
  switch (expression.kind) {
    case "new":
      return isOfFamily(expression.class);
    case "anonymousClass":
      return family.has(expression.declaration.parent ?? "");
    case "staticCall":
      if (isOfFamily(expression.class)) {
        const name = expression.name.kind === "literal" ? String(expression.name.value) : "";
        return ![...family].every((one) => project.members.method(one, name));
      }
  }
  if (!("arguments" in expression) || expression.arguments === "callable") return false;
  const [first, second] = expression.arguments ?? [];
  const callee = "callee" in expression && expression.callee.kind === "functionName"
    ? shortName(expression.callee.name)
    : "name" in expression && expression.name.kind === "literal" && expression.name.value;
  return /^(?:app|resolve|make|makeWith)$/.test(String(callee)) && second !== undefined &&
    first.value.kind === "classConstant" && isOfFamily(first.value.class);
}
