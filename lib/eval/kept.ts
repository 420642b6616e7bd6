/**
 * The models and queries in the properties of an object that is known only by its class, such as a controller or an
 * injected filter. A question is taken to have one such object of each class.
 */
import { cached } from "../base/memo.ts";
import type { Evaluator } from "./evaluator.ts";
import { identify } from "./identities.ts";
import { losePropertiesOf } from "./opaque.ts";
import { mapAlternatives } from "./values/join.ts";
import type { Cell } from "./values/store.ts";
import { alternatives, type ObjectValue, type UnknownValue, UNSET, type Value } from "./values/value.ts";

/** Whether later changes to a value are seen only through that very value. */
function isWorthKeeping(evaluator: Evaluator, value: Value): boolean {
  return alternatives(value).some((one) =>
    one.kind === "object" && evaluator.behavioursOf(one.class).some((own) => own.hasIdentity || own.isLostToAnyCode)
  );
}

function cellOf({ execution }: Evaluator, holder: ObjectValue, name: string): Cell | undefined {
  return execution.kept.get(holder.class)?.get(name);
}

/** Writes a property, if it holds or has held something worth keeping. */
export function keep(evaluator: Evaluator, holder: ObjectValue, name: string, value: Value): boolean {
  const { execution, store } = evaluator;
  if (evaluator.purpose !== "payloads" || evaluator.hasIdentity(holder.class)) return false;
  if (!cellOf(evaluator, holder, name) && !isWorthKeeping(evaluator, value)) return false;
  const cells = cached(execution.kept, holder.class, () => new Map<string, Cell>());
  store.write(cached(cells, name, () => store.discover(UNSET)), identify(evaluator, value));
  // It is among no call's inputs, so from here on a remembered call may be out of date.
  store.oldestChanged = -1;
  return true;
}

/** Reads a property. `unwritten` gives what it holds where the question has not written it. */
export function kept(evaluator: Evaluator, holder: ObjectValue, name: string, unwritten: () => Value): Value {
  const cell = cellOf(evaluator, holder, name);
  if (cell) return mapAlternatives(cell.value, (one) => one === UNSET ? unwritten() : one);
  const value = unwritten();
  // A query that the constructor has begun.
  if (value.kind === "object" && value.cells && evaluator.store.isCertain) keep(evaluator, holder, name, value);
  return value;
}

/** With more methods than this, what an object keeps is given up on. */
const MAX_METHODS_TRIED = 60;

/** `$this->$name()`, as a query filter calls it: each public method may have run, on what the object keeps. */
export function callAnyMethod(evaluator: Evaluator, receiver: Value, lost: UnknownValue): void {
  const { execution, project, store } = evaluator;
  for (const object of alternatives(receiver).filter((one) => one.kind === "object")) {
    const cells = object.cells ?? execution.kept.get(object.class) ?? new Map<string, Cell>();
    const held = [...cells].filter(([name, { value }]) => name[0] !== "#" && isWorthKeeping(evaluator, value));
    if (held.length === 0 || execution.ignoresChanges) continue;
    const methods = [...project.members.of(object.class).methods.values()].map(({ declaration }) => declaration)
      .filter((one) => one.visibility === "public" && !one.isStatic && !one.name.startsWith("__"))
      .filter((one) => execution.stack.every((running) => running.function !== one));
    if (methods.length > MAX_METHODS_TRIED) {
      for (const [, { value }] of held) losePropertiesOf(evaluator, value, lost);
      continue;
    }
    const args = { positional: [], rest: lost, isResultUnused: true, at: lost.at };
    for (const { name } of methods) store.maybe(() => evaluator.method(object, name, args));
  }
}
