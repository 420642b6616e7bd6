import assert from "node:assert/strict";
import { alter, create, migrations, tables, USES } from "./support.ts";

const COLUMNS = [
  ["$t->id(); $t->TinyInteger('a'); $t->string(column: 'b')->nullable();", "id bigint, a tinyint, b varchar?"],
  ["$t->timestamps(); $t->softDeletes();", "created_at timestamp?, updated_at timestamp?, deleted_at timestamp?"],
  ["$t->uuid(); $t->ulid(); $t->rememberToken();", "uuid uuid, ulid char, remember_token varchar?"],
  ["$t->morphs('a'); $t->nullableUuidMorphs('b');", "a_type varchar, a_id bigint, b_type varchar?, b_id uuid?"],
  ["$t->enum('a', ['x', 'y']); $t->enum('b', [unknown()]);", "a enum(x|y), b enum"],
  [
    "$t->text('a')->nullable(false); $t->text('b')->nullable(unknown()); $t->text('c')->NULLABLE();",
    "a text, b text?, c text",
  ],
  ["$t->text('a')->virtualAs('1'); $t->text('b')->storedAs('1')->nullable(false);", "a text?, b text"],
  ["$t->foreignId('category_id')->constrained()->nullable();", "category_id bigint>categories"],
  ["$t->foreignUuid('a')->nullable()->constrained('users');", "a uuid?>users"],
  ["$t->integer('a'); $t->foreign('a')->references('id')->on('users');", "a integer>users"],
  ["$t->integer('a')->references('id')->on('users');", "a integer"],
  ["$t->addColumn('string', 'a', ['nullable' => true]); $t->rawColumn('b', 'int(3)');", "a varchar?, b integer"],
  ["$t->text('a'); $t->text('b'); $t->removeColumn('a'); $t->engine = 'InnoDB'; $t->index('b');", "b text"],
  ["foreach (['a', 'b'] as $name) $t->date(\"{$name}_on\");", "a_on date, b_on date"],
];

for (const [body, expected] of COLUMNS) {
  Deno.test(body, () => assert.deepEqual(tables(migrations(create(body))), { t: expected }));
}

Deno.test("columns and tables are renamed and dropped", () => {
  const files = migrations(
    create("$t->id(); $t->text('a'); $t->text('b'); $t->text('c'); $t->timestamps(); $t->morphs('m');"),
    create("$t->foreignId('t_id')->constrained('t');", "child") + create("$t->id();", "gone"),
    alter("$t->renameColumn('A', 'z'); $t->dropColumn('b', 'c'); $t->dropTimestamps(); $t->dropMorphs('m');"),
    "Schema::rename('t', 'u'); Schema::dropIfExists('gone'); Schema::dropColumns('u', ['id']);",
  );
  assert.deepEqual(tables(files), { child: "t_id bigint>u", u: "z text" });
});

Deno.test("only MySQL places a column", () => {
  const files = migrations(
    create("$t->id(); $t->text('z');"),
    alter("$t->after('id', function ($t) { $t->text('a'); $t->text('b'); }); $t->text('c')->first();"),
  );
  assert.equal(tables(files, { driver: "mysql" }).t, "c text, id bigint, a text, b text, z text");
  assert.equal(tables(files, { driver: "pgsql" }).t, "id bigint, z text, a text, b text, c text");
});

Deno.test("change() keeps nullable before Laravel 11, and in a named class from before it", () => {
  const [made, change] = [create("$t->string('a')->nullable();"), alter("$t->text('a')->change();")];
  const requiring = (version) => ({ "composer.json": { require: { "laravel/framework": version } } });
  assert.equal(tables({ ...migrations(made, change), ...requiring("^10.0") }).t, "a text?");
  assert.equal(tables({ ...migrations(made, change), ...requiring("^11.0") }).t, "a text");
  const old = `${USES} class MakeT extends Migration { function up() { ${made} ${change} } }`;
  assert.equal(tables({ "database/migrations/2019_01_01_000000_make_t.php": old, ...requiring("^11.0") }).t, "a text?");
});

Deno.test("commands run in the order written", () => {
  const files = migrations(create("$t->text('a');"), alter("$t->renameColumn('a', 'b'); $t->integer('a');"));
  assert.equal(tables(files).t, "b text, a integer");
});

Deno.test("foreignIdFor() follows the model's key", () => {
  const model = (name, body) =>
    String.raw`namespace App; class ${name} extends \Illuminate\Database\Eloquent\Model { ${body} }`;
  const files = {
    "app/BlogPost.php": model("BlogPost", ""),
    "app/Team.php": model("Team", "protected $table = 'crews', $primaryKey = 'code', $keyType = 'string';"),
    ...migrations(
      create("$t->foreignIdFor(App\\BlogPost::class)->constrained(); $t->foreignIdFor(new App\\Team)->nullable();"),
      "Schema::create((new App\\Team)->getTable(), fn ($t) => $t->id());",
    ),
  };
  assert.deepEqual(tables(files), { crews: "id bigint", t: "blog_post_id bigint>blog_posts, team_code uuid?" });
});

Deno.test("what cannot be followed leaves the table partial, with a warning", () => {
  for (const body of ["$t->nestedSet();", "Some\\Package::columns($t);", "$t->text(unknown());"]) {
    assert.equal(
      tables(migrations(create(`$t->id(); ${body}`)), { warnings: ["unread-migration"] }).t,
      "id bigint, ...",
    );
  }
});

Deno.test("a package's table can be altered", () => {
  assert.deepEqual(tables(migrations(alter("$t->text('a'); $t->dropColumn('b');"))), { t: "a text, ..." });
});
