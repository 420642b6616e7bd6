/** Each of Laravel's rules as a call of the shipped code in `runtime/rule_*.ts`. Zod and Yup share it. */
import type { Rule } from "../../types/rules.ts";
import { isKeyword, withoutNull } from "../../types/type.ts";
import { isTrimmed } from "../runtime/rule_values.ts";
import { fillMessage, hasRule, keyOf, labelOf, type PlacedNode, siteAt } from "./fields.ts";
import { type JsPattern, translatePcre } from "./pcre.ts";

/** A call of a shipped function, or without `arguments` the function itself. */
export interface CheckCall {
  readonly callee: string;
  readonly arguments?: readonly CheckArgument[];
}

export type CheckArgument = string | number | readonly string[] | JsPattern | CheckCall;

export interface Check {
  readonly call: CheckCall;
  readonly message: string;
  /** Whether it needs more than the field's own value. */
  readonly needsForm: boolean;
}

/** What a table entry works from. */
interface RuleUse extends PlacedNode {
  readonly parameters: readonly string[];
  /** The message: the request's own, or else this one. `values` fill its placeholders. */
  say(standard: string, values?: Readonly<Record<string, string>>): string;
  /** The labels of other fields that the rule reads; `undefined` unless the client knows the value of each. */
  read(keys: readonly string[]): string | undefined;
}

/** `undefined` leaves the rule to the server. */
type CheckMaker = (use: RuleUse) => CheckCall | undefined;

const NUMBER = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)\s*$/;
const ISO_MOMENT = /^(?:\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d)?)?|\d\d:\d\d(?::\d\d)?)$/;
const ISO_FORMAT = /^(?:Y-m-d(?:(?: |\\T)H:i(?::s)?)?|H:i(?::s)?)$/;

export function call(callee: string, ...given: CheckArgument[]): CheckCall {
  return { callee, arguments: given };
}

function plain(callee: string, demand: string, ...given: CheckArgument[]): CheckMaker {
  return ({ say }) => call(callee, ...given, say(`:Attribute ${demand}.`));
}

function listing(callee: string, demand: string): CheckMaker {
  return ({ parameters, say }) =>
    call(callee, parameters, say(`:Attribute ${demand}.`, { values: parameters.join(", ") }));
}

function negated(entry: CheckMaker): CheckMaker {
  return (use) => call("not", entry(use)!);
}

function matching(source: string, demand: string): CheckMaker {
  return plain("matches", demand, { source, flags: "u" });
}

function letters(unicode: string, ascii: string, demand: string): CheckMaker {
  return (use) => matching(`^[${use.parameters[0] === "ascii" ? ascii : unicode}]+$`, `can hold only ${demand}`)(use);
}

function regex(callee: string): CheckMaker {
  return (use) => {
    const pattern = translatePcre(use.parameters[0] ?? "", { mayEndInNewline: !isTrimmed(keyOf(use.path)) });
    return pattern && plain(callee, "is not in the expected form", pattern)(use);
  };
}

/** A rule whose parameters are numbers, which messages call by `names`. */
function counting(
  names: string[],
  make: (numbers: number[], say: (demand: string) => string, use: RuleUse) => CheckCall,
): CheckMaker {
  return (use) => {
    const texts = names.map((_, index) => use.parameters[index] ?? "");
    if (!texts.every((text) => NUMBER.test(text) && Number.isFinite(Number(text)))) return undefined;
    const values = Object.fromEntries(names.map((name, index) => [name, texts[index].trim()]));
    return make(texts.map(Number), (demand) => use.say(`:Attribute ${demand}.`, values), use);
  };
}

function sizing(callee: string, names: string[], bounds: string): CheckMaker {
  return counting(names, (numbers, say, { node }) => {
    const limits = callee === "between" ? [numbers[0], numbers.at(-1)!] : numbers;
    if (hasRule(node, "numeric", "integer", "decimal")) {
      return call(callee, ...limits, say(`must be ${bounds}`), { callee: "byValue" });
    }
    const type = withoutNull(node.type);
    if (type.kind === "global") return call(callee, ...limits, say(`must be ${bounds} KB`));
    const isArray = node.items !== undefined || hasRule(node, "array", "list");
    const unit = (isArray ? "item" : "character") + (numbers.at(-1) === 1 ? "" : "s");
    const isClear = isArray || isKeyword(type, "string");
    return call(callee, ...limits, say(isClear ? `must have ${bounds} ${unit}` : `must have a size of ${bounds}`));
  });
}

function comparing(order: string, words: string): CheckMaker {
  return ({ parameters: [limit = ""], read, say }) => {
    const value = NUMBER.test(limit) ? limit : read([limit]);
    if (value === undefined) return undefined;
    const bound = NUMBER.test(limit) ? Number(limit) : limit;
    return call("compares", order, bound, say(`:Attribute must be ${words} :value.`, { value }));
  };
}

/** A limit such as `today` depends on the server's clock and time zone. */
function comparingDates(order: string, words: string): CheckMaker {
  return ({ parameters: [limit = ""], read, say, node, root, fieldOf }) => {
    // PHP reads a single letter as a time zone, before Laravel looks for a field of that name.
    const date = ISO_MOMENT.test(limit) ? limit : limit.length > 1 ? read([limit]) : undefined;
    const formats = [node, siteAt({ root, fieldOf }, limit)?.node].flatMap((one) => one?.rules ?? [])
      .flatMap(({ name, parameters }) => name === "date_format" ? parameters : []);
    if (date === undefined || !formats.every((format) => ISO_FORMAT.test(format))) return undefined;
    return call("comparesDate", order, limit, say(`:Attribute must be ${words} :date.`, { date }));
  };
}

function relating(
  callee: string,
  demand: string,
  keysOf: (use: RuleUse) => string | readonly string[] | undefined,
): CheckMaker {
  return (use) => {
    const keys = keysOf(use) ?? "";
    const other = use.read([keys].flat());
    return other === undefined ? undefined : call(callee, keys, use.say(`:Attribute ${demand}.`, { other }));
  };
}

const DEMANDS = {
  required: "is required",
  present: "must be sent",
  missing: "must be left out",
  prohibited: "must be empty",
  accepted: "must be accepted",
  declined: "must be declined",
} as const;

/** By what a rule's name ends in: the shipped condition, what its parameters are, and its words. */
const CONDITIONS: Readonly<Record<string, readonly [string, "field and values" | "field" | "fields", string]>> = {
  if: ["equals", "field and values", "when :other is :value"],
  unless: ["differs", "field and values", "unless :other is :values"],
  if_accepted: ["isAccepted", "field", "when :other is accepted"],
  if_declined: ["isDeclined", "field", "when :other is declined"],
  with: ["anyFilled", "fields", "along with :values"],
  with_all: ["allFilled", "fields", "along with :values"],
  without: ["anyBlank", "fields", "without :values"],
  without_all: ["allBlank", "fields", "without any of :values"],
};

/** `required_if`, `missing_with` and the like. */
function conditional(name: string): CheckMaker | undefined {
  const [, demand, ending] = /^(required|present|missing|prohibited|accepted|declined)_(\w+)$/.exec(name) ?? [];
  if (!demand || !Object.hasOwn(CONDITIONS, ending)) return undefined;
  const [condition, takes, words] = CONDITIONS[ending];
  // Only `required_with` asks whether the other field has a value; the others ask whether it was sent.
  const callee = demand === "required" ? condition : condition.replace("Filled", "Present");
  return ({ parameters, read, say }) => {
    const [first = "", ...rest] = parameters;
    const other = read(takes === "fields" ? parameters : [first]);
    if (other === undefined) return undefined;
    const values = { other, value: rest.join(" or "), values: takes === "fields" ? other : rest.join(", ") };
    const given = takes === "fields" ? [parameters] : takes === "field" ? [first] : [first, rest];
    const message = say(`:Attribute ${DEMANDS[demand as keyof typeof DEMANDS]} ${words}.`, values);
    return call("when", call(callee, ...given), call(demand, message));
  };
}

const choice = listing("oneOf", "is not one of the choices");

const ENTRIES: Readonly<Record<string, CheckMaker>> = {
  ...Object.fromEntries(Object.entries(DEMANDS).map(([name, demand]) => [name, plain(name, demand)])),
  filled: plain("filled", "cannot be empty"),
  prohibits({ parameters, read, say }) {
    const other = read(parameters);
    if (other === undefined) return undefined;
    return call(
      "when",
      call("anyFilled", parameters),
      call("prohibited", say(":Attribute rules out :other.", { other })),
    );
  },

  string: plain("isText", "must be some text"),
  boolean: plain("isBoolean", "must be true or false"),
  file: plain("isFile", "must be a file"),
  list: plain("isList", "must be a list"),
  array: (use) =>
    (use.parameters.length > 0 ? listing("onlyKeys", "can have only :values") : plain("isArray", "must be a list"))(
      use,
    ),
  required_array_keys: listing("hasKeys", "must have :values"),
  contains: listing("contains", "must include :values"),
  doesnt_contain: listing("doesntContain", "cannot include :values"),
  in: choice,
  enum: choice,
  not_in: listing("noneOf", "cannot have this value"),

  numeric: plain("numeric", "must be a number"),
  integer: plain("integer", "must be a whole number"),
  decimal({ parameters, say }) {
    const [least, most = least] = parameters;
    if (!NUMBER.test(least) || !NUMBER.test(most)) return undefined;
    const message = say(":Attribute must have :decimal decimal places.", { decimal: parameters.join("-") });
    return call("decimal", Number(least), Number(most), message);
  },
  multiple_of: counting(["value"], ([step], say) => call("multipleOf", step, say("must be a multiple of :value"))),
  digits: counting(["digits"], ([count], say) => call("digits", count, count, say("must have :digits digits"))),
  digits_between: counting(
    ["min", "max"],
    (ends, say) => call("digits", ...ends, say("must have :min to :max digits")),
  ),
  min_digits: counting(["min"], ([least], say) => call("digits", least, Infinity, say("needs :min digits or more"))),
  max_digits: counting(["max"], ([most], say) => call("digits", 0, most, say("can have :max digits at most"))),
  min: sizing("min", ["min"], "at least :min"),
  max: sizing("max", ["max"], "at most :max"),
  size: sizing("between", ["size"], "exactly :size"),
  between: sizing("between", ["min", "max"], "from :min to :max"),
  gt: comparing(">", "more than"),
  gte: comparing(">=", "at least"),
  lt: comparing("<", "less than"),
  lte: comparing("<=", "at most"),

  same: relating("same", "must be the same as :other", ({ parameters }) => parameters[0]),
  different: relating("different", "must differ from :other", ({ parameters }) => parameters),
  confirmed: relating(
    "same",
    "and its confirmation differ",
    ({ parameters, path }) => parameters[0] ?? `${keyOf(path)}_confirmation`,
  ),
  in_array({ parameters: [key = ""], read, say, root, fieldOf }) {
    // Its `*` stands for every item, whatever the field's own key is.
    const other = /^[^*]+\.\*$/.test(key) && siteAt({ root, fieldOf }, key)?.node.isDoubtful !== true
      ? read([key.slice(0, -2)])
      : undefined;
    return other === undefined ? undefined : call("inArray", key, say(":Attribute must be among :other.", { other }));
  },
  distinct(use) {
    use.read([]);
    const mode = ["ignore_case", "strict"].find((name) => use.parameters.includes(name)) ?? "loose";
    return plain("distinct", "has the same value twice", mode)(use);
  },

  regex: regex("matches"),
  not_regex: regex("doesntMatch"),
  alpha: letters("\\p{L}\\p{M}", "a-zA-Z", "letters"),
  alpha_num: letters("\\p{L}\\p{M}\\p{N}", "a-zA-Z0-9", "letters and digits"),
  alpha_dash: letters("\\p{L}\\p{M}\\p{N}_-", "a-zA-Z0-9_-", "letters, digits, dashes and underscores"),
  "password.letters": matching("\\p{L}", "needs a letter"),
  "password.mixed": matching("^(?=[^]*\\p{Ll})(?=[^]*\\p{Lu})", "needs a capital and a small letter"),
  "password.numbers": matching("\\p{N}", "needs a digit"),
  "password.symbols": matching("[\\p{Z}\\p{S}\\p{P}]", "needs a symbol"),
  starts_with: listing("startsWith", "must start with one of :values"),
  ends_with: listing("endsWith", "must end with one of :values"),
  doesnt_start_with: negated(listing("startsWith", "cannot start with any of :values")),
  doesnt_end_with: negated(listing("endsWith", "cannot end with any of :values")),
  ascii: plain("ascii", "can hold only ASCII characters"),
  lowercase: plain("lowercase", "cannot hold capital letters"),
  uppercase: plain("uppercase", "cannot hold small letters"),
  extensions: listing("extensions", "must have one of the extensions :values"),
  email(use) {
    const readsSyntax = use.parameters.length === 0 ||
      use.parameters.some((one) => /^(?:rfc|strict|filter)$/.test(one));
    return readsSyntax ? plain("email", "must be an email address")(use) : undefined;
  },
  // Laravel puts the schemes into a pattern as they are.
  url: (use) => use.parameters.every((one) => /^\w+$/.test(one)) ? listing("url", "must be a URL")(use) : undefined,
  // With a version, Laravel takes other notations too.
  uuid: (use) => use.parameters.length === 0 ? plain("uuid", "must be a UUID")(use) : undefined,
  ulid: plain("ulid", "must be a ULID"),
  ip: plain("ip", "must be an IP address"),
  ipv4: plain("ipv4", "must be an IPv4 address"),
  ipv6: plain("ipv6", "must be an IPv6 address"),
  mac_address: plain("macAddress", "must be a MAC address"),
  hex_color: plain("hexColor", "must be a hexadecimal color"),
  json: plain("json", "must be JSON"),

  date: plain("date", "must be a date"),
  date_format({ parameters, say }) {
    // Without a separator the text is a number, which PHP compares by value.
    const isSimple = (format: string): boolean =>
      /^(?:[YmdHis/:. -]|\\T)+$/.test(format) && /[YmdHis][/: -][YmdHis]|\..+\./.test(format) &&
      !/(\w).*\1/.test(format);
    if (parameters.length === 0 || !parameters.every(isSimple)) return undefined;
    return call("dateFormat", parameters, say(":Attribute must be written as :format.", { format: parameters[0] }));
  },
  after: comparingDates(">", "after"),
  after_or_equal: comparingDates(">=", "no earlier than"),
  before: comparingDates("<", "before"),
  before_or_equal: comparingDates("<=", "no later than"),
  date_equals: comparingDates("=", "on"),
};

/** `undefined` for a rule that only the server can judge. */
export function checkFor({ name, parameters, message: custom }: Rule, site: PlacedNode): Check | undefined {
  let message = "";
  let readsOthers = false;
  const wildcards = (path: readonly string[]): number => path.filter((segment) => segment === "*").length;
  const made = (Object.hasOwn(ENTRIES, name) ? ENTRIES[name] : conditional(name))?.({
    ...site,
    parameters,
    say: (standard, values) => message = fillMessage(custom ?? standard, { ...values, attribute: labelOf(site) }),
    read(keys) {
      readsOthers = true;
      const others = keys.flatMap((key) => siteAt(site, key) ?? [])
        .filter(({ node, path }) => !node.isDoubtful && wildcards(path) <= wildcards(site.path));
      return keys.length > 0 && others.length === keys.length ? others.map(labelOf).join(" / ") : undefined;
    },
  });
  return made && { call: made, message, needsForm: readsOthers || /:(?:index|position)/.test(message) };
}
