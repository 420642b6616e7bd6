import assert from "node:assert/strict";
import { assertHas } from "../support/check.ts";
import { typesOf } from "./support.ts";

const { raw } = String;
const LENGTH_AWARE = raw`\Illuminate\Pagination\LengthAwarePaginator`;

/** The responses of these actions, and all types. */
function responsesOf(bodies, more = {}) {
  const methods = bodies.map((body, index) => `function n${index}(Request $request) { ${body} }`);
  const types = typesOf({ Controllers: `class PostController { ${methods.join("\n")} }`, ...more });
  return [bodies.map((_, index) => types[`PostControllerN${index}Response`]), types];
}

function spelled(type) {
  return typeof type === "string" ? type : `{ ${Object.entries(type).map((field) => field.join(": ")).join("; ")} }`;
}

function table(title, rows, more) {
  Deno.test(title, () => {
    const [responses] = responsesOf(rows.map(([body]) => body), more);
    rows.forEach(([, part], index) => assertHas(spelled(responses[index]), part));
  });
}

table("a page keeps the keys of its collection", [
  ["$p = Post::paginate(); return $p->setCollection($p->where('views', 1));", "data: Post[] | Record<string, Post>"],
  ["$p = Post::paginate(); return $p->setCollection($p->where('views', 1)->values());", "Paginated<Post>"],
  ["$p = Post::cursorPaginate(); $p->forget(0); return $p;", "data: Post[] | Record<string, Post>"],
  [
    `return new ${LENGTH_AWARE}(total: 9, perPage: 3, items: Post::all()->keyBy('title'));`,
    "data: Record<string, Post>",
  ],
  ["return Post::paginate()->setCollection(Post::all()->keyBy('title'))->toArray();", "data: Record<string, "],
]);

table("a number that a paginator does not cast may be text", [
  [
    "return Post::simplePaginate($request->query('size'));",
    "Omit<SimplePaginated<Post>, 'per_page'> & { per_page: number | string }",
  ],
  ["return PostResource::collection(Post::simplePaginate(perPage: $request->size));", "per_page: number | string"],
  ["return Post::paginate($request->query('size'));", "Paginated<Post>"],
  [`return new ${LENGTH_AWARE}(Post::all(), $request->header('Total'), 5);`, "total: number | string"],
  [`return new ${LENGTH_AWARE}(Post::all(), Post::count(), $request->size);`, "Paginated<Post>"],
]);

table("a page changes with its collection, and sends what toArray() gives", [
  [
    `$all = collect([1]); $p = new ${LENGTH_AWARE}($all, 1, 1); $all->transform(fn () => true); return $p;`,
    "Paginated<true>",
  ],
  ["$p = Post::paginate(); $all = $p->getCollection(); $p->through(fn () => 1); return $all;", "1[]"],
  ["$p = Post::paginate(); $p->mystery(); return $p;", "data: unknown[] | Record<string, unknown>"],
  [raw`return Post::paginate()->through(fn () => new \App\Pages\Both);`, "Paginated<{ as: 'array' }>"],
  [raw`return Post::all()->map(fn () => new \App\Pages\Both);`, "Both[]"],
  [raw`return new \App\Pages\Slim(Post::all(), 1, 1);`, "{ rows: Post[]; count: number }"],
], {
  Pages: [
    raw`class Both implements \JsonSerializable, \Illuminate\Contracts\Support\Arrayable {
      function toArray() { return ['as' => 'array']; } function jsonSerialize(): mixed { return ['as' => 'json']; } }`,
    `class Slim extends ${LENGTH_AWARE} { function toArray() { return ['rows' => $this->items, 'count' => $this->total()]; } }`,
  ],
});

Deno.test("current_page_url goes by the locked release, and else by the newest that is allowed", () => {
  const sendsIt = (constraint, version) => {
    const [, types] = responsesOf(["return Post::simplePaginate();"], {
      "composer.json": { require: { "laravel/framework": constraint } },
      ...version && { "composer.lock": { packages: [{ name: "laravel/framework", version }] } },
    });
    return "current_page_url" in types.SimplePaginated;
  };
  const releases = [["^10.0"], ["^12.0"], ["^12.0", "v12.14.1"], ["^12.0", "v12.15.0"], ["^11.0|^12.0", "v11.40.0"]];
  assert.deepEqual(releases.map((release) => sendsIt(...release)), [false, true, false, true, false]);
});
