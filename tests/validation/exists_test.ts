import assert from "node:assert/strict";
import { migration } from "../models/support.ts";
import { importSchemas, judge, LIBRARIES } from "../schemas/support.ts";
import { check, run } from "../support/check.ts";
import { OUT } from "../support/project.ts";
import { assertCompiles, BROWSER } from "../support/tsc.ts";
import { project, typesOf } from "./support.ts";

const { raw } = String;

function shop(rules, members = "") {
  return {
    ...migration({
      shelves: "id(); string('code'); uuid('token'); enum('side', ['left', 'right']); json('plan'); decimal('width')",
      crates: "ulid('id'); boolean('open')",
    }),
    ...project({
      Models: [raw`class Box extends \Illuminate\Database\Eloquent\Model { protected $table = 'crates'; }`],
      Requests: [`class Save extends FormRequest { function rules() { return ${rules}; } ${members} }`],
    }),
  };
}

Deno.test("a field with only exists has its column's type", () => {
  const fields = {
    a: ["'exists:shelves,id'", "number"],
    b: ["'nullable|exists:shelves,token'", "string | null"],
    c: ["'exists:shelves,side'", "'left' | 'right'"],
    d: ["'exists:sqlite.shelves,width'", "number"],
    e: [raw`'exists:App\Models\Box,id'`, "string"],
    f: [raw`Rule::exists(\App\Models\Box::class, 'open')->where('id', $this->id)`, "boolean"],
    g: ['"exists:shelves,id,code,{$this->code}"', "number"],
    h: ["'array|exists:shelves,id'", "number[]"],
    i: ["'bail|' . Rule::exists(column: 'id', table: 'shelves')", "number"],
    j: [raw`new \Illuminate\Validation\Rules\Exists('shelves', 'shelves.code')`, "string"],
    code: ["'exists:shelves'", "string"],
    id: ["Rule::exists('shelves')", "number"],
    token: ["'exists:shelves,NULL,id,1'", "string"],
    shelves: ["'exists:shelves,id'", "number | number[]"],
    status: ["'exists:shelves,id'", "number"],
    shelf_ids: ["'exists:shelves,id'", "number | number[]"],
    typed: ["'string|exists:shelves,id'", "string"],
    noTable: ["'exists:bins,id'", "FormValue"],
    noColumn: ["'exists:shelves'", "FormValue"],
    json: ["'exists:shelves,plan'", "FormValue"],
    width: ['"exists:shelves,{$this->by}"', "FormValue"],
  };
  const rules = Object.entries(fields).map(([key, [rule]]) => `'${key}' => ${rule}`);
  assert.deepEqual(
    typesOf(shop(`[${rules}]`)).Save,
    Object.fromEntries(Object.entries(fields).map(([key, [, type]]) => [`${key}?`, type])),
  );
});

Deno.test("below a wildcard the column defaults to the last segment, and elsewhere to the whole key", () => {
  const rules = "['ids.*' => 'exists:shelves,id', 'rows.*.code' => 'exists:shelves', 'one.code' => 'exists:shelves']";
  assert.deepEqual(typesOf(shop(rules)).Save, {
    "ids?": "number[]",
    "rows?": "{ code?: string }[]",
    "one?": "{ code?: FormValue }",
  });
});

Deno.test("exists on a list types the items that have no type rule", () => {
  const rules = "['a' => 'exists:shelves,id', 'a.*' => 'distinct', 'b' => 'exists:shelves,id', 'b.*' => 'string']";
  assert.deepEqual(typesOf(shop(rules)).Save, { "a?": "number[]", "b?": "string[]" });
});

Deno.test("a key that the request rewrites is not sent in its column's form", () => {
  const prepare = "function prepareForValidation() { $this->merge(['a' => decode($this->a)]); }";
  assert.deepEqual(typesOf(shop("['a' => 'exists:shelves,id']", prepare)).Save, { "a?": "FormValue | null" });
});

Deno.test("nor is one that the action rewrites before it validates", () => {
  const action = `class BinController { function __invoke(Request $r) { $r->merge(['a' => decode($r->a)]);
    $r->validate(['a' => 'exists:shelves,id', 'b' => 'exists:shelves,id']); } }`;
  const types = typesOf({ ...shop("[]"), ...project({ Http: [action] }) });
  assert.deepEqual(types.BinControllerRequest, { "a?": "FormValue | null", "b?": "number" });
});

Deno.test("Postman's example has the column's form", () => {
  const routes = raw`Route::post('bins', App\Http\BinController::class);`;
  const action = raw`class BinController { function __invoke(\App\Requests\Save $r) {} }`;
  const files = shop("['a' => 'required|exists:shelves,id', 'b' => 'required|array|exists:shelves,side']");
  const bootstrap = raw`return Illuminate\Foundation\Application::configure(basePath: dirname(__DIR__))
    ->withRouting(api: __DIR__.'/../routes/api.php')->create();`;
  const served = { ...project({ Http: [action] }), "routes/api.php": routes, "bootstrap/app.php": bootstrap };
  const written = check({ ...files, ...served }, { with: ["postman"] });
  assert.match(written[`${OUT}/postman.json`].replace(/\\n|\\|\s/g, ""), /\{"a":1,"b":\["left"\]\}/);
});

Deno.test("requests alone do not warn of migrations", () => {
  const files = {
    ...shop("['a' => 'exists:shelves,id']"),
    "database/migrations/2_odd.php": raw`return new class extends Illuminate\Database\Migrations\Migration {
      public function up(): void { Schema::table('crates', fn ($table) => $table->string(odd())); } };`,
  };
  const warnings = (only) => run(files, { only }).diagnostics.map(({ id }) => id);
  assert.deepEqual(warnings(["requests"]), []);
  assert.deepEqual(warnings(["requests", "models"]), ["unread-migration"]);
  assert.match(check(files, { only: ["requests"] })[`${OUT}/requests.ts`], /a\?: number;/);
});

for (const library of LIBRARIES) {
  Deno.test(`${library} leaves a column's type to the database`, async () => {
    const rules = "['a' => 'required|exists:shelves,id', 'b' => 'array|exists:shelves,id', " +
      "'c.*' => 'exists:shelves,id', 'd' => 'nullable|exists:shelves,side']";
    const files = check(shop(rules), { with: [library] });
    assertCompiles(files, BROWSER);
    const { SaveSchema } = await importSchemas(files, library);
    assert.equal(judge(SaveSchema, { a: "5", b: ["5"], c: ["5", 6], d: "LEFT" }).errors, undefined);
    assert.deepEqual(Object.keys(judge(SaveSchema, { b: 5 }).errors).sort(), ["a", "b"]);
  });
}
