/** `Rule::in()`, `Password::min()` and the other builders. Each makes an object that holds plain rules. */
import { anyValue, ArrayBuilder, asArray, EMPTY_ARRAY, knownValues, list, listOf } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { isIdentical, not } from "../../eval/values/compare.ts";
import { casesOf } from "../../eval/constants.ts";
import { isTruthy, toText } from "../../eval/values/convert.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { fromTextWithGaps, GAP, textWithGaps } from "./rule_text.ts";
import { alternatives, type ArrayValue, classOf, int, NULL, string, type Value } from "../../eval/values/value.ts";
import type { ModelStage } from "../models/mod.ts";
import { resolved } from "../support/callbacks.ts";
import { snake } from "../support/letter_case.ts";
import { CONDITIONABLE, MACROABLE } from "../support/names.ts";
import { codeFiles } from "../source/sites.ts";

const RULES = "#rules";
const ALL_CASES = "#cases";
const RULE_FACTORY = "Illuminate\\Validation\\Rule";
const KILOBYTES: Readonly<Record<string, number>> = { kb: 1, mb: 1e3, gb: 1e6, tb: 1e9 };

function ruleClass(name: string): string {
  return `Illuminate\\Validation\\Rules\\${name}`;
}

/** The rules that a builder stands for: a list as `rules()` may give it, or a choice of such lists. */
export function rulesHeldBy(value: Value): Value | undefined {
  return value.kind === "object" ? value.cells?.get(RULES)?.value : undefined;
}

/** `['max', 5]`, the form of a rule whose parameters need no quoting. */
function rule(name: string, ...parameters: Value[]): Value {
  return list([string(name), ...parameters]);
}

function builder(call: Call, name: string, rules: Value): Value {
  const cases = name === "Enum" ? knownValues(knownValues(rules)?.[0])?.slice(1) : undefined;
  const limits = cases && { [ALL_CASES]: list(cases), "#only": EMPTY_ARRAY, "#except": EMPTY_ARRAY };
  return allocate(call.evaluator, ruleClass(name), Object.entries({ [RULES]: rules, ...limits }));
}

/** A fluent method that changes a builder's rules. */
function changing(change: (call: Call, rules: Value) => Value): Handler {
  return (call) => {
    const cell = call.receiver?.kind === "object" ? call.receiver.cells?.get(RULES) : undefined;
    if (cell) call.evaluator.store.write(cell, mapAlternatives(cell.value, (rules) => change(call, rules)));
    return call.self;
  };
}

function adding(added: (call: Call) => Value[]): Handler {
  return changing((call, rules) => new ArrayBuilder().spread(rules).spread(list(added(call))).build());
}

/** `->max(5)` adds `max:5`. */
const addingNamesake = adding((call) => [rule(snake(call.name), ...call.arguments.positional)]);

/** `in('a', 'b')`, `in(['a', 'b'])` or `in($collection)`, as a rule with those parameters. */
function withValues(call: Call, name: string): Value {
  const first = call.argument(0) ?? EMPTY_ARRAY;
  const isList = alternatives(first).every((one) =>
    one.kind === "array" || one.kind === "unknown" || call.evaluator.project.isA(classOf(one) ?? "", "Traversable")
  );
  return mapAlternatives(isList ? itemsOf(call.evaluator, first) : list(call.arguments.positional), (values) => {
    const known = knownValues(values);
    return new ArrayBuilder().append(string(name)).spread(known ? list(known) : listOf(anyValue(asArray(values))))
      .build();
  });
}

/** The rules of one branch or the other. */
function conditional(
  call: Call,
  { wanted, then, otherwise }: { wanted: boolean; then: Value; otherwise: Value },
): Value {
  const condition = call.argument(0) ?? NULL;
  const truth = isTruthy(resolved(call, condition, call.unknown()));
  const holds = wanted ? truth : not(truth);
  return holds === undefined
    ? { kind: "union", members: [then, otherwise].flatMap(alternatives) }
    : holds
    ? then
    : otherwise;
}

function sizeOf(value: Value): Value {
  const [, amount, unit] = /^\s*([\d.]+)\s*([kmgt]b)\s*$/i.exec(toText(value) ?? "") ?? [];
  return unit ? int(Math.round(Number(amount) * KILOBYTES[unit.toLowerCase()])) : value;
}

/** How each builder class starts, by the key of the `Rule::` method that makes it. Its constructor takes the same. */
function starts({ project }: ModelStage): Record<string, [className: string, rules: (call: Call) => Value]> {
  const only = (...rules: Value[]) => (): Value => list(rules);
  const when = (name: string, wanted = true) => (call: Call): Value =>
    conditional(call, { wanted, then: list([string(name)]), otherwise: EMPTY_ARRAY });
  const branching = (wanted: boolean) => (call: Call): Value => {
    const [then, otherwise] = [call.argument("rules"), call.argument("defaultRules")].map((rules) =>
      resolved(call, rules ?? EMPTY_ARRAY, call.unknown())
    );
    return conditional(call, { wanted, then, otherwise });
  };
  return {
    "in(values)": ["In", (call) => mapAlternatives(withValues(call, "in"), (one) => list([one]))],
    "notIn(values)": ["NotIn", (call) => mapAlternatives(withValues(call, "not_in"), (one) => list([one]))],
    "contains(values)": ["Contains", (call) => list([withValues(call, "contains")])],
    "doesntContain(values)": ["DoesntContain", (call) => list([withValues(call, "doesnt_contain")])],
    "array(keys)": ["ArrayRule", (call) => list([withValues(call, "array")])],
    "enum(type)": ["Enum", (call) => {
      const declaration = project.findClass(call.text("type") ?? "");
      return list([
        rule("enum", ...declaration?.kind === "enum" ? casesOf(declaration) : [call.unknown("the enum is not known")]),
      ]);
    }],
    unique: ["Unique", only(string("unique"))],
    "exists(table, column)": [
      "Exists",
      (call) => list([rule("exists", ...["table", "column"].flatMap((name) => call.argument(name) ?? []))]),
    ],
    can: ["Can", only(string("can"))],
    dimensions: ["Dimensions", only(string("dimensions"))],
    requiredIf: ["RequiredIf", when("required")],
    requiredUnless: ["RequiredUnless", when("required", false)],
    excludeIf: ["ExcludeIf", when("exclude")],
    excludeUnless: ["ExcludeUnless", when("exclude", false)],
    prohibitedIf: ["ProhibitedIf", when("prohibited")],
    prohibitedUnless: ["ProhibitedUnless", when("prohibited", false)],
    "when(condition, rules, defaultRules)": ["ConditionalRules", branching(true)],
    "unless(condition, rules, defaultRules)": ["ConditionalRules", branching(false)],
    "forEach(callback)": [
      "NestedRules",
      (call) => call.invoke(call.argument("callback") ?? NULL, call.unknown(), string(undefined), call.unknown()),
    ],
    "anyOf(rules)": [
      "AnyOf",
      (call) => ({
        kind: "union",
        members: (knownValues(call.argument("rules")) ?? [call.unknown()]).flatMap(alternatives),
      }),
    ],
    date: ["Date", only(string("date"))],
    dateTime: ["Date", only(rule("date_format", string("Y-m-d H:i:s")))],
    email: ["Email", only(rule("email", string(undefined)))],
    numeric: ["Numeric", only(string("numeric"))],
    string: ["StringRule", only(string("string"))],
    file: ["File", only(string("file"))],
    imageFile: ["ImageFile", only(string("file"), rule("image", string(undefined)))],
  };
}

function passwordMethods(app: ModelStage): HandlerTable {
  const start = (call: Call, ...rules: Value[]): Value => builder(call, "Password", list([string("string"), ...rules]));
  /** A default that the app sets is usually stricter in production only, so it is left to the server. */
  const defaults = (call: Call, ...rules: Value[]): Value => {
    const minimum = call.evaluator.remember("password minimum", () => {
      const isSet = codeFiles(app.project).some((path) =>
        /Password\w*::defaults\(\s*[^)\s]/.test(app.project.files.read(path)?.text ?? "")
      );
      return int(isSet ? undefined : 8);
    });
    return start(call, rule("min", minimum), ...rules);
  };
  return {
    "__construct(min)": (call) => start(call, rule("min", call.argument("min") ?? int(undefined))),
    "min(size)": (call) => start(call, rule("min", call.argument("size") ?? int(undefined))),
    "default defaults": (call) => defaults(call),
    "required sometimes": (call) => list([string(call.name), defaults(call)]),
    max: addingNamesake,
    "letters numbers symbols uncompromised": adding((call) => [string(`password.${call.name}`)]),
    mixedCase: adding(() => [string("password.mixed")]),
    rules: adding((call) => knownValues(call.argument(0)) ?? [call.argument(0) ?? NULL]),
    toPasswordRulesString: "string",
  };
}

/** `only()` and `except()` each replace their own list. The first wins, unless it is empty. */
function limitingCases(call: Call): Value {
  const { evaluator, self } = call;
  const cells = self.kind === "object" ? self.cells : undefined;
  if (!cells?.has(RULES)) return self;
  const given = mapAlternatives(
    call.argument("values") ?? NULL,
    (one) => one.kind === "case" ? list([one]) : one.kind === "null" ? EMPTY_ARRAY : itemsOf(evaluator, one),
  );
  evaluator.store.write(cells.get(`#${call.name.toLowerCase()}`)!, given);
  const [all, only, except] = [ALL_CASES, "#only", "#except"].map((name) => cells.get(name)!.value);
  const isKept = (one: Value): boolean =>
    alternatives(only).map(asArray).some((listed) =>
      alternatives(anyValue(listed)).some((other) => isIdentical(other, one) !== false) ||
      (sureValues(listed).length === 0 &&
        alternatives(except).some((out) => !sureValues(asArray(out)).some((other) => isIdentical(other, one))))
    );
  const kept = knownValues(all)!.filter((one) => one.kind !== "case" || isKept(one));
  evaluator.store.write(cells.get(RULES)!, list([rule("enum", ...kept)]));
  return self;
}

function sureValues({ entries }: ArrayValue): Value[] {
  return [...entries.values()].filter(({ optional }) => !optional).map(({ value }) => value);
}

export function addRuleBuilders(app: ModelStage): void {
  const { library } = app;
  const table = starts(app);
  const start = ([className, rules]: typeof table[string]): Handler => (call) => builder(call, className, rules(call));
  const classes = [...new Set([...Object.values(table).map(([name]) => name), "Password"])];
  const add = (names: string | string[], methods: HandlerTable | (() => HandlerTable)): void =>
    library.addBehaviour([names].flat().map(ruleClass), { methods });

  library.addHierarchy({
    ...Object.fromEntries(classes.map((name) => [ruleClass(name), [CONDITIONABLE, "Stringable"]])),
    [ruleClass("ImageFile")]: [ruleClass("File")],
    [RULE_FACTORY]: [MACROABLE],
  });
  library.addBehaviour(RULE_FACTORY, {
    methods: () => Object.fromEntries(Object.entries(table).map(([name, how]) => [name, start(how)])),
  });
  // The other methods say how the server checks the value: a table, a scope, an image's size.
  library.addBehaviour(classes.map(ruleClass), {
    isCopyable: true,
    otherMethods: (call) => call.self,
    methods: { __toString: (call) => asText(rulesHeldBy(call.self) ?? NULL) },
  });
  for (const [key, how] of Object.entries(table).toReversed()) {
    add(how[0], { [key.replace(/^\w+/, "__construct")]: start(how) });
  }
  add("Password", () => passwordMethods(app));
  add("Enum", { "only except(values)": limitingCases });
  add("File", {
    default: start(table.file),
    image: start(table.imageFile),
    types: (call) =>
      call.receiver
        ? adding(() => [string("mimes")])(call)
        : builder(call, "File", list([string("file"), string("mimes")])),
    "min max size between": adding((call) => [rule(call.name, ...call.arguments.positional.map(sizeOf))]),
    "extensions(extensions)": adding((call) => [withValues(call, "extensions")]),
  });
  add("Date", {
    format: changing((call) => list([rule("date_format", call.argument(0) ?? NULL)])),
    "before after beforeOrEqual afterOrEqual": addingNamesake,
  });
  add(["Numeric", "StringRule"], {
    "min max between integer decimal multipleOf digits digitsBetween maxDigits minDigits same different lowercase uppercase ascii startsWith endsWith":
      addingNamesake,
    exactly: adding((call) => [rule("size", ...call.arguments.positional)]),
  });
}

/** As it reads in a pipe string. A parameter that would need quoting counts as not known. */
function asText(rules: Value): Value {
  return mapAlternatives(rules, (one) => {
    const texts = (knownValues(one) ?? [one]).map((item) => {
      if (item.kind !== "array") return textWithGaps(item);
      const [name, ...parameters] = [...item.entries.values()].map(({ value }) => textWithGaps(value));
      const all = knownValues(item) ? parameters.map((text) => /[,|"]/.test(text) ? GAP : text) : [GAP];
      return all.length === 0 ? name : `${name}:${all.join(",")}`;
    });
    return fromTextWithGaps(texts.join("|"));
  });
}
