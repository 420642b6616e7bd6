import assert from "node:assert/strict";
import { memorySources, UnreadableSource } from "../../lib/base/sources.ts";
import { generate } from "../../mod.ts";
import { alter, appOf, create, migration, migrations, tables } from "./support.ts";

function model(name, body = "") {
  return {
    [`app/${name}.php`]: String
      .raw`namespace App; class ${name} extends \Illuminate\Database\Eloquent\Model { ${body} }`,
  };
}

function folder(path, ...bodies) {
  return Object.fromEntries(
    bodies.map((up, index) => [`${path}/2025_01_01_00000${index}_in_${path.length}.php`, migration(up)]),
  );
}

Deno.test("tenants' migrations make a database of their own", () => {
  const layouts = [
    ["database/migrations/tenant", {}],
    ["db/shops", { "config/tenancy.php": "return ['migration_parameters' => ['--path' => [base_path('db/shops')]]];" }],
    ["database/t", { "config/tenancy.php": "return ['db' => ['tenant-migrations-path' => database_path('t')]];" }],
  ];
  for (const [path, config] of layouts) {
    const files = {
      ...config,
      ...migrations(create("$t->id(); $t->text('plan');")),
      ...folder(path, create("$t->id(); $t->text('role');")),
    };
    assert.deepEqual(tables(files), { t: "id bigint, plan text" });
    assert.deepEqual(tables(files, { connection: "tenant" }), { t: "id bigint, role text" });
    assert.deepEqual(tables(files, { named: ["t"] }), { t: "id bigint, ~plan text, ~role text" });
  }
});

Deno.test("migrations and dumps move with the database folder", () => {
  const files = {
    "bootstrap/app.php": String.raw`$app = new Illuminate\Foundation\Application(dirname(__DIR__));
      $app->useDatabasePath(dirname(__DIR__) . '/store'); return $app;`,
    "store/schema/sqlite-schema.sql": "CREATE TABLE t (a int);",
    ...folder("store/migrations", alter("$t->text('b');")),
  };
  assert.deepEqual(tables(files), { t: "a integer?, b text" });
});

Deno.test("the landlord's folder goes to the landlord's connection", () => {
  const files = {
    "config/multitenancy.php": "return ['landlord_database_connection_name' => 'owner'];",
    ...folder("database/migrations/landlord", create("$t->id();")),
  };
  assert.deepEqual([tables(files), tables(files, { connection: "owner" })], [{}, { t: "id bigint" }]);
});

Deno.test("a folder that nothing runs is read if a model lacks one of its tables, in order with the others", () => {
  const files = {
    ...migrations(create("$t->id();", "users"), "", alter("$t->text('later');", "boats")),
    ...folder("app/Harbour/Migrations", create("$t->id();", "boats"), alter("$t->text('berth');", "users")),
    ...folder("database/drafts", create("$t->id();", "ideas")),
    ...folder("database/tests", create("$t->text('fake');", "boats")),
  };
  assert.deepEqual(tables(files), { boats: "later text, ...", users: "id bigint" });
  assert.deepEqual(tables({ ...files, ...model("Boat") }), {
    boats: "id bigint, later text",
    users: "id bigint, berth text",
  });
});

Deno.test("a stray folder that makes one of the app's tables again is another database's", () => {
  const files = {
    ...model("Boat"),
    ...migrations(create("$t->id();", "users")),
    ...folder("database/archive", create("$t->text('old');", "users") + create("$t->id();", "boats")),
  };
  assert.deepEqual(tables(files, { named: ["users", "boats"] }), { users: "id bigint", boats: "id bigint" });
});

Deno.test("a stray folder without a missing table is not parsed", () => {
  const { app, parsed } = appOf({
    ...model("Boat"),
    "database/drafts/2025_01_01_000000_broken.php": "Schema::create('ideas', function (",
  });
  assert.equal(app.schema().find("boats"), undefined);
  assert.deepEqual([...parsed].filter((path) => path.startsWith("database")), []);
});

Deno.test("a package's stubs are read, each table's creation first", () => {
  const files = {
    ...model("Boat"),
    "database/migrations/add_name_to_boats.php.stub": `<?php ${migration(alter("$t->text('name');", "boats"))}`,
    "database/migrations/create_boats_table.php.stub": `<?php ${migration(create("$t->id();", "boats"))}`,
  };
  assert.deepEqual(tables(files), { boats: "id bigint, name text" });
});

Deno.test("an installed package's migrations supply a missing table, and leave the app's alone", () => {
  const files = {
    ...model("Token"),
    "composer.json": { require: { "acme/keys": "^1" } },
    "vendor/composer/installed.json": { packages: [{ name: "acme/keys" }] },
    ...migrations(create("$t->id();", "users")),
    ...folder(
      "vendor/acme/keys/database/migrations",
      create("$t->id();", "tokens"),
      alter("$t->text('key');", "users"),
    ),
  };
  assert.deepEqual(tables(files, { named: ["users", "tokens"] }), { users: "id bigint", tokens: "id bigint" });
});

Deno.test("laravel-package-tools' migrations run in the order of their list, unless they are published", () => {
  const files = (calls) => ({
    "composer.json": { autoload: { "psr-4": { "Dock\\": "dock/src" } } },
    "bootstrap/providers.php": String.raw`return [Dock\Provider::class];`,
    "dock/src/Provider.php": String
      .raw`namespace Dock; class Provider extends \Spatie\LaravelPackageTools\PackageServiceProvider {
      public function configurePackage($package): void { $package->name('dock')->${calls}; } }`,
    "dock/database/migrations/make_t.php.stub": `<?php ${migration(create("$t->id();"))}`,
    "dock/database/migrations/extend_t.php": migration(alter("$t->text('a');")),
    "dock/database/migrations/unlisted_u.php": migration(create("$t->id();", "u")),
  });
  const listed = files("hasMigrations(['make_t', 'extend_t'])->runsMigrations()");
  assert.deepEqual(tables(listed), { t: "id bigint, a text" });
  assert.equal(tables(files("discoversMigrations()->runsMigrations()")).u, "id bigint");
  const published = { "database/migrations/2025_01_01_000000_make_t.php": migration(create("$t->uuid('id');")) };
  assert.deepEqual(tables({ ...listed, ...published }), { t: "id uuid, a text" });
});

Deno.test("a folder that cannot be listed is no error when only strays are looked for in it", () => {
  const sources = memorySources({ "app/Boat.php": `<?php ${model("Boat")["app/Boat.php"]}` });
  const list = (folder) => {
    if (folder === "db" || folder === "database") throw new UnreadableSource(folder, "permission denied");
    return sources.list(folder);
  };
  assert.deepEqual(generate({ ...sources, list }, { only: ["models"] }).diagnostics.map(({ id }) => id), [
    "unknown-table",
  ]);
});
