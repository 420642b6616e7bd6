import assert from "node:assert/strict";
import { blog } from "../resources/support.ts";
import { modules, typeIn } from "../support/project.ts";
import { typesOfAction } from "./support.ts";

const { raw } = String;

const MESSAGE = "{ message: string }";
const FULL = raw`\App\Exceptions\Full`;
const HTTP = raw`\Symfony\Component\HttpKernel\Exception`;

function errorsOf(failure, more) {
  return typesOfAction(`if ($post->at) { ${failure} } return ['ok' => true];`, more).PostControllerShowErrors;
}

for (
  const [failure, expected] of [
    ["abort(403);", { 403: MESSAGE }],
    ["abort_if($post->views > 1, 404); abort_unless($post->views, 410, 'Gone');", { 404: MESSAGE, 410: MESSAGE }],
    ["abort(response()->json(['why' => 'late'], 409));", { 409: "{ why: 'late' }" }],
    ["return response()->json(['why' => 1], $post->views ? 400 : 409);", { 400: "{ why: 1 }", 409: "{ why: 1 }" }],
    [`throw new ${HTTP}\\HttpException(418, 'No');`, { 418: MESSAGE }],
    [`throw new ${HTTP}\\ConflictHttpException('No');`, { 409: MESSAGE }],
    [raw`throw new \Illuminate\Auth\AuthenticationException;`, { 401: MESSAGE }],
    [raw`throw new \Illuminate\Auth\Access\AuthorizationException;`, { 403: MESSAGE }],
    [raw`throw (new \Illuminate\Database\Eloquent\ModelNotFoundException)->setModel(Post::class);`, { 404: MESSAGE }],
    [raw`throw new \Illuminate\Http\Exceptions\HttpResponseException(response()->json([1], 402));`, { 402: "[1]" }],
    [raw`throw \Illuminate\Validation\ValidationException::withMessages(['a' => 'b'])->status(429);`, {
      429: "{ message: string; errors: Record<string, string[]> }",
    }],
    [raw`throw (new \Illuminate\Auth\Access\AuthorizationException)->asNotFound();`, { 404: MESSAGE }],
    ["if ($post->views) app()->abort(500); response()->json([2], 410)->throwResponse();", { 410: "[2]", 500: MESSAGE }],
    ["$r = $post->views ? response([1]) : response([2]); return $r->setStatusCode(409);", { 409: "[1] | [2]" }],
    [raw`throw new \RuntimeException('bug');`, undefined],
    [raw`try { abort(403); } catch (\Exception) {}`, undefined],
    [raw`try { $post->save(); abort(403); } catch (\LogicException) {}`, { 403: MESSAGE }],
    [
      raw`try { try { $post->save(); abort(403); } catch (\RuntimeException) {} } catch (\LogicException) {}`,
      undefined,
    ],
    ["try { abort(403); } finally { $post->save(); }", { 403: MESSAGE }],
  ]
) {
  Deno.test(`errors by status: ${failure}`, () => assert.deepEqual(errorsOf(failure), expected));
}

const PLAIN = raw`class Full extends \Exception { function __construct(public int $limit = 0) {} }`;

for (
  const [name, more, expected] of [
    ["its own render()", {
      Exceptions: raw`class Full extends \Exception { function __construct(private int $limit) {}
        function render() { return response()->json(['limit' => $this->limit], 409); } }`,
    }, { 409: "{ limit: 3 }" }],
    ["a render() that may decline", {
      Exceptions: raw`class Full extends ${HTTP}\GoneHttpException {
        function render($request) { return $request->has('a') ? response()->json([1], 409) : false; } }`,
    }, { 409: "[1]", 410: MESSAGE }],
    ["toResponse()", {
      Exceptions: raw`class Full extends \Exception implements \Illuminate\Contracts\Support\Responsable {
        function toResponse($request) { return response()->json([2], 409); } }`,
    }, { 409: "[2]" }],
    ["a callback of bootstrap/app.php", {
      Exceptions: PLAIN,
      exceptions: raw`$exceptions->render(fn (\LogicException $e) => response()->json([0], 400));
        $exceptions->render(fn (Full $e) => response()->json(['limit' => $e->limit], 507));`,
    }, { 507: "{ limit: 3 }" }],
    ["a callback for the routes of the API", {
      Exceptions: PLAIN,
      exceptions: `$exceptions->render(function (Full $e, Request $request) {
        if ($request->is('admin/*')) return response()->json([0], 400);
        return $request->is('api/*') && $request->expectsJson() ? response()->json([1], 409) : response()->json([2], 410); });`,
    }, { 409: "[1]" }],
    ["an invokable callback that only some deployments have", {
      Exceptions: [
        raw`class Full extends ${HTTP}\GoneHttpException {}`,
        "class Renderer { function __invoke(Full $e) { return response()->json([1], 409); } }",
      ],
      exceptions: raw`if (app()->isProduction()) $exceptions->render(new \App\Exceptions\Renderer);`,
    }, { 409: "[1]", 410: MESSAGE }],
    ["respond(), which sees the status", {
      Exceptions: raw`class Full extends ${HTTP}\GoneHttpException {}`,
      exceptions: `$exceptions->respond(fn ($response) => $response->getStatusCode() === 419
        ? response()->json([0], 419) : response()->json([1], $response->getStatusCode()));`,
    }, { 410: "[1]" }],
    ["a provider's callback", {
      Exceptions: PLAIN,
      "bootstrap/providers.php": raw`return [App\Providers\Errors::class];`,
      Providers: raw`class Errors extends \Illuminate\Support\ServiceProvider { function boot() {
        $this->app->make(\Illuminate\Contracts\Debug\ExceptionHandler::class)->renderable(fn (${FULL} $e) => response()->json([1], 409)); } }`,
    }, { 409: "[1]" }],
    ["a render() whose array is sent as a success", {
      Exceptions: raw`class Full extends \Exception { function render() { return [1]; } }`,
    }, undefined],
    ["map()", {
      Exceptions: PLAIN,
      exceptions: `$exceptions->map(Full::class, fn ($e) => new ${HTTP}\\LockedHttpException);`,
    }, { 423: MESSAGE }],
    ["a handler that is not bound", {
      Exceptions: [
        PLAIN,
        raw`class Handler extends \Illuminate\Foundation\Exceptions\Handler {
          function render($request, $e) { return response()->json([1], 409); } }`,
      ],
    }, undefined],
  ]
) {
  Deno.test(`a thrown exception and ${name}`, () => {
    assert.deepEqual(errorsOf(`throw new ${FULL}(3);`, more), expected);
  });
}

for (
  const [members, expected] of [
    ["function register() { $this->renderable(fn (Full $e) => response()->json([1], 409)); }", {
      403: MESSAGE,
      409: "[1]",
    }],
    [
      "function render($request, $e) { return $e instanceof Full ? response()->json([2], 409) : parent::render($request, $e); }",
      { 403: MESSAGE, 409: "[2]" },
    ],
    ["function convertExceptionToArray($e) { return ['failed' => true]; }", {
      403: "{ failed: true }",
    }],
  ]
) {
  Deno.test(`the app's own handler: ${members}`, () => {
    const errors = errorsOf(`abort_if($post->views, 403); throw new ${FULL};`, {
      Exceptions: [PLAIN, raw`class Handler extends \Illuminate\Foundation\Exceptions\Handler { ${members} }`],
      "routes/web.php": "",
      "bootstrap/app.php": raw`$app = new Illuminate\Foundation\Application(dirname(__DIR__));
        $app->singleton(Illuminate\Contracts\Debug\ExceptionHandler::class, App\Exceptions\Handler::class); return $app;`,
    });
    assert.deepEqual(errors, expected);
  });
}

Deno.test("an exception counts from a called method whose type tells its result", () => {
  const errors = errorsOf(raw`app(\App\Services\Depot::class)->check($post->views);`, {
    Services: `class Depot { function check(int $load): void { $this->weigh($load); }
      private function weigh(int $load): bool { abort_if($load > 9, 413); return true; } }`,
  });
  assert.deepEqual(errors, { 413: MESSAGE });
});

Deno.test("refused input has a body of its own only where the app makes one", () => {
  const body = "$request->validate(['a' => 'required|string']); return [1];";
  assert.equal(typesOfAction(body).PostControllerShowError, undefined);
  const exceptions = raw`$exceptions->render(fn (\Illuminate\Validation\ValidationException $e) =>
    response()->json(['faults' => $e->errors()], $e->status));`;
  assert.deepEqual(typesOfAction(body, { exceptions }).PostControllerShowErrors, {
    422: "{ faults: Record<string, string[]> }",
  });
});

Deno.test("a form request may answer its own failure", () => {
  const types = typesOfAction("", {
    routes: raw`Route::post('a', [\App\Controllers\PostController::class, 'store']);`,
    members: raw`function store(\App\Requests\Save $request) { return [1]; }`,
    Requests:
      raw`class Save extends \Illuminate\Foundation\Http\FormRequest { function rules() { return ['a' => 'int']; }
      function failedValidation($validator) { abort(response()->json(['first' => $validator->errors()->first()], 400)); } }`,
  });
  assert.deepEqual(types.PostControllerStoreErrors, { 400: "{ first: string }" });
});

Deno.test("an action that serves a browser gets no type for Laravel's error pages", () => {
  const names = Object.keys(typesOfAction("abort_if($post->at, 403); return view('post');"));
  assert.deepEqual(names.filter((name) => name.startsWith("PostController")), []);
});

Deno.test("a large body that every exception of a class gets is declared once", () => {
  const types = typesOfAction(`throw new ${FULL};`, {
    Exceptions: raw`class Full extends \Exception { function render() {
      return response()->json(['error' => ['code' => 7, 'kind' => 'full', 'retry' => true, 'links' => ['a', 'b', 'c']]], 409); } }`,
  });
  assert.deepEqual([types.PostControllerShowError, types.PostControllerShowErrors], ["FullBody", { 409: "FullBody" }]);
  assert.deepEqual(Object.keys(types.FullBody), ["error"]);
});

Deno.test("a type for what an action throws renames no type of a namesake", () => {
  const { responses } = modules(blog({
    "Controllers/Api": "class PostController { function show() { abort_if(rand(), 403); return [1]; } }",
    "Controllers/Web": "class PostController { function show() { abort(response()->json([2], 409)); } }",
  }));
  assert.equal(typeIn(responses, "PostControllerShowResponse"), "[1]");
  assert.equal(typeIn(responses, "PostControllerShowError"), MESSAGE);
  assert.equal(typeIn(responses, "WebPostControllerShowError"), "[2]");
});

Deno.test("a method that no route leads to has no type for what it throws", () => {
  const types = typesOfAction("", { members: "function spare() { abort_if(rand(), 403); return [1]; }" });
  assert.deepEqual(Object.keys(types).filter((name) => name.includes("Spare")), ["PostControllerSpareResponse"]);
});

Deno.test("an abort is no subclass of the app's", () => {
  const errors = errorsOf("abort(403);", {
    Exceptions: raw`class Full extends ${HTTP}\HttpException {}`,
    exceptions: raw`$exceptions->render(fn (\Throwable $e) => $e instanceof Full ? response()->json([1], 409) : null);`,
  });
  assert.deepEqual(errors, { 403: MESSAGE });
});

Deno.test("a failure that is answered with 200 joins a JSON success, and does not stand in for a redirect", () => {
  const exceptions = raw`$exceptions->render(fn (\Throwable $e) => response()->json(['failed' => true]));`;
  const responseOf = (value) =>
    typesOfAction(`abort_if($post->at, 403); return ${value};`, { exceptions }).PostControllerShowResponse;
  assert.deepEqual([responseOf("[1]"), responseOf("back()")], ["[1] | { failed: true }", undefined]);
});
