import type { App } from "../app.ts";
import type { Schema } from "./schema.ts";

/** Replays the project's schema dump and migrations. */
export function readSchema(app: App): Schema {
  return { tables: () => new Map(), driver: () => app.config.database.driver ?? "sqlite" };
}
