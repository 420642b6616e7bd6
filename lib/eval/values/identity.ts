/**
 * Which object a value is, where only its class is known, as with a row that a query gives. What has become of it is
 * an array, its state, whose meaning is up to the handlers of its class. With an identity the state is in a cell, so a
 * change is seen through every alias. Without one it is the value's type argument, and the value can be remembered.
 */
import { memoized } from "../../base/memo.ts";
import { asArray, EMPTY_ARRAY, mapValues } from "./array.ts";
import { weightOf } from "./entries.ts";
import { merge, same } from "./join.ts";
import { Cell, type Store } from "./store.ts";
import { type ArrayValue, cutShort, isNever, NEVER, type ObjectValue, type Value } from "./value.ts";

const MAX_PART_WEIGHT = 600;

/** One pass over all the objects that an identity stands for. */
export interface Tour {
  isOver: boolean;
  /** Whether something else than an object's own turn may have changed it. */
  isDisturbed: boolean;
}

export class Identity {
  readonly store: Store;
  readonly className: string;
  /** How many were made before it in its question. */
  readonly serial: number;
  readonly cell: Cell = new Cell(NEVER);
  /** The identities that may be the same object, itself included. */
  family: Identity[] = [this];
  /** The serial of the oldest identity that a change to this one may reach. */
  since: number;
  /** Whether it stands for any number of objects, so that a change to one of them is not a change to all. */
  isMany = false;
  /** The array that holds all of those, and none twice. */
  whole?: ArrayValue;
  /** The pass over them that is under way. */
  tour?: Tour;
  /** For an object that a pass has picked out, its turn. The objects of two turns differ. */
  turn?: { readonly tour: Tour };
  /** What has been read from it, so that reading again gives the same objects. */
  parts?: Map<string, { readonly source: Value; readonly part: Value }>;

  /** Its cell is still to be written. */
  constructor(store: Store, className: string, kin: readonly Identity[] = []) {
    this.store = store;
    this.className = className;
    this.since = this.serial = store.identities.push(this) - 1;
    for (const other of kin) {
      this.since = Math.min(this.since, other.since);
      if (other.family === this.family) continue;
      const [small, large] = [this.family, other.family].sort((a, b) => a.length - b.length);
      for (const member of small) large.push(member), member.family = large;
    }
    if (kin.length === 1 && kin[0].turn?.tour.isOver === false) this.turn = kin[0].turn;
  }

  get state(): ArrayValue {
    return asArray(this.cell.value);
  }

  /** Changes the object, and perhaps those that may be it. */
  change(update: (state: ArrayValue) => ArrayValue): void {
    const { store, turn } = this;
    store.spend(this.family.length);
    // Kin mostly share their states.
    const changed = memoized(update);
    const perhapsChanged = memoized((before: ArrayValue) => asArray(merge(before, changed(before))));
    for (const member of [...this.family]) {
      if (isNever(member.cell.value) || (turn && member.turn?.tour === turn.tour && member.turn !== turn)) continue;
      if (member.tour && member.tour !== turn?.tour) member.tour.isDisturbed = true;
      member.become((member === this && !this.isMany ? changed : perhapsChanged)(member.state));
    }
  }

  /** Gives it a state, whatever its kin have. */
  become(given: ArrayValue): void {
    const state = bounded(given);
    if (same(state, this.state)) return;
    this.store.spend(state.entries.size >> 3);
    this.store.noteChange(this);
    this.store.write(this.cell, state);
    this.cell.onChange?.();
  }
}

/** Recursion over a tree of objects would make each level's state a multiple of the next. */
function bounded(state: ArrayValue): ArrayValue {
  if (state.weight <= MAX_PART_WEIGHT) return state;
  const lost = cutShort("size", `what an object holds has over ${MAX_PART_WEIGHT} parts`);
  return mapValues(state, (part) => weightOf(part) > MAX_PART_WEIGHT ? lost : part);
}

export function stateOf({ identity, typeArguments: [state] }: ObjectValue): ArrayValue {
  return identity?.state ?? (state?.kind === "array" && !state.rest ? state : EMPTY_ARRAY);
}

/** An object of the same class, with a state and no identity. */
export function withState({ class: className, narrowedFrom }: ObjectValue, state: ArrayValue): ObjectValue {
  return {
    kind: "object",
    class: className,
    typeArguments: state.entries.size === 0 ? [] : [bounded(state)],
    narrowedFrom,
  };
}

export function withIdentity({ class: className, narrowedFrom }: ObjectValue, identity: Identity): ObjectValue {
  return { kind: "object", class: className, typeArguments: [], narrowedFrom, identity };
}
