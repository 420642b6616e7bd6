import assert from "node:assert/strict";
import { readScript } from "../../lib/sql/script.ts";
import { alter, create, migrations, tables } from "./support.ts";

const DUMPS = {
  mysql: `/*!40101 SET NAMES utf8 */;
    CREATE TABLE \`t\` (\`id\` bigint(20) unsigned NOT NULL AUTO_INCREMENT, \`on\` tinyint(1) DEFAULT NULL COMMENT 'it\\'s; NOT NULL',
      \`key\` enum('a','b''c') NOT NULL, PRIMARY KEY (\`id\`), KEY \`k\` (\`key\`),
      CONSTRAINT \`f\` FOREIGN KEY (\`id\`) REFERENCES \`u\` (\`id\`)) ENGINE=InnoDB;
    DELIMITER ;;
    CREATE PROCEDURE p() BEGIN SELECT 1; DROP TABLE t; END ;;
    DELIMITER ;
    INSERT INTO \`migrations\` VALUES (1,'2025_01_01_000000_step',1);`,
  pgsql: String.raw`\restrict abc
    CREATE FUNCTION f() RETURNS void AS $x$ BEGIN DROP TABLE t; END $x$;
    CREATE TABLE public.t (id bigint NOT NULL, "on" boolean, key character varying(255) NOT NULL,
      CONSTRAINT t_key_check CHECK (((key)::text = ANY ((ARRAY['a'::character varying, 'b''c'::character varying])::text[]))));
    ALTER TABLE ONLY public.t ALTER COLUMN id SET DEFAULT nextval('public.t_id_seq'::regclass);
    COPY public.migrations (id, migration, batch) FROM stdin;` + "\n1\t2025_01_01_000000_step\t1\n\\.\n" +
    "ALTER TABLE ONLY public.t ADD CONSTRAINT f FOREIGN KEY (id) REFERENCES public.u(id);",
  sqlite: `CREATE TABLE IF NOT EXISTS "t"("id" bigint not null, "on" tinyint(1),
      "key" varchar check("key" in('a', 'b''c')) not null, foreign key("id") references "u"("id"));
    CREATE TABLE sqlite_sequence(name,seq);
    CREATE TRIGGER x AFTER INSERT ON t BEGIN SELECT 1; END;
    INSERT INTO migrations VALUES(1,'2025_01_01_000000_step',1);`,
};

for (const [driver, dump] of Object.entries(DUMPS)) {
  Deno.test(`a ${driver} dump stands in for the migrations that it lists`, () => {
    const files = {
      [`database/schema/${driver}-schema.sql`]: dump,
      "database/schema/testing-schema.sql": "CREATE TABLE other (id int);",
      ...migrations(create("$t->text('squashed');"), alter("$t->text('later');")),
    };
    assert.deepEqual(tables(files, { driver }), { t: "id bigint>u, on boolean?, key enum(a|b'c), later text" });
  });

  Deno.test(`a damaged ${driver} dump is read as far as it goes`, () => {
    for (let index = 0; index < dump.length; index++) {
      const [before, after] = [dump.slice(0, index), dump.slice(index + 1)];
      for (const sql of [before, after, ...["", ..."'\"(),;[$\\"].map((text) => before + text + after)]) {
        assert.ok(
          readScript(sql, driver, { rowsOf: "migrations" }).unread.every(({ start, end }) =>
            start < end && end <= sql.length
          ),
        );
      }
    }
  });
}

const START = create("$t->integer('a'); $t->enum('e', ['x']);");

const STATEMENTS = [
  ["mariadb", "ALTER TABLE t MODIFY e longtext CHECK (json_valid(e)) NOT NULL", "a integer, e json"],
  ["mysql", "ALTER TABLE t ADD b int NOT NULL FIRST, CHANGE A c text, DROP e, ADD INDEX (b)", "b integer, c text?"],
  [
    "mysql",
    "ALTER TABLE t MODIFY e ENUM('x', 'y') NOT NULL, ADD g int AS (a IS NOT NULL) STORED",
    "a integer, e enum(x|y), g integer?",
  ],
  [
    "pgsql",
    "ALTER TABLE t ALTER a TYPE numeric(8, 2) USING a::numeric, ALTER a DROP NOT NULL, DROP COLUMN e",
    "a decimal?",
  ],
  [
    "pgsql",
    "ALTER TABLE t ADD N int GENERATED ALWAYS AS IDENTITY, ADD l text[], DROP e",
    "a integer, n integer, l text[]?",
  ],
  ["pgsql", "ALTER TABLE t DROP CONSTRAINT t_e_check", "a integer, e varchar"],
  ["pgsql", "ALTER TABLE t DROP CONSTRAINT t_e_check, ADD CHECK (e IN ('x', 'y'))", "a integer, e enum(x|y)"],
  [
    "pgsql",
    "CREATE TYPE m AS ENUM ('p'); ALTER TABLE t ALTER e TYPE m; ALTER TYPE m ADD VALUE 'q'",
    "a integer, e enum(p|q)",
  ],
  [
    "sqlite",
    "ALTER TABLE t RENAME a TO b; CREATE VIEW v AS SELECT 1; CREATE INDEX i ON t (b); UPDATE t SET b = 1",
    "b integer, e enum(x)",
  ],
];

for (const [driver, sql, expected] of STATEMENTS) {
  Deno.test(
    sql,
    () => assert.deepEqual(tables(migrations(START, `DB::statement("${sql}");`), { driver }), { t: expected }),
  );
}

Deno.test("SQL comes from files, expressions and the grammar too", () => {
  const files = {
    "database/t.sql": "CREATE TABLE t (a int);",
    ...migrations(
      "DB::unprepared(File::get(database_path('t.sql')));",
      "DB::statement(DB::raw('ALTER TABLE ' . DB::getQueryGrammar()->wrapTable('t') . ' ADD b text'));",
    ),
  };
  assert.deepEqual(tables(files), { t: "a integer?, b text?" });
});

Deno.test("SQL with unknown parts is read as far as they do not matter", () => {
  const up = `$sql = 'UPDATE t SET a = ' . unknown(); DB::update($sql);
    DB::statement('ALTER TABLE ' . DB::getDatabaseName() . ".t ADD b text NOT NULL DEFAULT '" . unknown() . "', PACK_KEYS=0");
    DB::statement('ALTER TABLE t ADD c enum(' . DB::getPdo()->quote("it's") . '), MODIFY e enum(' . unknown() . ')');`;
  assert.equal(tables(migrations(START, up), { driver: "mysql" }).t, "a integer, e enum?, b text, c enum(it's)?");
});

Deno.test("a loop over all tables reaches each", () => {
  const up = `foreach (Schema::getTableListing() as $name) Schema::table($name, fn ($t) => $t->text('b'));
    foreach (Schema::getTables() as $table) Schema::dropColumns($table['name'], 'e');`;
  assert.equal(tables(migrations(START, up)).t, "a integer, b text");
});

Deno.test("SQL that is not understood gets a warning only if it may change columns", () => {
  const check = (sql, warnings) => {
    assert.equal(
      tables(migrations(START, `DB::statement(${sql});`), { driver: "pgsql", warnings }).t,
      "a integer, e enum(x)",
    );
  };
  check("'ALTER TABLE t FROBNICATE a'", ["unread-sql"]);
  check("'DO $$ BEGIN ALTER TABLE t ADD b int; END $$'", ["unread-sql"]);
  check("'ALTER TABLE t ADD ' . unknown() . ' int'", ["unread-sql"]);
  check("'ALTER TABLE t DROP CONSTRAINT ' . unknown()", []);
  check("'UPDATE t SET a = ' . unknown()", []);
});
