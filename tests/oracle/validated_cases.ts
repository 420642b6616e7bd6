/** Seeded rules, actions that send back what passed them, and payloads to try. Nothing here comes from the generator. */
import { randomBelow } from "../support/random.ts";

const words = (text: string): string[] => text.split(" ");

const SCALAR_RULES = [
  ...words("string integer integer:strict numeric decimal:0,2 boolean boolean:strict accepted declined email url uuid"),
  ...words("ip json date date_format:Ymd after:2000-01-01 alpha alpha_num lowercase ascii regex:/^[0-9a]/ digits:1"),
  ...words("digits_between:0,3 max_digits:3 in:a,1,1.5 in:,a max:9 prohibited missing exclude timezone starts_with:1"),
].map((rule) => `'${rule}'`).concat(
  "Rule::enum(Size::class)",
  "Rule::enum(Grade::class)",
  "Rule::in([0, 1])",
  "Rule::anyOf([['required', 'string'], ['integer']])",
  "Rule::forEach(fn () => ['x' => 'string'])",
);
const ARRAY_RULES = [
  "'array'",
  "'array'",
  "'array'",
  "'list'",
  "'array:x,y'",
  "Rule::array()",
  "'array', 'in:a,1'",
  "'max:9'",
];
const PRESENCE = ["", "", "'required'", "'required'", "'nullable'", "'present'", "'filled'", "'sometimes', 'required'"]
  .concat("'present', 'nullable'", "'exclude_if:drop,1'", "Rule::requiredIf($request->has('drop'))");

const SCALARS: readonly unknown[] = [
  ...[null, true, false, 0, 1, 2, 1.5, 20240101, "", " "],
  ...words("a b 0 1 01 2 1.5 yes off a@b.co https://a.co 1.1.1.1 2024-01-01 UTC 01972b5c-0000-7000-8000-000000000001"),
];

/** The ways to have `$rules` checked. The last is given data that has passed no middleware. */
const SPELLINGS = [
  "$request->validate($rules)",
  "validator($request->all(), $rules)->safe()->all()",
  "validator(json_decode($request->getContent(), true), $rules)->validated()",
];

const USES = String.raw`use Illuminate\Foundation\Http\FormRequest; use Illuminate\Http\Request;
  use Illuminate\Support\Facades\Validator; use Illuminate\Validation\{Rule, ValidationException};`;

const RULES = "['name' => 'required|string', 'age' => 'nullable|integer', 'home.town' => 'string']";

const CLASSES = [
  "enum Size: string { case A = 'a'; case One = '1'; }",
  "enum Grade: int { case Zero = 0; case One = 1; }",
  `class Plain extends FormRequest { function rules() { return ${RULES}; } }`,
  "class Prepared extends Plain { function prepareForValidation(): void { $this->merge(['age' => '']); } }",
  `class Hooked extends Plain {
    function withValidator($v): void { $v->sometimes(['name', 'note'], 'exclude_if:name,Bo|string', fn () => true); } }`,
  "class Changed extends Plain { function after(): array { return [fn ($v) => $v->setValue('name', [1])]; } }",
  "class Replaced extends Plain { function passedValidation(): void { $this->validator->setValue('name', 1); } }",
  "class Own extends Plain { function validator() { return Validator::make($this->all(), ['note' => 'string']); } }",
];

/** The other ways to get at validated data and at errors. */
const WRITTEN = [
  ...["Plain", "Prepared", "Hooked", "Changed", "Replaced", "Own"].map((name) =>
    `(${name} $r) { return ['got' => $r->validated()]; }`
  ),
  "(Plain $r) { return [$r->validated('age', 'none'), $r->validated('home.town'), $r->validated('note')]; }",
  "(Plain $r) { $s = $r->safe(); return [$s->name, $s['age'] ?? 0, $s->only('name', 'home.town'), $s->all(['age'])]; }",
  "(Plain $r) { return [$r->safe(['name']), $r->safe()->except('age'), $r->safe()->merge(['age' => []])->collect()]; }",
  "(Plain $r) { $s = $r->safe(); $s->name = 1; $s['more'] = true; unset($s['age']); return [$s->all(), $s]; }",
  "(Plain $r) { return $r->safe(); }",
  `(Request $r) { return [$this->validate($r, ${RULES}), $r->validateWithBag('b', ${RULES})]; }`,
  `(Request $r) { $r->merge(['age' => '']); return $this->validateWith(${RULES}); }`,
  `(Request $r) { $v = Validator::make($r->all(), ${RULES}); $e = $v->errors(); return [
    'bag' => $e, 'failed' => $v->failed(), 'array' => $v->getMessageBag()->toArray(), 'all' => $e->all(),
    'first' => $e->first(), 'get' => $e->get('name'), 'each' => $e->get('home.*'), 'keys' => $e->keys(),
    'has' => $e->has('age'), 'count' => $e->count(), 'unique' => $e->unique()]; }`,
  `(Request $r) { try { return $r->validate(${RULES}); } catch (ValidationException $e) {
    return [$e->errors(), $e->validator->errors(), $e->status, $e->errorBag, $e->getMessage()]; } }`,
  "() { $e = ValidationException::withMessages(['a' => 'b']); return [$e->status, $e->status(429)->status, $e->errors()]; }",
];

const FORMS = [
  { name: "Al" },
  { name: "Bo", age: "5", note: "n" },
  { name: "Cy", age: null, home: { town: "Ely", street: 1 }, note: "n" },
  { age: [], home: { town: 1 } },
];

export interface ValidatedCase {
  readonly action: string;
  /** Its parameters and body. */
  readonly code: string;
  readonly payloads: readonly unknown[];
}

export function validatedCases(count = 120, seed = 1): { files: Record<string, string>; cases: ValidatedCase[] } {
  const below = randomBelow(seed);
  const random = (): number => below(1000) / 1000;
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)];
  const entry = (key: string, rule: string): string =>
    `'${key}' => [${[pick(PRESENCE), rule].filter(Boolean).join(", ")}]`;

  /** The rules at and below a key, and a maker of values that may pass them. */
  function nested(key: string, depth: number): { entries: string[]; value(): unknown } {
    const stray = (): unknown => pick([...SCALARS, [], ["a"], { x: "a" }]);
    if (depth === 0) {
      const rules = key.endsWith("*") ? SCALAR_RULES : SCALAR_RULES.slice(0, -1);
      return { entries: [entry(key, pick([...rules, ...ARRAY_RULES, ...Array(12).fill("'string'")]))], value: stray };
    }
    const names = pick([["*"], ["*"], ["x"], ["x", "y"], ["*", "x"], ["0"]]);
    const children = names.map((name) => nested(`${key}.${name}`, Math.floor(random() * depth)));
    const own = random() < 0.8 ? [entry(key, pick(ARRAY_RULES))] : [];
    const value = (): unknown => {
      if (random() < 0.15) return stray();
      const pairs = names.flatMap((name, index) =>
        (name === "*" ? pick([["0"], ["0", "1"], ["k"]]) : [name]).map((one) => [one, children[index].value()])
      );
      return Object.fromEntries([...pairs, ["z", "a"]].filter(([name]) => random() < (name === "z" ? 0.3 : 0.85)));
    };
    return { entries: [...own, ...children.flatMap(({ entries }) => entries)], value };
  }

  const seeded = Array.from({ length: count }, (_, index) => {
    const rule = SCALAR_RULES.slice(0, -1)[index];
    const { entries, value } = nested("a", 1 + index % 3);
    const values = rule ? SCALARS : Array.from({ length: 60 }, value);
    const rules = `[${rule ? `'a' => [${rule}]` : entries.join(", ")}]`;
    return {
      code: `(Request $request) { return ['got' => ${
        (rule ? SPELLINGS[0] : pick(SPELLINGS)).replace("$rules", rules)
      }]; }`,
      payloads: [{}, ...values.map((a) => random() < 0.3 ? { a, drop: 1 } : { a })],
    };
  });
  const cases = [...WRITTEN.map((code) => ({ code, payloads: FORMS })), ...seeded]
    .map((one, index) => ({ action: `a${index}`, ...one }));
  const controller = `class EchoController { use \\Illuminate\\Foundation\\Validation\\ValidatesRequests;
    ${cases.map(({ action, code }) => `function ${action}${code}`).join("\n")} }`;
  const files = [...CLASSES, controller].map((code) => [
    `app/Http/Controllers/${/^\w+ (\w+)/.exec(code)![1]}.php`,
    `<?php namespace App\\Http\\Controllers; ${USES}\n${code}`,
  ]);
  return { files: Object.fromEntries(files), cases };
}
