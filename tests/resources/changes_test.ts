import assert from "node:assert/strict";
import { SHOW, typesOfAction } from "../actions/support.ts";

const { raw } = String;

const A = raw`\App\Resources\A`;

function resource(body, name = "A", parent = "JsonResource") {
  return `class ${name} extends ${parent} { function toArray($request) { ${body} } }`;
}

function check(name, actual, expected) {
  Deno.test(name, () => assert.deepEqual(actual(), expected));
}

for (
  const [items, expected] of [
    ["$this->mergeWhen($this->at, ['b' => 2])", { "a": "1", "b?": "2", "z": "9" }],
    ["$this->merge([])", { 0: "9", a: "1" }],
    ["$this->mergeWhen($this->at, [])", { "0?": "9", "a": "1", "z?": "9" }],
    ["$this->merge([$this->merge(['b' => 2])])", { 0: "9", a: "1", b: "2" }],
    ["$this->merge([]), 'b' => $this->when($this->at, 2)", { "0?": "2 | 9", "1?": "2 | 9", "a": "1" }],
  ]
) {
  const Resources = resource(`return ['a' => 1, ${items}, 'z' => 9];`);
  check(`the keys after ${items}`, () => typesOfAction(`return new ${A}($post);`, { Resources }).A, expected);
}

for (
  const [name, action, Resources, expected] of [
    [
      "a paginator holds the resources of the collection that it was given to",
      "$page = Post::paginate(); PostResource::collection($page); return $page;",
      undefined,
      "Paginated<PostResource>",
    ],
    [
      "a plain resource has the name of its model",
      "return new JsonResource($post->makeHidden('title'));",
      undefined,
      { data: "Omit<Post, 'title'>" },
    ],
    [
      "a response that is made in the action sees how the model differs",
      `return (new ${A}(new Post))->response();`,
      resource("return ['a' => 1, 'views' => $this->views];"),
      { data: "Omit<A, 'views'> & { views: null }" },
    ],
    [
      "a resource of null is sent on the paths that do not read from it",
      `return new ${A}(Post::first());`,
      resource(
        "return [...$this->resource ? ['a' => 1] : [], 'b' => $this->when($request->b, fn () => $this->id, 0)];",
      ),
      { data: "A | Omit<A, 'a'>" },
    ],
    [
      "a model that a resource changes may be changed where else it is sent",
      `return ['a' => new ${A}($post), 'b' => $post];`,
      resource("$this->makeHidden('title'); return ['a' => 1];"),
      { a: "A", b: "Omit<Post, 'title'> & { title?: string }" },
    ],
    [
      "a collection may change the models of its items",
      `return new ${A}(Post::all());`,
      `class A extends ResourceCollection { public $collects = JsonResource::class; function toArray($request) {
        $this->collection->each(fn ($one) => $one->resource->makeHidden('title')); return ['data' => $this->collection]; } }`,
      { data: "(Omit<Post, 'title'> & { title?: string })[]" },
    ],
    [
      "a collection has the keys of each list that it may be given",
      "return PostResource::collection($request->b ? Post::all() : Post::all()->keyBy('title'));",
      undefined,
      { data: "PostResource[] | Record<string, PostResource>" },
    ],
  ]
) check(name, () => typesOfAction(action, Resources && { Resources }).PostControllerShowResponse, expected);

check("toArray() sees its own changes to the model", () => {
  const Resources = resource(
    "$this->resource->setVisible(['id', 'title']); $this->makeHidden('title'); return parent::toArray($request);",
  );
  return typesOfAction(`return new ${A}($post);`, { Resources }).A;
}, { id: "number" });

check("a resource without toArray() passes over its model's jsonSerialize()", () => {
  const Models = raw`class Post extends \Illuminate\Database\Eloquent\Model { protected $visible = ['id'];
    function jsonSerialize(): mixed { return ['other' => 1]; } }`;
  return typesOfAction(`return new ${A}($post);`, { Models, Resources: "class A extends JsonResource {}" }).A;
}, { id: "number" });

for (
  const [code, expected] of [
    ["$response->headers->set('a', 'b');", "Post"],
    ["$response->setData(['result' => $response->getData()]);", { result: "Post" }],
    ["return response()->json(['data' => $response->getData()], $response->status());", { data: "Post" }],
  ]
) {
  check(`middleware that goes on with ${code}`, () =>
    typesOfAction("return $post;", {
      routes: raw`${SHOW}->middleware(\App\Middleware\Wrap::class);`,
      Middleware:
        `class Wrap { function handle($request, $next) { $response = $next($request); ${code} return $response; } }`,
    }).PostControllerShowResponse, expected);
}
