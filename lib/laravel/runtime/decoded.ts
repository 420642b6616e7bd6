/** What `json_decode` makes of JSON of which the type is known. A part that nothing changes keeps its name. */
import type { Evaluator } from "../../eval/evaluator.ts";
import { plainObject } from "../../eval/objects.ts";
import { list, listOf, makeArray, mapOf, normalizeKey } from "../../eval/values/array.ts";
import { eitherOf } from "../../eval/values/join.ts";
import { valueOfJson, withJsonForm } from "../../eval/values/json_values.ts";
import type { Cell } from "../../eval/values/store.ts";
import {
  type ArrayValue,
  type Host,
  type ObjectValue,
  serialisedAs,
  STRING,
  type Value,
} from "../../eval/values/value.ts";
import type * as ts from "../../types/type.ts";
import type { Catalog } from "./catalog.ts";
import { spelledOut } from "./spelled_out.ts";

/** An envelope, what it holds, and what that refers to. Further in, only the JSON form is known. */
const MAX_NAMES = 3;

type FirstValues = readonly (readonly [cells: ReadonlyMap<string, Cell>, values: readonly Value[]])[];

/** Remembers a decoded object's type, and the properties that it and the objects inside it started with. */
class Decoded implements Host {
  readonly key?: string;
  readonly #type: ts.Type;
  readonly #properties: FirstValues;

  constructor(type: ts.Type, properties: FirstValues) {
    this.#type = type;
    this.#properties = properties;
  }

  typeOf({ cells: own }: ObjectValue): ts.Type | undefined {
    const isUnchanged = own === this.#properties.at(-1)![0] &&
      this.#properties.every(([cells, values]) =>
        [...cells.values()].every(({ value }, index) => value === values[index])
      );
    return isUnchanged ? this.#type : undefined;
  }
}

/** The type that an object was decoded from, unless it has been changed since. */
export function decodedFrom(object: ObjectValue): ts.Type | undefined {
  return object.host instanceof Decoded ? object.host.typeOf(object) : undefined;
}

export function decoded(
  { evaluator, catalog }: { evaluator: Evaluator; catalog: Catalog },
  json: ts.Type,
  { asArrays }: { asArrays: boolean },
): Value {
  const properties: FirstValues[number][] = [];

  function valueOf(type: ts.Type, names: number): Value {
    evaluator.spend(1);
    if (type.kind === "union") return eitherOf(type.members.map((member) => valueOf(member, names)));
    const isNamed = type.kind === "reference" || type.kind === "global" || type.kind === "intersection";
    const spelled = isNamed && names < MAX_NAMES ? spelledOut(catalog, type) : type;
    // An enum is as good as its name.
    if (spelled.kind === "literal" && isNamed) return serialisedAs(type);
    if (spelled.kind === "union") {
      return spelled.members.every(({ kind }) => kind === "literal") ? serialisedAs(type) : valueOf(spelled, names + 1);
    }
    const start = properties.length;
    const array = arrayOf(spelled, (part) => valueOf(part, names + +isNamed));
    if (!array) return valueOfJson(type);
    if (asArrays || spelled.kind === "array" || spelled.kind === "tuple") {
      // A list of objects may change with no change to the list.
      return isNamed && !array.holdsState ? withJsonForm(array, type) : array;
    }
    const object = plainObject(evaluator, array);
    properties.push([object.cells!, [...object.cells!.values()].map(({ value }) => value)]);
    return { ...object, host: new Decoded(type, properties.slice(start)) };
  }

  return valueOf(json, 0);
}

function arrayOf(type: ts.Type, valueOf: (part: ts.Type) => Value): ArrayValue | undefined {
  switch (type.kind) {
    case "array":
      return listOf(valueOf(type.element));
    case "tuple":
      return list(type.elements.map(valueOf));
    case "record":
      return mapOf(STRING, valueOf(type.value));
    case "object":
      return makeArray(
        new Map(
          type.fields.map(({ name, type, optional }) => [normalizeKey(name), { value: valueOf(type), optional }]),
        ),
        { rest: type.rest && { key: STRING, value: valueOf(type.rest) } },
      );
    default:
      return undefined;
  }
}
