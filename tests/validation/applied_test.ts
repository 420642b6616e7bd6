import assert from "node:assert/strict";
import { typesOfAction } from "../actions/support.ts";

const { raw } = String;

const RULES = "['size' => 'required|string']";
const MAKE = raw`\Validator::make($data, ${RULES})`;
const CHECK = `${MAKE}->validate();`;
const FAILURE = raw`\Illuminate\Validation\ValidationException`;
const [REQUIRED, OPTIONAL, NOTHING] = [{ size: "string" }, { "size?": "string" }, undefined];

function pack(given) {
  return raw`app(\App\Tasks\Packer::class)->pack(${given});`;
}

/** What a client sends to an action with this body. `Packer::pack()` is there to be called. */
function sent(body, { packs = CHECK, takes = "array $data", doc = "", form, members } = {}) {
  return typesOfAction(body, {
    members,
    Jobs: raw`class Weigh { use \Illuminate\Foundation\Bus\Dispatchable; function __construct(private array $data) {}
      function handle(): void { $data = $this->data; ${CHECK} } }`,
    Tasks: `class Packer { ${doc} function pack(${takes}) { ${packs} } function same($one) { return $one; } }`,
    ...(form && {
      Controllers: raw`class PostController { function show(\App\Requests\Pack $request) { ${body} } }`,
      Requests: raw`class Pack extends \Illuminate\Foundation\Http\FormRequest { ${form} }`,
    }),
  }).PostControllerShowRequest;
}

function each(title, rows, find) {
  for (const [code, expected] of rows) Deno.test(`${title} ${code}`, () => assert.deepEqual(find(code), expected));
}

const GIVEN = [
  ["$request->input()", REQUIRED],
  ["$request->json()->all()", REQUIRED],
  ["$request->query->all()", REQUIRED],
  ["$request->collect()->all()", REQUIRED],
  ["request(['size'])", REQUIRED],
  ["array_filter($request->except('id'))", REQUIRED],
  [raw`\Arr::only($request->all(), ['size'])`, REQUIRED],
  ["['size' => $request->input('size')]", REQUIRED],
  ["['size' => $request->all()['size'] ?? null]", REQUIRED],
  ["[...$request->all(), 'owner' => 1]", REQUIRED],
  ["['owner' => 1] + $request->all()", REQUIRED],
  ["$request->validate(['size' => 'string'])", REQUIRED],
  ["array_merge(['size' => 'M'], $request->all())", OPTIONAL],
  ["array_merge($request->all(), ['size' => $post->title])", OPTIONAL],
  ["['size' => $request->input('width')]", NOTHING],
  ["['size' => $request->input('size'), 'area' => $request->input('width') ** 2]", NOTHING],
  ["['size' => $request->all()['width']]", NOTHING],
  ["['size' => $request->all()['size']['inner']]", NOTHING],
  ["['size' => $request->input('size', 'M')]", NOTHING],
  ["$request->all()['box']", NOTHING],
  ["data_get($request->all(), 'box')", NOTHING],
  ["array_merge($request->input('box'), ['owner' => 1])", NOTHING],
  ["(array) $request->input('box')", NOTHING],
  ["$request->array('box')", NOTHING],
  ["$request->collect('box')->all()", NOTHING],
  ['$request->collect()->mapWithKeys(fn ($value, $key) => ["x$key" => $value])->all()', NOTHING],
  ["array_values($request->all())", NOTHING],
  ["$request->cookie()", NOTHING],
  ["$request->old()", NOTHING],
  ["$post->at ? $request->all() : $request->array('box')", NOTHING],
  [raw`\Validator::make($request->array('box'), [])->validated()`, NOTHING],
];

each("a called class checks", GIVEN, (given) => sent(pack(given)));

for (const doc of ["array<string, string>", "array{size: string}"]) {
  each(`a docblock says ${doc} of`, [
    ["$request->all()", REQUIRED],
    ["$request->only('size')", REQUIRED],
    ["$request->array('box')", NOTHING],
  ], (given) => sent(pack(given), { doc: `/** @param ${doc} $data */` }));
}

each(
  "a called class checks a form request's",
  [
    ["validated()", REQUIRED],
    ["safe()->all()", REQUIRED],
    ["validated('box')", NOTHING],
    ["validated()['box']", NOTHING],
  ],
  (part) =>
    sent(pack(`$request->${part}`), {
      form: "function rules() { return ['box.size' => 'string', 'size' => 'string']; }",
    }),
);

each("a class that is given the input runs", [
  [`$data['owner'] = 1; ${CHECK}`, REQUIRED],
  [`$data['size'] ??= 'M'; ${CHECK}`, { "size?": "string | null" }],
  [`$data = $data['box']; ${CHECK}`, NOTHING],
  [`foreach ($data as $data) { ${CHECK} }`, NOTHING],
  [`$this->same($data); $data = $this->same((array) $data['box']); ${CHECK}`, NOTHING],
  [`if (!isset($data['size'])) return; ${CHECK}`, OPTIONAL],
  [`${MAKE};`, OPTIONAL],
  [`return ${MAKE}->passes() ? 'size' : 'weight';`, OPTIONAL],
  [`if (${MAKE}->fails()) return null; return 1;`, OPTIONAL],
  [`if (${MAKE}->fails()) logger('odd');`, OPTIONAL],
  [`if (${MAKE}->fails() && $data['strict']) abort(422);`, OPTIONAL],
  [`$v = ${MAKE}; if ($data['strict']) $v->validate();`, OPTIONAL],
  [`$v = ${MAKE}; if ($v->fails()) return response()->json($v->errors(), 422); return 1;`, REQUIRED],
  [`$v = ${MAKE}; if ($v->fails()) return back()->withErrors($v); return 1;`, REQUIRED],
  [`$v = ${MAKE}; if ($v->fails()) throw new ${FAILURE}($v);`, REQUIRED],
  [`$isFine = ${MAKE}->passes(); abort_unless($isFine, 422);`, REQUIRED],
  [`try { ${CHECK} } catch (${FAILURE}) { return false; } return true;`, OPTIONAL],
  [raw`try { ${CHECK} } catch (${FAILURE} $e) { throw new \DomainException; }`, REQUIRED],
], (packs) => sent(pack("$request->all()"), { packs }));

const PACK = pack("$request->all()");

each("an action runs", [
  [`${pack("['size' => $post->title]")} ${pack("$request->array('box')")} ${PACK}`, REQUIRED],
  [`$request->merge(['size' => 'M']); ${PACK}`, OPTIONAL],
  [`$request->merge(['size' => 'M']); $request->validate(${RULES});`, OPTIONAL],
  [`$this->complete($request); ${PACK}`, OPTIONAL],
  [`${PACK} $request->merge(['size' => 'M']);`, REQUIRED],
  [`(new Request(['size' => 'M']))->validate(${RULES});`, NOTHING],
  [`$this->validate(Request::create('/a', 'POST', ['size' => 'M']), ${RULES});`, NOTHING],
  [pack("(new Request(['size' => 'M']))->all()"), NOTHING],
  [`app(Request::class)->validate(${RULES});`, REQUIRED],
  [`$this->strictly($request);`, REQUIRED],
  [raw`\App\Jobs\Weigh::dispatchSync($request->all());`, REQUIRED],
  [raw`dispatch_sync(new \App\Jobs\Weigh($request->all()));`, REQUIRED],
  [raw`\App\Jobs\Weigh::dispatch($request->all());`, NOTHING],
  [`try { ${PACK} } catch (${FAILURE}) {}`, OPTIONAL],
  [raw`try { $request->validate(${RULES}); } catch (\Exception $e) { report($e); }`, OPTIONAL],
  [raw`try { ${PACK} } catch (\Exception $e) { return ['error' => $e->getMessage()]; }`, REQUIRED],
  [raw`try { ${PACK} } catch (\LogicException) {}`, REQUIRED],
  [raw`try { try { ${PACK} } catch (${FAILURE} $e) { throw $e; } } catch (\Throwable) {}`, OPTIONAL],
  ["if ($this->validatorOf($request->all())->fails()) return ['ok' => false];", REQUIRED],
  ["$this->validatorOf($request->all())->validate();", REQUIRED],
], (body) =>
  sent(body, {
    members: raw`use \Illuminate\Foundation\Validation\ValidatesRequests;
      private function validatorOf(array $data) { return ${MAKE}; }
      private function strictly(Request $request): void { $this->validateWith(${RULES}, $request); }
      private function complete(Request $request): void { $request->merge(['size' => 'M']); }`,
  }));

Deno.test("a key that a form request sets is not required by a class that the action calls", () => {
  const form = "function prepareForValidation() { $this->merge(['size' => 'M']); } function rules() { return []; }";
  assert.deepEqual(sent(PACK, { form }), OPTIONAL);
});

Deno.test("a helper function outside the folders of the classes may make the validator", () => {
  const types = typesOfAction("checked($request->all())->validate();", {
    "composer.json": { autoload: { "psr-4": { "App\\": "app/" }, files: ["support/load.php"] } },
    "support/load.php": "require __DIR__.'/more/checks.php';",
    "support/more/checks.php": `function checked(array $data) { return ${MAKE}; }`,
  });
  assert.deepEqual(types.PostControllerShowRequest, REQUIRED);
});
