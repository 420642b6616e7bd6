import assert from "node:assert/strict";
import { blog } from "../resources/support.ts";
import { check } from "../support/check.ts";
import { OUT } from "../support/project.ts";
import { assertCompiles, BROWSER } from "../support/tsc.ts";
import { SHOW, typesOfAction, withAction } from "./support.ts";

const { raw } = String;

Deno.test("a closure is an action, named after its route", () => {
  const types = typesOfAction("", {
    routes: `$limit = 3;
      Route::post('crates', function (Request $request) use ($limit) {
        $request->validate(['weight' => 'required|integer']); return ['limit' => $limit, 'by' => $request->user()];
      })->name('crates.store')->middleware('auth');
      Route::get('posts/{post}/title', fn (Post $post) => [$post->title]);
      Route::get('/', fn () => inertia('Home', ['n' => 1]));
      Route::get('plain', fn () => view('plain'));`,
  });
  assert.deepEqual(types.CratesStoreRouteRequest, { weight: "number" });
  assert.deepEqual(types.CratesStoreRouteResponse, { limit: "unknown", by: "User" });
  assert.equal(types.GetPostsPostTitleRouteResponse, "[string]");
  assert.deepEqual(types.HomeProps, { n: "1" });
  assert.deepEqual(Object.keys(types).filter((name) => /^Get(?:Root|Plain)/.test(name)), []);
});

Deno.test("any class that a route leads to is an action", () => {
  const types = typesOfAction("", {
    routes: raw`Route::post('ship', \App\Tasks\Ship::class);`,
    Tasks: ["Ship", "Idle"].map((name) =>
      `class ${name} { function __invoke(Request $request) { $request->validate(['to' => 'required|string']); return [1]; } }`
    ),
  });
  assert.deepEqual([types.ShipRequest, types.ShipResponse, types.IdleResponse], [{ to: "string" }, "[1]", undefined]);
});

const STACK = raw`class Stack { /** @param array<string, string> $input */
  function run(array $input): void { \Validator::make($input, ['label' => 'required|string'])->validate(); }
  function __invoke(Request $request): void { $request->validate(['size' => 'required|integer|max:'.config('app.size', 3)]); } }`;

for (
  const [call, expected] of [
    ["$stack->run($request->all());", { label: "string" }],
    ["$stack->run(input: $request->only('label'));", { label: "string" }],
    ["if ($post->at) $stack->run($request->all());", { "label?": "string" }],
    ["$stack($request);", { size: "number" }],
    ["$stack->run($request->input('crate'));", undefined],
    ["$stack->run($post->toArray());", undefined],
  ]
) {
  Deno.test(`the rules of a called class: ${call}`, () => {
    const types = typesOfAction(raw`$stack = app(\App\Tasks\Stack::class); ${call}`, { Tasks: STACK });
    assert.deepEqual(types.PostControllerShowRequest, expected);
  });
}

for (
  const [routes, expected] of [
    [SHOW.replace("api/a", "a/{code}"), "[string]"],
    [SHOW.replace("api/a", "a/{code?}"), "[string | null]"],
    [`${SHOW.replace("api/a", "a/{code?}")}->defaults('code', 5)`, "[string | number | null]"],
    [`${SHOW}->defaults('code', new Post)`, "[unknown]"],
    [`Route::model('code', Post::class); ${SHOW.replace("api/a", "a/{code}")}`, "[Post]"],
    [`Route::bind('code', fn ($code) => find($code)); ${SHOW.replace("api/a", "a/{code}")}`, "[unknown]"],
  ]
) {
  Deno.test(`a route parameter goes by its own route: ${routes}`, () => {
    const types = typesOfAction("return [$request->route('code')];", {
      members: "function drop(Post $code) {}",
      routes: raw`${routes}; Route::delete('b/{code}', [\App\Controllers\PostController::class, 'drop']);`,
    });
    assert.equal(types.PostControllerShowResponse, expected);
  });
}

Deno.test("a route parameter that code sets may be anything", () => {
  const types = typesOfAction("return [$request->route('code'), $request->route('bin')];", {
    Middleware: "class Decode { function handle($request) { $request->route()->setParameter('code', 5); } }",
    routes: `${SHOW.replace("api/a", "a/{code}/{bin}")};`,
  });
  assert.equal(types.PostControllerShowResponse, "[unknown, string]");
});

Deno.test("signing out counts wherever it is done, and only from then on", () => {
  const types = typesOfAction(
    "$before = $request->user(); $this->leave(); return [$before, $request->user(), 'no logout() here'];",
    { members: "private function leave(): void { auth()->logout(); }", routes: `${SHOW}->middleware('auth');` },
  );
  assert.equal(types.PostControllerShowResponse, "[User, User | null, 'no logout() here']");
});

for (
  const [body, routes, expected] of [
    ["", `${SHOW}->middleware('auth');`, "SignedInSharedProps & { own: User }"],
    ["", `${SHOW};`, "SharedProps & { own: User | null }"],
    ["auth()->logout();", `${SHOW}->middleware('auth');`, "SharedProps & { own: User | null }"],
    ["", `${SHOW}->middleware('auth:api');`, "SharedProps & { own: User }"],
  ]
) {
  Deno.test(`the user of a page: ${body} ${routes}`, () => {
    const types = typesOfAction(`${body} return inertia('Show', ['own' => fn () => auth()->user()]);`, {
      routes,
      Middleware:
        raw`class Share extends \Inertia\Middleware { function share(Request $request) { return ['me' => $request->user()]; } }`,
    });
    assert.equal(types.ShowProps, expected);
    assert.deepEqual(types.SharedProps, { me: "User | null" });
    assert.deepEqual(types.SignedInSharedProps, expected.startsWith("SignedIn") ? { me: "User" } : undefined);
  });
}

Deno.test("a page of Route::inertia() has the user that its route requires", () => {
  const types = typesOfAction("", {
    routes:
      "Route::middleware('auth')->group(function () { Route::inertia('a', 'Inside'); }); Route::inertia('b', 'Outside');",
    Middleware:
      raw`class Share extends \Inertia\Middleware { function share(Request $request) { return ['me' => $request->user()]; } }`,
  });
  assert.deepEqual([types.InsideProps, types.OutsideProps], ["SignedInSharedProps", "SharedProps"]);
});

Deno.test("a page that an open action also renders may have no user", () => {
  const types = typesOfAction("return inertia('Show', ['own' => $request->user()]);", {
    members: "function preview(Request $request, Post $post) { return $this->show($request, $post); }",
    routes: raw`${SHOW}->middleware('auth'); Route::get('b', [\App\Controllers\PostController::class, 'preview']);`,
  });
  assert.match(JSON.stringify(types.ShowProps), /User \| null/);
});

Deno.test("the client knows typed getters, closures and errors by status", () => {
  const files = check(blog(withAction(
    raw`abort_if($request->boolean('all'), 403); $request->validate(['q' => 'string']); $request->integer('q');
    if ($post->at) return response()->json(['late' => true], 422);
    return [$request->integer('size', 10), $request->enum('tone', \App\Enums\Tone::class), $this->since($request)];`,
    {
      members: "private function since(Request $request): bool { return $request->date('since') !== null; }",
      routes:
        `${SHOW}->name('a'); Route::get('api/b', fn (Request $request) => ['n' => $request->float('n'), 'limit' => $request->limit === 'all' ? 0 : $request->integer('limit')])->name('b');`,
      Enums: "enum Tone: string { case Low = 'low'; }",
      "typeferry.json": { with: ["client"] },
    },
  )));
  assertCompiles({
    ...files,
    "use.ts": `import type { ErrorOf, QueryOf, ResponseOf } from "./${OUT}/client";
      export const fine: QueryOf<"a">[] = [{}, { size: 5, all: true, q: "x", since: "2020-01-01", tone: "low" }];
      export const open: QueryOf<"b"> = { n: 0.5, other: "x" };
      // @ts-expect-error
      export const wrong: QueryOf<"a"> = { size: "many" };
      // @ts-expect-error
      export const late: QueryOf<"a"> = { since: 1 };
      export const mixed: QueryOf<"b"> = { limit: "all" };
      export const own: ErrorOf<"a", 422>[] = [{ late: true }, { message: "", errors: {} }];
      export const n = (body: ResponseOf<"b">): number => body.n;
      export const refused = (body: ErrorOf<"a", 403>): string => body.message;
      export const invalid = (body: ErrorOf<"b", 422>): readonly string[] => body.errors.n;
      // @ts-expect-error
      export const other = (body: ErrorOf<"a", 409>) => body.message;`,
  }, BROWSER);
});

Deno.test("a project's own copy of a framework controller is passed over", () => {
  const types = typesOfAction("$request->validate(['a' => 'required|string']);", {
    "composer.json": { autoload: { "psr-4": { "App\\": "app/", "Illuminate\\Routing\\": "overrides/" } } },
    "overrides/Controller.php": raw`namespace Illuminate\Routing; abstract class Controller { function call() {} }`,
  });
  assert.deepEqual(types.PostControllerShowRequest, { a: "string" });
});
