import { instanceOf, NULL } from "../../eval/values/value.ts";
import { builtIn, type Type } from "../../types/type.ts";
import type { ModelStage } from "../../laravel/models/mod.ts";
import { mappedType, overrideType } from "../../laravel/runtime/overrides.ts";
import { applyCast, castNames, serialisedInModel } from "../../laravel/models/casts.ts";
import { COLUMN_TYPES, isDateColumn, rawValue } from "../../laravel/models/columns.ts";

export interface TypeRow {
  readonly kind: "column" | "cast" | "class";
  readonly name: string;
  readonly type: Type;
  readonly source: "built in" | "config";
}

/** What each column type and cast gives in this project, and then the user's other mappings. */
export function typeTable(app: ModelStage): TypeRow[] {
  const { config } = app;
  const json = app.jsonForm();
  const driver = app.schema().connections().default.driver;
  const date = config.models.dates === "Date" ? builtIn("Date") : undefined;
  const row = (kind: TypeRow["kind"], name: string, builtInType: Type): TypeRow => {
    const mapped = mappedType(app, kind, [name]);
    return { kind, name, type: mapped ?? builtInType, source: mapped ? "config" : "built in" };
  };
  const rows = [
    ...Object.keys(COLUMN_TYPES).flatMap((types) => types.split(" ")).map((type) => {
      return row(
        "column",
        type,
        (isDateColumn({ type }) ? date : undefined) ?? json.typeOf(rawValue({ type }, driver)),
      );
    }),
    ...castNames().map((cast) => {
      const { php } = applyCast(app, cast, { model: NULL, name: "", raw: instanceOf(""), attributes: NULL });
      const isDate = /date/.test(cast);
      return row(
        "cast",
        cast,
        (isDate ? date : undefined) ?? json.typeOf(serialisedInModel(app, php, (value) => value)),
      );
    }),
  ];
  const others = [...config.mappings].filter(([name]) =>
    !rows.some((one) => one.name.toLowerCase() === name.toLowerCase())
  );
  return [
    ...rows,
    ...others.map(([name, override]): TypeRow => {
      return {
        kind: /^[A-Z]|\\/.test(name) ? "class" : "column",
        name,
        type: overrideType(override),
        source: "config",
      };
    }),
  ];
}
