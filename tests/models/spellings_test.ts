import assert from "node:assert/strict";
import { project, shapes } from "./support.ts";

const TABLES = {
  kilns: "id()",
  pots: "id(); foreignId('kiln_id')",
  firings: "foreignId('kiln_id'); foreignId('pot_id'); integer('heat')",
};

const SCOPES = [
  ["a call", "static::addGlobalScope('lit', fn ($query) => $query);", "Kiln | null"],
  ["a call in other letters", "self::ADDGLOBALSCOPES([new Lit]);", "Kiln | null"],
  ["a call in a closure", "tap(1, function () { static::addGlobalScope(new Lit); });", "Kiln | null"],
  ["a callable", "array_map([static::class, 'addGlobalScope'], [new Lit]);", "Kiln | null"],
  ["a comment", "// static::addGlobalScope(new Lit);\n", "Kiln"],
  ["a message", "info('call addGlobalScope here');", "Kiln"],
];

for (const [what, code, expected] of SCOPES) {
  Deno.test(`with addGlobalScope in ${what}, a required parent is ${expected}`, () => {
    const types = shapes(project([
      `class Kiln extends Model { protected static function booted(): void { ${code} } }`,
      "class Pot extends Model { function kiln() { return $this->belongsTo(Kiln::class); } }",
    ], TABLES));
    assert.equal(types.Pot["kiln?"], expected);
  });
}

for (const call of [`as('firing')`, `as("firing")`, `as( 'firing' )`, `as(accessor: 'firing')`, "as(self::NAME)"]) {
  Deno.test(`a pivot is found under the name that ${call} gives it in a trait`, () => {
    const types = shapes(project([
      `trait Fires { function pots() { return $this->belongsToMany(Pot::class, 'firings')->${call}->withPivot('heat'); } }`,
      "class Kiln extends Model { use Fires; const NAME = 'firing'; }",
      "class Pot extends Model { protected $appends = ['heat']; function getHeatAttribute() { return $this->firing?->heat; } }",
    ], TABLES));
    assert.equal(types.Pot.heat, "number | null");
  });
}

Deno.test("a pivot's class and columns may be given as named arguments", () => {
  const types = shapes(project([
    "class Firing extends Pivot { protected $casts = ['heat' => 'bool']; }",
    `class Kiln extends Model { function pots() {
      return $this->belongsToMany(Pot::class, 'firings')->using(class: Firing::class)->withPivot(columns: ['heat']); } }`,
    "class Pot extends Model {}",
  ], TABLES));
  assert.match(types.Kiln["pots?"], /pivot: \{ kiln_id: number; pot_id: number; heat: boolean \}/);
});

const BASE = "class BaseModel extends Model {}";

for (const code of ["BaseModel :: WHERE('a', 1)", "$this->hasMany(related: BaseModel::class)"]) {
  Deno.test(`a base class misses its table after ${code}`, () => {
    const files = project([BASE, `class Kiln extends Model { private function use() { ${code}; } }`], TABLES);
    assert.deepEqual(Object.keys(shapes(files, { warnings: ["unknown-table"] })), ["BaseModel", "Kiln"]);
  });
}

Deno.test("a query in a comment does not make a base class miss its table", () => {
  const files = project([BASE, "class Kiln extends Model { /* BaseModel::all() */ }"], TABLES);
  assert.deepEqual(Object.keys(shapes(files, { warnings: [] })), ["BaseModel", "Kiln"]);
});
