import assert from "node:assert/strict";
import { problems, run } from "../support/check.ts";
import { project, shapes } from "./support.ts";

const { raw } = String;
const ANY_JSON = "unknown[] | Record<string, unknown>";
const OTHERS = [
  "enum Size: int { case S = 1; }",
  "class Point { public float $x; }",
  "class Cents { function get($model, $key, $value, $attributes) { return $value === null ? null : $value / 100; } }",
  "class Shown { function get($m, $k, $v, $a): Point { return new Point; } function serialize($m, $k, $v, $a): string {} }",
  `class Place { static function castUsing(array $arguments) { return new class($arguments[0]) {
    function __construct(private $key) {} function get($m, $k, $v, $a) { return [$this->key => $v]; } }; } }`,
  raw`class Sealed implements \Illuminate\Contracts\Database\Eloquent\CastsInboundAttributes { function set() {} }`,
  "#[TsType('[number, number]')] class Pair { function get() {} }",
];

/** The type of the column `a` of a model with this body. */
function typeOfA(column, body, config) {
  const [, doc = "", members] = /^(\/\*\*.*?\*\/)?(.*)$/s.exec(body);
  const { Item } = shapes(
    project([`${doc} class Item extends Model { ${members} }`, ...OTHERS], { items: column }, config),
  );
  return Item.a;
}

for (
  const [cast, expected, column = "text('a')"] of [
    ["'integer'", "number"],
    ["'Boolean'", "boolean"],
    ["'decimal:2'", "string", "decimal('a')"],
    ["'float'", "number | null", "decimal('a')->nullable()"],
    ["'timestamp'", "number"],
    ["'immutable_datetime'", "string"],
    ["'date:Y-m-d'", "string | null", "date('a')->nullable()"],
    ["'array'", ANY_JSON],
    ["'encrypted:collection'", ANY_JSON],
    ["'hashed'", "string"],
    ["AsArrayObject::class", ANY_JSON],
    ["AsStringable::class", "string"],
    ["AsCollection::of(Point::class)", "Point[]"],
    ["AsEnumCollection::of(Size::class)", "Size[]"],
    ["AsEnumCollection::class . ':' . Size::class", "Size[]"],
    ["Size::class", "Size | null", "integer('a')->nullable()"],
    ["Cents::class", "number", "integer('a')"],
    ["Cents::class", "number | null", "integer('a')->nullable()"],
    ["Shown::class", "string"],
    ["[Place::class, 'at']", "{ at: string }"],
    ["Sealed::class", "number", "integer('a')"],
    ["Pair::class", "[number, number]"],
  ]
) {
  Deno.test(`the cast ${cast} on ${column} gives ${expected}`, () => {
    assert.equal(typeOfA(column, `function casts(): array { return ['a' => ${cast}]; }`), expected);
  });
}

for (
  const [column, driver, expected] of [
    ["boolean('a')", "mysql", "number"],
    ["boolean('a')", "pgsql", "boolean"],
    ["decimal('a')", "mysql", "string"],
    ["decimal('a')", "sqlite", "number"],
    ["json('a')", "pgsql", "string"],
    ["enum('a', ['x', 'y'])->nullable()", "mysql", "'x' | 'y' | null"],
  ]
) {
  Deno.test(`${column} without a cast on ${driver} is ${expected}`, () => {
    assert.equal(typeOfA(column, "", { database: { driver } }), expected);
  });
}

for (
  const [name, body, expected] of [
    ["a typed accessor", "function getAAttribute($value): ?int {}", "number | null"],
    ["an untyped accessor", "function getAAttribute($value) { return explode(',', $value); }", "string[]"],
    [
      "an Attribute",
      "protected function a(): Attribute { return Attribute::make(get: fn ($v, $all) => strlen($all['a']) > 1); }",
      "boolean",
    ],
    [
      "a documented Attribute",
      "/** */ /** @return Attribute<Point, never> */ function a(): Attribute { return Attribute::get(fn () => mystery()); }",
      "Point",
    ],
    [
      "an accessor over a cast",
      "protected $casts = ['a' => 'int']; function getAAttribute() { return now(); }",
      "string",
    ],
    [
      "a setter alone",
      "protected $casts = ['a' => Size::class]; function a(): Attribute { return Attribute::set(fn () => 1); }",
      "Size",
    ],
    ["a cast beside a framework constant", "protected $casts = [self::CREATED_AT => 'date', 'a' => 'int'];", "number"],
    [
      "casts() over $casts",
      "protected $casts = ['a' => 'int']; function casts() { return ['a' => 'bool']; }",
      "boolean",
    ],
    [
      "@property on a JSON column",
      "/** @property array{x: int} $a */ protected $casts = ['a' => 'array'];",
      "{ x: number }",
    ],
    [
      "@property on an object cast",
      "/** @property object{x: int} $a */ protected $casts = ['a' => 'object'];",
      "{ x: number }",
    ],
    ["@property against the column", "/** @property int $a */", "string"],
    [
      "serializeDate",
      "protected $casts = ['a' => 'date']; function serializeDate($date) { return $date->getTimestamp(); }",
      "number",
    ],
    ["toArray", "function toArray() { return ['a' => 1.5] + parent::toArray(); }", "number"],
    ["#[TsCasts]", "#[TsCasts(['a' => '1 | 2'])] protected $casts = ['a' => 'array'];", "1 | 2"],
    ["$interfaces", "public $interfaces = ['a' => ['type' => 'bigint', 'nullable' => true]];", "bigint | null"],
    ["$hidden", "protected $hidden = ['a'];", undefined],
    ["$visible", "protected $visible = ['b'];", undefined],
    ["getHidden", "function getHidden() { return [...parent::getHidden(), 'a']; }", undefined],
  ]
) Deno.test(`a text column with ${name}`, () => assert.equal(typeOfA("text('a'); text('b')", body), expected));

Deno.test("@property keeps the null that a JSON column allows", () => {
  assert.equal(
    typeOfA("json('a')->nullable()", "/** @property list<int> $a */ protected $casts = ['a' => 'json'];"),
    "number[] | null",
  );
});

Deno.test("settings come through parents, traits, initialisers and constructors", () => {
  const { Person, Base } = shapes(project([
    "abstract class Base extends Model { use SoftDeletes; const UPDATED_AT = null; protected $hidden = ['secret']; }",
    `trait Flagged { function initializeFlagged() { $this->casts['flag'] = 'bool'; $this->append('label'); }
      function getLabelAttribute() { return "#{$this->id}"; } function getUnsentAttribute() { return 1; } }`,
    "class Person extends Base { use Flagged; function __construct() { parent::__construct(); $this->mergeCasts(['age' => 'int']); } }",
  ], { people: "id(); text('secret'); boolean('flag'); text('age'); integer('created_at'); softDeletes()" }));
  assert.equal(Base, undefined);
  assert.deepEqual(Person, {
    id: "number",
    flag: "boolean",
    age: "number",
    created_at: "string",
    deleted_at: "string | null",
    label: "string",
  });
});

Deno.test("class attributes stand for the properties", () => {
  const { Odd } = shapes(project(
    "#[A\\Table('odds_and_ends', key: 'code', keyType: 'string')] #[A\\Hidden('a', 'b')] #[A\\Appends(['c'])] #[A\\WithoutTimestamps]" +
      "class Odd extends Model { function c(): Attribute { return Attribute::get(fn () => $this->getKey()); } }",
    { odds_and_ends: "integer('code'); text('a'); text('b'); integer('created_at')" },
  ));
  assert.deepEqual(Odd, { code: "string", created_at: "number", c: "string" });
});

Deno.test("a key is cast by its type, unless a UUID trait says otherwise", () => {
  const { Token, Legacy } = shapes(project(
    [
      raw`class Token extends Model { use \Illuminate\Database\Eloquent\Concerns\HasUuids; }`,
      "class Legacy extends Model {}",
    ],
    { tokens: "uuid('id')", legacies: "string('id')" },
  ));
  assert.deepEqual([Token.id, Legacy.id], ["string", "number"]);
});

Deno.test("$dates counts before Laravel 10 only", () => {
  const under = (version) => ({ more: { "composer.json": { require: { "laravel/framework": version } } } });
  const types = ["^9.19", "^12.0"].map((version) =>
    typeOfA("integer('a')", "protected $dates = ['a'];", under(version))
  );
  assert.deepEqual(types, ["string", "number"]);
});

Deno.test("without a table, @property gives the columns", () => {
  const { Ghost } = shapes(project(
    raw`/**
      * @property int $id
      * @property ?\Carbon\Carbon $seen_at
      * @property-read string $computed
      * @property Ghost $twin
      */ class Ghost extends Model {}`,
    {},
  ));
  assert.deepEqual(Ghost, { id: "number", seen_at: "string | null" });
});

Deno.test("without a table or @property, $fillable is the last resort, with a warning", () => {
  const files = project(
    "class Ghost extends Model { public $timestamps = false; protected $fillable = ['a', 'b']; protected $casts = ['b' => 'bool']; }",
    {},
  );
  assert.deepEqual(problems(run(files)), ["warning[unknown-table] app/Models/Ghost.php:5:7"]);
  assert.deepEqual(shapes(files, { warnings: ["unknown-table"] }).Ghost, {
    id: "number",
    a: "unknown",
    b: "boolean | null",
  });
});

Deno.test("classes that cannot be seen are named in one warning", () => {
  const { diagnostics } = run(
    project([raw`class Item extends Model { use \Acme\Audited; }`, raw`class Role extends \Acme\Models\Role {}`], {
      items: "id()",
    }),
  );
  assert.equal(diagnostics.length, 1);
  assert.match(
    `${diagnostics[0].message} ${diagnostics[0].help}`,
    /Acme\\Audited, Acme\\Models\\Role there is no vendor\/.*--check/,
  );
});

Deno.test("overrides bring their imports once, and the config wins", () => {
  const files = project(
    `#[TsCasts(['a' => ['type' => 'Meta[]', 'import' => '../meta'], 'b' => ['type' => 'Meta | null', 'import' => '../meta'], 'c' => 'never'])]
      class Item extends Model {}`,
    { items: "json('a')->nullable(); json('b'); json('c'); binary('d')" },
    { models: { overrides: { Item: { c: "boolean", extra: "string" } } }, mappings: { BINARY: "ArrayBuffer" } },
  );
  const { Item } = shapes(files, { beside: { "resources/js/meta.ts": "export type Meta = 1;" } });
  assert.deepEqual(Item, { a: "Meta[]", b: "Meta | null", c: "boolean", d: "ArrayBuffer", extra: "string" });
  assert.equal([...run(files).files.values()].join().match(/import type \{ Meta \}/g).length, 1);
});

Deno.test("an accessor's docblock is held against its code, and its native type is not", () => {
  const { Kiln } = shapes(project([`class Kiln extends Model {
    public $timestamps = false; protected $appends = ['stale', 'right', 'native'];
    /** @return null */ function getStaleAttribute() { return $this->id > 1 ? 'many' : null; }
    /** @return string */ function getRightAttribute() { return $this->id > 1 ? 'many' : unseen(); }
    function getNativeAttribute(): string { return $this->id; } }`], { kilns: "id()" }));
  assert.deepEqual(Kiln, { id: "number", stale: "string | null", right: "string", native: "string" });
});

Deno.test("a model whose toArray() always throws is typed by its attributes", () => {
  const sources = [
    "class Kiln extends Model { public $timestamps = false; function toArray() { throw new \\Exception; } }",
  ];
  assert.deepEqual(shapes(project(sources, { kilns: "id()" })).Kiln, { id: "number" });
});
