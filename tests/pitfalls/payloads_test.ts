/** Types that are easy to get wrong, and that the tests of each area do not pin down. */
import assert from "node:assert/strict";
import { project, shapes } from "../models/support.ts";
import { typesOf } from "../resources/support.ts";
import { run } from "../support/check.ts";
import { OUT } from "../support/project.ts";

const { raw } = String;

Deno.test("a unit enum in a cast is sent as its case's name", () => {
  const files = project([
    "enum Side { case Left; }",
    "class Item extends Model { protected $casts = ['a' => Side::class]; }",
  ], { items: "text('a')" });
  assert.equal(shapes(files).Item.a, "Side");
  assert.match(run(files).files.get(`${OUT}/enums.ts`), /Left: 'Left'/);
});

Deno.test("a resource reads a cast's PHP value, and only the model's JSON has its serialised form", () => {
  const { Item, Shown } = shapes(project([
    "class Price { function get($m, $k, $v, $a): float {} function serialize($m, $k, $v, $a): string {} }",
    `class Item extends Model { protected $casts = ['price' => Price::class, 'day' => 'date:Y-m-d'];
      function serializeDate($date) { return $date->getTimestamp(); } }`,
    raw`/** @mixin Item */ class Shown extends \Illuminate\Http\Resources\Json\JsonResource {
      function toArray($r) { return ['price' => $this->price, 'only' => $this->only('price', 'created_at')]; } }`,
  ], { items: "integer('price'); date('day'); timestamp('created_at')" }));
  assert.deepEqual(Item, { price: "string", day: "string", created_at: "number" });
  assert.deepEqual(Shown, { price: "number", only: "{ price: number; created_at: string }" });
});

Deno.test("a resource as a page's prop brings its with() keys, and no data key once wrapping is off", () => {
  const propOf = (members, more) =>
    typesOf({
      Resources: `class A extends JsonResource { ${members} }`,
      Controllers:
        raw`class C { function show(Post $post) { return inertia('Show', ['a' => new \App\Resources\A($post)]); } }`,
      ...more,
    }).ShowProps.a;
  assert.equal(propOf("function with($r) { return ['v' => 1]; }"), "{ data: A; v: 1 }");
  const unwrapped = {
    Providers:
      raw`class Plain extends \Illuminate\Support\ServiceProvider { function boot() { JsonResource::withoutWrapping(); } }`,
    "bootstrap/providers.php": raw`return [App\Providers\Plain::class];`,
  };
  assert.equal(propOf("", unwrapped), "A");
});

Deno.test("the page of a paginator's link may be null or absent, and a simple paginator has current_page_url", () => {
  const types = typesOf({
    Controllers:
      "class C { function a() { return Post::paginate(); } function b() { return Post::simplePaginate(); } }",
  });
  assert.equal(types[types.Paginated.links.replace("[]", "")]["page?"], "number | null");
  assert.ok(Object.keys(types.SimplePaginated).some((key) => key.startsWith("current_page_url")));
});
