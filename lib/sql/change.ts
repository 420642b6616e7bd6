/** What DDL does to tables and columns, whether it is written as SQL or as a `Blueprint`. */
import type { Span } from "../base/diagnostic.ts";
import type { Select } from "./select.ts";

export interface ColumnSpec {
  readonly name: string;
  readonly type: string;
  readonly nullable: boolean;
  readonly values?: readonly string[];
  readonly references?: string;
  readonly isInvisible?: boolean;
  /** The call on a `Blueprint` that defines it. */
  readonly at?: Span;
}

/** Where a column goes: `after` another, or first if that is `null`. */
export interface Placement {
  readonly after?: string | null;
}

/** The parts of a column that change. A new `type` replaces the `values` too. */
export type ColumnPatch = Partial<Pick<ColumnSpec, "type" | "nullable" | "values" | "at">>;

export type TableChange = Readonly<
  | {
    kind: "create";
    columns: readonly ColumnSpec[];
    /** The tables whose columns come first. With `inherits`, it follows their later changes too. */
    like?: readonly string[];
    inherits?: boolean;
    /** The query whose columns come last. */
    select?: Select;
    isPartial?: boolean;
    ifMissing?: boolean;
  }
  /** `names` replace those that the query gives its columns. */
  | { kind: "view"; select: Select; names: readonly string[]; ifMissing?: boolean }
  | { kind: "drop" }
  | { kind: "rename"; to: string }
  | { kind: "addColumn"; column: ColumnSpec; ifMissing?: boolean } & Placement
  | { kind: "changeColumn"; name: string; patch: ColumnPatch } & Placement
  | { kind: "renameColumn"; name: string; to: string }
  | { kind: "dropColumn"; name: string }
  | { kind: "primaryKey"; columns: readonly string[] }
  | { kind: "foreignKey"; name: string; references: string; constraint?: string }
  /** A `CHECK` that lists a column's values, which is how Laravel makes an enum outside MySQL. */
  | { kind: "check"; name: string; values: readonly string[]; constraint?: string }
  | { kind: "dropConstraint"; constraint: string }
  /** Columns were added whose names are not known. */
  | { kind: "unknownColumns" }
>;

export type Change =
  | TableChange & { readonly table: string }
  /** One of PostgreSQL's enum types is made or changed. */
  | { readonly kind: "enumType"; readonly name: string; readonly edit: EnumEdit }
  /** One of PostgreSQL's domains, which is another name for a type. */
  | { readonly kind: "domain"; readonly name: string; readonly type: string };

export type EnumEdit = Readonly<
  | { kind: "define"; values: readonly string[] }
  | { kind: "rename"; to: string }
  | { kind: "addValue"; value: string }
  | { kind: "renameValue"; value: string; to: string }
>;
