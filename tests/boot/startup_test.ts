import assert from "node:assert/strict";
import { GENERATORS } from "../../lib/config/config.ts";
import { Evaluator } from "../../lib/eval/evaluator.ts";
import { lines, provider, routesOf } from "../routing/support.ts";
import { create, migrations, tables } from "../schema/support.ts";
import { assertHas, check } from "../support/check.ts";
import { app, OUT } from "../support/project.ts";

const USES = String.raw`use Illuminate\Support\Facades\{DB, Route, Schema}; use Illuminate\Support\ServiceProvider;
  use Illuminate\Database\Eloquent\Model; use Illuminate\Http\Resources\Json\JsonResource;`;

/** One provider serves every stage, and a stray folder of migrations makes the migrator start afresh. */
const BUSY = {
  "bootstrap/providers.php": String.raw`return [App\Providers\Busy::class];`,
  "routes/shop.php": String.raw`Route::get('crate', [App\Http\Controllers\CrateController::class, 'show']);`,
  "app/helpers.php": "function grams() { return rand(); }",
  "shop/2025_01_01_000000_crates.php": Object.values(migrations(create("$t->id(); $t->weight();", "shop_crates")))[0],
  "database/old/2025_01_01_000001_lids.php": Object.values(migrations(create("$t->id();", "lids")))[0],
  ...app({
    Enums: "enum Size: int { case Small = 1; }",
    Models: [
      "class Crate extends Model { function getTable() { return config('shop.prefix').'crates'; } }",
      "class Lid extends Model {}",
    ],
    Shop: [
      "interface Scales { function read(); }",
      "class Spring implements Scales { function read() { return grams(); } }",
    ],
    "Http/Resources": String.raw`class CrateResource extends JsonResource {
      function toArray($request) { return ['grams' => app(\App\Shop\Scales::class)->read()]; } }`,
    "Http/Controllers": String.raw`class CrateController {
      function show() { return new \App\Http\Resources\CrateResource(\App\Models\Crate::firstOrFail()); } }`,
    Providers: String.raw`class Busy extends ServiceProvider {
      function register() {
        require __DIR__.'/../helpers.php';
        config(['shop.prefix' => 'shop_']);
        $this->app->bind(\App\Shop\Scales::class, \App\Shop\Spring::class);
      }
      function boot() {
        \App\Models\Crate::query()->first()?->weight;
        \Illuminate\Database\Schema\Blueprint::macro('weight', function () { $this->integer('weight'); });
        $this->loadMigrationsFrom(base_path('shop'));
        JsonResource::withoutWrapping();
        Route::prefix('api/shop')->middleware('api')->group(base_path('routes/shop.php'));
      } }`,
  }, USES),
};

/** The output, with each provider method and file that any evaluator ran. */
function watched(only) {
  const { method, file } = Evaluator.prototype;
  const ran = [];
  Evaluator.prototype.method = function (receiver, name, args) {
    if (receiver.class === "App\\Providers\\Busy" && /^(?:register|boot)$/.test(name)) ran.push(name);
    return method.call(this, receiver, name, args);
  };
  Evaluator.prototype.file = function (path, variables) {
    if (path.startsWith("routes/")) ran.push(path);
    return file.call(this, path, variables);
  };
  try {
    return { files: check(BUSY, { only }), ran };
  } finally {
    Object.assign(Evaluator.prototype, { method, file });
  }
}

Deno.test("a provider registers and boots once, however many stages need it", () => {
  const { files, ran } = watched([...GENERATORS]);
  assert.deepEqual(ran, ["register", "boot", "routes/shop.php"]);
  assertHas(files[`${OUT}/models.ts`], "id: number; weight: number;");
  assertHas(files[`${OUT}/resources.ts`], "grams: number");
  assertHas(files[`${OUT}/responses.ts`], "CrateControllerShowResponse = CrateResource;");
  assertHas(Object.values(files).join("\n"), "api/shop/crate");
});

Deno.test("models run no route file, and enums no provider", () => {
  assert.deepEqual(watched(["models"]).ran, ["register", "boot"]);
  assert.deepEqual(watched(["enums"]).ran, []);
});

Deno.test("a kept call sees the config and the provider's properties as they were when it was made", () => {
  const routes = routesOf(
    "",
    provider(`private $area;
    function boot() {
      foreach (['a' => 'x', 'b' => 'y'] as $this->area => $word) {
        config(['words.list' => $word]);
        Route::group([], function () { Route::get($this->area.'/'.config('words.list'), fn () => 1); });
      }
    }`),
  );
  assert.deepEqual(lines(routes), ["GET a/x", "GET b/y"]);
});

Deno.test("a kept call's result, a callable and an overriding method work as they would have at once", () => {
  const routes = routesOf("", {
    "routes/more.php": "Route::get('more', fn () => 1);",
    ...provider(`
      protected function loadRoutesFrom($path) { Route::get('before', fn () => 1); parent::loadRoutesFrom($path); }
      private function inner() { Route::get('inner', fn () => 1); }
      function boot() {
        $route = Route::get('named', fn () => 1);
        Route::group([], function () use ($route) { $route->name('late'); });
        Route::prefix('in')->group($this->inner(...));
        $this->loadRoutesFrom(base_path('routes/more.php'));
        if (!Route::has('other')) Route::get('unless', fn () => 1);
      }`),
  });
  assert.deepEqual(lines(routes), ["GET named late", "GET in/inner", "GET before", "GET more", "GET unless"]);
});

Deno.test("a provider may choose its migrations by the driver", () => {
  for (const driver of ["DB::getDriverName()", "DB::connection()->getDriverName()", "config('database.default')"]) {
    const found = tables({
      "bootstrap/providers.php": String.raw`return [App\Providers\Own::class];`,
      "sql/pgsql/2025_01_01_000000_t.php": Object.values(migrations(create("$t->id();")))[0],
      ...app({
        Providers:
          `class Own extends ServiceProvider { function boot() { $this->loadMigrationsFrom(base_path('sql/'.${driver})); } }`,
      }, USES),
    }, { driver: "pgsql" });
    assert.deepEqual(found, { t: "id bigint" });
  }
});
