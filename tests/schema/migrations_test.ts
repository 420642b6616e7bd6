import assert from "node:assert/strict";
import { alter, appOf, create, migration, migrations, tables, USES } from "./support.ts";

const START = create("$t->id(); $t->text('a');");
const [ADD, DROP] = [alter("$t->text('b');"), alter("$t->dropColumn('a');")];
const [SAME, ADDED, DROPPED] = ["id bigint, a text", "id bigint, a text, b text", "id bigint"];
const ROWS = "DB::table('t')->exists()";

const FLOWS = [
  [`if (Schema::hasColumn('t', 'A') && !Schema::hasTable('u')) { ${DROP} }`, DROPPED],
  [`if (Schema::hasColumns('t', ['a', 'b'])) { ${DROP} }`, SAME],
  [
    `if (Schema::getColumnListing('t') === ['id', 'a'] && Schema::getColumnType('t', 'id') === 'integer') { ${DROP} }`,
    DROPPED,
  ],
  ["Schema::whenTableHasColumn('t', 'a', fn ($t) => $t->dropColumn('a'));", DROPPED],
  ["Schema::whenTableDoesntHaveColumn('t', 'a', fn ($t) => $t->text('b'));", SAME],
  [`if (${ROWS}) { ${ADD} }`, ADDED],
  [`if (${ROWS}) return; ${ADD}`, ADDED],
  [`if (${ROWS}) { ${DROP} }`, "id bigint, ~a text"],
  [`if (${ROWS}) throw new Exception(); ${DROP}`, DROPPED],
  [`if (${ROWS}) { ${ADD} } else { ${alter("$t->text('b')->nullable();")} }`, `${ADDED}?`],
  [`return; ${ADD}`, SAME],
  [`DB::transaction(function () { ${DROP} });`, DROPPED],
  [`Schema::withoutForeignKeyConstraints(function () { ${DROP} });`, DROPPED],
  [`rescue(function () { ${DROP} });`, DROPPED],
  [`DB::table('t')->get()->each(function () { ${ADD} });`, ADDED],
  [`try { ${ADD} } catch (Throwable $e) { ${alter("$t->dropColumn('b');")} Schema::drop('t'); }`, ADDED],
  [`try { ${DROP} } catch (Exception $e) { ${alter("$t->text('a');")} }`, DROPPED],
  [`try { DB::select('select b from t'); } catch (Exception $e) { ${ADD} }`, ADDED],
  [`try { throw new Exception(); } catch (Exception $e) { ${DROP} }`, DROPPED],
  [`try { ${alter("$t->integer('a');")} } catch (Exception $e) {}`, SAME],
  [
    `App\\User::where('a', 1)->each(fn ($user) => $user->save()); Artisan::call('x'); dispatch(new App\\Job); ${DROP}`,
    DROPPED,
  ],
];

for (const [up, expected] of FLOWS) {
  Deno.test(up, () => assert.deepEqual(tables(migrations(START, up)), { t: expected }));
}

Deno.test("a migration that throws stops there, with a warning", () => {
  const files = migrations(START, alter("$t->text('c'); throw new Exception();") + DROP, ADD);
  assert.equal(tables(files, { warnings: ["unread-migration"] }).t, ADDED);
});

Deno.test("one cause gives one warning in a migration", () => {
  const lost = String.raw`Schema::create(\Acme\Names::table(), fn ($t) => $t->id());`;
  assert.equal(tables(migrations(START, lost + lost), { warnings: ["unread-migration"] }).t, SAME);
});

Deno.test("named classes, helpers, constants and config are followed; subfolders and shouldRun() false are not", () => {
  const files = {
    "config/shop.php": "return ['table' => 'orders'];",
    "database/migrations/2025_01_01_000000_make_orders.php": `${USES} class MakeOrders extends Migration {
      const NAME = 'total';
      function up() { Schema::create(config('shop.table'), fn ($t) => $this->money($t)); }
      private function money(Blueprint $t) { $t->decimal(self::NAME); } }`,
    "database/migrations/2025_01_02_000000_off.php": migration(START, "function shouldRun(): bool { return false; }"),
    "database/migrations/tenant/2025_01_03_000000_sub.php": migration(START),
  };
  assert.deepEqual(tables(files), { orders: "total decimal" });
});

Deno.test("each connection has its own tables", () => {
  const files = {
    "config/database.php":
      "return ['default' => 'main', 'connections' => ['main' => ['driver' => 'mysql'], 'logs' => ['driver' => 'pgsql']]];",
    ...migrations(START, "Schema::connection('logs')->create('u', fn ($t) => $t->id());"),
    "database/migrations/2025_02_01_000000_logs.php": migration(
      "Schema::create(DB::getDriverName(), fn ($t) => $t->id());",
      "protected $connection = 'logs';",
    ),
  };
  assert.deepEqual(tables(files, { connection: "main" }), { t: SAME });
  assert.deepEqual(tables(files, { connection: "logs" }), { pgsql: "id bigint", u: "id bigint" });
  assert.deepEqual(tables(files, { connection: "logs::read" }), tables(files, { connection: "logs" }));
});

Deno.test("every spelling of the driver agrees with the override", () => {
  for (
    const test of [
      "DB::getDriverName() === 'pgsql'",
      "DB::connection()->getConfig('driver') === 'pgsql'",
      "config('database.default') === 'pgsql'",
      "config('database.connections.' . config('database.default') . '.driver') === 'pgsql'",
      "Schema::getConnection()->getDriverName() === 'pgsql'",
      "app('db')->getPdo()->getAttribute(PDO::ATTR_DRIVER_NAME) === 'pgsql'",
      "DB::connection() instanceof Illuminate\\Database\\PostgresConnection",
    ]
  ) {
    const files = {
      "config/database.php": "return ['default' => 'mysql'];",
      ...migrations(START, `if (${test}) { ${DROP} }`),
    };
    assert.equal(tables(files, { driver: "pgsql" }).t, DROPPED, test);
    assert.equal(tables(files).t, SAME, test);
  }
});

Deno.test("providers add folders, macros and the morph key type", () => {
  const files = {
    "bootstrap/providers.php": "return [App\\Shop::class];",
    "app/Shop.php": String.raw`namespace App; ${USES} class Shop extends \Illuminate\Support\ServiceProvider {
      function boot() {
        $this->loadMigrationsFrom(__DIR__ . '/../shop');
        Schema::morphUsingUuids();
        Blueprint::macro('money', function ($name) { return $this->decimal($name); });
      } }`,
    "shop/2020_01_01_000000_first.php": migration(create("$t->money('a')->nullable(); $t->morphs('m');")),
    ...migrations(alter("$t->dropColumn('m_type');")),
  };
  assert.deepEqual(tables(files), { t: "a decimal?, m_id uuid" });
});

Deno.test("a migration is parsed only if it, or code that it uses, may change the schema", () => {
  const base = (name, up) =>
    `namespace App; ${USES} abstract class ${name} extends Migration { function up() { ${up} } }`;
  const { app, parsed } = appOf({
    "app/Rows.php": base("Rows", "DB::table('t')->insert([]);"),
    "app/Columns.php": base("Columns", START),
    "database/migrations/1_rows.php": "use App\\Rows; return new class extends Rows {};",
    "database/migrations/2_columns.php": "use App\\Columns as Base; return new class extends Base {};",
  });
  assert.deepEqual([...app.schema().tables().keys()], ["t"]);
  assert.deepEqual([...parsed].sort(), ["app/Columns.php", "database/migrations/2_columns.php"]);
});
