import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { decodeText } from "../../lib/base/text.ts";
import { readScript } from "../../lib/sql/script.ts";
import { statementsOf } from "../../lib/sql/tokens.ts";
import { alter, create, migration, migrations, tables } from "./support.ts";

function config(name, connections) {
  return { "config/database.php": `return ['default' => ${name}, 'connections' => [${connections}]];` };
}

function postgres(dump, settings = "") {
  return {
    ...config("'pgsql'", `'pgsql' => ['driver' => 'pgsql', ${settings}]`),
    "database/schema/pgsql-schema.sql": dump,
  };
}

Deno.test("a dump is read in any Unicode encoding and with any line ends", () => {
  const lines = ["-- a comment", "\\restrict key", "COPY public.migrations (id, migration) FROM stdin;"];
  lines.push("1\t2025_01_01_000000_step", "\\.", "CREATE TABLE public.t (größe integer NOT NULL);");
  for (const text of ["\n", "\r\n", "\r"].flatMap((end) => [lines.join(end), `\ufeff${lines.join(end)}`])) {
    for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]) {
      const files = { ...postgres(decodeText(bytes)), ...migrations(create("$t->id();")) };
      assert.deepEqual(tables(files), { t: "größe integer" });
    }
  }
});

Deno.test("a dump without any table is named", () => {
  assert.deepEqual(tables(postgres("pg_dump: error: connection refused"), { warnings: ["unread-sql"] }), {});
});

Deno.test("rows leave no tokens behind, whatever they hold", () => {
  const rows = Array(5000).fill(String.raw`(1,'a;\'; DROP TABLE t;',NULL,"b;",-2.5e3,/* ; */0x1f)`).join(",");
  const sql =
    `INSERT INTO \`t\` VALUES ${rows};\nCREATE TABLE u (a int); INSERT INTO migrations VALUES ${rows},(2,'last');`;
  assert.deepEqual([...statementsOf(sql, "mysql")].map(({ tokens }) => tokens.length), [7]);
  const { changes, inserted } = readScript(sql, "mysql", { rowsOf: "migrations" });
  assert.deepEqual([changes.map(({ table }) => table), inserted.at(-1)], [["u"], "last"]);
});

Deno.test("each connection has its dump, and a squashed migration still reaches one that has none", () => {
  const files = {
    ...config("'a'", "'a' => ['driver' => 'mysql'], 'b' => ['driver' => 'pgsql'], 'c' => ['driver' => 'mysql']"),
    "database/schema/a-schema.sql":
      "CREATE TABLE t (a int); INSERT INTO migrations VALUES (1,'2025_01_01_000000_step',1);",
    "database/schema/b-schema.sql": "CREATE TABLE t (b int);",
    ...migrations(
      ["a", "b", "c"].map((name) => create("$t->id();").replace("::", `::connection('${name}')->`)).join(""),
    ),
    "database/migrations/2025_02_01_000000_more.php": migration(
      alter("$t->text('more');"),
      "protected $connection = 'b';",
    ),
  };
  assert.deepEqual(["a", "b", "c"].map((connection) => tables(files, { connection }).t), [
    "a integer?",
    "b integer?, more text",
    "id bigint",
  ]);
});

Deno.test("the one server's dump takes the place of the skeleton's SQLite, unless that was chosen", () => {
  const files = (name, more) => ({
    ...config(name, "'sqlite' => ['driver' => 'sqlite'], 'pgsql' => ['driver' => 'pgsql']"),
    "database/schema/pgsql-schema.sql": "CREATE TABLE public.t (a int);",
    ...more,
  });
  const skeleton = "env('DB_CONNECTION', 'sqlite')";
  assert.deepEqual(tables(files(skeleton, migrations(alter("$t->text('b');")))), { t: "a integer?, b text" });
  assert.deepEqual(tables(files("'sqlite'")), {});
  assert.deepEqual(tables(files(skeleton), { driver: "sqlite" }), {});
  assert.deepEqual(tables(files(skeleton, { "app/Old.php": "class Old { protected $connection = 'pgsql'; }" })), {});
  assert.deepEqual(tables(files("'sqlite'"), { named: ["t"] }), { t: "a integer?" });
});

Deno.test("a bare name means the first schema on the search path that has it", () => {
  const dump = `CREATE TYPE hr.grade AS ENUM ('a'); CREATE TABLE public.t (p int); CREATE TABLE hr.t (g hr.grade);
    CREATE TABLE public.u (p int); CREATE TABLE audit.v (p int);`;
  for (
    const setting of [`'search_path' => '"$user", hr,public'`, "'search_path' => ['hr', 'public']", "'schema' => 'hr'"]
  ) {
    assert.deepEqual(
      tables({ ...postgres(dump, setting), ...migrations(alter("$t->text('x');", "u"), create("$t->id();", "hr.w")) }),
      {
        t: "g enum(a)?",
        "public.t": "p integer?",
        u: "p integer?, x text",
        "audit.v": "p integer?",
        w: "id bigint",
      },
    );
  }
  assert.deepEqual(Object.keys(tables(postgres(dump))), ["audit.v", "hr.t", "t", "u"]);
});

Deno.test("PostgreSQL's inheritance, partitions, domains and NOT NULL constraints", () => {
  const dump = `CREATE DOMAIN public.age AS integer CONSTRAINT c CHECK ((VALUE > 0));
    CREATE TABLE public.a (x public.age, y text CONSTRAINT y_nn NOT NULL); CREATE TABLE public.b (z text, w text);
    CREATE TABLE public.c (NOT NULL x, CONSTRAINT nn NOT NULL z, "not" text) INHERITS (public.a, public.b);
    CREATE TABLE public.d PARTITION OF public.a FOR VALUES IN (1);
    ALTER TABLE public.b ADD CONSTRAINT w_nn NOT NULL w NOT VALID; ALTER TABLE public.a ADD late int;`;
  assert.deepEqual(tables(postgres(dump), { named: ["c", "d"] }), {
    c: "x integer, y text, z text, w text?, not text?, late integer?",
    d: "x integer?, y text, late integer?",
  });
});
