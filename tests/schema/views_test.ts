import assert from "node:assert/strict";
import { readScript } from "../../lib/sql/script.ts";
import { alter, create, migrations, tables } from "./support.ts";

const START = create("$t->id(); $t->text('a');") + create("$t->integer('t_id'); $t->enum('e', ['x']);", "u");

const VIEWS = [
  ["VIEW v AS SELECT * FROM t", "id bigint, a text"],
  ["VIEW v (p, q) AS (SELECT id, a FROM public.t WHERE id > 1)", "p bigint, q text"],
  ["VIEW v AS SELECT x.id n, u.* FROM t x LEFT JOIN u ON left(x.a, 1) = u.e", "n bigint, t_id integer?, e enum(x)?"],
  ["VIEW v AS SELECT a, e FROM (t RIGHT JOIN u ON (id = t_id))", "a text?, e enum(x)"],
  ["VIEW v AS SELECT a, count(*) AS n, sum(id) s FROM t, u GROUP BY a", "a text, n bigint, s unknown?"],
  ["VIEW v AS SELECT a FROM t GROUP BY ROLLUP (a)", "a text?"],
  ["VIEW v AS SELECT a, max(id) AS m FROM t", "a text?, m unknown?"],
  ["VIEW v AS SELECT (id)::text AS k, id + 1::int AS l, 1 AS m FROM t", "k text?, l unknown?, m unknown?"],
  ["MATERIALIZED VIEW v AS SELECT s.b FROM (SELECT a AS b FROM t) s WITH NO DATA", "b text"],
  ["VIEW v AS SELECT id FROM t UNION ALL SELECT NULL", "id unknown?"],
  ["OR REPLACE VIEW v AS WITH t AS (SELECT NULL AS id) SELECT id FROM t", "id unknown?"],
  ["VIEW v AS SELECT id, lower(a), id + id, CASE WHEN true THEN a END FROM t", "id bigint, ..."],
  ["VIEW v AS SELECT * FROM elsewhere", "..."],
  ["TABLE v AS SELECT * FROM t", "id bigint?, a text?"],
];

for (const [sql, expected] of VIEWS) {
  Deno.test(`CREATE ${sql}`, () => {
    assert.equal(
      tables(migrations(START, `DB::statement('CREATE ${sql}');`), { driver: "pgsql", named: ["v"] }).v,
      expected,
    );
    for (let end = 0; end < sql.length; end++) {
      assert.ok(readScript(`CREATE ${sql.slice(0, end)}`, "pgsql").changes.length <= 1);
    }
  });
}

Deno.test("a view keeps its columns, and follows their changes", () => {
  const files = migrations(
    START,
    "DB::statement('CREATE VIEW v AS SELECT * FROM t');",
    alter("$t->text('later'); $t->text('a')->nullable()->change();"),
    `if (Schema::hasView('v') && !Schema::hasTable('v')) { ${create("$t->id();", "seen")} }`,
  );
  assert.deepEqual(tables(files, { named: ["v", "seen"] }), { v: "id bigint, a text?", seen: "id bigint" });
});

Deno.test("mysqldump's views are in comments, and come after their stand-ins", () => {
  const dump = `/*!50001 CREATE VIEW \`v\` AS SELECT 1 AS \`n\`*/; CREATE TABLE \`t\` (\`a\` text NOT NULL);
    /*!50001 DROP VIEW IF EXISTS \`v\`*/; /*!50001 CREATE ALGORITHM=UNDEFINED */
    /*!50013 DEFINER=\`root\`@\`%\` SQL SECURITY DEFINER */ /*!50001 VIEW \`v\` AS select \`db\`.\`t\`.\`a\` AS \`n\` from \`t\` */;`;
  assert.deepEqual(tables({ "database/schema/mysql-schema.sql": dump }, { driver: "mysql", named: ["v"] }), {
    v: "n text",
  });
});

Deno.test("packages' facades and blueprints are known without their source", () => {
  const up = String
    .raw`Tpetry\PostgresqlEnhanced\Support\Facades\Schema::create('t', function (Tpetry\PostgresqlEnhanced\Schema\Blueprint $t) {
      $t->identity(); $t->caseInsensitiveText('a')->nullable(); $t->trigger('x', 'y', 'z'); Kalnoy\Nestedset\NestedSet::columns($t); });
    Staudenmeir\LaravelMigrationViews\Facades\Schema::createView('v', 'select a from t');`;
  assert.deepEqual(tables(migrations(up), { named: ["t", "v"] }), {
    t: "id bigint, a text?, _lft integer, _rgt integer, parent_id integer?",
    v: "a text?",
  });
});
