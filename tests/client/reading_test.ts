import assert from "node:assert/strict";
import { run } from "../support/check.ts";
import { app, OUT } from "../support/project.ts";

const USES = String.raw`use App\Data\{Card, Filter, Oops}; use App\Models\Post; use App\Http\Requests\SaveRequest;
  use App\Http\Resources\PostResource; use Illuminate\Http\Request; use Spatie\LaravelData\Data;
  use OybekDaniyarov\LaravelTrpc\Attributes\TypedRoute;`;

function project({ api, web = "", actions = "", client = {}, composer = {} }) {
  const routes = (code) =>
    String.raw`use Illuminate\Support\Facades\Route; use App\Http\Controllers\PostController; ${code}`;
  const data = (name, field) =>
    String.raw`class ${name} extends \Spatie\LaravelData\Data { function __construct(public ${field}) {} }`;
  return run({
    ...app({ "Http/Controllers": `class PostController { ${actions} }` }, USES),
    ...app({
      Data: [data("Card", "string $title"), data("Filter", "string $term"), data("Oops", "string $hint")],
      Models: String.raw`/** @property int $id */ class Post extends \Illuminate\Database\Eloquent\Model {}`,
      "Http/Requests": String.raw`class SaveRequest extends \Illuminate\Foundation\Http\FormRequest {
        function rules() { return ['title' => 'required|string']; } }`,
      "Http/Resources": String.raw`class PostResource extends \Illuminate\Http\Resources\Json\JsonResource {
        function toArray($request) { return ['ok' => true]; } }`,
    }),
    "bootstrap/app.php": String.raw`return \Illuminate\Foundation\Application::configure(dirname(__DIR__))
      ->withRouting(web: __DIR__.'/../routes/web.php', api: __DIR__.'/../routes/api.php')->create();`,
    "routes/api.php": routes(api),
    "routes/web.php": routes(web),
    "composer.json": { autoload: { "psr-4": { "App\\": "app/" } }, ...composer },
    "typeferry.json": { client },
  }, { only: ["client"] });
}

/** The endpoint for one action, and its types as they are printed. */
function read(verb, action) {
  const { files, contract } = project({
    api: `Route::${verb}('posts', [PostController::class, 'act'])->name('posts.act');`,
    actions: action,
  });
  const fields = files.get(`${OUT}/client/posts/routes.ts`).matchAll(/readonly (\w+): (.*);/g);
  return {
    endpoint: contract.api.endpoints[0],
    ...Object.fromEntries([...fields].map(([, name, type]) => [name, type])),
  };
}

Deno.test("a form request, inline rules or a data class give the body, or a GET's query", () => {
  const actions = {
    SaveRequest: "function act(SaveRequest $request) {}",
    PostControllerActRequest: "function act(Request $request) { $request->validate(['a' => 'required|string']); }",
    Card: "function act(Card $card) {}",
  };
  for (const [type, action] of Object.entries(actions)) {
    const [post, get] = [read("post", action), read("get", action)];
    assert.deepEqual([post.request, post.query, get.request, get.query], [type, "GenericQueryParams", "NoBody", type]);
    assert.equal(post.endpoint.body.isOptional, false);
  }
  assert.equal(read("post", "function act() {}").request, "unknown");
  const optional = read("post", "function act(Request $request) { $request->validate(['a' => 'string']); }");
  assert.equal(optional.endpoint.body.isOptional, true);
});

Deno.test("responses and errors come from the action", () => {
  const { response, error } = read(
    "post",
    "function act() { return rand() ? ['a' => 1] : response()->json(['b' => 1], 409); }",
  );
  assert.deepEqual([response, error], ["PostControllerActResponse", "PostControllerActError | ValidationError"]);
  assert.equal(read("delete", "function act() { return response()->noContent(); }").response, "void");
  assert.equal(read("get", "function act() { return view('a'); }").response, "unknown");
});

Deno.test("each parameter of #[TypedRoute] replaces what is inferred", () => {
  const typed = (verb, written, result = "['a' => 1]") =>
    read(verb, `#[TypedRoute(${written})] function act(SaveRequest $request) { return ${result}; }`);
  assert.equal(typed("post", "request: Card::class").request, "Card");
  assert.equal(typed("get", "query: Filter::class").query, "Filter");
  assert.equal(typed("get", "response: Card::class").response, "Card");
  assert.equal(typed("post", "errorResponse: Oops::class").error, "Oops");
  assert.equal(typed("get", "response: Card::class, isCollection: true").response, "Card[]");
  const both = typed("post", "Card::class, Filter::class");
  assert.deepEqual([both.request, both.query], ["Card", "Filter"]);
  assert.equal(typed("post", "query: Filter::class").request, "SaveRequest");

  assert.equal(typed("post", "query: SaveRequest::class").request, "unknown");

  const paginated = "response: Card::class, isPaginated: true";
  const [assumed, known] = [typed("get", paginated), typed("get", paginated, "Post::cursorPaginate()")];
  assert.deepEqual([assumed.endpoint.paging, assumed.query], [
    { kind: "length", isInMeta: true },
    "SaveRequest & PageQuery",
  ]);
  assert.deepEqual(known.endpoint.paging, { kind: "cursor", isInMeta: false });
  for (const { response } of [assumed, known]) assert.match(response, /^\w+<Card>$/);
});

Deno.test("each kind of paginator is recognised, bare or in a resource", () => {
  const pagingOf = (result) => read("get", `function act() { return ${result}; }`).endpoint.paging;
  for (
    const [kind, method] of Object.entries({ length: "paginate", simple: "simplePaginate", cursor: "cursorPaginate" })
  ) {
    assert.deepEqual(pagingOf(`Post::${method}()`), { kind, isInMeta: false });
    assert.deepEqual(pagingOf(`PostResource::collection(Post::${method}())`), { kind, isInMeta: true });
  }
  assert.deepEqual(pagingOf("Post::simplePaginate(request('size'))"), { kind: "simple", isInMeta: false });
  assert.equal(pagingOf("PostResource::collection(Post::all())"), undefined);
  assert.equal(pagingOf("rand() ? Post::paginate() : Post::all()"), undefined);
});

Deno.test("a route with two kinds of paginator takes both a page and a cursor", () => {
  const action = "function act(SaveRequest $request) { return rand() ? Post::paginate() : Post::cursorPaginate(); }";
  const { endpoint, query } = read("get", action);
  assert.equal(endpoint.paging, undefined);
  assert.deepEqual(query.split(" & ").sort(), ["CursorQuery", "PageQuery", "SaveRequest"]);
});

const SITE = {
  api: `Route::get('a', [PostController::class, 'typed'])->name('a'); Route::post('v2/b', fn () => 1);
    Route::options('c', fn () => 1); Route::get('d', fn () => 1)->name('horizon.d');`,
  web: "Route::get('apiary', fn () => 1)->name('bees');",
  actions: "#[TypedRoute] function typed() {}",
};

Deno.test("modes and patterns choose the routes", () => {
  const cases = [
    [{}, "api/a api/v2/b"],
    [{ apiPrefix: "/api/v2/" }, "api/v2/b"],
    [{ mode: "web" }, "apiary"],
    [{ mode: "all" }, "api/a api/v2/b apiary"],
    [{ mode: "named" }, "api/a apiary"],
    [{ mode: "attributed" }, "api/a"],
    [{ mode: "all", include: ["be*", "api/v2/*"] }, "api/v2/b apiary"],
    [{ exclude: ["a"] }, "api/d api/v2/b"],
    [{ excludeMethods: ["POST"] }, "api/a api/c"],
  ];
  for (const [client, expected] of cases) {
    const uris = project({ ...SITE, client }).contract.api.endpoints.map(({ route }) => route.uri)
      .filter((uri) => uri !== "storage/{path}");
    assert.deepEqual([client, uris.sort().join(" ")], [client, expected]);
  }
  const { diagnostics, files } = project({ ...SITE, client: { include: ["nothing"] } });
  assert.ok(diagnostics.some(({ id }) => id === "no-endpoints"));
  assert.deepEqual([...files.keys()].filter((path) => path.includes("/client/")), []);
});

Deno.test("a preset, or else composer.json, decides on the optional files", () => {
  const optional = (settings) => {
    const { files } = project({ ...SITE, ...settings });
    return ["inertia", "react-query"].filter((name) => files.has(`${OUT}/client/${name}.ts`)).join(" ");
  };
  const composer = { require: { "inertiajs/inertia-laravel": "^2" } };
  assert.equal(optional({}), "");
  assert.equal(optional({ composer }), "inertia");
  assert.equal(optional({ client: { preset: "inertia" } }), "inertia");
  assert.equal(optional({ composer, client: { preset: "api" } }), "react-query");
  assert.equal(optional({ client: { preset: "spa" } }), "inertia react-query");
});

Deno.test("the API is the app's own, whatever its prefix or domain, until apiPrefix is set", () => {
  const urisWith = (registration, client = {}) =>
    run({
      "config/app.php": String.raw`return ['providers' => [App\Providers\RouteServiceProvider::class]];`,
      ...app({
        Providers: String
          .raw`class RouteServiceProvider extends \Illuminate\Foundation\Support\Providers\RouteServiceProvider {
          function map() { Route::${registration}; Route::middleware('web')->group(base_path('routes/web.php')); } }`,
      }, String.raw`use Illuminate\Support\Facades\Route;`),
      "routes/api.php": "Route::get('tides', fn () => 1);",
      "routes/mobile.php": "Route::get('pings', fn () => 1);",
      "routes/web.php": "Route::get('about', fn () => 1); Route::get('api/search', fn () => 1);",
      "typeferry.json": { client },
    }, { only: ["client"] }).contract.api.endpoints.map(({ route }) => route.uri);
  const versioned = "middleware('api')->prefix('v2')->group(base_path('routes/mobile.php'))";
  assert.deepEqual(urisWith(versioned), ["v2/pings", "api/search"]);
  assert.deepEqual(urisWith("domain('api.a.test')->group(base_path('routes/api.php'))"), ["tides", "api/search"]);
  assert.deepEqual(urisWith(versioned, { mode: "web" }), ["about"]);
  assert.deepEqual(urisWith(versioned, { apiPrefix: "api" }), ["api/search"]);
});
