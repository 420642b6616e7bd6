import assert from "node:assert/strict";
import { Judge } from "../../lib/verify/judge.ts";
import { REQUESTS, ROUTES } from "./route_cases.ts";
import { exchange, expectationsOf, harbour, outcome } from "./support.ts";

const expected = expectationsOf(harbour(ROUTES));

function routeOf(judge, ...given) {
  return judge.judge(exchange(...given))?.types.route.name ?? null;
}

Deno.test("a request goes to the route that Laravel gives it to", () => {
  const judge = new Judge(expected);
  assert.deepEqual(REQUESTS.map(([request]) => [request, routeOf(judge, request)]), REQUESTS);
  assert.equal(routeOf(judge, "post boats/1", null, { request: { _method: "put" } }), "put");
});

Deno.test("the folder that the app is served from, and its front controller, are no part of the path", () => {
  const requests = ["/shop", "/shop/index.php/boats/1", "/shopping", "/boats/1", "https://cdn.test/shop/boats/1"];
  const routes = (base) => requests.map((url) => routeOf(new Judge(expected, base), `GET ${url}`));
  assert.deepEqual(routes("/shop/"), ["root", "number", null, null, "number"]);
  assert.deepEqual(routes("https://harbour.test/shop"), ["root", "number", null, null, null]);
});

Deno.test("from Laravel 13 on, a route with a domain comes first", () => {
  const routes =
    `Route::get('a', fn () => 1)->name('any'); Route::domain('x.test')->get('a', fn () => 1)->name('own');`;
  const routeIn = (version) => {
    const files = harbour(routes, { "composer.json": { require: { "laravel/framework": version } } });
    return routeOf(new Judge(expectationsOf(files)), "GET http://x.test/a");
  };
  assert.deepEqual(["^12.0", "^13.0"].map(routeIn), ["any", "own"]);
});

Deno.test("where the route is in doubt, a record may fit any that it could be", () => {
  const doubtful = expectationsOf(harbour(`
    Route::get('a/{x}', fn () => ['one' => 1])->where('x', mystery());
    Route::get('a/{y}', fn () => ['two' => 2]);
    Route::domain('x.test')->get('b', fn () => ['one' => 1]);
    Route::get('b', fn () => ['two' => 2]);`));
  for (const request of ["GET /a/1", "GET /b"]) {
    const outcomes = [{ one: 1 }, { two: 2 }, { two: 3 }].map((body) => outcome(doubtful, request, body));
    assert.deepEqual(outcomes, ["fit", "fit", "wrong response.two"]);
  }
});

Deno.test("route attributes have patterns and fallbacks too", () => {
  const attributed = expectationsOf(harbour("", {
    "composer.json": {
      require: { "spatie/laravel-route-attributes": "*" },
      autoload: { "psr-4": { "App\\": "app/" } },
    },
    "Http/Controllers": String.raw`use Spatie\RouteAttributes\Attributes\{Fallback, Get, Where, WhereNumber};
      #[Where('code', '[a-z]')] class QuayController {
        #[Get('{any}', name: 'any'), Fallback] function any() {}
        #[Get('{id}', name: 'id'), WhereNumber('id')] function id() {}
        #[Get('{code}', name: 'code')] function code() {}
      }`,
  }));
  assert.deepEqual(["/1", "/a", "/ab"].map((url) => routeOf(new Judge(attributed), `GET ${url}`)), [
    "id",
    "code",
    "any",
  ]);
});
