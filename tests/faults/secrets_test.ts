/** Nothing from `.env` reaches the output or a diagnostic, however the PHP asks for it. */
import assert from "node:assert/strict";
import { run } from "../support/check.ts";
import { app, OUT } from "../support/project.ts";
import { BOOTSTRAP, EVERYTHING, USES } from "./support.ts";

const { raw } = String;
const SECRET = "hunter2hunter2";
const DOTENV = `APP_KEY=${SECRET}\nAPP_NAME=${SECRET}\nAPP_URL=http://${SECRET}.test\nVITE_KEY=${SECRET}\n`;

const SECRET_FILES = {
  ".env": DOTENV,
  ".env.production": DOTENV,
  "deploy/.env": DOTENV,
  "../.env": DOTENV,
  // What `config:cache` and `composer dump-env` make of it.
  "bootstrap/cache/config.php": `return ['app' => ['key' => '${SECRET}']];`,
  ".env.local.php": `return ['APP_KEY' => '${SECRET}'];`,
};

/** Puts an expression's value in a config file, an enum, a route, a rule, a column and a resource. */
function outputWith(expression) {
  const value = `json_encode(${expression})`;
  const result = run({
    ...BOOTSTRAP,
    ...SECRET_FILES,
    "VERSION": "public-text",
    ...app({
      "config/leak.php": `return ['value' => ${value}];`,
      "routes/api.php":
        `Route::get('a/' . ${value}, fn () => 1)->name('a'); Route::get('b/' . config('leak.value'), fn () => 1)->name('b');`,
      "database/migrations/1_create.php": raw`return new class extends Illuminate\Database\Migrations\Migration {
        function up() { Schema::create('items', fn ($t) => $t->enum('a', [${value}])); } };`,
      Models: "class Item extends Model {}",
      Enums:
        `enum E { case A; #[TsEnumMethod] function a() { return ${value}; } #[TsEnumMethod] function b() { return config('leak.value'); } }`,
      Requests: `class Save extends FormRequest { function rules() { return ['a' => Rule::in([${value}])]; } }`,
      Resources: `class R extends JsonResource { function toArray($r) { return ['a' => ${value}]; } }`,
    }, USES),
  }, EVERYTHING);
  assert.equal(result.failure, undefined);
  return result;
}

Deno.test("the text of an ordinary file does reach the output", () => {
  assert.match(outputWith("file_get_contents(base_path('VERSION'))").files.get(`${OUT}/enums.ts`), /public-text/);
});

const PATHS = [
  "'.env'",
  "base_path('.env')",
  "__DIR__ . '/../.env'",
  "app_path('../deploy/.env')",
  "base_path('../.env')",
];
const READERS = ["file", "parse_ini_file", "File::get", "require", "include_once"];

for (
  const [way, expressions] of Object.entries({
    "the environment": [
      "env('APP_KEY')",
      "getenv('APP_KEY')",
      "$_ENV['APP_KEY']",
      "config('app.key')",
      "config('app')",
      "url('/')",
    ],
    "a file function": [
      ...PATHS.map((path) => `file_get_contents(${path})`),
      ...READERS.map((reader) => `${reader}(base_path('.env'))`),
    ],
    "another spelling": [
      "'./.env'",
      "'app/../.env'",
      "'.env/'",
      '".env\\0.php"',
      raw`'deploy\.env'`,
      "'.env.production'",
    ]
      .map((path) => `file_get_contents(base_path(${path}))`),
    "a listing": [
      "array_map('file_get_contents', glob(base_path('{.env,*}'), GLOB_BRACE))",
      "array_map(fn ($file) => $file->getContents(), File::allFiles(base_path(), true))",
    ],
    "a translation": ["__('../../.env')", "__('a', [], '../.env')", "trans('../../bootstrap/cache/config.app')"],
    "a dump of it": [
      "require base_path('.env.local.php')",
      "require base_path('bootstrap/cache/config.php')",
      "file_get_contents(base_path('bootstrap/cache/config.php'))",
    ],
  })
) {
  Deno.test(`.env stays out through ${way}`, () => {
    const leaks = expressions.filter((expression) => {
      const { files, contract, diagnostics } = outputWith(expression);
      return JSON.stringify([[...files], contract, diagnostics]).includes(SECRET);
    });
    assert.deepEqual(leaks, []);
  });
}
