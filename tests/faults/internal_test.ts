/** Bugs of ours, planted by making one of our own methods throw. */
import assert from "node:assert/strict";
import { once } from "../../lib/base/memo.ts";
import { Library } from "../../lib/eval/library.ts";
import { Controllers } from "../../lib/laravel/routing/controllers.ts";
import { RouteTable } from "../../lib/laravel/routing/table.ts";
import { ModelTypes } from "../../lib/generators/models/declarations.ts";
import { Docblock } from "../../lib/php/docblock.ts";
import { problems, run } from "../support/check.ts";
import { DENO_RUN, project, REPOSITORY, run as runProcess } from "../support/cli.ts";
import { app, OUT, typeIn, typeNames } from "../support/project.ts";
import { assertCompiles } from "../support/tsc.ts";
import { lines, read } from "../routing/support.ts";

const raw = String.raw;

function plantBug({ prototype }, method, isHit) {
  const original = prototype[method];
  prototype[method] = function (...args) {
    if (isHit.apply(this, args)) throw new TypeError("planted");
    return original.apply(this, args);
  };
  return { [Symbol.dispose]: () => prototype[method] = original };
}

Deno.test("a bug in evaluating one resource costs its type alone", () => {
  using _ = plantBug(Library, "functionHandlers", (name) => name === "strrev");
  const resource = (name, value) =>
    `class ${name} extends JsonResource { function toArray($r) { return ['a' => ${value}]; } }`;
  const result = run(app(
    { Resources: [resource("A", "strrev('a')"), resource("B", "new A($this)")] },
    raw`use Illuminate\Http\Resources\Json\JsonResource;`,
  ));
  const text = result.files.get(`${OUT}/resources.ts`);
  assert.deepEqual(problems(result), ["error[internal-error] app/Resources/A.php:2:41"]);
  assert.match(result.diagnostics[0].message, /App\\Resources\\A: planted$/);
  assert.match(typeIn(text, "A"), /unknown/);
  assert.equal(typeIn(text, "B"), "{ a: A }");
});

Deno.test("a bug in describing an enum leaves a type that others can refer to", () => {
  using _ = plantBug(Docblock, "tags", function (name) {
    return name === "deprecated" && this.at.file.path.endsWith("A.php");
  });
  const result = run(app({
    Things: [
      "/** Text. */ enum A: int { case X = 1; }",
      raw`class B extends \Spatie\LaravelData\Data { public A $a; }`,
    ],
  }));
  assert.deepEqual(problems(result), ["error[internal-error] app/Things/A.php:2:19"]);
  assert.equal(typeIn(result.files.get(`${OUT}/enums.ts`), "A"), "unknown");
  assertCompiles(Object.fromEntries(result.files));
});

Deno.test("a bug in one model costs that model", () => {
  using _ = plantBug(ModelTypes, "recipesFor", (model) => model.declaration.name.endsWith("A"));
  const models = ["A", "B"].map((name) =>
    raw`/** @property int $id */ class ${name} extends \Illuminate\Database\Eloquent\Model {}`
  );
  const result = run(app({ Models: models }), { only: ["models"] });
  assert.deepEqual(problems(result).filter((one) => one.startsWith("error")), [
    "error[internal-error] app/Models/A.php:2:32",
  ]);
  assert.deepEqual(typeNames(result.files.get(`${OUT}/models.ts`)), ["B"]);
});

const ROUTES =
  "Route::prefix('p')->group(function () {\nRoute::get('a', 'A@a');\nRoute::get('b', 'B@b');\n});\nRoute::get('c', 'C@c');";

for (
  const [when, bug] of Object.entries({
    registering: () => plantBug(RouteTable, "add", ({ uri }) => uri === "a"),
    finishing: () => plantBug(Controllers, "handler", (action) => action === "A@a"),
  })
) {
  Deno.test(`a bug in ${when} one route costs that route`, () => {
    using _ = bug();
    const { routes, problems } = read(ROUTES);
    assert.deepEqual([lines(routes), problems], [["GET p/b", "GET c"], ["error[internal-error] routes/web.php:3:1"]]);
  });
}

Deno.test("the command writes the rest, exits 1, and shows a stack trace only when asked", async () => {
  using folder = project({
    "app/R.php": raw`<?php namespace App; class R extends \Illuminate\Http\Resources\Json\JsonResource {
      function toArray($r) { return [strrev('a')]; } }`,
    "../bug.ts": `import { Library } from ${JSON.stringify(import.meta.resolve("../../lib/eval/library.ts"))};
      Library.prototype.functionHandlers = () => { throw new TypeError("planted"); };`,
  });
  const typeferry = (...args) =>
    runProcess([...DENO_RUN, "--preload", folder.path("../bug.ts"), `${REPOSITORY}cli.ts`, ...args], {
      cwd: folder.root,
    });
  const plain = await typeferry();
  assert.equal(plain.code, 1);
  assert.match(plain.stderr, /error\[internal-error\].*planted\n {2}app\/R.php:2:16/);
  assert.match(folder.read("resources/js/types/generated.ts"), /Status/);
  for (const { stdout, stderr } of [plain, await typeferry("--format", "json")]) {
    assert.doesNotMatch(stdout + stderr, /bug\.ts/);
  }
  assert.match((await typeferry("--stack-trace")).stderr, /bug\.ts:2/);
});

Deno.test("the exceptions of a script's mappers and emitters reach it as they are", () => {
  const files = app({ Data: raw`class B extends \Spatie\LaravelData\Data { public \DateTime $a; }` });
  const mine = new Error("mine");
  const fail = () => {
    throw mine;
  };
  for (const options of [{ mappers: [fail] }, { emitters: [{ name: "own", emit: fail }] }, { onParse: fail }]) {
    assert.throws(() => run(files, options), (error) => error === mine);
  }
});

Deno.test("a value that is computed once cannot be needed to compute itself", () => {
  const circular = once(() => circular() + 1);
  assert.throws(circular, /needed to compute itself/);
  const settled = once(() => settled() + 1, () => 10);
  assert.deepEqual([settled(), settled()], [11, 11]);
});
