/** Damaged copies of the example must give files or diagnostics, and never an exception. */
import assert from "node:assert/strict";
import ts from "typescript";
import { SyntaxCache } from "../../lib/options.ts";
import { generate, memorySources } from "../../mod.ts";
import { blogProject } from "../support/cli.ts";
import { EVERYTHING, forSeeds } from "./support.ts";

const { raw } = String;

function blogFiles() {
  using folder = blogProject();
  return folder.snapshot();
}

const BLOG = blogFiles();
const PHP_PATHS = Object.keys(BLOG).filter((path) => /^(?!.*(?:seeders|views)).*\.php$/.test(path)).sort();
const cache = new SyntaxCache();
const parsed = new Set();

const items = (text) => text.trim().split(/\s*¦\s*/);
const VALUES = items(
  raw`null ¦ true ¦ -1 ¦ 0 ¦ 1e999 ¦ NAN ¦ -INF ¦ 0.5 ¦ PHP_INT_MAX ¦ '' ¦ '.' ¦ '*' ¦ '*.*' ¦ '{' ¦ '{a}{a}'
  ¦ ':' ¦ '|' ¦ '@' ¦ '\\' ¦ '0' ¦ '__proto__' ¦ 'constructor' ¦ 'toString' ¦ "\xff\0" ¦ [] ¦ [[]] ¦ [null] ¦ ['' => []] ¦ $this
  ¦ [$this] ¦ $nothing ¦ mystery() ¦ static::class ¦ (new static) ¦ (fn () => $this) ¦ (rand() ? 'a' : []) ¦ (object) []
  ¦ str_repeat('a.', 3000) ¦ range(0, 500) ¦ \App\Models\Post::class ¦ \App\Enums\Role::cases() ¦ (throw new \Exception)`,
);
const NOISE = [
  ...`(){}[]<>;,.'"\`$\\?:|&*#\0\n\u2028\udcff`,
  ...items("/* ¦ */ ¦ <?php ¦ ?> ¦ <<<A ¦ #[ ¦ ... ¦ -- ¦ $$"),
];

/** Replacing a token with one of its kind mostly keeps the syntax valid, and so gets past the parser. */
const TOKENS = [/'[^'\n]*'/g, /(?<=->)\w+/g, /(?<=::)\w+/g, /(?<![\w\\])[A-Z][a-z]\w+(?=::|\(|\s[${]|\n)/g, /\$\w+/g];
const POOLS = TOKENS.map((token) => [...new Set(PHP_PATHS.flatMap((path) => BLOG[path].match(token) ?? []))]);

function replaceOne(text, pattern, replacement, { pick }) {
  const found = pick([...text.matchAll(pattern)]);
  return found ? text.slice(0, found.index) + replacement + text.slice(found.index + found[0].length) : text;
}

function damaged(text, { below, pick }) {
  const start = below(text.length);
  const middle = pick(["", pick(NOISE), pick(NOISE).repeat(2000), text.substr(below(text.length), below(40))]);
  return text.slice(0, start) + middle + text.slice(start + pick([0, 1, below(40), text.length]));
}

function reworded(text, random) {
  const { below, pick } = random;
  const kind = below(TOKENS.length + 3);
  return kind < TOKENS.length
    ? replaceOne(text, TOKENS[kind], pick(POOLS[kind]), random)
    : replaceOne(text, /(?<=[(,>[] ?)(?:'[^'\n]*'|\d+|\w+::class|\[[^[\]]*\])/g, pick(VALUES), random);
}

/** Says whether the run gave files. */
function survives(changes) {
  const { files, failure, diagnostics } = generate(memorySources({ ...BLOG, ...changes }), { ...EVERYTHING, cache });
  assert.equal(failure !== undefined, diagnostics.some(({ severity }) => severity === "error"));
  for (const [path, text] of files) {
    if (path.endsWith(".json")) JSON.parse(text);
    else if (!parsed.has(text)) {
      const [fault] = ts.createSourceFile(path, text, ts.ScriptTarget.ES2022).parseDiagnostics;
      assert.ok(!fault, `${path} does not parse: ${text.slice(Math.max(0, fault?.start - 80), fault?.start + 80)}`);
      parsed.add(text);
    }
  }
  return failure === undefined;
}

function parses(path, text) {
  return !("id" in new SyntaxCache().syntaxOf({ path, text }).parse());
}

Deno.test("PHP with bytes cut, copied and added", () =>
  forSeeds(6, (random) => {
    const path = random.pick([...PHP_PATHS, "composer.json", ".env.example"]);
    survives({ [path]: damaged(BLOG[path], random) });
  }));

Deno.test("PHP that parses and makes no sense", async () => {
  let completed = 0;
  await forSeeds(8, (random) => {
    const changes = {};
    for (let count = 0; count < 40; count++) {
      const path = random.pick(PHP_PATHS);
      const text = reworded(changes[path] ?? BLOG[path], random);
      if (parses(path, text)) changes[path] = text;
    }
    if (survives(changes)) completed++;
  });
  assert.ok(completed > 0, "no run got as far as the printers");
});

const DOC_LEAVES = items(
  raw`int ¦ ?string ¦ self ¦ static ¦ $this ¦ T ¦ Loop ¦ never ¦ void ¦ mixed ¦ -1 ¦ 1e999 ¦ 'a\'b' ¦ ''
  ¦ __proto__ ¦ constructor ¦ \App\Models\Post ¦ \App\Data\PostData ¦ \App\Enums\Role::* ¦ self::A_* ¦ array{} ¦ int<0, max>`,
);
const DOC_FORMS = items(
  raw`#|# ¦ #&# ¦ #[] ¦ ?# ¦ (#) ¦ list<#> ¦ array<#, #> ¦ array{#, #} ¦ array{a?: #, __proto__: #, ...}
  ¦ array{a: #, a: #} ¦ object{0: #} ¦ \Illuminate\Support\Collection<#, #> ¦ key-of<#> ¦ value-of<#> ¦ class-string<#> ¦ self<#>
  ¦ \App\Data\SearchResult<#, #> ¦ callable(#): # ¦ ($a is # ? # : #) ¦ #[#]`,
);
const DOC_TAGS = items(
  `@var # ¦ @return # ¦ @param # $request ¦ @property # $title ¦ @mixin # ¦ @template T of # ¦ @extends #
  ¦ @phpstan-type Loop # ¦ @method # author()`,
);

Deno.test("PHPDoc of any shape, on any declaration", () =>
  forSeeds(6, (random) => {
    const { below, pick } = random;
    const filled = (form, depth) =>
      form.replaceAll("#", () => below(depth) ? filled(pick(DOC_FORMS), depth - 1) : pick(DOC_LEAVES));
    const tag = () => (below(4) ? String : damaged)(filled(pick(DOC_TAGS), 4), random).replaceAll("*/", "");
    const documented = (text) =>
      text.replace(/^(?= *(?:class|trait|public|protected) )/gm, () =>
        below(3) ? "" : `/**\n * ${tag()}\n * ${tag()}\n */\n`);
    survives(Object.fromEntries(PHP_PATHS.map((path) => [path, documented(BLOG[path])])));
  }));

const SQL = raw`CREATE TABLE "users" (id bigint NOT NULL, __proto__ enum('a','b''c') DEFAULT 'a', "x y" decimal(8,2),
    role varchar CHECK (role IN ('a', 'b')), PRIMARY KEY (id), FOREIGN KEY (id) REFERENCES posts (id));
  ALTER TABLE users ADD COLUMN b int AFTER id, DROP COLUMN role, MODIFY b text NULL, RENAME COLUMN b TO constructor;
  CREATE TYPE mood AS ENUM ('x'); ALTER TABLE users ALTER COLUMN id TYPE mood; CREATE TABLE tags LIKE users;
  CREATE VIEW images AS SELECT id FROM users; ALTER TABLE tags RENAME TO comments; DROP TABLE IF EXISTS profiles;
  INSERT INTO migrations VALUES (1,'2025_01_06_000000_create_users',1);`;

Deno.test("SQL in a dump and in a migration", () =>
  forSeeds(6, (random) => {
    const driver = random.pick(["mysql", "pgsql", "sqlite"]);
    const words = SQL.match(/\w+/g);
    const sql = () => damaged(SQL.replace(/\w+/g, (word) => random.below(20) ? word : random.pick(words)), random);
    assert.ok(survives({
      "typeferry.json": JSON.stringify({ database: { driver } }),
      [`database/schema/${driver}-schema.sql`]: sql(),
      "database/migrations/2026_01_01_000000_raw.php":
        raw`<?php return new class extends Illuminate\Database\Migrations\Migration {
        function up() { DB::unprepared('${sql().replace(/['\\]/g, "\\$&")}'); } };`,
    }));
  }));
