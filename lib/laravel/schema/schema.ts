/** The tables that a project's migrations and schema dump leave behind. */
import type { Driver } from "../../config/models.ts";

export interface Column {
  readonly name: string;
  /**
   * Lower case and without a length: `tinyint`, `smallint`, `mediumint`, `integer`, `bigint`, `boolean`, `decimal`,
   * `float`, `double`, `char`, `varchar`, `text`, `binary`, `enum`, `set`, `json`, `jsonb`, `date`, `datetime`,
   * `timestamp`, `time`, `year`, `uuid`, or whatever else the source calls it.
   */
  readonly type: string;
  readonly nullable: boolean;
  /** The values of an `enum`, if they are all known. */
  readonly values?: readonly string[];
  /** The table that a foreign key constraint points to. */
  readonly references?: string;
  /** Whether a migration drops it under a condition that cannot be answered. */
  readonly mayBeDropped?: boolean;
}

export interface Table {
  readonly name: string;
  /** In the database's order. */
  readonly columns: ReadonlyMap<string, Column>;
  /** Whether it has more columns than these, because something that was not seen creates it. */
  readonly isPartial: boolean;
}

/** Without a connection's name, each of these is about the default connection. */
export interface Schema {
  tables(connection?: string): ReadonlyMap<string, Table>;
  driver(connection?: string): Driver;
}
