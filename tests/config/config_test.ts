import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { decodeText } from "../../lib/base/text.ts";
import { schemaText } from "../../tools/build_schema.ts";
import { USE } from "../annotations/support.ts";
import { check, problems, run } from "../support/check.ts";

const SOURCE = { "src/A.php": `${USE} #[TS('type A = 1')] class A {}` };
const PUBLISHED = `$folder = 'front' . '/end';
  return [
    'scan' => [base_path('src')],
    'outputs' => ['default' => ['path' => base_path($folder) . '/' . env('TYPES', 'a.ts'), 'imports' => ['// top']]],
    'markers' => ['start' => '/* < */', 'end' => '/* > */'],
    'unrelated' => some_helper(),
  ];`;

Deno.test("the published PHP config is read without running it, and never from .env", () => {
  const files = check({ ...SOURCE, "config/ts-annotations.php": PUBLISHED, ".env": "TYPES=secret.ts" });
  assert.deepEqual(Object.keys(files), ["front/end/a.ts"]);
  assert.match(files["front/end/a.ts"], /^\/\* < \*\/\n.*\n\n\/\/ top\n\n.*\ntype A = 1\n\/\* > \*\/\n$/);
});

Deno.test("typeferry.json wins key by key, and can set env()", () => {
  const config = { env: { TYPES: "b.ts" }, annotations: { markers: { end: "// end" } } };
  const files = check({ ...SOURCE, "config/ts-annotations.php": PUBLISHED, "typeferry.json": config });
  assert.match(files["front/end/b.ts"], /^\/\* < \*\/[^]*\/\/ end\n$/);
});

Deno.test("a path above the root stays relative", () => {
  const published = PUBLISHED.replace("base_path($folder)", "__DIR__ . '/../../web'");
  assert.deepEqual(Object.keys(check({ ...SOURCE, "config/ts-annotations.php": published })), ["../web/a.ts"]);
});

Deno.test("another config file can be named, and must exist", () => {
  const config = { annotations: { scan: ["s*"], outputs: { default: { path: "x.ts" } } } };
  assert.deepEqual(Object.keys(check({ ...SOURCE, "ci/tf.json": config }, { configPath: "ci/tf.json" })), ["x.ts"]);
  assert.equal(run(SOURCE, { configPath: "ci/tf.json" }).failure, "config");
});

for (
  const [name, json, place, advice] of [
    ["an unknown key", '{\n  "annotations": { "scna": [] }\n}', "2:20", /did you mean "scan"/],
    ["a wrong type", '{ "annotations": { "scan": ["a", 1] } }', "1:34", /"annotations.scan\[1\]" must be a string/],
    [
      "a missing key",
      '{ "annotations": { "outputs": { "a": {} } } }',
      "1:33",
      /"annotations.outputs.a.path" is missing/,
    ],
    ["a trailing comma", '{\n  "env": {},\n}', "3:1", /trailing commas/],
    ["a repeated key", '{ "env": {}, "env": {} }', "1:14", /each key once/],
    ["equal markers", '{ "annotations": { "markers": { "start": "//", "end": "//" } } }', "1:20", /differ/],
  ]
) {
  Deno.test(`${name} in typeferry.json is a config error with its place`, () => {
    const result = run({ "typeferry.json": json });
    assert.deepEqual([result.failure, problems(result)], ["config", [`error[invalid-config] typeferry.json:${place}`]]);
    assert.match(`${result.diagnostics[0].message} ${result.diagnostics[0].help}`, advice);
  });
}

Deno.test("typeferry.json may have a byte-order mark", () => {
  assert.deepEqual(check({ "typeferry.json": "\ufeff{}" }), {});
});

Deno.test("what cannot be read in the PHP config is an error with its place", () => {
  const failure = (code) => problems(run({ "config/ts-annotations.php": `return [\n${code}];` }));
  assert.deepEqual(failure("'scan' => [mystery()]"), ["error[invalid-config] config/ts-annotations.php:2:12"]);
  assert.deepEqual(failure("'scan' => [1]"), ["error[invalid-config] config/ts-annotations.php:2:12"]);
});

Deno.test("an unknown generator gets a suggestion", () => {
  assert.equal(run({}, { only: ["anotations"] }).diagnostics[0].help, 'did you mean "annotations"?');
});

Deno.test("the published schema is current", () => {
  const published = Deno.readTextFileSync(new URL("../../typeferry.schema.json", import.meta.url));
  assert.deepEqual(JSON.parse(published), JSON.parse(schemaText()), "run `deno task schema`");
});

Deno.test("a scan folder without PHP files gets a warning", () => {
  const result = run({ ...SOURCE, "typeferry.json": '{ "annotations": { "scan": ["src", "Src"] } }' });
  assert.deepEqual(problems(result), ["warning[empty-place] typeferry.json:1:36"]);
});

Deno.test("a typeferry.json that is not UTF-8 is refused", () => {
  assert.equal(run({ "typeferry.json": '{ "outDir": "caf\udce9" }' }).failure, "config");
});

Deno.test("typeferry.json and a route list may be UTF-16, in either byte order", () => {
  for (const isBigEndian of [false, true]) {
    const saved = (value) => {
      const bytes = Buffer.from(`\ufeff${JSON.stringify(value)}\r\n`, "utf16le");
      return decodeText(isBigEndian ? bytes.swap16() : bytes);
    };
    const { contract, files } = run({
      "typeferry.json": saved({ outDir: "sör", routes: { from: "list.json" } }),
      "list.json": saved([{ method: "GET", uri: "søk", name: "find", action: "Closure" }]),
    });
    assert.deepEqual(contract.routes.map(({ uri }) => uri), ["søk"]);
    assert.ok(files.has("sör/routes/index.ts"));
  }
});

Deno.test("a value that is wrong only in its quotes gets that as its help", () => {
  const helpFor = (config) => run({ "typeferry.json": config }).diagnostics[0].help;
  assert.equal(helpFor({ output: { indent: "4" } }), "drop the quotes: write 4");
  assert.equal(helpFor({ output: { semicolons: "False" } }), "drop the quotes: write false");
  assert.equal(helpFor({ env: { PORT: 80 } }), 'put it in quotes: "80"');
  assert.equal(helpFor({ output: { indent: "tabs" } }), 'did you mean "tab"?');
  for (const indent of ["3", 3, "true"]) assert.equal(helpFor({ output: { indent } }), undefined);
});
