/** The classes that migrations work with. */
import type { Driver } from "../../config/models.ts";
import type { Library } from "../../eval/library.ts";
import { MACROABLE } from "../support/names.ts";

const DATABASE = "Illuminate\\Database";

export const MIGRATION = `${DATABASE}\\Migrations\\Migration`;
export const MIGRATOR = `${DATABASE}\\Migrations\\Migrator`;
export const MANAGER = `${DATABASE}\\DatabaseManager`;
export const CONNECTION = `${DATABASE}\\Connection`;
export const CONNECTION_CONTRACT = `${DATABASE}\\ConnectionInterface`;
export const EXPRESSION = `${DATABASE}\\Query\\Expression`;
export const GRAMMAR = `${DATABASE}\\Grammar`;
export const BUILDER = `${DATABASE}\\Schema\\Builder`;
export const BLUEPRINT = `${DATABASE}\\Schema\\Blueprint`;
export const COLUMN_DEFINITION = `${DATABASE}\\Schema\\ColumnDefinition`;
export const FOREIGN_KEY_DEFINITION = `${DATABASE}\\Schema\\ForeignKeyDefinition`;
export const FLUENT = "Illuminate\\Support\\Fluent";

export const CONNECTION_CLASSES: Readonly<Record<Driver, string>> = {
  mysql: `${DATABASE}\\MySqlConnection`,
  mariadb: `${DATABASE}\\MariaDbConnection`,
  pgsql: `${DATABASE}\\PostgresConnection`,
  sqlite: `${DATABASE}\\SQLiteConnection`,
  sqlsrv: `${DATABASE}\\SqlServerConnection`,
};

export function addSchemaHierarchy(library: Library): void {
  library.addHierarchy({
    ...Object.fromEntries(Object.values(CONNECTION_CLASSES).map((name) => [name, [CONNECTION]])),
    [CONNECTION_CLASSES.mariadb]: [CONNECTION_CLASSES.mysql],
    [CONNECTION]: [CONNECTION_CONTRACT, MACROABLE],
    [BUILDER]: [MACROABLE],
    [BLUEPRINT]: [MACROABLE],
    [COLUMN_DEFINITION]: [FLUENT],
    [FOREIGN_KEY_DEFINITION]: [FLUENT],
  });
}
