/** What a database driver hands to PHP for each type of column. */
import type { Driver } from "../../config/models.ts";
import { either, eitherOf } from "../../eval/values/join.ts";
import { BOOL, FLOAT, INT, NEVER, NULL, NUMBER, STRING, string, unknown, type Value } from "../../eval/values/value.ts";
import { type Column, UNKNOWN_TYPE } from "../schema/schema.ts";

type ByDriver = { readonly default: Value } & { readonly [Name in Driver]?: Value };

const NUMBER_OR_TEXT = either(NUMBER, STRING);

/** Types with spaces between, and what each driver gives for them. */
export const COLUMN_TYPES: Readonly<Record<string, ByDriver>> = {
  "tinyint smallint mediumint integer bigint": { default: INT, sqlsrv: either(INT, STRING) },
  "boolean": { default: INT, pgsql: BOOL, sqlsrv: either(INT, STRING) },
  "decimal": { default: STRING, sqlite: NUMBER },
  // PostgreSQL's driver gives text before PHP 8.4.
  "float double": { default: FLOAT, pgsql: NUMBER_OR_TEXT, sqlsrv: NUMBER_OR_TEXT },
  "year": { default: either(INT, STRING), pgsql: INT, sqlite: INT },
  "date datetime timestamp time": { default: STRING },
  "char varchar text binary enum set json jsonb uuid inet macaddr geometry geography vector tsvector": {
    default: STRING,
  },
};

export function isDateColumn({ type }: Pick<Column, "type">): boolean {
  return type === "date" || type === "datetime" || type === "timestamp";
}

export function isNumericColumn({ type }: Column): boolean {
  return /int(?:eger)?$|^(?:decimal|float|double)$/.test(type) && type !== "point";
}

/** The value of a column before any cast. */
export function storedValue(column: Column, driver: Driver): Value {
  return either(rawValue(column, driver), column.nullable ? NULL : NEVER);
}

/** The value of a column that is not `NULL`, before any cast. */
export function rawValue({ type, values }: Pick<Column, "type" | "values">, driver: Driver): Value {
  if (type === "enum" && values?.length) return eitherOf(values.map(string));
  if (type === UNKNOWN_TYPE) return unknown("the SQL does not tell the type of this column");
  const [, byDriver] = Object.entries(COLUMN_TYPES).find(([types]) => types.split(" ").includes(type)) ?? [];
  if (byDriver) return byDriver[driver] ?? byDriver.default;
  // PostgreSQL's driver converts only the types above.
  return driver === "pgsql" ? STRING : unknown(`what a column of type ${type} holds is not known`);
}
