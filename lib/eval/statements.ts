import { cached } from "../base/memo.ts";
import type { Block, Expression, Statement, StatementOf } from "../php/ast.ts";
import type { Docblock } from "../php/docblock.ts";
import { CONSTRUCT_LEVELS } from "./budget.ts";
import { anyOf, isEqual } from "./values/compare.ts";
import { branch } from "./conditions.ts";
import { fill } from "./conform.ts";
import { withVarTag } from "./declared.ts";
import { isConstant, rowFor } from "./constant_code.ts";
import { evaluate } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { eitherOf, filterAlternatives, merge } from "./values/join.ts";
import { runForeach, runLoop, withBreakable } from "./loops.ts";
import { isInstance, narrowToClass } from "./objects.ts";
import { placeOf } from "./places.ts";
import { Cell, Confluence } from "./values/store.ts";
import { valueOfType } from "./type_values.ts";
import { instanceOf, isNever, NEVER, NULL, unknown, UNSET, type Value } from "./values/value.ts";
import { noteUntaken } from "./untaken.ts";

export function runBlock(block: Block, frame: Frame): Value {
  const { limits } = frame.evaluator;
  limits.descend(1);
  for (const statement of block) {
    if (!frame.store.isReachable) break;
    run(statement, frame);
  }
  limits.depth--;
  return NEVER;
}

function run(statement: Statement, frame: Frame): void {
  const { evaluator, store } = frame;
  switch (statement.kind) {
    case "expression": {
      const { expression, doc } = statement;
      const assigned = expression.kind === "assign" && expression.target.kind === "variable"
        ? expression.target.name
        : undefined;
      if (doc) applyVarTags(doc, frame);
      frame.discarded = expression;
      destroyIfTemporary(evaluate(expression, frame), expression, frame);
      if (doc && assigned) applyVarTags(doc, frame, assigned);
      return;
    }
    case "return": {
      if (statement.doc) applyVarTags(statement.doc, frame);
      const found = statement.value ? evaluate(statement.value, frame) : NULL;
      const value = statement.doc ? withVarTag(found, statement.doc, frame) : found;
      runCleanups(frame, 0);
      return frame.returns.arrive(value);
    }
    case "if":
      return runIf(statement, frame);
    case "switch":
      return runSwitch(statement, frame);
    case "loop":
      return runLoop(statement, frame);
    case "foreach":
      return runForeach(statement, frame);
    case "break":
    case "continue": {
      const target = frame.breakables.at(-statement.levels);
      if (!target) return;
      runCleanups(frame, target.cleanupDepth);
      return (statement.kind === "break" ? target.end : target.next).arrive();
    }
    case "try":
      return runTry(statement, frame);
    case "unset":
      return statement.targets.forEach((target) => placeOf(target, frame).unset());
    case "foreign":
      return bindForeign(statement, frame);
    case "const":
      return;
    case "exit":
      evaluator.execution.exitedAt ??= statement.at;
      evaluator.noteEffect();
      store.isReachable = false;
      return;
    case "goto": {
      const lost = unknown("typeferry cannot follow a goto", statement.at, { kind: "unread-code" });
      evaluator.noteGap(lost);
      return frame.returns.arrive(lost);
    }
  }
}

/** `Shop::routes()->only('cart');` may do its work when the object that nothing holds is destroyed. */
function destroyIfTemporary(value: Value, expression: Expression, { evaluator }: Frame): void {
  if (value.kind !== "object" || !value.cells || evaluator.purpose !== "settings") return;
  let start = expression;
  while (start.kind === "methodCall") start = start.object;
  const isTemporary = start.kind === "new" || start.kind === "staticCall";
  if (isTemporary && evaluator.project.members.method(value.class, "__destruct")) evaluator.method(value, "__destruct");
}

/** Settings are read as by a process that has just started. For a payload, any earlier call may have changed it. */
function bindForeign({ name, initial, at }: StatementOf<"foreign">, frame: Frame): void {
  const { evaluator } = frame;
  evaluator.noteEffect();
  if (!initial || evaluator.purpose !== "settings") {
    return frame.assign(name, unknown(`$${name} keeps its value between calls`, at));
  }
  const key = `${at.file.path}:${at.start} $${name}`;
  const cell = cached(evaluator.execution.staticProperties, key, () => new Cell(evaluate(initial, frame)));
  cell.isShared = true;
  frame.variables.set(name, cell);
}

function runIf({ condition, then, else: otherwise, at }: StatementOf<"if">, frame: Frame): void {
  const ran: Block[] = [];
  branch(condition, frame, [then, otherwise].map((block) => () => (ran.push(block), runBlock(block, frame))));
  const { untaken } = frame.evaluator.execution;
  if (!untaken || ran.length !== 1) return;
  const other = ran[0] === then ? otherwise : then;
  const start = other[0]?.at.start ?? at.end;
  // A side that returns keeps the rest of the function from running too.
  const end = frame.store.isReachable ? other.at(-1)?.at.end : frame.scope.function?.extent.end ?? at.file.text.length;
  if (end !== undefined) untaken.push({ extent: { file: at.file, start, end }, condition: condition.at });
}

/** Believes `/** @var User $user *\/`. A tag that names no variable is about the one just `assigned`. */
export function applyVarTags(doc: Docblock, frame: Frame, assigned?: string): void {
  for (const { variable = assigned, type } of doc.typed("var")) {
    const cell = variable === undefined ? undefined : frame.variables.get(variable);
    if (!cell || cell.value === UNSET) continue;
    const declared = valueOfType(frame.evaluator, type, { ...frame.scope, at: doc.at });
    frame.store.write(cell, fill(frame.evaluator, cell.value, declared));
  }
}

/** Runs the `finally` blocks that a jump leaves, the innermost first. */
function runCleanups(frame: Frame, depth: number): void {
  const left: Block[] = [];
  while (frame.cleanups.length > depth) {
    left.unshift(frame.cleanups.pop()!);
    runBlock(left[0], frame);
  }
  frame.cleanups.push(...left);
}

function runSwitch({ subject, cases }: StatementOf<"switch">, frame: Frame): void {
  const { store } = frame;
  const value = evaluate(subject, frame);
  const end = new Confluence(store);
  const untaken = frame.evaluator.execution.untaken && new Set(cases);
  const runFrom = (index: number): void => {
    for (let next = index; next < cases.length && store.isReachable; next++) {
      untaken?.delete(cases[next]);
      runBlock(cases[next].body, frame);
    }
    end.arrive();
  };
  const row = rowFor(value, { rows: cases, labelsOf: ({ test }) => test ? [test] : [], isStrict: false }, frame);
  withBreakable(frame, { end, next: end }, () => {
    if (row !== undefined && row >= 0) return runFrom(row);
    /** Whether the labels just before this one may match too, and lead to the same code. */
    let isTaken = false;
    for (const [index, { test, body }] of row === undefined ? cases.entries() : []) {
      const matches = test && store.isReachable ? isEqual(value, evaluate(test, frame)) : false;
      if (matches) runFrom(index);
      else if (matches === undefined && !(isTaken && isConstant(test!))) store.aside(() => runFrom(index));
      isTaken = body.length === 0 && (matches === undefined || (isTaken && (!test || isConstant(test))));
    }
    const fallback = cases.findIndex(({ test }) => !test);
    if (fallback >= 0) runFrom(fallback);
  });
  for (const { body } of untaken ?? []) noteUntaken(frame.evaluator, body, subject.at);
  end.settle();
}

function runTry(statement: StatementOf<"try">, frame: Frame): void {
  const { evaluator, store } = frame;
  if (statement.finally.length === 0) return runCatching(statement, frame);
  const end = new Confluence(store);
  frame.cleanups.push(statement.finally);
  const exception = exceptionOf(frame, end, () => runCatching(statement, frame));
  frame.cleanups.pop();
  runBlock(statement.finally, frame);
  evaluator.raise(exception, statement.at);
  end.settle();
  runBlock(statement.finally, frame);
}

function runCatching({ body, catches, at }: StatementOf<"try">, frame: Frame): void {
  const { evaluator, store } = frame;
  const end = new Confluence(store);
  evaluator.execution.tries.push({ catches, frame });
  const exception = exceptionOf(frame, end, () => runBlock(body, frame));
  evaluator.execution.tries.pop();
  const escaping = filterAlternatives(
    exception,
    (one) => !catches.some(({ classes }) => classes.some((name) => isInstance(evaluator, one, name))),
  );
  const { catchers, watch } = evaluator.execution;
  if (catchers.length === 0 && store.isReachable) watch?.uncaught?.(escaping, at);
  for (const [index, { classes, variable, body }] of catches.entries()) {
    if (!store.isReachable) break;
    const handle = (): void => {
      if (variable) frame.assign(variable, eitherOf(classes.map((name) => narrowToClass(evaluator, exception, name))));
      evaluator.execution.catchDepth++;
      runBlock(body, frame);
      evaluator.execution.catchDepth--;
      end.arrive();
    };
    const isCaught = anyOf(classes.map((name) => isInstance(evaluator, exception, name)));
    // An exception that nothing else can catch ends its path, so only this way leads on.
    const isLastChance = index === catches.length - 1 && catchers.length === 0;
    if (isCaught === undefined) evaluator.noteEffect();
    if (isCaught === undefined && !isLastChance) store.aside(handle);
    else if (isCaught !== false) handle();
  }
  // The watch has seen what leaves.
  evaluator.raise(catchers.length > 0 && !isNever(escaping) ? escaping : instanceOf("Throwable"), at);
  end.settle();
}

/** Runs code and sends it to `end` if it completes. Goes on with the paths that throw, and gives their exception. */
export function exceptionOf(
  { evaluator, store }: Pick<Frame, "evaluator" | "store">,
  end: Confluence,
  code: () => void,
): Value {
  const { execution } = evaluator;
  const thrown = new Confluence(store);
  const { mark } = store;
  const { hazards } = execution;
  execution.catchers.push(thrown);
  evaluator.limits.descend(CONSTRUCT_LEVELS);
  const held = store.watch(code);
  evaluator.limits.depth -= CONSTRUCT_LEVELS;
  execution.catchers.pop();
  end.arrive();
  if (execution.hazards !== hazards) {
    // Any operation may have thrown, so each cell may hold any of the values that it held meanwhile.
    store.rewind(mark);
    for (const [cell, value] of held) store.write(cell, merge(cell.value, value));
    thrown.arrive(instanceOf("Throwable"));
  }
  return thrown.settle();
}
