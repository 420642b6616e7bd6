/** What rule sets are made of. Each rule is PHP text, and each kind of field lists the values that suit it. */
import type { Json } from "../../../mod.ts";

export type Family = "text" | "number" | "boolean" | "other";

export interface Kind {
  readonly family: Family;
  readonly rules: readonly string[];
  /** The values in their natural form. Some fail the rules. */
  readonly values: readonly Json[];
}

/** `a|b` stands for two rules, and one that starts with a capital, `new`, `fn` or `[` for PHP. */
export function rulesIn(text: string): string[] {
  return text.split("|").filter(Boolean).map((rule) => /^(?:[A-Z[(]|new |fn )/.test(rule) ? rule : `'${rule}'`);
}

function kinds(family: Family, table: Readonly<Record<string, readonly Json[]>>): Kind[] {
  return Object.entries(table).flatMap(([list, values]) =>
    list.split(" ; ").map((text) => ({ family, rules: rulesIn(text), values }))
  );
}

const WORDS = ["a", "tea", " Green tea ", "é😀", "12", "", " "];
const DAYS = ["2024-01-31", "2025-12-01", "2020-02-30"];

export const KINDS: readonly Kind[] = [
  ...kinds("text", {
    "string ; string|max:3 ; string|min:2 ; string|between:1,3 ; string|size:3 ; string|not_in:a ; ['max', 4]|string":
      WORDS,
    "alpha ; alpha_num ; alpha_dash:ascii ; ascii ; lowercase ; starts_with:t,1 ; doesnt_end_with:a": WORDS,
    "regex:/^[a-z]+$/ ; not_regex:/\\d/ ; Rule::notIn(['a'])|string ; string|fn ($key, $value, $fail) => null": WORDS,
    "email ; email:filter ; Rule::email() ; email|max:8": ["a@b.co", "first.last@example.com", " a@b.co ", "a"],
    "url ; url:https": ["https://a.co", "http://a.co/b?c=1", "a"],
    "ulid ; hex_color ; mac_address ; timezone ; uppercase ; ends_with:C": [
      "01JWNNSVG00000000000000001",
      "#FFF",
      "UTC",
    ],
    "date_format:H:i ; date_format:H:i,H:i:s ; date_format:H:i|after:09:00": ["10:30", "10:30:15", "08:00"],
    "date ; date|before:2030-01-01 ; date|after_or_equal:2024-01-31": ["2024-01-31T10:00:00.000Z", "2024-01-31 10:00"],
    "string|gt:mode ; string|lte:mode ; string|in_array:a.* ; string|different:flag": ["a", "tea"],
    uuid: ["01972b5c-0000-7000-8000-000000000001", "a"],
    "ip ; ipv4": ["1.1.1.1", "::1"],
    json: ['{"a":1}', "5", "{"],
    "date ; date_format:Y-m-d ; date|after:2024-06-01 ; Rule::date()->format('Y-m-d') ; before_or_equal:2025-12-01":
      DAYS,
    "in:a,b ; string|in:a,b ; Rule::in(['a', 'b']) ; Rule::in('a', 'b') ; in:a,b,": ["a", "b", "c"],
    "Rule::enum(Size::class) ; new Enum(Size::class) ; Rule::in(Size::cases()) ; Rule::enum(Size::class)->only([])": [
      "s",
      "l",
    ],
    "Rule::enum(Size::class)->only(Size::Small)->only([Size::Large]) ; Rule::enum(Size::class)->except(Size::Small)": [
      "s",
      "l",
    ],
    "Rule::enum(Size::class)->except($request->boolean('flag') ? [Size::Small] : [Size::Large])": ["s", "l"],
    "Rule::enum(Size::class)->when($request->boolean('flag'), fn ($rule) => $rule->only(Size::Small))": ["s", "l"],
    "Password::min(3) ; Password::min(2)->letters()->numbers()": ["abc", "a1", " a "],
    "digits:3 ; numeric|digits:3 ; digits_between:2,4 ; numeric|min_digits:3": ["007", 123, "123", 5],
  }),
  ...kinds("number", {
    "integer ; int ; integer|min:1 ; integer|between:0,5 ; integer|gt:0 ; integer|in:0,5 ; integer|digits:2": [
      0,
      5,
      12,
    ],
    "integer|multiple_of:5 ; integer|max_digits:1 ; Rule::numeric()->integer()->max(5) ; integer:strict": [0, 5, -12],
    "numeric ; numeric|max:9.5 ; decimal:0,2 ; numeric|lte:5 ; multiple_of:0.5 ; numeric|size:5": [5, 1.5, 9.99, -1],
    "decimal:2 ; numeric|decimal:1,2 ; Rule::numeric()->decimal(2) ; numeric|regex:/^\\d+\\.\\d\\d$/": [9.99, "9.90"],
    "in:0,5 ; Rule::in([0, 5]) ; Rule::enum(Grade::class) ; integer|Rule::enum(Grade::class)": [0, 5, 1],
    "date_format:Y ; date_format:U": [2024, "2024"],
  }),
  ...kinds("boolean", {
    "boolean ; bool ; boolean:strict ; accepted ; declined ; boolean|accepted_if:mode,a ; declined_if:flag,true": [
      true,
      false,
    ],
    "Rule::in([true, false]) ; boolean|in:0,1": [true, false],
  }),
  ...kinds("other", {
    " ; max:3 ; min:1 ; not_in:a ; new Anything ; fn ($key, $value, $fail) => null": ["a", 5, true, ["a"], { x: 1 }],
    "array ; array|max:1 ; array|min:1 ; Rule::array() ; array:x,y ; required_array_keys:x": [{ x: 1 }, {
      x: null,
      y: "a",
    }],
    "array ; list ; array|in:a,b ; array|contains:a ; list|size:2": [[], ["a"], ["a", "b"]],
    "Rule::anyOf([['string', 'min:2'], ['integer']])": ["tea", 5],
    "Rule::anyOf(['email', 'boolean'])": ["a@b.co", true],
    "Rule::when($request->boolean('flag'), 'integer', 'string') ; Rule::when(fn ($in) => $in->flag, ['integer'])": [
      "a",
      5,
    ],
  }),
];

export const LIST_RULES: readonly string[] = [
  "array",
  "array",
  "list",
  "array|min:1",
  "array|max:1",
  "Rule::array()",
  "",
];
export const OBJECT_RULES: readonly string[] = ["array", "array", "array:x,y,z", "required_array_keys:x", ""];

/** Conditions read the fields `mode` and `flag`, which every payload may have. */
export const PRESENCE: readonly string[] = [
  ...Array<string>(10).fill("required"),
  ...Array<string>(6).fill("nullable"),
  ..."sometimes present filled bail prohibited missing exclude".split(" "),
  ..."required_if required_unless exclude_if exclude_unless prohibited_if prohibited_unless missing_if present_if"
    .split(" ").flatMap((rule) => [`${rule}:mode,a`, `${rule}:flag,true`]),
  ..."required_with required_without exclude_with exclude_without missing_with present_with prohibits different"
    .split(" ").map((rule) => `${rule}:mode`),
  ..."required_if:mode,null required_unless:mode,null required_if:flag,1 required_unless:flag,0".split(" "),
  ..."required_if_accepted:flag required_if_declined:flag required_with_all:mode,flag".split(" "),
  ..."requiredIf excludeIf prohibitedIf".split(" ").map((rule) => `Rule::${rule}($request->boolean('flag'))`),
  "Rule::requiredIf(fn () => $request->mode === 'a')",
  "Rule::when($request->boolean('flag'), 'required', 'nullable')",
  "Rule::unless($request->has('mode'), ['sometimes', 'nullable'])",
  "($request->filled('mode') ? 'required' : 'nullable')",
];

/** Code that makes a new value from `{value}`, with what a client then sends in place of a natural value. */
export interface Conversion {
  readonly takes: readonly (Family | "list" | "object")[];
  readonly code: string;
  sends(natural: Json): readonly (Json | undefined)[];
}

const asIs = (natural: Json): Json[] => [natural];
const ANY = ["text", "number", "boolean", "other", "list", "object"] as const;

export const CONVERSIONS: readonly Conversion[] = [
  { takes: ANY, code: "{natural}", sends: () => [undefined] },
  { takes: ANY, code: "{value} ?? {natural}", sends: (natural) => [undefined, null, natural] },
  { takes: ANY, code: "{value}['inner'] ?? null", sends: (inner) => [{ inner }] },
  { takes: ANY, code: "json_decode({value} ?? 'null', true)", sends: (natural) => [JSON.stringify(natural)] },
  { takes: ["text"], code: "strtolower({value})", sends: (one) => [String(one), String(one).toUpperCase()] },
  { takes: ["text"], code: "trim((string) {value}, '/')", sends: (natural) => [`/${natural}/`] },
  { takes: ["text"], code: "Str::slug({value} ?? '')", sends: (natural) => [`${natural}!`, null] },
  { takes: ["text"], code: "is_string({value}) ? ucfirst({value}) : {value}", sends: asIs },
  { takes: ["text"], code: "{value} ?: null", sends: asIs },
  { takes: ["text"], code: "(string) {value}", sends: (natural) => [natural, 12] },
  { takes: ["text"], code: "implode(' ', {value} ?? [])", sends: (natural) => [[natural]] },
  { takes: ["number"], code: "(int) {value}", sends: (natural) => [natural, `${natural} kg`] },
  { takes: ["number"], code: "str_replace(',', '.', {value})", sends: (one) => [one, String(one).replace(".", ",")] },
  { takes: ["number"], code: "{value} === 'all' ? 5 : {value}", sends: (natural) => [natural, "all"] },
  { takes: ["number"], code: "count({value} ?? [])", sends: () => [[1, 2, 3, 4, 5]] },
  { takes: ["boolean"], code: "filter_var({value}, FILTER_VALIDATE_BOOL)", sends: (one) => [one, "on", "no", null] },
  { takes: ["boolean"], code: "(bool) {value}", sends: (natural) => [natural, "x", 0] },
  { takes: ["boolean"], code: "{value} === 'yes'", sends: () => ["yes", "no"] },
  { takes: ["list"], code: "explode(',', {value} ?? '')", sends: (natural) => [String(natural)] },
  {
    takes: ["list"],
    code: "is_string({value}) ? explode(',', {value}) : {value}",
    sends: (natural) => [natural, String(natural)],
  },
  { takes: ["list"], code: "Arr::wrap({value})", sends: (natural) => [natural, [natural].flat()[0]] },
  { takes: ["list"], code: "array_values(array_filter({value} ?? []))", sends: (one) => [[null, ...[one].flat()]] },
  { takes: ["list"], code: "collect({value})->filter()->all()", sends: (one) => [[...[one].flat(), null]] },
  {
    takes: ["list"],
    code: "collect({value})->pluck('id')->all()",
    sends: (natural) => [[natural].flat().map((id) => ({ id }))],
  },
  { takes: ["object"], code: "[...{value} ?? [], 'x' => 'tea']", sends: asIs },
];

/** Values in no natural form. Only what comes back for them is judged, unless they happen to be of the type. */
export const STRAYS: readonly Json[] = [null, "", " ", "a", "1", "5", "yes", 0, 1, 1.5, true, false, [], ["a"], {
  k: "a",
}];
