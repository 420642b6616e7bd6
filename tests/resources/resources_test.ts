import assert from "node:assert/strict";
import { run } from "../support/check.ts";
import { typesOf } from "./support.ts";

const { raw } = String;

/** The type of a resource of posts with this `toArray()` body. */
function shapeOf(body, { doc = "", members = "", more = {} } = {}) {
  const source =
    `/**\n * @mixin Post\n * ${doc}\n */ class A extends JsonResource { ${members} function toArray($request) { ${body} } }`;
  return typesOf({ Resources: source, ...more }).A;
}

for (
  const [value, expected] of [
    ["$this->at?->toIso8601String()", { a: "string | null" }],
    ["$this->resource->user?->name ?? false", { a: "string | false" }],
    ["(int) $this['title']", { a: "number" }],
    ["$this->when($request->user(), $this->title)", { "a?": "string" }],
    ["$this->when($this->at, $this->at)", { "a?": "string" }],
    ["$this->unless($this->views, fn () => 1, 'none')", { a: "1 | 'none'" }],
    ["$this->when(false, 1)", "[]"],
    ["$this->whenLoaded('user')", { "a?": "User | null" }],
    ["$this->whenLoaded('user', fn ($user) => $user->name, 0)", { a: "string | 0 | null" }],
    ["new UserResource($this->whenLoaded('user'))", { "a?": "UserResource | null" }],
    ["UserResource::make($this->user)", { a: "UserResource | null" }],
    ["$this->user->toResource(UserResource::class)", { a: "UserResource" }],
    ["self::collection($this->user->posts->filter())", { a: "A[]" }],
    ["$this->user->posts->filter()->pluck('id')->all()", { a: "number[]" }],
    ["$this->user->posts->map->title->filter()", { a: "string[] | Record<string, string>" }],
    ["$this->whenCounted('user')", { "a?": "number" }],
    ["$this->whenAggregated('user', 'id', 'max')", { "a?": "number | null" }],
    ["$this->whenExistsLoaded('user')", { "a?": "boolean" }],
    ["$this->whenHas('at')", { "a?": "string | null" }],
    ["$this->whenNull($this->at)", { "a?": "null" }],
    ["$this->whenNotNull($this->at)", { "a?": "string" }],
    ["$this->whenPivotLoaded('post_user', fn () => (bool) $this->pivot->liked)", { "a?": "boolean" }],
    ["$this->transform($this->at, fn ($at) => $at->year)", { "a?": "number" }],
    ["['b' => $this->whenCounted('user'), 'c' => [1, $this->when($this->at, 2)]]", {
      a: "{ b?: number; c: (1 | 2)[] }",
    }],
  ]
) Deno.test(`a field of ${value}`, () => assert.deepEqual(shapeOf(`return ['a' => ${value}];`), expected));

Deno.test("merged arrays are spliced in, and of two equal keys the earlier stays", () => {
  const body =
    `return ['a' => 1, $this->merge(['a' => 2, 'b' => 2]), $this->mergeWhen($this->at, fn () => ['c' => 3, 'd' => 3]), 'b' => 4, 'd' => 4];`;
  assert.deepEqual(shapeOf(body), { "a": "1", "b": "2", "c?": "3", "d": "3 | 4" });
});

Deno.test("an array built in steps, from the parent and from helpers, keeps PHP's order", () => {
  const body =
    `$data = [...parent::toArray($request), ...$this->extra(), 'title' => 1]; unset($data['user'], $data['user_count'], $data['user_exists']);
    if ($this->at) { $data['late'] = true; } return array_merge($data, ['id' => 'x']);`;
  assert.deepEqual(
    Object.entries(shapeOf(body, { members: "private function extra() { return ['views' => null]; }" })),
    [
      ["id", "'x'"],
      ["user_id", "number | null"],
      ["title", "1"],
      ["views", "null"],
      ["at", "string | null"],
      ["late?", "true"],
    ],
  );
});

Deno.test("a flag that a setter can change is not taken for its default", () => {
  const members = "protected $full = false; function full() { $this->full = true; return $this; }";
  assert.deepEqual(shapeOf("return ['a' => $this->when($this->full, 1)];", { members }), { "a?": "1" });
});

Deno.test("declared shapes override inference", () => {
  const body = "return ['a' => mystery(), 'b' => 1];";
  assert.deepEqual(shapeOf(body, { members: "/** @return array{a: UserResource, b?: int} */" }), {
    "a": "UserResource",
    "b?": "number",
  });
  assert.deepEqual(shapeOf(body, { members: raw`#[\JetBrains\PhpStorm\ArrayShape(['a' => 'int|null'])]` }), {
    a: "number | null",
  });
  assert.deepEqual(shapeOf(body, { doc: "@property string $a" }), { a: "string", b: "1" });
});

Deno.test("a key with an ignore comment is left out", () => {
  assert.deepEqual(
    shapeOf("return [\n// @wayfinder-ignore\n'a' => 1,\n'b' => 2, // @typeferry-ignore\n'c' => 3,\n];"),
    { c: "3" },
  );
});

Deno.test("guessing by name and the fallback are off unless asked for", () => {
  const body = "return ['is_x' => mystery(), 'x_count' => mystery(), 'x' => mystery()];";
  assert.deepEqual(Object.values(shapeOf(body)), ["unknown", "unknown", "unknown"]);
  const more = { "typeferry.json": { resources: { guessTypes: true, fallback: "any" } } };
  assert.deepEqual(Object.values(shapeOf(body, { more })), ["boolean", "number", "any"]);
});

const TITLE = "function toArray($request) { return ['a' => $this->title]; }";

for (
  const [name, folders] of Object.entries({
    "a typed constructor": {
      Resources: `class A extends JsonResource { function __construct(Post $p) { parent::__construct($p); } ${TITLE} }`,
    },
    "a docblock on $resource": {
      Resources: `class A extends JsonResource { /** @var Post */ public $resource; ${TITLE} }`,
    },
    "#[TsResource]": {
      Resources:
        raw`#[\AbeTwoThree\LaravelTsPublish\Attributes\TsResource(model: Post::class)] class A extends JsonResource { ${TITLE} }`,
    },
    "a call site, through another resource": {
      Resources: [
        `class A extends JsonResource { ${TITLE} }`,
        "class B extends JsonResource { function toArray($r) { return A::collection($this->posts); } }",
      ],
      Services: raw`class S { function run() { return new \App\Resources\B(User::first()); } }`,
    },
    "a call site with something other than a model": {
      Resources: `class A extends JsonResource { ${TITLE} }`,
      Services: [
        raw`class S { function run(Draft $draft) { return \App\Resources\A::make($draft); } }`,
        "class Draft { public string $title; }",
      ],
    },
  })
) Deno.test(`what a resource wraps comes from ${name}`, () => assert.deepEqual(typesOf(folders).A, { a: "string" }));

Deno.test("a resource without toArray() is its model, and one of an enum is what Laravel casts it to", () => {
  const types = typesOf({
    Resources: [
      "/** @mixin User */ class A extends JsonResource {}",
      "class B extends JsonResource { function toArray($r) { return Side::Left; } }",
      "enum Side: int { case Left = 1; }",
    ],
  });
  assert.deepEqual([types.A, types.B], ["User", { name: "'Left'", value: "1" }]);
});

Deno.test("a resource that is also given one of its own class reads from what that wraps", () => {
  const { diagnostics, files } = run({
    "app/R.php": String.raw`namespace App; class R extends \Illuminate\Http\Resources\Json\JsonResource {
      function toArray($request) { return ['n' => $this->resource['n']]; } }`,
    "app/C.php": "namespace App; class C { function a(int $n) { return new R(new R(['n' => $n])); } }",
  });
  assert.deepEqual(diagnostics, []);
  assert.match(files.get("resources/js/typeferry/resources.ts"), /n: number;/);
});
