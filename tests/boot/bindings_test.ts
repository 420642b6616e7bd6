import assert from "node:assert/strict";
import { app, modules, typeIn } from "../support/project.ts";

const USES = String.raw`use App\Shop\{Stock, Shelf, Cellar, Counter, Stocks}; use Illuminate\Support\ServiceProvider;`;
const [SHELF, BOTH, DECLARED] = ["{ shelf: number }", "{ shelf: number } | { cellar: number }", "unknown"];

/** What an action sends, where the listed provider has this `register()`. */
function sent(
  register,
  { action = "function show() { return app(Stock::class)->all(); }", members = "", ...files } = {},
) {
  const { responses } = modules({
    "bootstrap/providers.php": String.raw`return [App\Providers\Own::class];`,
    "config/shop.php": String
      .raw`return ['deep' => env('DEEP', false), 'class' => env('STOCK', App\Shop\Shelf::class)];`,
    "routes/web.php": String.raw`Route::get('a', [App\Http\Controllers\ShopController::class, 'show']);`,
    ...app({
      Shop: [
        "interface Stock { function all(); }",
        "class Shelf implements Stock { function all() { return ['shelf' => rand()]; } }",
        "class Cellar implements Stock { function all() { return ['cellar' => rand()]; } }",
        "class Counter { function __construct(private Stock $stock) {} function all() { return $this->stock->all(); } }",
        String.raw`class Stocks extends \Illuminate\Support\Facades\Facade {
          static function getFacadeAccessor() { return Stock::class; } }`,
      ],
    }),
    ...app({
      Providers: `class Own extends ServiceProvider { ${members} function register() { ${register} } }`,
      "Http/Controllers": `class ShopController { ${action} }`,
    }, USES),
    ...app(files, USES),
  }, { only: ["responses"] });
  return typeIn(responses, "ShopControllerShowResponse");
}

function table(name, rows) {
  Deno.test(name, () => {
    assert.deepEqual(rows.map(([code, , more]) => [code, sent(code, more)]), rows.map(([code, type]) => [code, type]));
  });
}

const BIND = "$this->app->bind(Stock::class, Shelf::class);";

table("each way to bind an interface gives its class", [
  [BIND, SHELF],
  ["app()->singleton(Stock::class, fn () => new Shelf);", SHELF],
  ["\\App::scoped(abstract: Stock::class, concrete: fn ($app) => $app->make(Shelf::class));", SHELF],
  ["$this->app->instance(Stock::class, new Shelf);", SHELF],
  ["$this->app[Stock::class] = fn () => new Shelf;", SHELF],
  ["$this->app->bind(fn (): Stock => new Shelf);", SHELF],
  ["$this->app->singleton('stock', Shelf::class); $this->app->alias('stock', Stock::class);", SHELF],
  ["foreach ([Stock::class => Shelf::class] as $a => $b) $this->app->bind($a, $b);", SHELF],
  [String.raw`foreach (['Stock' => 'Shelf'] as $a => $b) $this->app->bind("App\\Shop\\$a", "App\\Shop\\$b");`, SHELF],
  ["", SHELF, { members: "public $bindings = [Stock::class => Shelf::class];" }],
  ["", SHELF, { members: "public array $singletons = [Stock::class => Shelf::class];" }],
  ["", SHELF, { Others: `class Unlisted extends ServiceProvider { function register() { ${BIND} } }` }],
  ["", SHELF, {
    "bootstrap/app.php": String.raw`return Illuminate\Foundation\Application::configure()
      ->withRouting(web: __DIR__.'/../routes/web.php')
      ->withBindings([App\Shop\Stock::class => App\Shop\Shelf::class])->create();`,
  }],
  ["", SHELF, {
    "app/Shop/Stock.php": String.raw`namespace App\Shop;
      #[\Illuminate\Container\Attributes\Bind(Shelf::class)] interface Stock { function all(); }`,
  }],
]);

table("bindings that differ between deployments or requests give every class", [
  [`if (!config('shop.deep')) ${BIND} else $this->app->bind(Stock::class, Cellar::class);`, BOTH],
  [`${BIND} if ($this->app->isLocal()) $this->app->bind(Stock::class, Cellar::class);`, BOTH],
  ["$this->app->bind(Stock::class, !config('shop.deep') ? Shelf::class : Cellar::class);", BOTH],
  ["$this->app->bind(Stock::class, fn () => !config('shop.deep') ? new Shelf : new Cellar);", BOTH],
  ["$flat = !env('DEEP'); $this->app->bind(Stock::class, fn () => $flat ? new Shelf : new Cellar);", BOTH],
  [BIND, BOTH, { Others: "class Swap { function handle() { app()->instance(Stock::class, new Cellar); } }" }],
]);

table("a binding that is not known leaves the interface as it is declared", [
  ["", DECLARED],
  ["$this->app->bind(Stock::class, config('shop.class'));", DECLARED],
  ["$class = config('shop.class'); $this->app->bind(Stock::class, $class);", DECLARED],
  ["foreach ([Stock::class => config('shop.class')] as $a => $b) $this->app->bind($a, $b);", DECLARED],
  [`${BIND} $this->app->extend(Stock::class, fn ($stock) => wrapped($stock));`, DECLARED],
  [`${BIND} $this->app->when(Counter::class)->needs(Stock::class)->give(Cellar::class);`, DECLARED],
  ["$this->app->bind(Stock::class, fn ($app) => $app->make(Stock::class));", DECLARED],
  ["$this->app->bind(Stock::class);", DECLARED],
  [`foreach (found() as $a => $b) $this->app->bind($a, $b);`, DECLARED, {
    Others: `class Fakes { function install() { app()->bind(Stock::class, Cellar::class); } }`,
  }],
]);

Deno.test("the bound class is what the container injects, and not what code passes itself", () => {
  const counter = "function __construct(private Counter $counter) {} function show() { return $this->counter->all(); }";
  const rows = [
    ["function __construct(private Stock $stock) {} function show() { return $this->stock->all(); }", SHELF],
    [
      "private $s; function __construct(Stock $s) { $this->s = $s; } function show() { return $this->s->all(); }",
      SHELF,
    ],
    ["function show(Stock $stock) { return $stock->all(); }", SHELF],
    ["function show() { return Stocks::all(); }", SHELF],
    [String.raw`function show() { return \Facades\App\Shop\Stock::all(); }`, SHELF],
    [String.raw`function show() { return \Facades\App\Shop\Cellar::all(); }`, "{ cellar: number }"],
    [counter, SHELF],
    [counter, DECLARED, { Others: "class Maker { function make() { return new Counter(new Cellar); } }" }],
    [counter, DECLARED, {
      Others: "class Maker { function make($s) { return app(Counter::class, ['stock' => $s]); } }",
    }],
    [counter, DECLARED, {
      Others: "class Deep extends Counter { function __construct() { parent::__construct(new Cellar); } }",
    }],
    [
      `function __construct(private Stock $stock) {} function swap($other) { $this->stock = $other; }
        function show() { return $this->stock->all(); }`,
      DECLARED,
    ],
    [
      String.raw`function __construct(#[\Illuminate\Container\Attributes\Give(Cellar::class)] private Stock $stock) {}
        function show() { return $this->stock->all(); }`,
      DECLARED,
    ],
    ["private function pick(): Stock { return chosen(); } function show() { return $this->pick()->all(); }", DECLARED],
  ];
  assert.deepEqual(
    rows.map(([action, , more]) => [action, sent(BIND, { action, ...more })]),
    rows.map(([action, type]) => [action, type]),
  );
});

Deno.test("a bound class that prints its response and exits is not taken to send nothing", () => {
  const Others = "class Pipe implements Stock { function all() { if (rand()) return; readfile('a'); exit; } }";
  assert.equal(sent(String.raw`$this->app->bind(Stock::class, \App\Others\Pipe::class);`, { Others }), "unknown");
});
