import assert from "node:assert/strict";
import { run } from "../support/check.ts";

const raw = String.raw;
const SOUND = { "app/Tone.php": "namespace App; enum Tone: int { case A = 1; }" };
const BOOT = {
  "bootstrap/app.php": raw`return Illuminate\Foundation\Application::configure()
    ->withRouting(web: __DIR__.'/../routes/web.php')->create();`,
  "routes/web.php": raw`Route::get('a', [App\AController::class, 'show']);`,
};
const BROKEN = "{ function a() { return 1 } }";
const UTF_16 = (text) => `\udcff\udcfe${[...text].join("\0")}\0`;

function controller(body) {
  return { ...BOOT, "app/AController.php": `namespace App; class AController { function show() { ${body} } }` };
}

/** Whether the enum was written, and for each diagnostic its kind and the first line of its help. */
function outcome(files) {
  const { files: written, diagnostics } = run({ ...SOUND, ...files });
  return [
    written.size > 0,
    ...diagnostics.map(({ severity, id, help }) => `${severity}[${id}] ${help.split("\n")[0]}`),
  ];
}

const NEEDED = {
  "a class that gets a type": [
    { "app/B.php": "namespace App; enum B { case }" },
    raw`app/B.php is needed by the type of App\B`,
  ],
  "its trait": [
    { "app/B.php": "namespace App; enum B { use T; case A; }", "app/T.php": `namespace App; trait T ${BROKEN}` },
    raw`app/T.php is needed by the type of App\B`,
  ],
  "a routed controller": [
    { ...BOOT, "app/AController.php": `namespace App; class AController ${BROKEN}` },
    raw`app/AController.php is needed by the route to App\AController@show`,
  ],
  "a route file": [{ ...BOOT, "routes/web.php": "Route::get('a'" }, "routes/web.php is needed by the routes"],
  "a class whose answer is sent": [
    { ...controller("return inertia('A', ['a' => S::a()]);"), "app/S.php": `namespace App; class S ${BROKEN}` },
    "app/S.php is needed by the type at app/AController.php:1:88",
  ],
};

for (const [what, [files, help]] of Object.entries(NEEDED)) {
  Deno.test(`a syntax error in ${what} stops the run, and says what needs the file`, () => {
    assert.deepEqual(outcome(files), [false, `error[syntax-error] ${help}`]);
  });
}

const SKIPPED = {
  "a class that an action calls for its effects": {
    ...controller("S::a(); return inertia('A');"),
    "app/S.php": `namespace App; class S ${BROKEN}`,
  },
  "a file that a search hits": { "app/S.php": "namespace App; class S { function a() { inertia('A') } }" },
  "a class that is not where PHP would look": { "app/S.php": "namespace App; enum Other { case }" },
  "a file whose class can no longer be made out": { "app/S.php": "namespace App; enum S: int case A = 1; }" },
};

for (const [what, files] of Object.entries(SKIPPED)) {
  Deno.test(`a syntax error in ${what} is a warning`, () => {
    assert.deepEqual(outcome(files), [true, "warning[syntax-error] app/S.php was skipped"]);
  });
}

const MODEL = raw`extends \Illuminate\Database\Eloquent\Model`;

function creation(columns) {
  return `return new class { function up() { Schema::create('jars', function ($t) { ${columns} }); } };`;
}

Deno.test("a broken migration in a folder that nothing is seen to run is a warning", () => {
  const path = "database/archive/2020_01_01_000000_create_jars_table.php";
  const found = outcome({ "app/Jar.php": `namespace App; class Jar ${MODEL} {}`, [path]: creation("$t->id(") });
  assert.deepEqual([found[0], found.filter((one) => /syntax/.test(one))], [true, [
    `warning[syntax-error] ${path} was skipped`,
  ]]);
});

const IGNORED = {
  "a broken class that nothing uses": { "app/S.php": `namespace App; class S ${BROKEN}` },
  "an excluded controller": {
    ...BOOT,
    "typeferry.json": { exclude: ["AController"] },
    "app/AController.php": "namespace App; class AController { function show() { inertia('A') } }",
  },
  "a template": { "app/Make/m.php": `namespace {{ namespace }}; class Thing ${MODEL} { {{ body }} }` },
  "a template with a placeholder in its namespace": {
    "app/Make/Thing.php": `<?php\nnamespace App\\{{ module }};\nclass Thing ${MODEL} {}`,
  },
  "an excluded migration": {
    "typeferry.json": { exclude: ["database/migrations/2_*"] },
    "app/Jar.php": `namespace App; class Jar ${MODEL} {}`,
    "database/migrations/1_a.php": creation("$t->id();"),
    "database/migrations/2_b.php": creation("$t->id("),
  },
  "a template that is valid PHP": { "app/Console/stubs/Thing.php": `namespace Vendor; class Thing ${MODEL} {}` },
  "a file that macOS leaves": { "app/._Tone.php": "\0\x05\x16\x07 enum Tone { <?php" },
  "binary data": { "app/blob.php": "\0\0\x01\x02<?php" },
  "an unused class in UTF-16": { "app/S.php": UTF_16("<?php namespace App; class S {}") + "<?php" },
};

for (const [what, files] of Object.entries(IGNORED)) {
  Deno.test(`${what} neither stops the run nor gives a warning`, () => {
    assert.deepEqual(outcome(files), [true]);
  });
}

Deno.test("a class in a folder called Templates is no template", () => {
  const { contract } = run({ "app/Templates/Kind.php": raw`namespace App\Templates; enum Kind { case A; }` });
  assert.deepEqual(contract.declarations.map(({ name }) => name), ["Kind"]);
});
