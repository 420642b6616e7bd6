/** From the array that a page is given to the type of the props that it receives, by Inertia's own steps. */
import { positional } from "../../eval/arguments.ts";
import { itemsOf } from "../../eval/indexing.ts";
import {
  anyValue,
  ArrayBuilder,
  asArray,
  EMPTY_ARRAY,
  listOf,
  makeArray,
  normalizeKey,
} from "../../eval/values/array.ts";
import { either, eitherOf, mapAlternatives } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  classOf,
  type Entry,
  instanceOf,
  isNever,
  type ObjectValue,
  serialisedAs,
  type Single,
  type Value,
} from "../../eval/values/value.ts";
import type { ActionStage } from "../../laravel/actions/mod.ts";
import { RESPONSABLE } from "../../laravel/http/responses.ts";
import { pageItems, pageKindOf, withCollection } from "../../laravel/pagination/paginators.ts";
import type { JsonForm } from "../../laravel/runtime/json_form.ts";
import { hasTwoForms } from "../../laravel/runtime/serialisers.ts";
import { spelledOut } from "../../laravel/runtime/spelled_out.ts";
import { injectedArguments } from "../../laravel/source/sites.ts";
import { collectionOf } from "../../laravel/support/collection.ts";
import { ARRAYABLE, ENUMERABLE, MODEL } from "../../laravel/support/names.ts";
import * as ts from "../../types/type.ts";
import { PROP, propParts } from "./wrappers.ts";

export const INERTIA_PACKAGE = "inertiajs/inertia-laravel";
export const PROVIDES_PROPS = "Inertia\\ProvidesInertiaProperties";

/** Closures that return closures end here. */
const MAX_DEPTH = 16;

/** One object type for each shape that the props may have. Call it inside the question that made them. */
export function propsTypes(app: ActionStage, props: Value, json: JsonForm): ts.TypeOf<"object">[] {
  const resolver = new PropsResolver(app, json);
  return alternatives(props).flatMap((one) => {
    const declared = one.kind === "unknown" && one.json ? spelledOut(app.catalog, one.json) : undefined;
    if (declared?.kind === "object") return declared;
    const { array, made } = resolver.unpacked(asArray(one));
    const { entries, rest } = resolver.resolved(array, 0);
    const fields = made.reduce(markedAsMade, json.fieldsOf(entries));
    return { kind: "object", fields, rest: rest && json.typeOf(rest.value) };
  });
}

/** Marks the field at a path as one that only a dotted key has made, which other props of its name will fill. */
function markedAsMade(fields: ts.Field[], [first, ...rest]: readonly string[]): ts.Field[] {
  return fields.map((field): ts.Field => {
    if (field.name !== first || field.type.kind !== "object") return field;
    return rest.length === 0
      ? { ...field, originKind: "dotted-key" }
      : { ...field, type: { ...field.type, fields: markedAsMade([...field.type.fields], rest) } };
  });
}

class PropsResolver {
  readonly #app: ActionStage;
  readonly #json: JsonForm;

  constructor(app: ActionStage, json: JsonForm) {
    this.#app = app;
    this.#json = json;
  }

  /** `'auth.user' => $user` is set inside `auth`. `made` has the paths of the arrays that were not there before. */
  unpacked(given: ArrayValue): { array: ArrayValue; made: string[][] } {
    const props = this.#provided(given);
    const made: string[][] = [];
    const setIn = (array: ArrayValue, path: readonly string[], depth: number, entry: Entry): ArrayValue => {
      const key = normalizeKey(path[depth]);
      if (depth === path.length - 1) return new ArrayBuilder(array).put(key, entry).build();
      const old = array.entries.get(key);
      if (!old) made.push(path.slice(0, depth + 1));
      const before = either(this.#traversable(old?.value ?? EMPTY_ARRAY), ...old?.optional ? [EMPTY_ARRAY] : []);
      const value = mapAlternatives(before, (one) => setIn(asArray(one), path, depth + 1, entry));
      return new ArrayBuilder(array).put(key, { value, optional: entry.optional }).build();
    };
    const dotted = [...props.entries].filter(([key]) => String(key).includes("."));
    if (dotted.length === 0) return { array: props, made };
    const plain = makeArray(new Map([...props.entries].filter(([key]) => !String(key).includes("."))), {
      rest: props.rest,
    });
    return {
      array: dotted.reduce((array, [key, entry]) => setIn(array, String(key).split("."), 0, entry), plain),
      made,
    };
  }

  /** A dotted key goes into what a closure returns, or into an object's array. Anything else it replaces. */
  #traversable(value: Value): Value {
    return mapAlternatives(mapAlternatives(value, (one) => one.kind === "closure" ? this.#called(one) : one), (one) => {
      if (one.kind === "array" || one.kind === "unknown") return one;
      return this.#isA(one, ARRAYABLE) ? this.#app.payloads.method(one, "toArray") : EMPTY_ARRAY;
    });
  }

  /** An object that provides props stands, without a key, for those. */
  #provided(props: ArrayValue): ArrayValue {
    const isProvider = ([key, { value }]: [string | number, Entry]): boolean =>
      typeof key === "number" && this.#isA(value, PROVIDES_PROPS);
    if (![...props.entries].some(isProvider)) return props;
    const { payloads } = this.#app;
    const builder = new ArrayBuilder(makeArray(new Map(), { rest: props.rest }));
    for (const [key, entry] of props.entries) {
      if (!isProvider([key, entry])) builder.put(key, entry);
      else {
        const provided = payloads.method(
          entry.value,
          "toInertiaProperties",
          positional(instanceOf("Inertia\\RenderContext")),
        );
        builder.spread(either(itemsOf(payloads, provided), ...entry.optional ? [EMPTY_ARRAY] : []));
      }
    }
    return builder.build();
  }

  /** The very same array if there is nothing in it to resolve, so that it keeps its name. */
  resolved(given: ArrayValue, depth: number): ArrayValue {
    const array = this.#provided(given);
    let isChanged = false;
    const resolve = (entry: Entry): Entry => {
      const { value, optional } = this.#prop(entry.value, depth + 1);
      isChanged ||= value !== entry.value || optional === true;
      return { value, optional: entry.optional || optional };
    };
    const entries = new Map([...array.entries].map(([key, entry]) => [key, resolve(entry)]));
    const rest = array.rest && { key: array.rest.key, value: resolve(array.rest).value };
    if (!isChanged) return array;
    const hasGaps = [...entries].some(([key, { optional }]) => optional && !array.entries.get(key)!.optional);
    return makeArray(
      new Map([...entries].filter(([, { value }]) => !isNever(value))),
      hasGaps ? { rest } : { ...array, rest },
    );
  }

  #prop(value: Value, depth: number): Entry {
    if (depth > MAX_DEPTH) return { value };
    const given = alternatives(value);
    const entries = given.map((one) => this.#resolvedOne(one, depth));
    const isSame = entries.every((entry, index) => entry.value === given[index]);
    return {
      value: isSame ? value : eitherOf(entries.map((one) => one.value)),
      optional: entries.some((one) => one.optional),
    };
  }

  #resolvedOne(one: Single, depth: number): Entry {
    const { payloads, project } = this.#app;
    const next = (value: Value): Entry => this.#prop(value, depth + 1);
    if (one.kind === "array") return { value: this.resolved(one, depth) };
    if (one.kind === "closure") return next(this.#called(one));
    if (one.kind !== "object") return { value: one };
    if (one.class === PROP) {
      const { value, isOptional } = propParts(one);
      const inner = next(value);
      return { value: inner.value, optional: isOptional || inner.optional };
    }
    const invoke = project.members.method(one.class, "__invoke")?.declaration;
    if (invoke && this.#isAtLeast(3)) return next(payloads.method(one, "__invoke", injectedArguments(invoke)));
    if (this.#isA(one, "Inertia\\ProvidesInertiaProperty")) {
      return next(payloads.method(one, "toInertiaProperty", positional(instanceOf("Inertia\\PropertyContext"))));
    }
    if (this.#isA(one, ARRAYABLE)) return { value: this.#ofArrayable(one, depth) };
    if (this.#isA(one, RESPONSABLE)) {
      const answers = this.#app.actions.bodies.of(one, this.#json);
      if (answers.length > 0) return { value: serialisedAs(ts.unionOf(answers.map(({ type }) => type))) };
    }
    const isOpened = project.members.method(one.class, "jsonSerialize") && this.#isA(one, "JsonSerializable") &&
      this.#isAtLeast(3);
    return { value: isOpened ? this.#unlessSame(one, payloads.method(one, "jsonSerialize"), depth) : one };
  }

  /** What is in its array is resolved too, so that a resource in a collection gets its wrapper. */
  #ofArrayable(object: ObjectValue, depth: number): Value {
    const app = this.#app;
    const { payloads, project } = app;
    if (hasTwoForms(payloads, object.class)) return this.#prop(payloads.method(object, "toArray"), depth + 1).value;
    if (project.members.method(object.class, "toArray")) {
      return this.#isA(object, MODEL) ? object : this.#unlessSame(object, payloads.method(object, "toArray"), depth);
    }
    if (this.#isA(object, ENUMERABLE)) return this.#unlessSame(object, itemsOf(payloads, object), depth);
    const kind = pageKindOf(app, object.class);
    if (!kind) return object;
    const item = anyValue(pageItems(payloads, object));
    const { value } = this.#prop(item, depth + 1);
    return value === item ? object : withCollection(payloads, object, kind, collectionOf(payloads, listOf(value)));
  }

  /** An object keeps its name, unless resolving changes what it stands for. */
  #unlessSame(object: ObjectValue, content: Value, depth: number): Value {
    // Objects that hold their own kind have no end.
    if (this.#open.has(object.class) && !object.cells && !this.#isA(object, ENUMERABLE)) return object;
    const isNew = !this.#open.has(object.class);
    this.#open.add(object.class);
    const { value } = this.#prop(content, depth + 1);
    if (isNew) this.#open.delete(object.class);
    return value === content ? object : value;
  }

  readonly #open = new Set<string>();

  /** With a budget of its own, as each prop is a payload of its own. */
  #called(closure: Single & { kind: "closure" }): Value {
    const { payloads } = this.#app;
    const args = closure.declaration ? injectedArguments(closure.declaration) : positional();
    return payloads.runLater(() => closure.invoke(args));
  }

  #isA(value: Value, ancestor: string): boolean {
    return this.#app.project.isA(classOf(value) ?? "", ancestor);
  }

  #isAtLeast(major: number): boolean {
    const { composer } = this.#app.project;
    const version = composer.locked(INERTIA_PACKAGE) ?? composer.requires(INERTIA_PACKAGE) ?? "";
    const majors = [...version.matchAll(/(?<![\d.<])\d+/g)].map(Number);
    return majors.length === 0 || Math.max(...majors) >= major;
  }
}
