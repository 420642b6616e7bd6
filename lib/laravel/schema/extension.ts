/** Where a package can join in as the schema is read. */
import type { Evaluator } from "../../eval/evaluator.ts";
import type { Replay } from "./replay.ts";

export interface SchemaExtension {
  /** Teaches `replay.evaluator` the package's column types and schema methods. */
  installInMigrations?(replay: Replay): void;
  /** What the config says of an app that has a database for each tenant. */
  tenancy?(settings: Evaluator): Tenancy;
}

export interface Tenancy {
  /** The folders of the migrations that are run on each tenant's database. */
  readonly folders: readonly string[];
  /** The connection of what the tenants share. */
  readonly landlord?: string;
}
