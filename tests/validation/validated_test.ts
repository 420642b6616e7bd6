import assert from "node:assert/strict";
import { shapes } from "../models/support.ts";
import { project, typesOf } from "./support.ts";

const { raw } = String;

/** The type of `got` in the answer of an action that ends by returning `$got`. */
function sent(code, { parameter = "Request", classes = [], files = {} } = {}) {
  const controller = `class EchoController { function __invoke(${parameter} $r) { ${code}; return ['got' => $got]; } }`;
  const all = project({ Http: [controller, ...classes], "typeferry.json": { with: ["responses"] } });
  return typesOf({ ...all, ...files }).EchoControllerResponse.got;
}

const ANY_ARRAY = "unknown[] | Record<string, unknown>";

const RULES = [
  ["'a' => 'required|string'", "{ a: string }"],
  ["'a' => 'nullable|integer'", "{ a?: number | string | true | null }"],
  ["'a' => 'required|nullable|integer|numeric'", "{ a: number | string }"],
  ["'a' => 'present|boolean'", "{ a: boolean | 0 | 1 | '0' | '1' }"],
  ["'a' => 'sometimes|required|in:x,y'", "{ a?: 'x' | 'y' }"],
  ["'a' => ['required', Rule::enum(Status::class)->except(Status::Gone)]", "{ a: 'draft' | 'live' }"],
  [
    "'a' => 'required|string', 'b' => 'exclude|string', 'c' => 'exclude_if:a,1|required|url'",
    "{ a: string; c?: string }",
  ],
  ["'a' => 'required|string|confirmed'", "{ a: string }"],
  ["'password' => 'in:x'", "{ password?: string }"],
  ["'a.0' => 'required|string', 'a.1' => 'required|string'", "{ a: string[] | Record<string, string> }"],
  ["'a' => 'required|list', 'a.*' => 'required'", `{ a: ${ANY_ARRAY} }`],
  [raw`'a\.b' => 'exclude|string'`, "{ 'a.b'?: string }"],
  ["'a' => 'required|array'", `{ a: ${ANY_ARRAY} }`],
  ["'a' => 'required|list', 'a.*.b' => 'required|string'", "{ a: { b: string }[] }"],
  ["'a' => 'required|array', 'a.*' => 'string'", "{ a: string[] | Record<string, string> }"],
  ["'a' => 'required|array', 'a.b' => 'string'", "{ a?: { b?: string } }"],
  ["'a' => 'required', 'a.b' => 'required|string'", "{ a: { b: string; [key: string]: unknown } }"],
  ["'a' => ['required', $r->has('b') ? 'string' : 'max:3']", "{ a: unknown }"],
  ["'a' => ['required', 'string', odd()]", "{ a?: string }"],
  ["'a' => ['string', odd()]", "{ a?: string | null }"],
  ["'a' => odd()", "{ a?: unknown }"],
];

for (const [rules, expected] of RULES) {
  Deno.test(`what passes ${rules}`, () => assert.equal(sent(`$got = $r->validate([${rules}])`), expected));
}

Deno.test("a validated file is an upload", () => {
  assert.equal(sent("$got = $r->validate(['a' => 'required|image'])['a']->hashName()"), "string");
});

Deno.test("validated data does not rely on a setting's value", () => {
  const files = { "config/shop.php": "return ['sizes' => ['s', 'm'], 'strict' => true];" };
  const rules = "['a' => ['required', 'string', Rule::in(config('shop.sizes'))], " +
    "'b' => [config('shop.strict') ? 'required' : 'nullable', 'string']]";
  assert.equal(sent(`$got = $r->validate(${rules})`, { files }), "{ a: string; b?: string | null }");
});

Deno.test("data that no client sent may be blank or an object, and keeps what is known of it", () => {
  const rules = "['a' => 'numeric:strict', 'b' => 'required|date']";
  assert.equal(sent(`$got = Validator::validate(odd(), ${rules})`), "{ a?: number | string; b: unknown }");
  assert.equal(sent(`$got = validator(['a' => 1, 'b' => now()], ${rules})->validated()`), "{ a?: 1; b: string }");
});

Deno.test("what authorize() merges in may be blank", () => {
  const form = `class Save extends FormRequest { function rules() { return ['a' => 'in:x']; }
    function authorize() { $this->merge(['a' => '']); return true; } }`;
  assert.equal(sent("$got = $r->validated()", { parameter: "Save", classes: [form] }), "{ a?: '' | 'x' }");
});

Deno.test("an app may ask for the keys that have no rules", () => {
  const classes = ["class Provider { function boot() { Validator::includeUnvalidatedArrayKeys(); } }"];
  assert.equal(
    sent("$got = $r->validate(['a' => 'array', 'a.b' => 'required|string'])['a']", { classes }),
    "{ b: string; [key: string]: unknown }",
  );
});

Deno.test("a form request's data is read by key, through safe() and through its own methods", () => {
  const classes = [
    `class Save extends FormRequest {
      function rules() { return ['a' => 'required|string', 'b' => 'accepted:x|boolean:strict', 'c.d' => 'url']; }
      function validated($key = null, $default = null) { return data_get(parent::validated() + ['e' => 1], $key, $default); } }`,
  ];
  const of = (expression) => sent(`$got = ${expression}`, { parameter: "Save", classes });
  assert.equal(of("[$r->validated('a'), $r->validated('c.d', 0), $r->validated('e')]"), "[string, string | 0, 1]");
  assert.equal(
    of("[$r->safe()->a, $r->safe()->only(['b', 'x']), $r->safe(['a'])]"),
    "[string, { b: true }, { a: string }]",
  );
});

Deno.test("a page's props have the validated types", () => {
  const files = project({
    Http: [raw`class ListController { function index(Request $r) {
      return \Inertia\Inertia::render('List', ['filters' => $r->validate(['q' => 'present|nullable|string'])]); } }`],
  });
  assert.deepEqual(shapes(files).ListProps, { filters: "{ q: string | null }" });
});

Deno.test("validated data that is validated again is still the request's input", () => {
  const again = "['b' => 'required|email'])->validate()";
  const files = project({
    Http: [
      "class Save extends FormRequest { function rules() { return ['b' => 'string']; } }",
      `class TwiceController {
        function inline(Request $r) { Validator::make($r->validate(['b' => 'string']), ${again}; }
        function form(Save $r) { Validator::make($r->safe()->only('b'), ${again}; }
        function other(Save $r) { $data = $r->validated(); Validator::make(['b' => odd()], ${again}; } }`,
    ],
    "typeferry.json": { with: ["responses"] },
  });
  const types = typesOf(files);
  assert.deepEqual(types.TwiceControllerInlineRequest, { b: "string" });
  assert.deepEqual(types.TwiceControllerFormRequest, { b: "string" });
  assert.equal(types.TwiceControllerOtherRequest, undefined);
});

Deno.test("errors are each field's messages", () => {
  const errors = "$e = Validator::make($r->all(), ['a' => 'required'])->errors()";
  assert.equal(sent(`${errors}; $got = $e`), "Record<string, string[]>");
  assert.equal(
    sent(`${errors}; $got = [$e->first(), $e->get('a'), $e->has('a'), $e->toArray()['a'][0], $e->all()]`),
    "[string, string[], boolean, string, string[]]",
  );
});

Deno.test("a validation exception has errors and a status", () => {
  const classes = [raw`class Locked extends \Illuminate\Validation\ValidationException { public $status = 423; }`];
  const caught = raw`try { $r->validate([]); $got = 1; } catch (\Illuminate\Validation\ValidationException $e) {
    $got = [$e->errors(), $e->validator->errors()->first(), $e->status]; }`;
  assert.equal(sent(caught), "1 | [Record<string, string[]>, string, number]");
  assert.equal(sent("$got = Locked::withMessages([])->status", { classes }), "423");
});
