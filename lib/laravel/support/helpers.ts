/** The global helpers that steer evaluation or compute from their arguments. */
import { asArray, makeArray, mapOf } from "../../eval/values/array.ts";
import { edgeValue } from "../../eval/array_operations.ts";
import type { Call } from "../../eval/call.ts";
import { not } from "../../eval/values/compare.ts";
import { narrowTo } from "../../eval/conditions.ts";
import { isTruthy, toText } from "../../eval/values/convert.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { agreed, mapAlternatives } from "../../eval/values/join.ts";
import type { Handler, Library } from "../../eval/library.ts";
import { Confluence } from "../../eval/values/store.ts";
import {
  alternatives,
  bool,
  classOf,
  FALSE,
  instanceOf,
  INT,
  knownString,
  NEVER,
  NULL,
  STRING,
  string,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { ARR, HTTP_EXCEPTION, NOT_FOUND, RESPONSE_EXCEPTION, STR } from "./names.ts";
import { losePropertiesOf } from "../../eval/opaque.ts";
import { writeProperty } from "../../eval/properties.ts";
import { choose, forEachAlternative, given, orDefault, resolved } from "./callbacks.ts";
import { itemsIn } from "./collection.ts";
import { findData, withPath } from "./dot_paths.ts";
import { proxyOf, tap } from "./traits.ts";
import { noteUntakenArgument } from "../../eval/untaken.ts";

const ENTITIES: Readonly<Record<string, string>> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot", "'": "#039" };

function first(call: Call): Value {
  return call.argument(0) ?? NULL;
}

function isBlank(evaluator: Evaluator, value: Value): boolean | undefined {
  return agreed(value, (one) => {
    if (one.kind === "null") return true;
    if (one.kind === "string") return one.value === undefined ? undefined : /^[ \t\n\r\v\0]*$/.test(one.value);
    const items = itemsIn(evaluator, one);
    if (items) return not(isTruthy(items));
    return one.kind === "unknown" || one.kind === "object" ? undefined : false;
  });
}

function transform(call: Call): Value {
  return forEachAlternative(call, first(call), (value) => {
    return choose(call, isBlank(call.evaluator, value), [
      () => resolved(call, call.argument("default"), value),
      () => call.invoke(call.argument("callback") ?? NULL, value),
    ]);
  });
}

/** Without a callback, a stand-in on which everything gives `null` if the value is missing. */
function optional(call: Call): Value {
  const callback = given(call, "callback");
  const value = first(call);
  if (callback) {
    return forEachAlternative(call, value, (one) => one.kind === "null" ? NULL : call.invoke(callback, one));
  }
  return proxyOf((apply) => {
    return forEachAlternative(
      call,
      value,
      (one) => one.kind === "unknown" || one.kind === "array" || classOf(one) !== undefined ? apply(one) : NULL,
    );
  });
}

/** The fallback counts only if the callback can throw. */
function rescue(call: Call): Value {
  const { execution, store } = call.evaluator;
  const { hazards } = execution;
  const [end, caught] = [new Confluence(store), new Confluence(store)];
  execution.catchers.push(caught);
  store.aside(() => end.arrive(call.invoke(first(call))));
  execution.catchers.pop();
  if (execution.hazards === hazards) store.isReachable = false;
  const exception = caught.settle(instanceOf("Throwable"));
  return end.settle(store.isReachable ? resolved(call, call.argument("rescue"), exception) : NEVER);
}

function abort(call: Call): Value {
  const exception = mapAlternatives(call.argument("code") ?? NULL, (code) => {
    if (code.kind === "object") return call.evaluator.create(RESPONSE_EXCEPTION, { positional: [code] });
    if (code.kind !== "int") return call.unknown();
    return code.value === 404
      ? call.evaluator.create(NOT_FOUND)
      : call.evaluator.create(HTTP_EXCEPTION, { positional: [code] });
  });
  return call.evaluator.raise(exception, call.at);
}

function throwGiven(call: Call): Value {
  const { evaluator } = call;
  const exception = mapAlternatives(resolved(call, call.argument("exception") ?? string("")), (one) => {
    const name = knownString(one);
    if (name === undefined) return one.kind === "object" ? one : call.unknown();
    return instanceOf(
      name.includes("\\") || (name !== "" && evaluator.project.hasClass(name)) ? name : "RuntimeException",
    );
  });
  return evaluator.raise(exception, call.at);
}

/** Ends the path when the first argument is `fatal`. On the path that goes on, a variable given there is narrowed. */
function guard(fatal: boolean, fail: (call: Call) => Value, result: (condition: Value) => Value): Handler {
  return (call) => {
    const condition = first(call);
    const truth = isTruthy(condition);
    return choose(call, truth === undefined ? truth : truth === fatal, [() => fail(call), () => {
      const narrowed = narrowTo(condition, !fatal);
      if (call.arguments.placeOf?.(0)?.cell) call.assign(0, narrowed);
      return result(narrowed);
    }]);
  };
}

function className(value: Value): string | undefined {
  const isExact = value.kind === "case" || (value.kind === "object" && value.cells !== undefined);
  return isExact ? classOf(value) : knownString(value);
}

/** Only for a class whose ancestors can all be read: the framework's own traits are not all listed. */
function usedTraits(call: Call): Value {
  const { project } = call.evaluator;
  const subject = first(call);
  const name = className(subject) ?? classOf(subject);
  if (name === undefined) return mapOf(STRING, STRING);
  const names = [...project.ancestors(name)];
  const traits = names.flatMap((ancestor) => project.findClass(ancestor)?.traits ?? []);
  const isComplete = className(subject) !== undefined && project.findClass(name) && !project.missingAncestor(name) &&
    project.members.lineage(name).every(({ parent }) => !parent || project.findClass(parent)) &&
    traits.every((trait) => project.findClass(trait));
  return makeArray(new Map(traits.map((trait) => [trait, { value: string(trait) }])), {
    isOrdered: traits.length < 2,
    rest: isComplete ? undefined : { key: STRING, value: STRING },
  });
}

/** The objects that `data_set()` and its kin are given change in place. */
function loseTarget(call: Call): Value {
  const lost = unknown(`what ${call.description} changes is not known`, call.at);
  losePropertiesOf(call.evaluator, first(call), lost);
  call.assign("target", lost);
  return lost;
}

function setInObjects(call: Call): Value {
  const name = call.text("key");
  if (name === undefined || /[.*]/.test(name) || call.argument("overwrite")) return loseTarget(call);
  const target = forEachAlternative(call, first(call), (one) => {
    if (one.kind !== "object") return call.unknown();
    writeProperty(call.evaluator, one, { name, value: call.argument("value") ?? NULL, at: call.at });
    return one;
  });
  call.assign("target", target);
  return target;
}

export function addHelpers(library: Library): void {
  library.addReferences("data_set data_fill data_forget", 0, "target");
  library.addHierarchy({ [HTTP_EXCEPTION]: ["RuntimeException"], [NOT_FOUND]: [HTTP_EXCEPTION] });
  library.addFunctions({
    "value(value, ...args)": (call) => resolved(call, first(call), ...call.arguments.positional.slice(1)),
    "with(value, callback)"(call) {
      const callback = given(call, "callback");
      return callback ? call.invoke(callback, first(call)) : first(call);
    },
    "when(condition, value, default)"(call) {
      const condition = resolved(call, first(call));
      noteUntakenArgument(call, isTruthy(condition));
      return choose(call, isTruthy(condition), [
        () => resolved(call, call.argument("value"), condition),
        () => resolved(call, call.argument("default"), condition),
      ]);
    },
    "tap(value, callback)": (call) => tap(call, first(call), given(call, "callback")),
    "optional(value, callback)": optional,
    "transform(value, callback, default)": transform,
    "rescue(callback, rescue, report)": rescue,
    "retry(times, callback, sleepMilliseconds, when)": (call) => call.invoke(call.argument("callback") ?? NULL, INT),
    "once(callback)": (call) => call.invoke(first(call)),
    "blank(value)": (call) => bool(isBlank(call.evaluator, first(call))),
    "filled(value)": (call) => bool(not(isBlank(call.evaluator, first(call)))),
    "head(array)": (call) => edgeValue(asArray(first(call)), "first", FALSE),
    "last(array)": (call) => edgeValue(asArray(first(call)), "last", FALSE),
    // From laravel/helpers, which older apps keep.
    "snake_case camel_case studly_case kebab_case title_case": (call) =>
      call.evaluator.staticMethod(STR, call.name.replace(/_case$/, ""), call.arguments),
    "array_get array_has array_only array_except array_pluck array_wrap": (call) =>
      call.evaluator.staticMethod(ARR, call.name.replace(/^array_/, ""), call.arguments),
    "class_basename(class)"(call) {
      return mapAlternatives(
        first(call),
        (one) => string(className(one)?.replace(/[\\/]+$/, "").replace(/^.*[\\/]/s, "")),
      );
    },
    "class_uses_recursive(class) trait_uses_recursive(trait)": usedTraits,
    "e(value, doubleEncode)"(call) {
      const text = call.argument("doubleEncode") ? undefined : toText(first(call));
      return string(text?.replace(/[&<>"']/g, (character) => `&${ENTITIES[character]};`));
    },
    "data_get(target, key, default) object_get(object, key, default)"(call) {
      const found = findData(call, first(call), call.argument("key") ?? NULL);
      return orDefault(call, found, call.argument("default"));
    },
    "data_set(target, key, value, overwrite)"(call) {
      const path = call.text("key");
      if (alternatives(first(call)).some(({ kind }) => kind === "object")) return setInObjects(call);
      const isSimple = first(call).kind === "array" && !path?.includes("*") && !call.argument("overwrite");
      const changed = isSimple ? withPath(first(call), path, call.argument("value") ?? NULL) : call.unknown();
      call.assign("target", changed);
      return changed;
    },
    "data_fill(target, key, value) data_forget(target, key)": loseTarget,
    "abort(code, message, headers)": abort,
    "abort_if(boolean, code, message, headers)": guard(true, abort, () => NULL),
    "abort_unless(boolean, code, message, headers)": guard(false, abort, () => NULL),
    "throw_if(condition, exception, ...parameters)": guard(true, throwGiven, (condition) => condition),
    "throw_unless(condition, exception, ...parameters)": guard(false, throwGiven, (condition) => condition),
    dd: (call) => call.evaluator.raise(instanceOf("Error"), call.at),
    preg_replace_array: "string",
    data_has: "bool",
    windows_os: "bool",
  });
}
