import { describeType } from "../../lib/emit/describe.ts";
import { check, run } from "../support/check.ts";
import { app } from "../support/project.ts";
import { assertCompiles } from "../support/tsc.ts";

export const USES = String.raw`use Illuminate\Database\Eloquent\{Model, SoftDeletes, Builder, Attributes as A};
  use Illuminate\Database\Eloquent\Casts\{Attribute, AsArrayObject, AsCollection, AsEnumCollection, AsStringable};
  use Illuminate\Database\Eloquent\Relations\{BelongsTo, HasMany, MorphTo, Pivot};
  use AbeTwoThree\LaravelTsPublish\Attributes\{TsCasts, TsType, TsExclude};`;

/** A migration that creates these tables, each from the calls on its blueprint, `;` between them. */
export function migration(tables) {
  const creations = Object.entries(tables).map(([name, columns]) => {
    const calls = columns.split(";").map((call) => `$table->${call.trim()};`).join(" ");
    return `Schema::create('${name}', function ($table) { ${calls} });`;
  });
  return {
    "database/migrations/1_create.php": String.raw`return new class extends Illuminate\Database\Migrations\Migration {
      public function up(): void { ${creations.join("\n")} } };`,
  };
}

/** A project of these models and tables. Counts are off unless `config` turns them on. */
export function project(sources, tables, { models, more, ...config } = {}) {
  const settings = { ...config, models: { counts: false, exists: false, ...models } };
  return { ...app({ Models: sources, "typeferry.json": settings, ...more }, USES), ...migration(tables) };
}

/** Each declaration as `{ field: type }`, with `?` after an optional field's name. The output must compile. */
export function shapes(files, { warnings, beside, compiler } = {}) {
  assertCompiles({ ...check(files, { warnings }), ...beside }, compiler);
  const { declarations } = run(files).contract;
  const shown = (type) => describeType(type, declarations).replaceAll("; }", " }");
  return Object.fromEntries(
    declarations.filter(({ kind }) => kind === "type").map(({ name, type }) => {
      if (type.kind !== "object") return [name, shown(type)];
      return [
        name,
        Object.fromEntries(type.fields.map((field) => [field.name + (field.optional ? "?" : ""), shown(field.type)])),
      ];
    }),
  );
}
