import assert from "node:assert/strict";
import { alter, appOf, create, migrations, tables, USES } from "./support.ts";

const GRIND = "for ($i = 0; $i < 4000; $i++) for ($j = 0; $j < 4000; $j++) $this->mix($row, $j);";

function project(up, members = "") {
  return {
    "app/Mill.php":
      `namespace App; class Mill { function run($row) { ${GRIND} } function mix($a, $b) { return md5($a . $b); } ${members} }`,
    ...migrations(`${create("$t->id();")} ${up} ${alter("$t->text('after');")}`),
  };
}

const WORK = {
  "on each row": [
    String.raw`foreach (DB::table('t')->get() as $row) (new App\Mill)->run($row->name);`,
    "function f() { app('x'); }",
  ],
  "that cannot reach the schema": [String.raw`(new App\Mill)->run('seed');`],
};

for (const [name, [up, members]] of Object.entries(WORK)) {
  Deno.test(`work ${name} takes few steps, and costs no column and no warning`, () => {
    assert.deepEqual(tables(project(up, members)), { t: "id bigint, after text" });
    const { app } = appOf(project(up, members));
    app.schema().tables();
    assert.ok(app.limits.spent < 20_000, `${app.limits.spent} steps`);
  });
}

Deno.test("a class that leads to the schema is followed however long it takes", () => {
  const files = {
    ...project(
      String.raw`(new App\Mill)->late();`,
      "function late() { for ($i = 0; $i < 4000; $i++) $this->mix(1, $i); Joiner::add(); }",
    ),
    "app/Joiner.php": `namespace App; ${USES} class Joiner { static function add() { ${alter("$t->text('late');")} } }`,
  };
  assert.deepEqual(tables(files), { t: "id bigint, late text, after text" });
});
