import assert from "node:assert/strict";
import { run } from "../support/check.ts";
import { app } from "../support/project.ts";

Deno.test("a page of Route::inertia() in a group has its props alone, whatever is called on the route", () => {
  const routes = "Route::prefix('a')->group(function () { Route::inertia('/', 'Home', ['n' => 1])->name('home'); });";
  const { declarations } = run({ ...app({}), "routes/web.php": routes }).contract;
  const { type } = declarations.find(({ name }) => name === "HomeProps");
  assert.deepEqual([type.fields.map(({ name }) => name), type.rest], [["n"], undefined]);
});
