import assert from "node:assert/strict";
import { describeType } from "../../lib/emit/describe.ts";
import { run } from "../support/check.ts";
import { form, project } from "./support.ts";

function sent(files, name = "Save") {
  const { declarations } = run(files, { with: ["responses"] }).contract;
  const { type } = declarations.find((one) => one.name === name);
  return describeType(type, declarations).replace(/\s+/g, " ").replaceAll("; }", " }");
}

const TEXT = "'a' => 'required|string'";
const LIST = "'a' => 'required|array', 'a.*' => 'integer'";
const OBJECT = "'a.x' => 'required|integer', 'a.y' => 'required|string'";

const MERGED = [
  [TEXT, "'fixed'", "{ a?: string }"],
  [TEXT, "strtolower($this->a)", "{ a: string }"],
  [TEXT, "trim((string) $this->input('a'))", "{ a: string }"],
  [TEXT, "(string) $this['a']", "{ a: string | number | boolean }"],
  [TEXT, "json_encode($this->a)", "{ a?: FormValue | null }"],
  [TEXT, "$this->input('a.id')", "{ a: FormValue | null }"],
  [TEXT, "$this->other", "{ a?: string; other?: FormValue | null }"],
  ["'a' => 'in:x,y'", "$this->a ?? 'x'", "{ a?: 'x' | 'y' | null }"],
  ["'a' => 'in:x,y'", "$this->string('a')->lower()->value()", "{ a?: string | null }"],
  ["'a' => 'boolean'", "$this->boolean('a')", "{ a?: boolean | string | number | null }"],
  [LIST, "explode(',', $this->a)", "{ a?: string | null }"],
  [LIST, "is_string($this->a) ? explode(',', $this->a) : $this->a", "{ a: number[] | string }"],
  [LIST, "array_filter($this->a)", "{ a?: (number | null)[] | null }"],
  [LIST, "array_column($this->a, 'id')", "{ a?: FormValue | null }"],
  ["'a.*' => 'integer'", "explode(',', $this->a)", "{ a?: string | null }"],
  [OBJECT, "[...$this->a, 'x' => 1]", "{ a?: { x?: FormValue | null; y?: string } }"],
];

for (const [rules, value, expected] of MERGED) {
  Deno.test(`a client's side of ${rules} for ${value}`, () => {
    const prepare = `function prepareForValidation() { $this->merge(['a' => ${value}]); }`;
    assert.equal(sent(form(`function rules() { return [${rules}]; } ${prepare}`)), expected);
  });
}

const HOOKS = [
  ["getValidatorInstance() { $this->merge(['a' => 'x']); return parent::getValidatorInstance(); }", "{ a?: string }"],
  ["authorize() { $this['a'] = 'x'; return true; }", "{ a?: string }"],
  ["prepareForValidation() { if (!$this->filled('a')) $this->request->set('a', 'x'); }", "{ a?: string | null }"],
  ["validationData() { return [...$this->all(), 'a' => uniqid()]; }", "{ a?: string }"],
  ["validationData() { return $this->input('data'); }", "{ a?: string; data?: FormValue | null }"],
  ["validationData() { return $this->json()->all(); }", "{ a: string }"],
  [
    "all($keys = null) { $all = parent::all(); $all['a'] = json_encode($all['a']); return $all; }",
    "{ a?: FormValue | null }",
  ],
  ["validator() { return Validator::make(['a' => 'x'] + $this->all(), $this->rules()); }", "{ a?: string }"],
  ["prepareForValidation() { if ($this->has('a')) $this->merge(['a' => ucfirst($this->a)]); }", "{ a: string }"],
  [
    "withValidator($validator) { $validator->sometimes(['b', 'c'], 'required|integer', fn () => true); }",
    "{ a: string; b?: number; c?: number }",
  ],
  ["withValidator($validator) { $validator->sometimes('a', 'exclude', fn () => true); }", "{ a?: string }"],
  ["passedValidation() { $this->merge(['a' => 1]); }", "{ a: string }"],
];

for (const [hook, expected] of HOOKS) {
  Deno.test(`a required text with ${hook}`, () =>
    assert.equal(sent(form(`function rules() { return [${TEXT}]; } function ${hook}`)), expected));
}

const ROUTED = {
  ...project({
    Requests: [
      "class Save extends FormRequest { function rules() { return ['a' => 'required|array', 'b' => 'required|string']; } }",
      "class Plain extends Save {}",
      `class Move extends Save { function validationData() { return $this->route()->parameters() + $this->all(); } }`,
    ],
    Middleware: `class Split { function handle($request, $next) {
      $request->merge(['a' => explode(',', $request->a)]); return $next($request); } }`,
    Controllers: String.raw`class BinController {
      function save(\App\Requests\Save $request) {} function plain(\App\Requests\Plain $request) {}
      function move(\App\Requests\Move $request) {}
      function behind(Request $request) { $request->validate([${LIST}]); }
      function adds(Request $request) { $validator = Validator::make($request->all(), [${TEXT}]);
        $validator->sometimes('b', 'required|boolean', fn () => true); $validator->validate(); }
      function echoes(Request $request) { return $request->validate(['a.*' => 'in:x']); }
      function own(Request $request) {
        $request->merge(['a' => explode(',', $request->a)]); $request->validate([${LIST}]); } }`,
  }),
  "bootstrap/app.php": String.raw`return Illuminate\Foundation\Application::configure()
    ->withRouting(web: __DIR__.'/../routes/web.php')->create();`,
  "routes/web.php": String.raw`use App\Controllers\BinController as Bins;
    Route::middleware(App\Middleware\Split::class)->group(function () {
      Route::post('save', [Bins::class, 'save']); Route::post('echoes', [Bins::class, 'echoes']);
      Route::post('behind', [Bins::class, 'behind']); });
    Route::post('plain', [Bins::class, 'plain']); Route::post('own', [Bins::class, 'own']);
    Route::post('move/{b}', [Bins::class, 'move']);`,
};

Deno.test("middleware rewrites the input of its own routes only", () => {
  assert.equal(sent(ROUTED), "{ a?: string | null; b: string }");
  assert.equal(sent(ROUTED, "BinControllerBehindRequest"), "{ a?: string | null }");
  assert.match(sent(ROUTED, "Plain"), /^\{ a: /);
});

Deno.test("what middleware writes has not been cleaned of blank text", () => {
  assert.doesNotMatch(sent(ROUTED, "BinControllerEchoesResponse"), /'x'/);
});

Deno.test("an action rewrites its input before it validates", () => {
  assert.equal(sent(ROUTED, "BinControllerOwnRequest"), "{ a?: string | null }");
});

Deno.test("an action adds rules to its validator", () => {
  assert.equal(sent(ROUTED, "BinControllerAddsRequest"), "{ a: string; b?: boolean }");
});

Deno.test("the parameters of its routes stand in for those keys alone", () => {
  assert.match(sent(ROUTED, "Move"), /^\{ a: .*; b\?: /);
});
