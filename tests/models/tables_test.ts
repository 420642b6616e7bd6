import assert from "node:assert/strict";
import { run } from "../support/check.ts";
import { project, shapes } from "./support.ts";

function messages(files) {
  return run(files).diagnostics.map(({ message }) => message);
}

function step(up) {
  return {
    "database/migrations/2_more.php": String.raw`return new class extends Illuminate\Database\Migrations\Migration {
      public function up(): void { ${up} } };`,
  };
}

const TABLELESS = {
  "a model that is given its table": [
    "class Any extends Model { function of($name) { return $this->setTable($name); } }",
  ],
  "a model on the migrator's table": ["class Migration extends Model {}"],
  "a model that spells its table in capitals": ["class Kiln extends Model { protected $table = 'OVENS'; }"],
  "a base class": ["class Root extends Model {}", "class Oven extends Root {}"],
  "a base class with an empty name for one": [
    "class Root extends Model { protected $table = ''; }",
    "class Oven extends Root { protected $table = 'ovens'; }",
  ],
  "a base class that makes its children's names": [
    "class Root extends Model { function getTable() { return strtolower(class_basename($this)).'s'; } }",
    "class Oven extends Root {}",
  ],
  "a base class that nothing extends yet": ["class BaseModel extends Model { protected $guarded = []; }"],
  "a class of helpers": [
    "class Ldap extends Model { public static function find($name) { return Ldap::find($name); } }",
  ],
  "a pivot that no relation uses": ["class Link extends Pivot {}"],
  "a model on MongoDB": ["class Log extends Model { protected $connection = 'mongodb'; }"],
};

for (const [name, sources] of Object.entries(TABLELESS)) {
  Deno.test(`${name} has no table to miss`, () => assert.deepEqual(messages(project(sources, { ovens: "id()" })), []));
}

Deno.test("a parent misses its table if it names one, is queried or ends a relation", () => {
  for (
    const [own, other] of [["protected $table = 'roots';", ""], ["", "return Root::query();"], [
      "",
      "return $this->hasMany(Root::class);",
    ]]
  ) {
    const sources = [
      `class Root extends Model { ${own} }`,
      `class Oven extends Root { protected $table = 'ovens'; function f() { ${other} } }`,
    ];
    assert.deepEqual(messages(project(sources, { ovens: "id()" })), ['No migration creates the table "roots"']);
  }
});

Deno.test("a pivot has its relation's table", () => {
  const sources = [
    "class Oven extends Model { function trays() { return $this->belongsToMany(Oven::class, 'racks')->using(Slot::class); } }",
    "class Slot extends Pivot {}",
  ];
  assert.deepEqual(shapes(project(sources, { ovens: "id()", racks: "integer('height')" })).Slot, { height: "number" });
  assert.deepEqual(messages(project(sources, { ovens: "id()" })), ['No migration creates the table "racks"']);
});

Deno.test("packages' traits choose the table, or do without one", () => {
  const sources = [
    "class Oven extends Model {}",
    String.raw`class Kiln extends Oven { use \Parental\HasParent; }`,
    String.raw`class Fuel extends Model { use \Sushi\Sushi; }`,
    String
      .raw`class Own extends Model { use \Stancl\Tenancy\Database\Concerns\CentralConnection; protected $table = 'ovens'; }`,
  ];
  const tenant = Object.values(step("Schema::create('ovens', fn ($t) => $t->text('shop'));"))[0];
  const files = { ...project(sources, { ovens: "integer('heat')" }), "database/migrations/tenant/1_ovens.php": tenant };
  const { Kiln, Own } = shapes(files, { warnings: ["unknown-class"] });
  assert.deepEqual({ Kiln, Own }, { Kiln: { "heat?": "number", "shop?": "string" }, Own: { heat: "number" } });
});

Deno.test("a prefix comes from the config that a provider merges", () => {
  const files = {
    ...project([
      "class Flue extends Oven { protected $table = 'ovens'; }",
      "class Oven extends Model { function getTable() { return config('bakery.prefix') . parent::getTable(); } }",
    ], {}),
    ...step("Schema::create(config('bakery.prefix') . 'ovens', fn ($t) => $t->text('fuel'));"),
    "bakery.php": "return ['prefix' => 'b_'];",
    "bootstrap/providers.php": String.raw`return [App\Bakery::class];`,
    "app/Bakery.php": String.raw`namespace App; class Bakery extends \Illuminate\Support\ServiceProvider {
      function register() { $this->mergeConfigFrom(__DIR__ . '/../bakery.php', 'bakery'); }
      function boot() { (new Models\Oven)->getKeyName(); } }`,
  };
  assert.deepEqual(shapes(files).Oven, { fuel: "string" });
});

Deno.test("a model on a view has the columns that can be told", () => {
  const files = {
    ...project(["class Total extends Model {}"], { ovens: "integer('heat')" }, { database: { driver: "pgsql" } }),
    ...step("DB::statement('CREATE VIEW totals AS SELECT heat, avg(heat) AS mean FROM ovens GROUP BY heat');"),
  };
  assert.deepEqual(shapes(files).Total, { heat: "number", mean: "unknown" });
});

const ABSENCES = [
  ["Schema::drop('ovens');", 'A migration drops the table "ovens"'],
  ["Schema::rename('ovens', 'kilns');", 'A migration renames the table "ovens" to "kilns"'],
  [
    "Schema::drop('ovens'); DB::statement('CREATE VIEW ovens AS SELECT * FROM x');",
    'Not all columns of the view "ovens" can be told from its SQL',
  ],
];

for (const [up, message] of ABSENCES) {
  Deno.test(message, () => {
    assert.deepEqual(messages({ ...project(["class Oven extends Model {}"], { ovens: "id()" }), ...step(up) }), [
      message,
    ]);
  });
}

Deno.test("a table is not said to be uncreated where that is not known", () => {
  const oven = project(["class Oven extends Model {}"], {});
  const ids = (files) => run(files).diagnostics.map(({ id }) => id);
  assert.deepEqual(ids({ ...oven, ...step("Schema::create('ovens', fn ($t) => $t->flue());") }), ["unread-migration"]);
  assert.equal(
    messages({ ...oven, ...step("Schema::create(ovens(), fn ($t) => $t->id());") })[0],
    'The table "ovens" is in none of the migrations that could be read',
  );
  const files = {
    ...project(["class Subscription extends Model {}"], {}),
    "composer.json": { require: { "laravel/cashier": "^14" } },
  };
  assert.deepEqual(messages(files), ['The table "subscriptions" comes from laravel/cashier, which is not installed']);
});

Deno.test("an SQL file that has the table, and is no dump, is named", () => {
  const files = {
    ...project(["class Oven extends Model {}"], {}),
    "database/setup.sql": "CREATE TABLE IF NOT EXISTS `ovens` (a int);",
  };
  assert.deepEqual(messages(files), ['The table "ovens" is created only by database/setup.sql, which is not read']);
});

Deno.test("every unseen ancestor that costs a model is named", () => {
  const parents = Array.from({ length: 14 }, (_, index) => `Acme\\Kind${index}`);
  const files = {
    ...project(parents.map((_, index) => `class Leaf${index} extends \\App\\Middle${index} {}`), {}),
    ...Object.fromEntries(
      parents.map((
        parent,
        index,
      ) => [`app/Middle${index}.php`, `namespace App; class Middle${index} extends \\${parent} {}`]),
    ),
    "app/Shop/Order.php": String
      .raw`namespace App\Shop; class Order extends \Acme\Record { protected $fillable = []; }`,
    "app/Shop/Page.php": String.raw`namespace App\Shop; class Page extends \Acme\Screen {}`,
  };
  assert.deepEqual(messages(files).map((message) => message.split(": ")[1].split(", ")), [
    [...parents, "Acme\\Record"].sort(),
  ]);
});

Deno.test("an invisible column is sent only when it is selected", () => {
  const files = {
    ...project(["class Oven extends Model {}"], { ovens: "integer('a')->invisible()" }, {
      database: { driver: "mysql" },
    }),
    ...step("DB::statement('ALTER TABLE ovens ADD b int NOT NULL /*!80023 INVISIBLE */, ADD c int NOT NULL');"),
  };
  assert.deepEqual(shapes(files).Oven, { "a?": "number", "b?": "number", c: "number" });
});

Deno.test("getTable() may ask for the parent class", () => {
  const sources = [
    "class Oven extends Model { function getTable() { return get_parent_class($this) === Model::class ? 'ovens' : 'kilns'; } }",
    "class Raku extends Oven {}",
  ];
  const { Oven, Raku } = shapes(project(sources, { ovens: "id()", kilns: "text('clay')" }));
  assert.deepEqual({ Oven, Raku }, { Oven: { id: "number" }, Raku: { clay: "string" } });
});

Deno.test("a table that a migration names and does not create is not said to be in none", () => {
  const files = {
    ...project(["class Flue extends Model {}"], {}),
    ...step("if (env('FLUES')) Schema::create(config('oven.flue_table', 'flues'), fn ($t) => $t->id());"),
  };
  assert.deepEqual(messages(files), [
    'database/migrations/2_more.php names the table "flues", but was not seen to create it',
  ]);
});

Deno.test("a constructor's call into a trait that cannot be read leaves the declared settings", () => {
  const model = String.raw`class Oven extends Model { use \Acme\Engine; protected $hidden = ['code'];
    function __construct(array $attributes = []) { parent::__construct($attributes); $this->startEngine(); } }`;
  const { diagnostics, files } = run(project([model], { ovens: "id(); string('code')" }));
  assert.deepEqual(diagnostics.map(({ id }) => id), ["unknown-class"]);
  assert.doesNotMatch(files.get("resources/js/typeferry/models.ts"), /code/);
});
