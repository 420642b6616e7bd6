import assert from "node:assert/strict";
import { annotatedEnum, Folder, REPOSITORY, run } from "../support/cli.ts";

const APP = {
  "composer.json": "{}",
  "artisan": "",
  "bootstrap/app.php": String.raw`<?php return Illuminate\Foundation\Application::configure()
    ->withRouting(api: __DIR__.'/../routes/api.php')->create();`,
  "config/filesystems.php": "<?php return ['disks' => ['local' => []]];",
  "routes/api.php": "<?php Route::get('a', fn () => 1);",
};

Deno.test("the corpus runner prints a row for each checkout, and what changed since a saved run", async () => {
  using folder = new Folder({
    ...Object.fromEntries(Object.entries(APP).map(([path, text]) => [`all/shop/backend/${path}`, text])),
    "all/broken/app/Enums/A.php": annotatedEnum("A", "case"),
  });
  const corpus = (...args) =>
    run([Deno.execPath(), "run", "--allow-all", `${REPOSITORY}tools/corpus.ts`, "all", ...args], { cwd: folder.root });
  const first = await corpus("--save", "before");
  assert.match(first.stdout, /^broken +1 +[\d.]+ +\d+ +- +- +- +- +syntax-error 1$/m);
  assert.match(first.stdout, /^shop +0 +[\d.]+ +\d+ +1 +0 +0.0% +yes$/m);
  assert.equal(first.code, 1);
  assert.deepEqual(folder.names("all/shop/backend"), ["artisan", "bootstrap", "composer.json", "config", "routes"]);

  folder.write({ "all/shop/backend/routes/api.php": `${APP["routes/api.php"]} Route::get('b', fn () => 1);` });
  const second = await corpus("shop", "--since", "before", "--skip-compile");
  assert.match(second.stdout, /routes: 1 -> 2\n.*routes.txt \+1 -0/);
  assert.equal(second.code, 0);
});
