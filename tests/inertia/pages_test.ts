import assert from "node:assert/strict";
import { blog, typesOf } from "../resources/support.ts";
import { run } from "../support/check.ts";

const { raw } = String;

function controller(body, members = "") {
  return { Controllers: `class PostController { function show(Request $request, Post $post) { ${body} } ${members} }` };
}

function middleware(name, shared) {
  return raw`class ${name} extends \Inertia\Middleware {
    function share(Request $request): array { return [...parent::share($request), ...$this->mine($request)]; }
    private function mine($request) { return ${shared}; } }`;
}

for (
  const [body, expected] of [
    ["$n = 1.5; return Inertia::render('Show', compact('post', 'n'));", { post: "Post", n: "number" }],
    ["return inertia('Show')->with('a', 1)->with(['b' => fn () => $post->title]);", { a: "1", b: "string" }],
    ["$props = ['a' => 1]; if ($post->at) $props['b'] = 2; return inertia('Show', $props);", { "a": "1", "b?": "2" }],
    ["return inertia('Show', ['a' => Inertia::defer(fn () => $post->id), 'b' => Inertia::optional(fn () => 1)]);", {
      "a?": "number",
      "b?": "1",
    }],
    ["return inertia('Show', ['a' => Inertia::merge(fn () => 1)->append(), 'b' => Inertia::always(2)]);", {
      a: "1",
      b: "2",
    }],
    ["return inertia('Show', ['a' => new PostResource($post), 'b' => [PostResource::collection(Post::paginate())]]);", {
      a: "{ data: PostResource }",
      b: "[PaginatedCollection<PostResource>]",
    }],
    ["return inertia('Show', ['a.b' => 1, 'a.c' => fn (Request $r) => $r->user()]);", {
      a: "{ b: 1; c: User | null }",
    }],
    [
      "return $post->at ? inertia('Show', ['a' => 1]) : inertia('Show', ['b' => 2]);",
      "{ a: 1; b?: never } | { b: 2; a?: never }",
    ],
    ["return inertia('Show');", "{}"],
  ]
) Deno.test(`a page of ${body}`, () => assert.deepEqual(typesOf(controller(body)).ShowProps, expected));

Deno.test("pages are found through helpers, in closures and in route files, and keep their exact names", () => {
  const types = typesOf({
    ...controller(
      "return $this->page('Users/[id]', $post->id);",
      "private function page($name, $id) { return Inertia::render($name, ['id' => $id]); }",
    ),
    Providers:
      "class Views { function boot() { Acme::view(fn (Post $post) => Inertia::render('Blog::Index', ['post' => $post])); } }",
    "bootstrap/app.php": String.raw`return Illuminate\Foundation\Application::configure()
      ->withRouting(web: __DIR__.'/../routes/web.php')->create();`,
    "routes/web.php": `Route::inertia('/', '2fa/set-up', ['a' => 1]); // inertia('Commented')
      Route::group([], function () { Route::get('/x', fn () => inertia('blog/index')); });`,
  });
  assert.deepEqual(types.Pages, {
    "2fa/set-up": "_2faSetUpProps",
    "Blog::Index": "BlogIndexProps",
    "Users/[id]": "UsersIdProps",
    "blog/index": "BlogIndexProps2",
  });
  assert.deepEqual([types.UsersIdProps, types.BlogIndexProps, types._2faSetUpProps], [{ id: "number" }, {
    post: "Post",
  }, { a: "1" }]);
});

Deno.test("a page whose name is not known gets a warning, and an ignored action none", () => {
  const members = "\n/** @wayfinder-ignore */\nfunction other() { return inertia('Hidden'); }";
  assert.equal(
    typesOf(controller("return inertia($post->title);", members), { warnings: ["unknown-page"] }).Pages,
    undefined,
  );
});

Deno.test("shared props come from the middleware and providers, and a page's own replace them", () => {
  const types = typesOf({
    ...controller(
      "session()->flash('count', $post->views); return $post->at ? back()->withNote('x') : inertia('Show', ['user' => 1]);",
    ),
    Middleware: middleware(
      "HandleInertiaRequests",
      "['user' => $request->user(), 'flash' => fn () => ['n' => session('count'), 'note' => $request->session()->get('note')]]",
    ),
    Providers:
      raw`class Views extends \Illuminate\Support\ServiceProvider { function boot() { Inertia::share('name', config('app.name')); } }`,
  });
  assert.deepEqual(types.SharedProps, {
    errors: "Record<string, string | Record<string, string>>",
    user: "User | null",
    flash: "{ n: number | null; note: string | null }",
    name: "string",
  });
  assert.equal(types.ShowProps, "Omit<SharedProps, 'user'> & { user: 1 }");
});

Deno.test("each Inertia middleware has its shared type", () => {
  const types = typesOf({
    ...controller("return inertia('Show');"),
    Middleware: [
      middleware("HandleAdminInertiaRequests", "['b' => 2]"),
      middleware("HandleInertiaRequests", "['a' => 1]"),
    ],
  });
  assert.deepEqual([types.SharedProps.a, types.AdminSharedProps.b, types.ShowProps], [
    "1",
    "2",
    "SharedProps | AdminSharedProps",
  ]);
});

Deno.test("a data object may be all of the props", () => {
  const types = typesOf({
    ...controller(raw`return inertia('Show', \App\Data\Card::from($post));`),
    Data: raw`class Card extends \Spatie\LaravelData\Data { public ?int $a; }`,
  });
  assert.deepEqual(types.ShowProps, { a: "number | null" });
});

Deno.test("inertiaKIT's server pages", () => {
  const types = typesOf({
    "resources/js/pages/todos/index.server.php": raw`use InertiaKit\{ServerPage, Prop}; use App\Models\Post;
      return ServerPage::make('Todos/Index')->middleware('auth')
        ->loader(fn (Post $post) => ['all' => mystery(), 'n' => Prop::defer(fn () => Post::count())->group('x'), 'post' => $post])
        ->post('add', function () {})->types(['all' => 'App\\Models\\Post[]']);`,
  });
  assert.deepEqual(types.TodosIndexProps, { "all": "Post[]", "n?": "number", "post": "Post" });
});

Deno.test("a page that a helper renders for an auth action and for middleware may have no user", () => {
  const propsOf = (more) =>
    typesOf({
      Controllers: raw`class PostController { function show() { return \App\Support\Screens::locked(); } }`,
      Support: "class Screens { static function locked() { return inertia('Locked'); } }",
      Middleware: [middleware("HandleInertiaRequests", "['user' => $request->user()]"), ...more],
      "bootstrap/app.php": raw`return Illuminate\Foundation\Application::configure(dirname(__DIR__))
        ->withRouting(web: __DIR__.'/../routes/web.php')->create();`,
      "routes/web.php": raw`Route::get('a', [\App\Controllers\PostController::class, 'show'])->middleware('auth');`,
    }).LockedProps;
  assert.equal(propsOf([]), "SignedInSharedProps");
  const guard = raw`class Guard { function handle($request, $next) { return \App\Support\Screens::locked(); } }`;
  assert.equal(propsOf([guard]), "SharedProps");
});

Deno.test("what an action shares may replace a prop of the middleware's", () => {
  const { SharedProps } = typesOf({
    ...controller("Inertia::share('a', 'own'); return inertia('Show');"),
    Middleware: middleware("HandleInertiaRequests", "['a' => 1]"),
  });
  assert.equal(SharedProps.a, "'own' | 1");
});

Deno.test("a call on a page that is not understood may add props", () => {
  const { declarations } = run(blog(controller("return inertia('Show', ['a' => 1])->withMagic();"))).contract;
  const { fields, rest } = declarations.find(({ name }) => name === "ShowProps").type;
  assert.deepEqual(fields.map(({ name }) => name), ["a"]);
  assert.equal(rest.reason, "what Response::withMagic() does to the page is not known");
});
