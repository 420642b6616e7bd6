/**
 * What a client may send under the keys that code writes before they are validated. The rules of such a key are about
 * the new value, so the code is run again with each kind of value under the key, to see which kinds it converts.
 */
import { memoized } from "../../base/memo.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator, QuestionOptions } from "../../eval/evaluator.ts";
import { Given } from "../../eval/given.ts";
import type { Handler, Library } from "../../eval/library.ts";
import { ArrayBuilder, asArray, EMPTY_ARRAY, makeArray } from "../../eval/values/array.ts";
import {
  alternatives,
  ARRAY_KEY,
  bool,
  firstUnknown,
  isKnown,
  NULL,
  partsOf,
  type Single,
  string,
  unknown,
  UNSET,
  type Value,
} from "../../eval/values/value.ts";
import { same } from "../../eval/values/join.ts";
import { INPUT_READS } from "../http/reads.ts";
import { INPUT_BAG, REQUEST, requestInput, wholeInput } from "../http/request.ts";
import { resolved } from "../support/callbacks.ts";
import { facade } from "../support/names.ts";
import { ANY_KEY, INPUT_WRITES } from "./written_input.ts";

/**
 * What code takes under a key besides what the rules ask for. `blank` is a `null` that it leaves empty, and `null inside`
 * is for every place below the key.
 */
export type Taken = "absence" | "null" | "blank" | "null inside" | "text" | "scalars" | "anything" | "no arrays";

export interface Rewrites {
  /** By dotted key, or `ANY_KEY`. */
  readonly keys: ReadonlyMap<string, readonly Taken[]>;
  /** The top-level keys that the code reads by name, from which it may make those. */
  readonly sources?: readonly string[];
  /** Whether it makes them from keys that it does not name. */
  readonly readsAnyKey?: boolean;
}

export const NO_REWRITES: Rewrites = { keys: new Map() };

/** A value that stands under one top-level key for a run. It is told from every other by its identity. */
interface Trial {
  readonly key: string;
  /** `UNSET` if the key is left out. */
  readonly sent: Single;
  /** Whether the code gets it, and whether it asks for it by its key. */
  isRead?: boolean;
  isNamed?: boolean;
  /** Whether the code asks if it is blank. */
  isTested?: boolean;
}

const TRIAL: Given<Trial> = new Given();

const ITEM: Single = unknown("it is an item of the request's input");
const SENT_ARRAY: Single = makeArray(new Map([[0, { value: ITEM }]]), { rest: { key: ARRAY_KEY, value: ITEM } });
const SENT_TEXT: Single = { kind: "string" };
const SENT_NUMBER: Single = { kind: "int" };

/** The request's own properties, which are no keys. */
const BAGS = /^(?:request|query|attributes|files|headers|cookies|server|container|validator|redirector)$/;

/** In a trial, these end the path on a value that they are not for. */
const FOR_SCALARS = `trim ltrim rtrim strtolower strtoupper mb_strtolower mb_strtoupper mb_trim ucfirst ucwords lcfirst
  substr mb_substr strip_tags htmlspecialchars explode preg_split preg_replace str_replace str_pad str_getcsv strtr
  json_decode base64_decode urldecode strtotime filter_var intval floatval boolval strval round str`;
const FOR_ARRAYS =
  "array_filter array_map array_values array_unique array_merge array_column array_slice implode count";
const TEXT_METHODS = "of lower upper title slug trim squish ucfirst snake kebab camel studly limit replace remove";

export function rewritesIn(evaluator: Evaluator, code: () => Value, options: QuestionOptions = {}): Rewrites {
  const run = (trial: Trial): TrialRun => runWith(evaluator, code, trial, options);
  const plain = run({ key: ANY_KEY, sent: NULL });
  const keys = new Map<string, readonly Taken[]>();
  for (const path of plain.written.keys()) {
    if (path === ANY_KEY) keys.set(path, ["absence"]);
    else for (const [key, taken] of takenAt(path, run)) keys.set(key, taken);
  }
  return { keys, sources: plain.read, readsAnyKey: keys.has(ANY_KEY) && plain.trial.isRead };
}

export function joinRewrites(all: readonly Rewrites[]): Rewrites {
  const byKey = Map.groupBy(all.flatMap(({ keys }) => [...keys]), ([key]) => key);
  return {
    keys: new Map([...byKey].map(([key, twins]) => [key, twins.flatMap(([, taken]) => taken)])),
    sources: all.flatMap(({ sources = [] }) => sources),
    readsAnyKey: all.some(({ readsAnyKey }) => readsAnyKey),
  };
}

interface TrialRun {
  readonly trial: Trial;
  readonly written: ReadonlyMap<string, readonly Single[]>;
  readonly read: readonly string[];
  /** Whether the code threw on every path. */
  readonly isRefused: boolean;
}

function runWith(evaluator: Evaluator, code: () => Value, trial: Trial, options: QuestionOptions): TrialRun {
  let outcome: TrialRun = { trial, written: new Map(), read: [], isRefused: false };
  evaluator.run(() => {
    const [writes, reads] = [INPUT_WRITES.listen(evaluator), INPUT_READS.listen(evaluator)];
    code();
    const byKey = [...Map.groupBy(writes, ({ key }) => key)];
    outcome = {
      trial,
      written: new Map(byKey.map(([key, some]) => [key, some.flatMap(({ value }) => alternatives(value))])),
      read: reads.map(({ key }) => key.split(".")[0]).filter((key) => !BAGS.test(key)),
      isRefused: !evaluator.store.isReachable,
    };
    evaluator.store.isReachable = true;
    return NULL;
  }, { ...options, keepsText: true, givens: new Map([...options.givens ?? [], TRIAL.as(trial)]) });
  return outcome;
}

/** A run, with the values that it wrote to one key in place of what was sent. */
type Attempt = TrialRun & { readonly made: readonly Single[] };

/** What is taken at a written key, and at the keys below it that are written with it. */
function takenAt(path: string, run: (trial: Trial) => TrialRun): [string, Taken[]][] {
  const [key] = path.split(".");
  const attempt = memoized((sent: Single): Attempt => {
    const outcome = run({ key, sent });
    const isSent = (one: Single): boolean => one === sent || (one.kind === "unknown" && one.inputKey === key);
    return { ...outcome, made: outcome.written.get(path)?.filter((one) => !isSent(one)) ?? [] };
  });
  if (!isUsed(attempt)) return [[path, attempt(SENT_TEXT).trial.isTested ? ["absence", "null"] : ["absence"]]];
  if (key !== path) return [[path, ["absence", "anything"]]];
  const presence: Taken[] = attempt(UNSET).made.every(isBlank) ? [] : ["absence"];

  // A constant owes nothing to what was sent.
  const fromArray = attempt(SENT_ARRAY).made.filter((one) => !isKnown(one));
  const inner = fromArray.flatMap((one) => [...asArray(one).entries]).filter(([, { value }]) => value !== ITEM);
  const keepsItems = fromArray.every((one) => one.kind === "array" && one.rest?.value === ITEM) &&
    inner.every(([name]) => typeof name === "string");
  if (!keepsItems) return [[path, [...presence, "anything"]]];
  if (inner.length > 0) {
    return [
      [path, presence],
      ...inner.map(([name]): [string, Taken[]] => [`${path}.${name}`, ["absence", "anything"]]),
    ];
  }
  return [[path, [...presence, ...scalarsTaken(attempt), ...fromArray.length > 0 ? ["null inside" as const] : []]]];
}

/** Code that takes all the input need not use this key. If it does, a known text shows in what it writes. */
function isUsed(attempt: (sent: Single) => Attempt): boolean {
  const { trial, made } = attempt(SENT_TEXT);
  if (!trial.isRead) return false;
  const isAlike = (sent: Single): boolean =>
    attempt(sent).made.length === made.length && attempt(sent).made.every((one, index) => same(one, made[index]));
  return trial.isNamed || made.length === 0 || made.some(firstUnknown) ||
    ![SENT_ARRAY, string("0"), string("1")].every(isAlike);
}

function scalarsTaken(attempt: (sent: Single) => Attempt): Taken[] {
  const [text, number, blank, array] = [SENT_TEXT, SENT_NUMBER, NULL, SENT_ARRAY].map(attempt);
  // What is written whatever was sent is a default.
  const isDefault = (one: Single): boolean =>
    isKnown(one) && one.kind !== "bool" && array.made.some((other) => same(other, one));
  const convertsText = !text.made.every(isDefault);
  const changed = number.made.filter((one) => !isDefault(one) && !same(one, SENT_NUMBER));
  const taken: Taken[] = !blank.made.every(isBlank)
    ? ["null"]
    : blank.made.length > 0 || blank.trial.isTested
    ? ["blank"]
    : [];
  if (convertsText) taken.push("text");
  if (convertsText ? ![...text.made, ...changed].every(isTextual) : changed.length > 0) taken.push("scalars");
  if (convertsText && array.isRefused) taken.push("no arrays");
  return taken;
}

/** Whether it surely fails `required`. */
function isBlank(value: Single): boolean {
  return value.kind === "null" || same(value, string("")) || same(value, EMPTY_ARRAY);
}

/** A number that comes out as text went in as text, by PHP's own conversion. */
function isTextual(value: Value): boolean {
  return value.kind === "string" || value.kind === "null" ||
    ((value.kind === "array" || value.kind === "union") && partsOf(value).every(isTextual));
}

function trialOf(evaluator: Evaluator): Trial | undefined {
  // Only a question that keeps text has trials, or shares its memory with one.
  if (evaluator.keepsText) evaluator.noteEffect();
  return TRIAL.in(evaluator);
}

function whole(call: Call): Value | undefined {
  const trial = trialOf(call.evaluator);
  if (!trial) return undefined;
  trial.isRead = true;
  if (trial.key === ANY_KEY) return undefined;
  const input = asArray(wholeInput(call));
  return trial.sent === UNSET ? input : new ArrayBuilder(input).set(string(trial.key), trial.sent).build();
}

function underKey(call: Call): Value | undefined {
  const given = call.argument(0);
  if (!given) return whole(call);
  const trial = trialOf(call.evaluator);
  const [key, ...inner] = call.text(0)?.split(".") ?? [];
  if (!trial || (key !== undefined && key !== trial.key)) return undefined;
  trial.isRead = trial.isNamed = true;
  if (key === undefined) return requestInput(call);
  if (trial.sent === UNSET) return resolved(call, call.argument(1));
  return inner.length === 0 ? trial.sent : trial.sent.kind === "array" ? requestInput(call) : NULL;
}

function picked(call: Call): Value | undefined {
  const trial = trialOf(call.evaluator);
  const named = call.arguments.positional.flatMap((one) => one.kind === "array" ? partsOf(one) : [one]);
  if (!trial || named.length === 0) return whole(call);
  const isNamed = named.some((one) => one.kind !== "string" || (one.value ?? trial.key).split(".")[0] === trial.key);
  return isNamed ? whole(call) : undefined;
}

/** `has('title')` and its like. */
function asking({ ifAbsent, isAboutBlank }: { ifAbsent?: boolean; isAboutBlank?: boolean }): Handler {
  return (call) => {
    const trial = trialOf(call.evaluator);
    const key = call.text(0);
    if (!trial || (key ?? trial.key).split(".")[0] !== trial.key) return undefined;
    trial.isTested ||= isAboutBlank;
    return key !== undefined && trial.sent === UNSET && ifAbsent !== undefined ? bool(ifAbsent) : undefined;
  };
}

function refuse({ evaluator, at }: Call): Value {
  return evaluator.raise(unknown("the value is of the wrong kind", at), at);
}

/** For a function that takes an array, or one that takes none. */
function refusing(refusesArrays: boolean): Handler {
  return (call) => {
    const sent = TRIAL.in(call.evaluator)?.sent;
    const isWrong = sent && sent.kind !== "null" && (sent.kind === "array") === refusesArrays;
    return isWrong && call.arguments.positional.includes(sent) ? refuse(call) : undefined;
  };
}

export function addTrials(library: Library): void {
  library.addBehaviour([REQUEST, facade("Request"), INPUT_BAG], {
    methods: {
      "input get post query(key, default) offsetGet(offset) __get(key)": underKey,
      "json(key, default)": (call) => call.argument("key") && underKey(call),
      "all toArray only": picked,
      except: whole,
      "array(key)": (call) => underKey(call) && SENT_ARRAY,
      "collect(key)": (call) => underKey(call) && call.invoke(string("collect"), SENT_ARRAY),
      "string str integer float boolean(key, default) date(key, format, tz) enum(key, enumClass, default)": (call) =>
        underKey(call)?.kind === "array" ? refuse(call) : undefined,
      "has exists(key)": asking({ ifAbsent: false }),
      "missing(key)": asking({ ifAbsent: true }),
      "filled(key)": asking({ ifAbsent: false, isAboutBlank: true }),
      "isNotFilled(key)": asking({ ifAbsent: true, isAboutBlank: true }),
      "anyFilled(keys) whenFilled(key, callback, default)": asking({ isAboutBlank: true }),
    },
    property({ evaluator, name }) {
      const trial = trialOf(evaluator);
      if (trial?.key !== name) return undefined;
      trial.isRead = trial.isNamed = true;
      return trial.sent === UNSET ? NULL : trial.sent;
    },
  });
  library.addFunctions({
    "request(key, default)": (call) => call.argument("key") && underKey(call),
    [FOR_SCALARS]: refusing(true),
    [FOR_ARRAYS]: refusing(false),
  });
  library.addBehaviour("Illuminate\\Support\\Str", { methods: { [TEXT_METHODS]: refusing(true) } });
}
