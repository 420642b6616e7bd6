import assert from "node:assert/strict";
import { SHOW, typesOfAction } from "./support.ts";

const { raw } = String;

const MESSAGE = "{ message: string }";
const HTTP = raw`\Symfony\Component\HttpKernel\Exception`;
const OK = "return ['ok' => true];";
const BOUND = SHOW.replace("api/a", "api/{post}");

const RENDERED = raw`
  $exceptions->render(fn (${HTTP}\NotFoundHttpException $e) => response()->json(['lost'], 404));
  $exceptions->render(fn (${HTTP}\AccessDeniedHttpException $e) => response()->json(['denied'], 403));
  $exceptions->render(fn (${HTTP}\HttpException $e) => response()->json(['http'], $e->getStatusCode()));
  $exceptions->render(fn (\Illuminate\Auth\AuthenticationException $e) => response()->json(['who'], 401));`;

for (
  const [name, body, route, expected] of [
    ["nothing", OK, SHOW, undefined],
    ["findOrFail()", `Post::findOrFail(1); ${OK}`, SHOW, { 404: "['lost']" }],
    ["a gate", `\\Gate::authorize('see'); ${OK}`, SHOW, { 403: "['denied']" }],
    ["a bound model", OK, BOUND, { 404: "['lost']" }],
    ["middleware", OK, `${SHOW}->middleware(['auth:api', 'can:see', 'throttle:5,1', 'signed'])`, {
      401: "['who']",
      403: "['denied'] | ['http']",
      429: "['http']",
    }],
    ["a route that serves a browser", "return view('a');", `${BOUND}->middleware('auth')`, undefined],
  ]
) {
  Deno.test(`the app's answer to what the framework throws for ${name}`, () => {
    const types = typesOfAction(body, { routes: `${route};`, exceptions: RENDERED });
    assert.deepEqual(types.PostControllerShowErrors, expected);
  });
}

Deno.test("a form request is denied unless it always authorizes", () => {
  const form = (name, verdict) =>
    raw`class ${name} extends \Illuminate\Foundation\Http\FormRequest { function authorize() { return ${verdict}; } }`;
  const types = typesOfAction(OK, {
    exceptions: RENDERED,
    Requests: [form("Open", "true"), form("Closed", "$this->has('key')")],
    members: raw`function open(\App\Requests\Open $r) { ${OK} } function closed(\App\Requests\Closed $r) { ${OK} }`,
    routes: ["open", "closed"].map((name) => `${SHOW.replace("show", name).replace("api/a", name)};`).join(""),
  });
  assert.deepEqual([types.PostControllerOpenErrors, types.PostControllerClosedErrors], [undefined, {
    403: "['denied']",
  }]);
});

Deno.test("Laravel's own body is added only beside another of its status", () => {
  const body = `if ($post->at) return response()->json(['draft'], 404); ${OK}`;
  const types = typesOfAction(body, { routes: `${BOUND}->middleware('auth');` });
  assert.deepEqual(types.PostControllerShowErrors, { 404: `['draft'] | ${MESSAGE}` });
});

Deno.test("a failure that is sent as a success joins the responses of the routes that it is meant for", () => {
  const types = typesOfAction("return [1];", {
    members: "function other() { return [2]; }",
    routes: `${SHOW}; ${SHOW.replace("show", "other").replace("api/a", "b")};`,
    exceptions: raw`$exceptions->render(fn (${HTTP}\NotFoundHttpException $e, Request $request) =>
      $request->is('api/*') ? response()->json([404]) : null);`,
  });
  assert.deepEqual([types.PostControllerShowResponse, types.PostControllerOtherResponse], ["[1] | [404]", "[2]"]);
});

Deno.test("what the app's middleware throws or returns in place of the action", () => {
  const types = typesOfAction("return [1];", {
    routes: raw`${SHOW}->middleware(\App\Middleware\Plan::class.':gold');`,
    exceptions: RENDERED,
    Middleware: `class Plan { function handle($request, $next, $plan) {
      if ($request->isMethod('OPTIONS')) return response('', 204);
      if ($request->has('a')) return response()->json(['needs' => $plan], 402);
      if ($request->has('b')) return response()->json(['closed' => true]);
      abort_if($request->has('c'), 423);
      return $next($request)->header('Plan', $plan); } }`,
  });
  assert.deepEqual(types.PostControllerShowErrors, { 402: "{ needs: 'gold' }", 423: "['http']" });
  assert.equal(types.PostControllerShowResponse, "[1] | { closed: true }");
});

Deno.test("a middleware's large body is declared once", () => {
  const types = typesOfAction("return [1];", {
    routes: raw`${SHOW}->middleware(\App\Middleware\Quota::class);`,
    Middleware: `class Quota { function handle($request, $next) {
      return $request->has('a') ? response()->json(['steps' => range(1, 8)], 402) : $next($request); } }`,
  });
  assert.deepEqual(types.PostControllerShowErrors, { 402: "QuotaBody" });
  assert.deepEqual(types.QuotaBody, { steps: "[1, 2, 3, 4, 5, 6, 7, 8]" });
});
