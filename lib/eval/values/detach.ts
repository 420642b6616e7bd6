/**
 * When paths meet, an object that only one of them changed is perhaps changed. But a path's own result holds it as that
 * path left it: after `if ($failed) return $error;`, the `$post->load('tags')` that is returned surely has its tags.
 */
import { cached } from "../../base/memo.ts";
import { mapValues } from "./array.ts";
import { Identity, withIdentity } from "./identity.ts";
import { mapAlternatives } from "./join.ts";
import { Cell, type Changes, type Store } from "./store.ts";
import { isStateful, NEVER, type ObjectValue, type Value } from "./value.ts";

export interface Detached {
  readonly value: Value;
  /** The cells to write once the paths have met. */
  readonly cells: Changes;
}

/** Deeper objects are left to be perhaps changed. */
const MAX_DEPTH = 12;

interface EndedPath {
  readonly changed: ReadonlySet<Identity>;
  /** Whether no other path has a cell. */
  isOwn(cell: Cell): boolean;
}

/** A path's result, with stand-ins for the objects that the path has changed. */
export function detach(store: Store, result: Value, { changed, isOwn }: EndedPath): Detached {
  const cells: Changes = new Map();
  const standIns = new Map<unknown, Value>();

  function inValue(value: Value, depth: number): Value {
    if (!isStateful(value) || depth > MAX_DEPTH) return value;
    store.spend(1);
    let isSame = true;
    const inner = (part: Value): Value => {
      const replaced = inValue(part, depth + 1);
      isSame &&= replaced === part;
      return replaced;
    };
    const replaced = value.kind === "union"
      ? mapAlternatives(value, inner)
      : value.kind === "array"
      ? mapValues(value, inner)
      : value;
    if (value.kind !== "object") return isSame ? value : replaced;
    const key = value.identity ?? value.cells ?? value;
    return cached(standIns, key, () => (standIns.set(key, value), inObject(value, depth + 1)));
  }

  function inObject(object: ObjectValue, depth: number): Value {
    const { identity } = object;
    if (identity) {
      const state = inValue(identity.state, depth);
      if (!changed.has(identity) && state === identity.state) return object;
      const standIn = new Identity(store, object.class, [identity]);
      standIn.isMany = identity.isMany;
      cells.set(standIn.cell, state);
      return withIdentity(object, standIn);
    }
    const typeArguments = object.typeArguments.map((one) => inValue(one, depth));
    const own = [...object.cells ?? []];
    const copies = own.map(([name, cell]): [string, Cell] => {
      // Others may hold an older object, and would miss what is later done to a copy.
      const isReplaceable = isStateful(cell.value) && (isOwn(cell) || store.isContainer(object));
      const value = isReplaceable ? inValue(cell.value, depth) : cell.value;
      if (value === cell.value) return [name, cell];
      const holder = isOwn(cell) ? cell : new Cell(NEVER);
      cells.set(holder, value);
      return [name, holder];
    });
    const isSame = copies.every(([, cell], index) => cell === own[index][1]) &&
      typeArguments.every((one, index) => one === object.typeArguments[index]);
    return isSame ? object : { ...object, typeArguments, cells: object.cells && new Map(copies) };
  }

  return { value: inValue(result, 0), cells };
}
