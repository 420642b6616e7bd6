import assert from "node:assert/strict";
import { typesOf } from "./support.ts";

const { raw } = String;

function responseOf(body, more = {}) {
  const types = typesOf({
    Controllers: `class PostController { function show(Request $request, Post $post) { ${body} } }`,
    ...more,
  });
  return types.PostControllerShowError
    ? [types.PostControllerShowResponse, types.PostControllerShowError]
    : types.PostControllerShowResponse;
}

for (
  const [body, expected] of [
    ["return $post;", "Post"],
    ["$post->load('user'); return $post;", "Post & { user: User | null }"],
    ["if ($request->full) { $post->load('user'); } return $post;", "Post"],
    ["return $post->makeHidden('views')->setAttribute('rank', 1.5);", "Omit<Post, 'views'> & { rank: number }"],
    ["return User::withCount('posts')->findOrFail(1);", "User & { posts_count: number }"],
    ["$query = Post::query(); $query->select('id', 'title'); return $query->get();", "Pick<Post, 'id' | 'title'>[]"],
    ["return Post::with('user:id')->first();", "Omit<Post, 'user'> & { user: Pick<User, 'id'> | null } | null"],
    ["return Post::where('id', 1)->paginate();", "Paginated<Post>"],
    ["return Post::simplePaginate($request->integer('size'));", "SimplePaginated<Post>"],
    ["return new \\Illuminate\\Pagination\\Paginator(Post::all(), 5);", "SimplePaginated<Post>"],
    ["return Post::cursorPaginate()->through(fn ($post) => $post->id);", "CursorPaginated<number>"],
    [
      "$page = Post::simplePaginate(); $page->getCollection()->transform(fn ($p) => $p->title); return $page;",
      "SimplePaginated<string>",
    ],
    ["return new PostResource($post);", { data: "PostResource" }],
    ["return PostResource::collection(Post::all())->additional(['v' => 1]);", { data: "PostResource[]", v: "1" }],
    ["return PostResource::collection(Post::paginate());", "PaginatedCollection<PostResource>"],
    [
      "return PostResource::collection(Post::paginate())->additional(['meta' => ['v' => 1]]);",
      "PaginatedCollection<PostResource> & { meta: { v: 1 } }",
    ],
    ["return (new PostResource($post))->response()->setStatusCode(201);", { data: "PostResource" }],
    ["return response()->json(new PostResource($post));", "PostResource"],
    ["return (new PostResource($post))->resolve();", { id: "number" }],
    ["return response()->noContent();", "null"],
    ["return $post->at ? ['ok' => true] : response()->json(['error' => 'late'], 409);", [{ ok: "true" }, {
      error: "'late'",
    }]],
    ["return back();", undefined],
  ]
) Deno.test(`an action of ${body}`, () => assert.deepEqual(responseOf(body), expected));

for (
  const [name, members, expected] of [
    ["a key of its own", "public static $wrap = 'post';", { post: "A" }],
    ["no key", "public static $wrap = null;", "A"],
    ["a data key of its own", "function toArray($r) { return ['data' => 1]; }", "A"],
    ["with(), which brings the key back", "public static $wrap = null; function with($r) { return ['v' => 1]; }", {
      data: "A",
      v: "1",
    }],
  ]
) {
  Deno.test(`a resource with ${name}`, () => {
    assert.deepEqual(
      responseOf(raw`return new \App\Resources\A($post);`, {
        Resources: `class A extends JsonResource { ${members} }`,
      }),
      expected,
    );
  });
}

Deno.test("a registered provider turns wrapping off", () => {
  const provider = {
    Providers:
      raw`class Plain extends \Illuminate\Support\ServiceProvider { function boot() { JsonResource::withoutWrapping(); } }`,
  };
  const registered = { ...provider, "bootstrap/providers.php": raw`return [App\Providers\Plain::class];` };
  assert.equal(responseOf("return new PostResource($post);", registered), "PostResource");
  assert.equal(
    responseOf("return PostResource::collection(Post::paginate());", registered),
    "PaginatedCollection<PostResource>",
  );
  assert.deepEqual(responseOf("return new PostResource($post);", provider), { data: "PostResource" });
});

Deno.test("a collection class finds its resource by name", () => {
  const types = typesOf({
    Resources:
      "class PostCollection extends ResourceCollection { function toArray($r) { return ['data' => $this->collection, 'n' => $this->count()]; } }",
    Controllers: "class PostController { function __invoke() { return new PostCollection(Post::all()); } }",
  });
  assert.deepEqual([types.PostCollection, types.PostControllerResponse], [
    { data: "PostResource[]", n: "number" },
    "PostCollection",
  ]);
});

Deno.test("data objects, and macros that a provider defines", () => {
  const more = {
    Data: raw`class Card extends \Spatie\LaravelData\Data { public int $a; }`,
    Providers:
      raw`class Macros { function boot() { \Response::macro('ok', fn ($data) => response()->json(['ok' => $data])); } }`,
  };
  assert.equal(responseOf(raw`return \App\Data\Card::collect(Post::paginate());`, more), "Paginated<Card>");
  assert.deepEqual(responseOf(raw`return response()->ok(\App\Data\Card::from($post));`, more), { ok: "Card" });
});
