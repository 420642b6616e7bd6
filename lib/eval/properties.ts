import type { Span } from "../base/diagnostic.ts";
import { cached } from "../base/memo.ts";
import type { PropertyDecl } from "../php/ast.ts";
import type { Member } from "../project/members.ts";
import { anyValue } from "./values/array.ts";
import { OTHER_PROPERTIES } from "./casts.ts";
import { enforce } from "./conform.ts";
import { backingValue, casesOf } from "./constants.ts";
import { constructedValue } from "./constructed.ts";
import { declaredProperty, documentedProperty } from "./declared.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Scope } from "./frame.ts";
import { identify } from "./identities.ts";
import { keep, kept } from "./kept.ts";
import { either, eitherOf, widen, withoutNull } from "./values/join.ts";
import { firstAnswer } from "./objects.ts";
import { readCell } from "./places.ts";
import { Cell } from "./values/store.ts";
import { valueOfType } from "./type_values.ts";
import {
  alternatives,
  derivedFrom,
  isNever,
  NEVER,
  NULL,
  type ObjectValue,
  type Single,
  string,
  unknown,
  unseen,
  UNSET,
  type Value,
} from "./values/value.ts";
import { countWrites } from "./writes.ts";

interface Read {
  readonly name: string;
  readonly at?: Span;
  readonly quietly?: boolean;
  /** The code that reads, which decides whether a protected property is seen or `__get` is called. */
  readonly from?: Scope;
}

export function readProperty(evaluator: Evaluator, holder: Value, read: Read): Value {
  const { name, at, quietly } = read;
  const objects = withoutNull(holder);
  if (objects !== holder && !quietly) evaluator.execution.hazards++;
  if (isNever(objects) && !quietly) {
    return evaluator.store.isReachable ? unknown(`$${name} is read from null`, at) : NEVER;
  }
  const value = evaluator.store.fork(
    alternatives(objects).map((one) => () => readOne(evaluator, one, read)).concat(
      quietly && objects !== holder ? [() => NULL] : [],
    ),
  );
  return value;
}

function readOne(evaluator: Evaluator, holder: Single, read: Read): Value {
  const { name, at, quietly = false } = read;
  const { project } = evaluator;
  if (holder.kind === "case") {
    const value = name === "name"
      ? string(holder.name)
      : name === "value"
      ? backingValue(evaluator, holder)
      : undefined;
    return value ?? (quietly ? NULL : unknown(`an enum case has no property $${name}`, at));
  }
  if (holder.kind !== "object") {
    evaluator.execution.hazards++;
    if (holder.kind === "unknown") return derivedFrom(holder);
    return quietly ? NULL : unknown(`$${name} is read from something that is no object`, at);
  }
  const declaration = project.findClass(holder.class);
  if (declaration?.kind === "enum" && declaration.cases.size > 0) {
    const ofAnyCase = (): Value => eitherOf(casesOf(declaration).map((one) => readOne(evaluator, one, read)));
    const isDeclared = name === "name" || (name === "value" && declaration.backing !== undefined);
    return isDeclared
      ? evaluator.remember(`any ${holder.class}->${name}`, ofAnyCase, at)
      : readOne(evaluator, casesOf(declaration)[0], read);
  }
  const member = isInState(evaluator, holder, name) ? undefined : visibleProperty(evaluator, holder, read);
  const isHidden = !member && project.members.of(holder.class).properties.has(name);
  const cell = isHidden ? undefined : holder.cells?.get(name);
  if (cell && cell.value !== UNSET) return readCell(evaluator, cell, quietly);
  if (cell && member && quietly) return NULL;
  evaluator.execution.hazards++;
  const unwritten = (): Value =>
    member ? injectedProperty(evaluator, member, holder) : undeclaredProperty(evaluator, holder, read);
  return holder.cells || holder.identity ? unwritten() : kept(evaluator, holder, name, unwritten);
}

function isInState(evaluator: Evaluator, object: ObjectValue, name: string): boolean {
  return !object.cells && evaluator.hasIdentity(object.class) &&
    evaluator.behavioursOf(object.class).some(({ stateProperties }) => stateProperties?.has(name));
}

function visibleProperty(
  evaluator: Evaluator,
  object: ObjectValue,
  { name, from }: Read,
): Member<PropertyDecl> | undefined {
  const { project } = evaluator;
  const member = project.members.of(object.class).properties.get(name);
  if (!member || member.declaration.isStatic) return undefined;
  // Without `from`, a feature is asking, and sees everything.
  const isInside = !from ||
    (from.self !== undefined &&
      (project.isA(object.class, from.self.name) || project.isA(from.self.name, member.owner.name)));
  return member.declaration.visibility === "public" || isInside ? member : undefined;
}

function undeclaredProperty(evaluator: Evaluator, object: ObjectValue, { name, at, quietly, from }: Read): Value {
  const { project } = evaluator;
  const provided = firstAnswer(
    evaluator,
    object.class,
    ({ property }) => property?.({ evaluator, object, name, at, quietly, from: from?.self?.name }),
  ) ??
    documentedProperty(evaluator, object, name);
  if (provided) return provided;
  if (project.members.method(object.class, "__get")) {
    const value = evaluator.method(object, "__get", { positional: [string(name)], at });
    return quietly ? either(value, NULL) : value;
  }
  const others = object.cells?.get(OTHER_PROPERTIES)?.value;
  if (others?.kind === "array" && others.rest) return either(anyValue(others), quietly ? NULL : NEVER);
  const missing = object.class ? project.missingAncestor(object.class) : undefined;
  const isSurelyAbsent = object.cells && !missing &&
    (object.class === "stdClass" ||
      project.members.lineage(object.class).at(-1)?.parent === undefined && project.findClass(object.class));
  if (quietly && isSurelyAbsent) return NULL;
  return missing ? unseen(missing, at) : unknown(`${object.class || "the object"} declares no property $${name}`, at);
}

/** The value that a property starts with. */
export function defaultOf(evaluator: Evaluator, { declaration, owner, origin }: Member<PropertyDecl>): Value {
  const { default: initial, type, isPromoted } = declaration;
  if (isPromoted || !initial) return type || isPromoted ? UNSET : NULL;
  const scope = { self: owner, origin, static: owner.name };
  return evaluator.remember(`${owner.name}::$${declaration.name}`, () => {
    const value = evaluator.expression(initial, scope);
    return type ? enforce(evaluator, value, valueOfType(evaluator, type, scope)) : value;
  }, declaration.at);
}

/** A declared property of an object whose history is not known, unless the injector has made it. */
function injectedProperty(evaluator: Evaluator, member: Member<PropertyDecl>, object: ObjectValue): Value {
  const { name, visibility, isReadonly, isPromoted, hasHooks } = member.declaration;
  const known = propertyOfAnyInstance(evaluator, member, object);
  const isSettled = (): boolean =>
    !hasHooks && (visibility !== "public" || isReadonly) &&
    countWrites(evaluator, { className: object.class, name }) === (isPromoted ? 0 : 1);
  return evaluator.library.injector?.property(evaluator, { object, name, known, isSettled }) ?? known;
}

/** What a declared property may hold in an object whose history is not known. */
export function propertyOfAnyInstance(evaluator: Evaluator, member: Member<PropertyDecl>, object: ObjectValue): Value {
  const { declaration } = member;
  const declared = declaredProperty(evaluator, member, object);
  const writes = (): number => countWrites(evaluator, { className: object.class, name: declaration.name });
  const isSealed = declaration.visibility !== "public" || declaration.isReadonly;
  if (isSealed && declaration.default && !declaration.isPromoted && !declaration.hasHooks && writes() === 0) {
    return defaultOf(evaluator, member);
  }
  const initial = (): Value => defaultOf(evaluator, member);
  const constructed = constructedValue(evaluator, { className: object.class, declaration, declared, initial });
  if (constructed) return constructed;
  const start = declaration.default && !declaration.type ? initial() : NULL;
  // A flag or a counter that starts as a scalar stays one.
  const isScalar = start.kind === "bool" || start.kind === "int" || start.kind === "string";
  return declared.kind === "unknown" && isScalar && isSealed ? widen(start) : declared;
}

/** Returns false if the value went nowhere that a later read would find it. */
export function writeProperty(evaluator: Evaluator, holder: Value, write: Read & { readonly value: Value }): boolean {
  const { store, project } = evaluator;
  const { name, at } = write;
  const objects = alternatives(holder).filter((one) => one.kind === "object");
  let isStored = true;
  for (const object of objects) {
    const member = isInState(evaluator, object, name) ? undefined : visibleProperty(evaluator, object, write);
    if (
      !member && !(object.cells?.has(name) && object.class === "stdClass") &&
      project.members.method(object.class, "__set")
    ) {
      evaluator.method(object, "__set", { positional: [string(name), write.value], at });
      continue;
    }
    if (!object.cells || member?.declaration.hasHooks) {
      const access = { evaluator, object, name, at, from: write.from?.self?.name };
      const set = (): void => {
        const isTaken = member?.declaration.hasHooks ??
          firstAnswer(evaluator, object.class, ({ setProperty }) => setProperty?.(access, write.value));
        isStored = (isTaken || keep(evaluator, object, name, write.value)) && isStored;
      };
      if (objects.length > 1) store.maybe(set);
      else set();
      continue;
    }
    const type = write.value === UNSET ? undefined : member?.declaration.type;
    const value = type
      ? enforce(evaluator, write.value, valueOfType(evaluator, type, { self: member!.owner, static: object.class }))
      : write.value;
    const cell = cached(object.cells, name, () => store.discover(UNSET));
    store.write(cell, identify(evaluator, objects.length > 1 ? either(cell.value, value) : value));
  }
  return isStored && objects.length > 0;
}

export function staticCell(evaluator: Evaluator, className: string, { name, at }: { name: string; at?: Span }): Cell {
  const member = evaluator.project.members.of(className).properties.get(name);
  evaluator.noteEffect();
  const handled = firstAnswer(evaluator, className, (one) => one.staticProperty?.(evaluator, className, name));
  return handled ?? cached(evaluator.execution.staticProperties, `${member?.owner.name ?? className}::${name}`, () => {
    if (!member) return new Cell(unknown(`${className} declares no property $${name}`, at));
    const initial = defaultOf(evaluator, member);
    const isAssigned = (): boolean => countWrites(evaluator, { className, name, isStatic: true }) > 0;
    if (initial !== UNSET && !(evaluator.purpose === "payloads" && isAssigned())) return new Cell(initial);
    // Earlier requests' code may have set it.
    return new Cell(
      either(initial, declaredProperty(evaluator, member, { kind: "object", class: className, typeArguments: [] })),
    );
  });
}
