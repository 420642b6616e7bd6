import assert from "node:assert/strict";
import { run } from "../support/check.ts";
import { blog, typesOf } from "./support.ts";

const { raw } = String;

const SHOW = raw`Route::get('a', [\App\Controllers\PostController::class, 'show'])`;

function routed(routes, members, more = {}) {
  return {
    "bootstrap/app.php": raw`return \Illuminate\Foundation\Application::configure(basePath: dirname(__DIR__))
      ->withRouting(web: __DIR__.'/../routes/web.php')->withMiddleware(function ($middleware) {
        $middleware->group('members', ['auth']); })->create();`,
    "routes/web.php": routes,
    "config/auth.php": raw`return ['guards' => ['web' => ['provider' => 'users'], 'post' => ['provider' => 'posts']],
      'providers' => ['users' => ['model' => App\Models\User::class], 'posts' => ['model' => App\Models\Post::class]]];`,
    Controllers: `class PostController { ${members} }`,
    ...more,
  };
}

for (
  const [routes, body, expected] of [
    [`${SHOW}->middleware('auth');`, "return $request->user();", "User"],
    [`${SHOW}->middleware('members');`, "return auth()->user();", "User"],
    [`${SHOW}->middleware('auth');`, "return [auth()->id()];", "[number]"],
    [`${SHOW}->middleware('auth:post');`, "return $request->user();", "Post"],
    [`${SHOW}->middleware('auth:post');`, "return $request->user('web');", "User | null"],
    [`${SHOW}->middleware('auth:web,post');`, "return $request->user();", "User | Post"],
    [`${SHOW}->middleware('auth:web,post');`, "return auth('post')->user();", "Post | null"],
    [`${SHOW};`, "return $request->user();", "User | null"],
    [`${SHOW}->middleware('auth'); ${SHOW.replace("'a'", "'b'")};`, "return $request->user();", "User | null"],
    [`${SHOW}->middleware('members')->withoutMiddleware('auth');`, "return $request->user();", "User | null"],
    [`${SHOW}->middleware(rand() ? 'auth' : 'guest');`, "return $request->user();", "User | null"],
    [`$route = ${SHOW}; if (rand()) $route->middleware('auth');`, "return $request->user();", "User | null"],
    [`${SHOW}->middleware('auth'); Route::more();`, "return $request->user();", "User | null"],
    [`${SHOW}->middleware('auth');`, "auth()->logout(); return $request->user();", "User | null"],
  ]
) {
  Deno.test(`${body} behind ${routes.replaceAll(SHOW, "a route")}`, () => {
    const settings = { "typeferry.json": { only: ["responses"] } };
    const types = typesOf(routed(routes, `function show(Request $request) { ${body} }`, settings));
    assert.equal(types.PostControllerShowResponse, expected);
  });
}

Deno.test("a helper's user is that of the action that calls it", () => {
  const types = typesOf(routed(
    `${SHOW}->middleware('auth');`,
    `function before() { return self::me(); } function show() { return self::me(); } function after() { return self::me(); }
     private static function me() { return auth()->user(); }`,
  ));
  assert.deepEqual(
    ["Before", "Show", "After"].map((name) => types[`PostController${name}Response`]),
    ["User | null", "User", "User | null"],
  );
});

for (const [members, expected] of [["", "User"], ["function unauthenticated($request, $guards) {}", "User | null"]]) {
  Deno.test(`a subclass of the auth middleware with {${members}}`, () => {
    const types = typesOf(routed(
      raw`${SHOW}->middleware(\App\Middleware\Authenticate::class);`,
      "function show() { return auth()->user(); }",
      { Middleware: raw`class Authenticate extends \Illuminate\Auth\Middleware\Authenticate { ${members} }` },
    ));
    assert.equal(types.PostControllerShowResponse, expected);
  });
}

Deno.test("an inherited method is an action only if a route leads to it", () => {
  const types = typesOf(routed(`${SHOW};`, raw`use \App\Concerns\Answers; function own() { return [3]; }`, {
    Concerns: "trait Answers { function show() { return [1]; } function respond() { return [2]; } }",
  }));
  assert.deepEqual(
    ["Show", "Respond", "Own"].map((name) => types[`PostController${name}Response`]),
    ["[1]", undefined, "[3]"],
  );
});

for (
  const [middleware, expected] of [
    [raw`->middleware(\App\Middleware\HandleAdminRequests::class)`, "AdminSharedProps"],
    [raw`->middleware(\App\Middleware\HandleInertiaRequests::class)`, "SharedProps"],
    ["", "SharedProps | AdminSharedProps"],
  ]
) {
  Deno.test(`a page has the shared props of its route's middleware: ${expected}`, () => {
    const types = typesOf(routed(`${SHOW}${middleware};`, "function show() { return inertia('Show'); }", {
      Middleware: ["Inertia", "Admin"].map((name) =>
        raw`class Handle${name}Requests extends \Inertia\Middleware { function share($r) { return ['${name}' => 1]; } }`
      ),
    }));
    assert.equal(types.ShowProps, expected);
  });
}

for (
  const [body, expected] of [
    ["response()->view('script')->header('Content-Type', 'text/javascript')", undefined],
    ["response()->jsonp('run', [1])", undefined],
    ["response()->jsonp(null, [1])", "[1]"],
    [raw`response((new \SimpleXMLElement('<a/>'))->asXML())`, undefined],
    [raw`[\App\Support\Money::cents(), app('money')->cents()]`, "[number, number]"],
  ]
) {
  Deno.test(`an action that returns ${body}`, () => {
    const types = typesOf({
      Controllers: `class PostController { function show() { return ${body}; } }`,
      Support: [
        "class Till { function cents(): int { return rand(); } }",
        raw`class Money extends \Illuminate\Support\Facades\Facade { static function getFacadeAccessor() { return 'money'; } }`,
      ],
      Providers: raw`class AppServiceProvider extends \Illuminate\Support\ServiceProvider {
        function register() { $this->app->bind('money', fn () => new \App\Support\Till); } }`,
    });
    assert.equal(types.PostControllerShowResponse, expected);
  });
}

Deno.test("a route stays although a bound service switches it off by default", () => {
  const { contract } = run(blog(routed(`if (app('switch')->isOn()) ${SHOW};`, "function show() {}", {
    Support: "class Toggle { function isOn() { return env('ON', false); } }",
    Providers:
      raw`class AppServiceProvider { function register() { app()->bind('switch', \App\Support\Toggle::class); } }`,
  })));
  assert.ok(contract.routes.some(({ uri }) => uri === "a"));
});

Deno.test("a macro gives the same type before and after the routes are read", () => {
  const types = typesOf(routed(
    `${SHOW};`,
    "function show() { auth()->user(); return [collect()->answer()]; }",
    {
      "bootstrap/providers.php": raw`return [App\Providers\AppServiceProvider::class];`,
      Providers: raw`class AppServiceProvider extends \Illuminate\Support\ServiceProvider { function boot() {
        \Route::pattern('id', '[0-9]+'); \Illuminate\Support\Collection::macro('answer', fn () => 42); } }`,
    },
  ));
  assert.equal(types.PostControllerShowResponse, "[42]");
});

Deno.test("a missing class is named if it costs a type, and only then", () => {
  const { diagnostics } = run(blog({
    Controllers: raw`class PostController { function show() { \Acme\Log::add(); return [\Acme\Report::make()]; } }`,
  }));
  assert.deepEqual(diagnostics.map(({ message }) => message), [
    raw`Types may be incomplete, because the source of these was not found: Acme\Report`,
  ]);
});

Deno.test("what a request is asked about itself is a boolean, in a response and in a shared prop", () => {
  const questions = "has hasAny exists filled anyFilled isNotFilled missing hasFile hasHeader".split(" ")
    .map((name) => `${name}('b')`).concat("has(key: 'b')", "expectsJson()", "wantsJson()");
  const props = (prefix) => questions.map((one, index) => `'q${index}' => ${prefix}$request->${one}`).join(", ");
  const types = typesOf({
    Controllers: `class PostController { function show(Request $request) { return [${props("")}]; } }`,
    Middleware: raw`class HandleInertiaRequests extends \Inertia\Middleware {
      function share(\Illuminate\Http\Request $request) { return [${props("fn () => ")}]; } }`,
  });
  const expected = Object.fromEntries(questions.map((_, index) => [`q${index}`, "boolean"]));
  assert.deepEqual(types.PostControllerShowResponse, expected);
  assert.deepEqual(types.SharedProps, expected);
});
