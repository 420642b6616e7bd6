import assert from "node:assert/strict";
import { Diagnostics } from "../../lib/base/diagnostic.ts";
import { memorySources } from "../../lib/base/sources.ts";
import { loadConfig } from "../../lib/config/config.ts";
import { openRuntime } from "../../lib/laravel/runtime/mod.ts";
import { installGenerators } from "../../lib/generators/mod.ts";
import { ProjectFiles } from "../../lib/project/files.ts";

export const USES = String.raw`use Illuminate\Database\Migrations\Migration; use Illuminate\Database\Schema\Blueprint;
  use Illuminate\Support\Facades\DB; use Illuminate\Support\Facades\Schema;`;

/** An app over a tiny project, with the paths that it has parsed. */
export function appOf(sources) {
  const texts = Object.entries(sources).map(([path, content]) => {
    if (typeof content !== "string") return [path, JSON.stringify(content)];
    return [path, path.endsWith(".php") ? `<?php ${content}` : content];
  });
  const diagnostics = new Diagnostics();
  const files = new ProjectFiles(memorySources(Object.fromEntries(texts)), diagnostics);
  const parsed = new Set();
  files.onParse = (path) => parsed.add(path);
  return {
    app: installGenerators(openRuntime(files, loadConfig(files.read("typeferry.json"), diagnostics), diagnostics)).app,
    parsed,
  };
}

export function migration(up, members = "") {
  return `${USES} return new class extends Migration { ${members} public function up(): void { ${up} } };`;
}

/** A migration for each body of `up()`, in order. */
export function migrations(...bodies) {
  return Object.fromEntries(
    bodies.map((up, index) => [`database/migrations/2025_01_01_00000${index}_step.php`, migration(up)]),
  );
}

/** Each table, or each of the `named` tables and views, as `id bigint, note text?, user_id bigint>users`. `~` may be dropped, and `...` ends a partial table. */
export function tables(files, { driver, connection, named, warnings = [] } = {}) {
  const { app } = appOf({ ...(driver && { "typeferry.json": { database: { driver } } }), ...files });
  const schema = app.schema();
  const found = named?.map((name) => schema.find(name, connection)) ?? [...schema.tables(connection).values()];
  const diagnostics = app.diagnostics.sorted();
  assert.deepEqual(diagnostics.map(({ id }) => id), warnings, diagnostics.map(({ message }) => message).join("\n"));
  return Object.fromEntries(found.map(({ name, columns, isPartial }) => {
    return [name, [...[...columns.values()].map(showColumn), ...(isPartial ? ["..."] : [])].join(", ")];
  }));
}

function showColumn({ name, type, values, nullable, references, mayBeDropped }) {
  return `${mayBeDropped ? "~" : ""}${name} ${type}${values ? `(${values.join("|")})` : ""}${nullable ? "?" : ""}` +
    (references ? `>${references}` : "");
}

export function create(body, table = "t") {
  return `Schema::create('${table}', function (Blueprint $t) { ${body} });`;
}

export function alter(body, table = "t") {
  return `Schema::table('${table}', function (Blueprint $t) { ${body} });`;
}
