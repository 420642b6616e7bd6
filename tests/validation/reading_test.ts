import assert from "node:assert/strict";
import { form, project, returning, rulesOf, ruleTexts, typesOf } from "./support.ts";

Deno.test("rules come from parents, traits, constants and other classes", () => {
  const files = project({
    Requests: [
      "abstract class Base extends FormRequest { function rules() { return ['id' => 'required|integer']; } }",
      "trait Names { function nameRules(?int $id = null): array { return ['required', 'string', 'max:' . self::MAX]; } }",
      "class Shelf { static $rules = ['size' => 'integer|min:1', 'other' => 'string']; }",
      `class Save extends Base { use Names; const MAX = 40;
        function rules() {
          $rules = array_merge(parent::rules(), collect(Shelf::$rules)->only('size')->all());
          $rules['name'] = [...$this->nameRules(), 'alpha'];
          return $rules;
        } }`,
    ],
  });
  assert.deepEqual(ruleTexts(files), {
    id: "required|integer",
    size: "integer|min:1",
    name: "required|string|max:40|alpha",
  });
});

Deno.test("a rule on one branch makes nothing stricter", () => {
  const files = form(`function rules() {
    $rules = ['name' => [$this->isMethod('post') ? 'required' : 'sometimes', 'string', 'max:9']];
    if ($this->user()->is_admin) $rules['role'] = 'required|string';
    return $rules;
  }`);
  assert.deepEqual(typesOf(files).Save, { "name?": "string", "role?": "string" });
  assert.equal(ruleTexts(files).name, "string|max:9|sometimes // required (conditional)");
});

for (
  const text of [
    '"required|unique:users,email,{$this->id}|max:9"',
    "sprintf('required|unique:users,email,%d|max:9', $this->id)",
    "implode('|', ['required', 'unique:users,email,' . $this->id, 'max:9'])",
  ]
) {
  Deno.test(`the known parts of ${text} are read`, () => {
    const files = returning(`['a' => ${text}]`);
    assert.deepEqual(ruleTexts(files), { a: "required|max:9 // unique" });
    assert.equal(rulesOf(files).unread, undefined);
  });
}

Deno.test("rule objects and closures are named, and a pipe inside an array's regex stays", () => {
  const files = form("function rules() { return ['a' => ['regex:/^(x|y),$/', new Odd, fn () => 1]]; }", "class Odd {}");
  assert.deepEqual(ruleTexts(files), { a: "regex:/^(x|y),$/ // Odd, a closure" });
});

Deno.test("a size is left to the server when the field is a number on one branch only", () => {
  const files = returning("['a' => [$this->has('b') ? 'integer' : 'string', 'max:5']]");
  assert.match(ruleTexts(files).a, /^ \/\/ .*max/);
});

Deno.test("a limit from the environment is left to the server, and one from a config file is not", () => {
  const files = {
    ...returning("['a' => 'max:' . config('limits.fixed'), 'b' => 'max:' . config('limits.set')]"),
    "config/limits.php": "return ['fixed' => 5, 'set' => env('LIMIT', 6)];",
  };
  assert.deepEqual(ruleTexts(files), { a: "max:5", b: " // max" });
});

Deno.test("a key that the request sets itself need not be sent", () => {
  const files = form(`function prepareForValidation() { $this->merge(['slug' => str($this->title)->slug()]); }
    function rules() { return ['title' => 'required|string', 'slug' => 'required|string']; }`);
  assert.deepEqual(typesOf(files).Save, { title: "string", "slug?": "string" });
});

Deno.test("rules may depend on properties that the request sets up", () => {
  const files = form(
    `protected string $presence = ''; protected array $parts = [];
    function authorize() { $this->parts[] = new Part; return true; }
    function rules() { return ['a' => 'string|' . $this->presence] + $this->parts[0]->rules(); }`,
    "class Part { function rules() { return ['b' => 'required|integer']; } }",
  );
  assert.deepEqual(typesOf(files).Save, { "a?": "string", b: "number" });
});

Deno.test("keys may come from a class's own constants", () => {
  const files = form(String.raw`const CAN_READ = 'read'; const CAN_WRITE = 'writeAll';
    function rules(?array $given = null) {
      return $given ?? collect((new \ReflectionClass(self::class))->getConstants())
        ->mapWithKeys(fn ($name) => [snake_case($name) => 'boolean'])->all();
    }`);
  assert.deepEqual(typesOf(files).Save, { "read?": "boolean", "write_all?": "boolean" });
});

Deno.test("keys that are not known leave the type open, and say why", () => {
  const files = form(`function rules() {
    $rules = ['a' => 'required|string'];
    foreach ($this->input('names') as $name) $rules["x_$name"] = 'integer';
    return $rules;
  }`);
  assert.equal(rulesOf(files).unread, "some of its keys are computed");
  assert.ok(rulesOf(files).root.type.rest);
});

Deno.test("messages and labels go to their rules", () => {
  const files = form(`function rules() { return ['a' => 'required|max:3', 'b.*' => 'required']; }
    function messages() { return ['a.max' => 'Too long', 'required' => 'Needed']; }
    function attributes() { return ['b.*' => 'item']; }`);
  const [a, b] = rulesOf(files).root.fields.map(({ node }) => node);
  assert.deepEqual(a.rules.map(({ message }) => message), ["Needed", "Too long"]);
  assert.equal(b.items.label, "item");
});

const INLINE = [
  ["$request->validate(['a' => 'required|string']);", { a: "string" }],
  ["request()->validateWithBag('bag', ['a' => 'required|string']);", { a: "string" }],
  ["$this->validate($request, ['a' => 'required|string']);", { a: "string" }],
  ["Validator::make($request->all(), ['a' => 'required|string'])->validate();", { a: "string" }],
  ["validator($request->only('a'), ['a' => 'required|string'])->validate();", { a: "string" }],
  ["$this->check($request);", { a: "number" }],
  ["$request->validate(['a' => 'string']); $request->validate(['a' => 'required']);", { a: "string" }],
  ["if ($request->has('b')) $request->validate(['a' => 'required|string']);", { "a?": "string" }],
  ["if (!$request->user()) return back(); $request->validate(['a' => 'required|string']);", { a: "string" }],
  ["Validator::make(['a' => 1], ['a' => 'required|string'])->validate();", undefined],
];

for (const [body, expected] of INLINE) {
  Deno.test(`an action that runs ${body}`, () => {
    const source = String.raw`class PostController { use \Illuminate\Foundation\Validation\ValidatesRequests;
      function publish(Request $request) { ${body} }
      private function check($request) { $request->validate(['a' => 'required|integer']); } }`;
    assert.deepEqual(typesOf(project({ "Http/Controllers": source })).PostControllerPublishRequest, expected);
  });
}

Deno.test("a Fortify action's rules are named after its class", () => {
  const files = project({
    Actions: String.raw`class CreateNewUser implements \Laravel\Fortify\Contracts\CreatesNewUsers {
      function create(array $input) { Validator::make($input, ['name' => 'required|string'])->validate(); } }`,
  });
  assert.deepEqual(typesOf(files).CreateNewUserRequest, { name: "string" });
});
