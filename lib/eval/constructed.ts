/** What a constructor leaves in a property that nothing else writes. */
import type { PropertyDecl } from "../php/ast.ts";
import { fill } from "./conform.ts";
import type { Evaluator } from "./evaluator.ts";
import { snapshot } from "./identities.ts";
import { allocate } from "./objects.ts";
import { loseArguments } from "./opaque.ts";
import { mapValues } from "./values/array.ts";
import { mapAlternatives } from "./values/join.ts";
import {
  alternatives,
  firstUnknown,
  instanceOf,
  isStateful,
  NEVER,
  NULL,
  unknown,
  UNSET,
  type Value,
} from "./values/value.ts";
import { countWrites, isWrittenOnlyByConstructor } from "./writes.ts";

interface HeldProperty {
  readonly className: string;
  readonly declaration: PropertyDecl;
  /** What its type allows. */
  readonly declared: Value;
  /** Gives its default. */
  readonly initial: () => Value;
}

/** `undefined` if other code may write the property, or if its type tells enough. */
export function constructedValue(evaluator: Evaluator, property: HeldProperty): Value | undefined {
  const { className, declaration, declared, initial } = property;
  const { name, at } = declaration;
  const isUntyped = firstUnknown(declared) !== undefined;
  if (declaration.isPromoted) return isAnyModel(evaluator, declared) ? promotedModel(evaluator, property) : undefined;
  if (!(isUntyped || leavesContentsOpen(evaluator, declared))) return undefined;
  const writes = countWrites(evaluator, { className, name });
  // One assignment, which older code makes in the constructor from a typed parameter.
  const isAssignedOnce = isUntyped && writes === 1;
  // Code elsewhere may well change a public property of what is sent, but hardly one that holds rules.
  const isShielded = declaration.visibility !== "public" || declaration.isReadonly || evaluator.keepsText;
  if (writes === 0 || !(isAssignedOnce || isShielded)) return undefined;
  const isFinal = isWrittenOnlyByConstructor(evaluator, { className, name });
  if (!isFinal && !isAssignedOnce) return undefined;
  const constructed = evaluator.remember(`new ${className}->${name}`, () => {
    const rest = unknown("the constructor's arguments are not known", at);
    const created = evaluator.create(className, { positional: [], rest });
    const value = created.kind === "object" ? created.cells?.get(name)?.value : undefined;
    if (!value || value === UNSET || value === initial()) return declared;
    return mapAlternatives(value, (one) => one === UNSET ? NEVER : one);
  });
  // A setter that runs again is taken to keep an object's class, and nothing else.
  if (!isFinal && alternatives(constructed).some(({ kind }) => kind !== "object" && kind !== "null")) return declared;
  return fill(evaluator, detached(evaluator, constructed), declared);
}

function leavesContentsOpen(evaluator: Evaluator, declared: Value): boolean {
  return alternatives(declared).some((one) =>
    one.kind === "array" ||
    (one.kind === "object" ? isCopyable(evaluator, one.class) || isAnyModel(evaluator, one) : evaluator.keepsText)
  );
}

/** A class with an identity that tells nothing itself, as in a base repository's `protected Model $model`. */
function isAnyModel(evaluator: Evaluator, declared: Value): boolean {
  return declared.kind === "object" && evaluator.hasIdentity(declared.class) &&
    evaluator.project.findClass(declared.class)?.isAbstract !== false;
}

/** A subclass's constructor may hand its parent's a model of one class. */
function promotedModel(
  evaluator: Evaluator,
  { className, declaration: { name, at } }: HeldProperty,
): Value | undefined {
  if (countWrites(evaluator, { className, name }) > 0) return undefined;
  const held = evaluator.remember(`new ${className}->${name}`, () => {
    const created = evaluator.create(className, {
      positional: [],
      rest: unknown("the constructor's arguments are not known", at),
    });
    return created.kind === "object" && created.cells?.get(name)?.value || NULL;
  });
  return held.kind === "object" ? instanceOf(held.class) : undefined;
}

function isCopyable(evaluator: Evaluator, className: string): boolean {
  return evaluator.behavioursOf(className).some((own) => own.isCopyable || own.isLostToAnyCode);
}

/** A value from another question, without the state that it has there. Code may have changed its objects since. */
function detached(evaluator: Evaluator, value: Value, holders: readonly unknown[] = []): Value {
  if (!isStateful(value)) return value;
  evaluator.spend(1);
  return mapAlternatives(value, (one) => {
    if (one.kind === "array") return mapValues(one, (item) => detached(evaluator, item, holders));
    if (one.kind === "closure") {
      const lost = unknown("it is a closure that the constructor made", one.declaration?.at);
      return { kind: "closure", invoke: (args) => (loseArguments(evaluator, { args }, lost), lost) };
    }
    if (one.kind !== "object") return one;
    const { cells, identity } = one;
    if (identity) return snapshot(evaluator, one);
    if (cells && isCopyable(evaluator, one.class) && !holders.includes(cells)) {
      const copies = [...cells].map(([name, cell]) =>
        [name, detached(evaluator, cell.value, [...holders, cells])] as const
      );
      return { ...allocate(evaluator, one.class, copies), typeArguments: one.typeArguments };
    }
    const bare = { ...one, cells: undefined };
    return isStateful(bare) ? instanceOf(one.class) : bare;
  });
}
