/**
 * Where a collection keeps its items: in a cell if it was made during evaluation, else in its type arguments:
 * key and item, and perhaps the whole array.
 */
import { anyArray, anyKey, anyValue, asArray, listOf, lookUp, mapOf } from "../../eval/values/array.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { holdingAll } from "../../eval/identities.ts";
import type { Library } from "../../eval/library.ts";
import { allocateWithDefaults } from "../../eval/objects.ts";
import { typeArgumentsAs } from "../../eval/type_values.ts";
import {
  ARRAY_KEY,
  type ArrayValue,
  instanceOf,
  NEVER,
  type ObjectValue,
  type Single,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { COLLECTION, ENUMERABLE, LAZY_COLLECTION } from "./names.ts";

const ITEMS = "#items";

/** A new collection, which later calls may change. */
export function collectionOf(evaluator: Evaluator, items: ArrayValue, className: string = COLLECTION): Value {
  const object = allocateWithDefaults(evaluator, className);
  setCollectionItems(evaluator, object, items);
  return object;
}

export function collectionItems(evaluator: Evaluator, object: ObjectValue): ArrayValue {
  const cell = object.cells?.get(ITEMS);
  if (cell) return asArray(cell.escaped ?? cell.value);
  if (object.typeArguments[2]?.kind === "array") return object.typeArguments[2];
  const inherited = evaluator.project.findClass(object.class) ? typeArgumentsAs(evaluator, object, ENUMERABLE) : [];
  const [first, second] = inherited.length > 0 ? inherited : object.typeArguments;
  if (!first) return anyArray(unknown("the collection's items have no declared type"));
  if (!second || first.kind === "int") return listOf(second ?? first);
  return mapOf(first.kind === "unknown" ? ARRAY_KEY : first, second);
}

/** The items of an array or a collection. */
export function itemsIn(evaluator: Evaluator, value: Single): ArrayValue | undefined {
  if (value.kind === "array") return value;
  return value.kind === "object" && evaluator.project.isA(value.class, ENUMERABLE)
    ? collectionItems(evaluator, value)
    : undefined;
}

/** Returns false for a collection that is only known by its type, which has nowhere to keep them. */
export function setCollectionItems(
  evaluator: Evaluator,
  { cells, class: name }: ObjectValue,
  items: ArrayValue,
): boolean {
  if (!cells) return false;
  // A lazy collection makes its items anew for each pass.
  const held = evaluator.project.isA(name, LAZY_COLLECTION) ? items : holdingAll(evaluator, items);
  const cell = cells.get(ITEMS) ?? evaluator.store.allocate(held);
  evaluator.store.write(cell, held);
  cell.onChange?.();
  cells.set(ITEMS, cell);
  // A project's subclass reads and writes the same cell as `$this->items`.
  if (evaluator.project.findClass(name)) cells.set("items", cell);
  return true;
}

export function addCollectionAccess(library: Library): void {
  library.addBehaviour(ENUMERABLE, {
    items: collectionItems,
    withItems(object, items) {
      const isPlainList = items.isList && items.rest && items.entries.size === 0 && !items.holdsState;
      return instanceOf(object.class, anyKey(items), anyValue(items), ...isPlainList ? [] : [items]);
    },
    lose: (evaluator, object, lost) => void setCollectionItems(evaluator, object, anyArray(lost)),
    index: (evaluator, object, key) => lookUp(collectionItems(evaluator, object), key)?.value ?? NEVER,
    property: ({ evaluator, object, name }) => name === "items" ? collectionItems(evaluator, object) : undefined,
  });
}
