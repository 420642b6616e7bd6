/** The tables that a project's migrations and schema dump leave behind. */
import type { Span } from "../../base/diagnostic.ts";
import type { Connections } from "./connections.ts";

/** The type of a column that is known only by name. */
export const UNKNOWN_TYPE = "unknown";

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
  /** Whether `SELECT *` leaves it out. */
  readonly isInvisible?: boolean;
  /** Whether a migration drops it under a condition that cannot be answered, or only some of the databases have it. */
  readonly mayBeDropped?: boolean;
  /** Where a migration last defines it, unless that is in SQL. */
  readonly at?: Span;
}

export interface Table {
  readonly name: string;
  /** In the database's order. */
  readonly columns: ReadonlyMap<string, Column>;
  /** Whether it has more columns than these, because something that was not read adds them. */
  readonly isPartial: boolean;
  /** A table is `altered` if migrations change it, and none creates it. */
  readonly kind: "table" | "view" | "altered";
}

/** Why a table is not there. It is `unread` if a migration or a dump that may create it could not be read. */
export type Absence = Readonly<
  | { kind: "uncreated" | "unread" | "dropped" }
  | { kind: "renamed"; to: string }
  /** An SQL file that is no dump creates it. It may be an old copy, so it is not read. */
  | { kind: "scripted"; path: string }
  /** A migration names it and creates something, under a condition that does not hold or with another tool than Laravel's. */
  | { kind: "mentioned"; path: string }
>;

/** Without a connection's name, each of these is about the default connection. */
export interface Schema {
  /** Without the views. */
  tables(connection?: string): ReadonlyMap<string, Table>;
  /** The table or view that a model on this connection means. */
  find(name: string, connection?: string): Table | undefined;
  /** Like `find`, for a reader that loses nothing without the table: what could not be read is not reported. */
  peek(name: string, connection?: string): Table | undefined;
  whyAbsent(name: string, connection?: string): Absence;
  connections(): Connections;
}
