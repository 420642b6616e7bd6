/**
 * What a name in the container is bound to. The start of the app tells it for the default deployment. As a payload must
 * hold on every other too, the bindings that the start did not come to, or chose by a setting, are read from the source.
 */
import { holds } from "../../base/diagnostic.ts";
import { memoized, once } from "../../base/memo.ts";
import { type Arguments, withArgument } from "../../eval/arguments.ts";
import { attributeArguments } from "../../eval/attributes.ts";
import { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { unaliased } from "../../eval/objects.ts";
import { defaultOf } from "../../eval/properties.ts";
import { eitherOf } from "../../eval/values/join.ts";
import { alternatives, classOf, instanceOf, knownString, NULL, type Value } from "../../eval/values/value.ts";
import { EMPTY_ARRAY } from "../../eval/values/array.ts";
import type { Expression, ExpressionOf } from "../../php/ast.ts";
import { shortName } from "../../php/names.ts";
import { attributesNamed } from "../../project/members.ts";
import type { Project } from "../../project/project.ts";
import { type CallSite, codeFiles, evaluateDetached, findSites } from "../source/sites.ts";
import { APPLICATION, APPLICATION_BUILDER, SERVICE_PROVIDER } from "../support/names.ts";
import {
  BINDERS,
  BINDING_CALL,
  BINDING_ENTRY,
  BINDING_PROPERTIES,
  BINDING_PROPERTY,
  BINDING_TEXTS,
  bindingsIn,
  bindingsOf,
  type ContainerBinding,
  CONTAINERS,
  type NotedBinding,
  UNKNOWN_CONCRETE,
} from "./binding_calls.ts";

const BIND_ATTRIBUTE = "Illuminate\\Container\\Attributes\\Bind";

export class Bindings {
  readonly #project: Project;
  readonly #noted: () => readonly NotedBinding[];

  constructor(project: Project, noted: () => readonly NotedBinding[]) {
    this.#project = project;
    this.#noted = noted;
  }

  /** An instance of any class that is bound to the name; `undefined` unless every binding is of a known class. */
  of(evaluator: Evaluator, name: string): Value | undefined {
    const bound = evaluator.remember(`binding ${name}`, () => {
      const classes = this.#concretes(evaluator, name).flatMap((one) => this.#classesOf(evaluator, one, name));
      const isKnown = classes.length > 0 && classes.every((one) => one !== undefined);
      return isKnown ? eitherOf([...new Set(classes)].map((className) => instanceOf(className!))) : NULL;
    });
    return bound.kind === "object" || bound.kind === "union" ? bound : undefined;
  }

  #concretes(evaluator: Evaluator, name: string): Value[] {
    const project = this.#project;
    const noted = this.#noted();
    const own = noted.filter((one) => one.name === name);
    const concretes = own.filter(({ restsOnSettings }) => !restsOnSettings).map(({ concrete }) => concrete);
    const unread = new Set(own.filter(({ restsOnSettings }) => restsOnSettings));
    const paths = this.#bindingFiles().filter((path) => project.files.read(path)!.text.includes(shortName(name)));
    for (const site of paths.flatMap((path) => this.#sitesIn(path))) {
      const call = bindingCallAt(site);
      if (!call) continue;
      const runs = noted.filter(({ at }) => holds(at, call.at) && holds(call.at, at));
      if (runs.length > 0 && runs.every((run) => run.name !== undefined && !run.restsOnSettings)) continue;
      for (const binding of readBindings(evaluator, site, call)) {
        if (binding.name === undefined) concretes.push(UNKNOWN_CONCRETE);
        if (binding.name !== name) continue;
        concretes.push(binding.concrete);
        for (const run of runs) unread.delete(run);
      }
    }
    const declared = [
      ...this.#inProperties(evaluator, paths),
      ...inEntries(evaluator, paths),
      ...byAttribute(evaluator, name),
    ]
      .filter((one) => one.name === name).map(({ concrete }) => concrete);
    // Code that is not seen may bind a default, which only a sure binding is known to replace.
    const path = project.outlineOf(name)?.path;
    const mayHaveDefault = name.includes("\\") &&
      (path === undefined || project.files.isVendor(path) || noted.some((one) => one.name === undefined));
    const isReplaced = own.some(({ isCertain, restsOnSettings }) => isCertain && !restsOnSettings);
    return unread.size > 0 || (mayHaveDefault && !isReplaced) ? [] : [...concretes, ...declared];
  }

  /** `undefined` stands for one that is not known. */
  #classesOf(evaluator: Evaluator, concrete: Value, name: string): (string | undefined)[] {
    const project = this.#project;
    const positional = [instanceOf(APPLICATION), EMPTY_ARRAY];
    return alternatives(concrete).flatMap((one) => {
      const given = one.kind === "closure" ? evaluator.runNested(() => one.invoke({ positional })) : one;
      return alternatives(given);
    }).flatMap((one) => {
      const written = knownString(one)?.replace(/^\\/, "");
      const className = written ?? (one.kind === "object" ? one.class : undefined);
      if (!className) return [undefined];
      if (written === undefined || (project.hasClass(className) && !isAbstract(project, className))) {
        const fits = !name.includes("\\") || (className !== name && project.isA(className, name));
        return [fits && project.hasClass(className) ? className : undefined];
      }
      const next = className === name ? undefined : this.of(evaluator, className);
      return next
        ? alternatives(next).map(classOf)
        : [className !== name && project.hasClass(className) ? className : undefined];
    });
  }

  /** Those of providers that are not run count too. */
  #inProperties(evaluator: Evaluator, paths: readonly string[]): ContainerBinding[] {
    const project = this.#project;
    return paths.filter((path) => BINDING_PROPERTY.test(project.files.read(path)!.text))
      .flatMap((path) => project.outlines(path)).filter((outline) => project.outlineIsA(outline, [SERVICE_PROVIDER]))
      .flatMap(({ name }) => BINDING_PROPERTIES.flatMap((list) => project.members.of(name).properties.get(list) ?? []))
      .flatMap((member) => bindingsIn(defaultOf(evaluator, member)));
  }

  readonly #bindingFiles = once(() =>
    codeFiles(this.#project).filter((path) => {
      const text = this.#project.files.read(path)?.text ?? "";
      return BINDING_TEXTS.some((pattern) => pattern.test(text));
    })
  );

  readonly #sitesIn = memoized((path: string) => findSites(this.#project, BINDING_CALL, [path]));
}

/** Whether the container cannot make it without a binding. */
export function isAbstract(project: Project, className: string): boolean {
  const declaration = project.findClass(className);
  return declaration !== undefined && (declaration.kind === "interface" || declaration.isAbstract);
}

type MemberCall = ExpressionOf<"methodCall" | "staticCall">;

function bindingCallAt({ expressions }: CallSite): MemberCall | undefined {
  const call = expressions.findLast((one) => one.kind === "methodCall" || one.kind === "staticCall");
  const isAtItsName = call && (expressions.at(-1) === call || expressions.at(-1) === call.name);
  return isAtItsName ? call : undefined;
}

/** What a call binds, whatever the code around it; nothing if it is made on something else than the container. */
function readBindings(evaluator: Evaluator, site: CallSite, call: MemberCall): ContainerBinding[] {
  if (call.name.kind !== "literal" || call.arguments === "callable") return [];
  const valueOf = (expression: Expression): Value =>
    evaluator.runNested(() => evaluateDetached(evaluator, site, expression));
  const name = String(call.name.value);
  if (name !== "needs") {
    const receiver = valueOf(call.kind === "methodCall" ? call.object : call.class);
    const className = classOf(receiver) ?? knownString(receiver);
    const isOther = className !== undefined &&
      ![...CONTAINERS, APPLICATION_BUILDER].some((one) => evaluator.project.isA(unaliased(evaluator, className), one));
    // Other things have such methods too, as the middleware has `alias([...])`.
    if (isOther || (className === undefined && call.arguments.length < 2)) return [];
  }
  if (call.arguments.some(({ spread }) => spread)) return [{ concrete: UNKNOWN_CONCRETE }];
  const args = call.arguments.reduce<Arguments>(
    (before, argument) => withArgument(before, argument.name, valueOf(argument.value)),
    { positional: [] },
  );
  const parameters = evaluator.library.parametersIn(BINDERS.find((one) => one.name === name)?.parameters ?? "...");
  const bound = new Call(evaluator, { name }, args).boundTo(parameters);
  return bound && call.arguments.length > 0 ? bindingsOf(bound) : [];
}

/** `$app['name'] = ...`, whether it has been run or not. */
function inEntries(evaluator: Evaluator, paths: readonly string[]): ContainerBinding[] {
  return findSites(evaluator.project, BINDING_ENTRY, paths).flatMap((site) => {
    const assignment = site.expressions.findLast((one) => one.kind === "assign");
    if (assignment?.target.kind !== "index" || !assignment.target.index) return [];
    const [key, concrete] = [assignment.target.index, assignment.value].map((expression) =>
      evaluator.runNested(() => evaluateDetached(evaluator, site, expression))
    );
    return { name: knownString(key), concrete };
  });
}

/** `#[Bind]` on the interface, in whichever environment. */
function byAttribute(evaluator: Evaluator, name: string): ContainerBinding[] {
  const owner = evaluator.project.findClass(name);
  return (owner ? attributesNamed(owner, BIND_ATTRIBUTE) : []).map((attribute) => {
    const given = attributeArguments(evaluator, attribute, {
      parameters: ["concrete"],
      scope: { self: owner, origin: owner },
    });
    return { name, concrete: given.get("concrete")?.value ?? UNKNOWN_CONCRETE };
  });
}
