import assert from "node:assert/strict";
import { routesOf } from "./support.ts";

Deno.test("a route knows what the app puts in its middleware groups, less what it excludes", () => {
  const configure = "->withMiddleware(fn ($m) => $m->appendToGroup('staff', ['auth:api', 'verified']))";
  const [inside, excused, outside] = routesOf(
    `Route::get('a', fn () => 1)->middleware('staff');
    Route::get('b', fn () => 1)->middleware('staff')->withoutMiddleware('auth:api');
    Route::get('c', fn () => 1);`,
    {},
    { configure },
  );
  assert.deepEqual(inside.groupMiddleware, ["auth:api", "verified"]);
  assert.deepEqual(excused.groupMiddleware, ["verified"]);
  assert.equal(outside.groupMiddleware, undefined);
});
