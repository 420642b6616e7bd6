import assert from "node:assert/strict";
import { describeType } from "../../lib/emit/describe.ts";
import { provider, routesOf } from "./support.ts";

const CLASSES = {
  Models: [
    "class Post extends Model {}",
    "class Tag extends Model { function getRouteKeyName() { return 'label'; } }",
    String.raw`class Order extends Model { use \Illuminate\Database\Eloquent\Concerns\HasUuids; }`,
    "class Invoice extends Model { function getRouteKey() { return dechex($this->id); } }",
    "enum Size: string { case S = 's'; case L = 'l'; }",
  ],
  Pages: String
    .raw`class Show extends \Livewire\Component { public \App\Models\Tag $tag; function mount(\App\Models\Post $post) {} }`,
  "database/migrations/1_tables.php": String.raw`return new class extends Illuminate\Database\Migrations\Migration {
    function up() {
      Schema::create('posts', function ($t) { $t->id(); $t->string('slug')->nullable(); $t->integer('number'); });
      Schema::create('tags', function ($t) { $t->id(); $t->string('label'); });
    } };`,
};

for (
  const [code, expected] of [
    ["Route::get('{a}{b?}', fn (int $a) => 1)", ["a: string | number", "b?: string | number"]],
    ["Route::get('{post}', fn (Post $post) => 1)", ["post.id: number"]],
    ["Route::get('{blog_post?}', fn (?Post $blogPost) => 1)", ["blog_post?.id: number"]],
    ["Route::get('{a:slug}/{b:number}', fn (Post $a, Post $b) => 1)", ["a.slug: string", "b.number: number"]],
    ["Route::get('{post:slug}', fn () => 1)", ["post.slug: string | number"]],
    ["Route::domain('{tag}.a.b')->get('{order}', fn (Order $order, Tag $tag) => 1)", [
      "tag.label: string",
      "order.id: string",
    ]],
    ["Route::get('{invoice}', fn (Invoice $invoice) => 1)", ["invoice.id: string | number"]],
    ["Route::get('{size}', fn (Size $size) => 1)", ['size: "s" | "l"']],
    ["Route::model('x', Tag::class); Route::get('{x}', fn ($x) => 1)", ["x.label: string"]],
    ["Route::bind('post', fn ($v) => 1); Route::get('{post}', fn (Post $post) => 1)", ["post.id: string | number"]],
    ["Route::resource('a.b', 'C')->only('show')->scoped(['b' => 'slug'])", [
      "a: string | number",
      "b.slug: string | number",
    ]],
    [String.raw`Route::get('{post}/{tag}', App\Pages\Show::class)`, ["post.id: number", "tag.label: string"]],
  ]
) {
  Deno.test(`parameters of ${code}`, () => {
    const [{ parameters }] = routesOf(String.raw`use App\Models\{Post, Tag, Order, Invoice, Size}; ${code};`, CLASSES);
    const described = parameters.map(({ name, optional, key, type }) => {
      return `${name}${optional ? "?" : ""}${key ? `.${key}` : ""}: ${describeType(type, []).replaceAll("'", '"')}`;
    });
    assert.deepEqual(described, expected);
  });
}

Deno.test("URL defaults come from providers and from global, group and route middleware", () => {
  const setting = (name, defaults) =>
    `class ${name} { function handle(Request $request, $next) { $this->set($request); return $next($request); }
      private function set(Request $request): void { URL::defaults(${defaults}); } }`;
  const routes = routesOf(
    String.raw`Route::get('{site}/{locale}/{team}/{page}', fn () => 1)->middleware('paged');
    Route::post('{site}/{locale}/{team}/{page}', fn () => 1)->withoutMiddleware(App\Http\Team::class);`,
    {
      ...provider("function boot() { URL::defaults(['site' => 'main']); }"),
      Http: [
        setting("Locale", "['locale' => app()->getLocale()]"),
        setting("Team", "['team' => $request->query('team')]"),
        setting("Paged", "['page' => 0]"),
      ],
    },
    {
      configure: String.raw`->withMiddleware(fn ($m) => $m->append(App\Http\Locale::class)
        ->web(append: [App\Http\Team::class])->alias(['paged' => App\Http\Paged::class]))`,
    },
  );
  assert.deepEqual(routes.map(({ parameters }) => parameters.map(({ urlDefault }) => urlDefault)), [
    [{ value: "main" }, {}, {}, { value: 0 }],
    [{ value: "main" }, {}, undefined, undefined],
  ]);
});
