/** The JSON form of the objects that no generator has a declaration for. */
import { propertiesOf } from "../../eval/casts.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { asArray } from "../../eval/values/array.ts";
import type { ObjectValue, Value } from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import type { Codebase } from "../source/codebase.ts";
import { ARRAYABLE, CARBON_INTERFACE, ENUMERABLE, MODEL, STRINGABLE } from "../support/names.ts";
import { serialisedItems } from "../support/plain_items.ts";
import { decodedFrom } from "./decoded.ts";
import type { Serialiser } from "./json_form.ts";
import { mappedType } from "./overrides.ts";

/** Objects that are text in JSON. Symfony's identifiers are named here so that `vendor/` is not needed. */
const TEXTS = [
  CARBON_INTERFACE,
  STRINGABLE,
  "Illuminate\\Support\\Uri",
  "Symfony\\Component\\Uid\\Ulid",
  "Symfony\\Component\\Uid\\Uuid",
];

/** All that know how objects become JSON. */
export class Serialisers {
  readonly #mapped: Serialiser;
  readonly #common: Serialiser;
  readonly #added: Serialiser[] = [];
  readonly #fallbacks: Serialiser[] = [];

  constructor(codebase: Codebase, payloads: Evaluator) {
    this.#mapped = mappedClasses(codebase);
    this.#common = commonObjects(payloads);
  }

  add(serialiser: Serialiser): void {
    this.#added.push(serialiser);
  }

  /** One that is asked last, and takes any class. */
  addFallback(serialiser: Serialiser): void {
    this.#fallbacks.push(serialiser);
  }

  inOrder(first: readonly Serialiser[] = []): Serialiser[] {
    return [this.#mapped, ...first, ...this.#added, this.#common, ...this.#fallbacks];
  }
}

/** What an object hands to `json_encode` in place of its properties, if it does. */
export function serialisedValue(evaluator: Evaluator, object: ObjectValue): Value | undefined {
  const { project } = evaluator;
  const isCustom = project.members.method(object.class, "jsonSerialize")?.declaration.body !== undefined;
  if (project.isA(object.class, ENUMERABLE) && !isCustom) {
    return serialisedItems(evaluator, asArray(itemsOf(evaluator, object)));
  }
  if (project.isA(object.class, "JsonSerializable")) return evaluator.method(object, "jsonSerialize");
  return project.isA(object.class, ARRAYABLE) ? evaluator.method(object, "toArray") : undefined;
}

/** Whether a class of the project's may give one thing to `json_encode`, and another to those that ask for its array. */
export function hasTwoForms({ project }: Evaluator, className: string): boolean {
  const isA = (ancestor: string): boolean => project.isA(className, ancestor);
  const declares = (name: string): boolean => project.members.method(className, name) !== undefined;
  // A model's `jsonSerialize()` is its `toArray()`.
  return isA(ARRAYABLE) && isA("JsonSerializable") &&
    (declares("jsonSerialize") || (declares("toArray") && !isA(MODEL)));
}

/** A script's mappers, and `mappings` in the config. The nearest ancestor that has one counts. */
function mappedClasses({ config, project, mappers }: Codebase): Serialiser {
  // In lower case, `datetime` is the cast and not PHP's class.
  const classes = new Map([...config.mappings].filter(([name]) => /[A-Z\\]/.test(name)));
  return (object) => mappedType({ config: { mappings: classes }, mappers }, "class", project.ancestors(object.class));
}

function commonObjects(payloads: Evaluator): Serialiser {
  const { project } = payloads;
  return (object, json) => {
    if (object.kind === "case") return undefined;
    const isA = (ancestor: string): boolean => project.isA(object.class, ancestor);
    if (object.class === "stdClass") {
      if (!object.cells) return ts.record(json.unknown("the object's properties are not declared"));
      const properties = propertiesOf(object);
      return decodedFrom(object) ??
        ts.object(json.fieldsOf(properties.entries), properties.rest && json.typeOf(properties.rest.value));
    }
    // In a Laravel app, a date that is known only by its interface is Carbon's.
    if (object.class === "DateTimeInterface" || TEXTS.some(isA)) return ts.STRING;
    if (isA("DateTimeInterface") && !isA("JsonSerializable")) {
      return ts.object([
        { name: "date", type: ts.STRING },
        { name: "timezone_type", type: ts.NUMBER },
        { name: "timezone", type: ts.STRING },
      ]);
    }
    return isA(ENUMERABLE) ? json.typeOf(payloads.run(() => serialisedValue(payloads, object)!)) : undefined;
  };
}
