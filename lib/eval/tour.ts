/** A pass over an array of unknown length, in which what is done to one item is done to all. */
import type { Evaluator } from "./evaluator.ts";
import { anyOfThese, ownIdentity, snapshot } from "./identities.ts";
import { asArray } from "./values/array.ts";
import { type Identity, stateOf, type Tour } from "./values/identity.ts";
import { mapAlternatives, merge } from "./values/join.ts";
import { alternatives, type ArrayValue, type ObjectValue, type Value } from "./values/value.ts";

/** Runs `use` on an item of the array, as one object. */
export type Turn = <Result>(item: Value, use: (one: Value) => Result) => Result;

const AS_IT_IS: Turn = (item, use) => use(item);

/** `pass` gives each item a turn. If it comes to its end, the items are all as a turn leaves them. */
export function tourOf(evaluator: Evaluator, array: ArrayValue, pass: (turn: Turn) => void): void {
  const { store } = evaluator;
  const wholes = (array.rest ? alternatives(array.rest.value) : [])
    .flatMap((one) => one.kind === "object" ? ownIdentity(evaluator, one) ?? [] : [])
    .filter(({ whole, tour }) => whole === array && !tour);
  if (wholes.length === 0) return pass(AS_IT_IS);

  const tour: Tour = { isOver: false, isDisturbed: false };
  const { length: born } = store.identities;
  const starts = new Map(wholes.map((all) => [all, all.state]));
  const ends = new Map<Identity, Value[]>(wholes.map((all) => [all, []]));
  for (const all of wholes) all.tour = tour;
  pass((item, use) => {
    const picked = new Map<Identity, ObjectValue>();
    const result = use(mapAlternatives(item, (one) => {
      const all = one.kind === "object" && one.identity;
      if (!all || !starts.has(all)) return one;
      const single = anyOfThese(evaluator, [one], tour.isDisturbed ? all.state : starts.get(all));
      single.identity!.turn = { tour };
      picked.set(all, single);
      return single;
    }));
    for (const [all, single] of store.isReachable ? picked : []) {
      ends.get(all)!.push(stateOf(snapshot(evaluator, single, born) as ObjectValue));
    }
    return result;
  });
  tour.isOver = true;
  for (const [all, states] of ends) {
    all.tour = undefined;
    if (!tour.isDisturbed && states.length > 0) all.become(asArray(merge(...states)));
  }
}
