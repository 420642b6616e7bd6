/** What the recordings of the oracle's `sending` app cannot show: names, what is not understood, and docblocks. */
import assert from "node:assert/strict";
import { explain, memorySources } from "../../mod.ts";
import { textsOf } from "../support/check.ts";
import { blog, typesOf } from "./support.ts";

const { raw } = String;

const ANY_PAGE = "PaginatedCollection<PostResource> | CursorPaginatedCollection<PostResource> | " +
  "SimplePaginatedCollection<PostResource>";

const ACTIONS = [
  ["return PostResource::collection(mystery());", `{ data: PostResource[] } | ${ANY_PAGE}`],
  ["return PostResource::collection(Post::all())->resolve();", "PostResource[]"],
  [
    "return PostResource::collection(Post::paginate())->response()->getData(true);",
    "PaginatedCollection<PostResource>",
  ],
  ["return new Whole(Post::select('id')->firstOrFail());", { data: "Pick<Post, 'id'>" }],
  ["return new Declared(Post::select('id')->firstOrFail());", { data: "Declared" }],
  ["return new PostResource(Post::with('user')->firstOrFail());", { data: "PostResource" }],
  ["if ($post->at) return PostResource::make($post)->additional(['v' => 1]); abort(404);", {
    data: "PostResource",
    v: "1",
  }],
  ["$r = new PostResource($post); $r->withMagic(); return $r;", "{ data: unknown } & Record<string, unknown>"],
  ["$r = response()->json([1]); $r->withMagic(); return $r;", "unknown"],
  ["return response()->json([1])->withHeaders([])->setMaxAge(5);", "[1]"],
  ["return response()->json(['a' => $post->title], 200, [], $post->views);", "{ a: string } | { a: string | number }"],
  ["return response()->json($post->views ? [1] : [2], options: JSON_PRETTY_PRINT);", "[1] | [2]"],
  ["return new Careful(Post::find(1));", { data: "Careful | { title: 0 }" }],
  ["return Kinds::any($post->title)::make($post);", "unknown"],
  ["return Kinds::listed($post->title)::make($post);", "{ data: PostResource } | { data: Whole }"],
];

const types = typesOf({
  Controllers: `class PostController { ${
    ACTIONS.map(([body], index) => `function a${index}(Post $post) { ${body} }`).join("\n")
  } } class Whole extends JsonResource {}
  class Declared extends JsonResource { /** @return array{title: string} */ function toArray($r) { return ['title' => $this->title]; } }
  /** @mixin Post */ class Careful extends JsonResource { function toArray($r) { return ['title' => $this->title ?? 0]; } }
  class Kinds {
    /** @return class-string<JsonResource> */ static function any($kind): string { return config($kind); }
    /** @return class-string<JsonResource> */ static function listed($kind): string { return $kind ? PostResource::class : Whole::class; }
  }`.split(/(?=class (?:Whole|Declared|Kinds)|\/\*\* @mixin)/),
});

for (const [index, [body, expected]] of ACTIONS.entries()) {
  Deno.test(`an action of ${body}`, () => assert.deepEqual(types[`PostControllerA${index}Response`], expected));
}

const TAGGED = {
  Resources: raw`/**
    * @mixin Post
    * @property int $user_id
    * @property mixed $views
    * @property 'a'|'b' $title
    * @property string $id
    */
    class A extends JsonResource { function toArray($r) { return [
      'user_id' => $this->user_id, 'views' => $this->views, 'title' => $this->title, 'id' => $this->resource->id,
      /** @var list<int> */
      'above' => mystery(),
      'beside' => /** @var bool */ mystery(),
      /** @var int */
      'proven' => $this->user_id,
      'next' => mystery(),
    ]; } }`,
};

Deno.test("a docblock sharpens a resource's key, and does not contradict the source", () => {
  assert.deepEqual(typesOf(TAGGED).A, {
    user_id: "number | null",
    views: "number",
    title: "'a' | 'b'",
    id: "number",
    above: "number[]",
    beside: "boolean",
    proven: "number | null",
    next: "unknown",
  });
});

Deno.test("explain names the tags that the source contradicts", () => {
  const Data =
    raw`/** @typescript */ class B { /** @var list<int> */ public ?array $ids; /** @var 'x' */ public string $kind; }`;
  const Models = raw`/** @property int $user_id */ class Post extends \Illuminate\Database\Eloquent\Model {}`;
  const { overruledTags } = explain(memorySources(textsOf(blog({ ...TAGGED, Data, Models }))));
  assert.deepEqual(overruledTags.map((tag) => `${tag.position.path} ${tag.property}: ${tag.reason}`), [
    "app/Data/B.php ids: it may be null",
    "app/Models/Post.php user_id: it may be null",
    "app/Resources/A.php id: it is a number",
    "app/Resources/A.php user_id: it may be null",
  ]);
});

Deno.test("a caller that can only fail does not say what a resource wraps", () => {
  const { A } = typesOf({
    Resources: "class A extends JsonResource { function toArray($r) { return [$this->resource->title]; } }",
    Controllers: raw`class PostController { function one(Post $post) { return new \App\Resources\A($post); }
      function all() { return new \App\Resources\A(Post::all()); } }`,
  });
  assert.equal(A, "[string]");
});

Deno.test("the wrapper is as middleware, a controller's constructor or a provider's assignment has left it", () => {
  const show = "function show(Post $post) { return new PostResource($post); }";
  const found = typesOf({
    Controllers: [
      `class AController { ${show} }`,
      `class BController { ${show} }`,
      `class CController { function __construct() { if (mystery()) JsonResource::wrap('c'); } ${show} }`,
    ],
    Middleware:
      "class Bare { function handle($request, $next) { JsonResource::withoutWrapping(); return $next($request); } }",
    Providers:
      raw`class P extends \Illuminate\Support\ServiceProvider { function boot() { JsonResource::$wrap = 'p'; } }`,
    "bootstrap/providers.php": raw`return [App\Providers\P::class];`,
    "bootstrap/app.php": raw`return Illuminate\Foundation\Application::configure(dirname(__DIR__))
      ->withRouting(web: __DIR__.'/../routes/web.php')->create();`,
    "routes/web.php": raw`Route::get('a', [App\Controllers\AController::class, 'show']);
      Route::get('b', [App\Controllers\BController::class, 'show'])->middleware(App\Middleware\Bare::class);
      Route::get('c', [App\Controllers\CController::class, 'show']);`,
  });
  assert.deepEqual(["A", "B", "C"].map((name) => found[`${name}ControllerShowResponse`]), [
    { p: "PostResource" },
    "PostResource",
    "{ p: PostResource } | { c: PostResource }",
  ]);
});
