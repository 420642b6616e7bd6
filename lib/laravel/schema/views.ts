/** The columns of a `SELECT`, given the tables that it reads. */
import type { Select, SelectItem } from "../../sql/select.ts";
import type { DraftColumn, DraftTable } from "./draft_table.ts";
import { UNKNOWN_TYPE } from "./schema.ts";

type Columns = Pick<DraftTable, "columns" | "isPartial">;

interface Source extends Columns {
  readonly alias: string;
}

export function selectedColumns(select: Select, tableNamed: (name: string) => Columns | undefined): Columns {
  const sources = select.sources.map(({ alias, from, mayBeMissing }): Source => {
    const found = typeof from === "string" ? tableNamed(from) : from && selectedColumns(from, tableNamed);
    const columns = (found?.columns ?? []).map((column): DraftColumn => {
      const origin = typeof from === "string" ? { table: from, column: column.name, mayBeMissing } : column.origin;
      return {
        ...column,
        nullable: column.nullable || mayBeMissing,
        origin: origin && { ...origin, mayBeMissing: origin.mayBeMissing || mayBeMissing },
      };
    });
    return { alias, columns, isPartial: found?.isPartial ?? true };
  });
  const parts = select.items.map((item) => columnsOf(item, sources));
  const columns = parts.flatMap((part) => part.columns);
  return {
    columns: select.hasOtherRows ? columns.map(({ name }) => untyped(name)) : columns,
    isPartial: parts.some(({ isPartial }) => isPartial),
  };
}

export function untyped(name: string): DraftColumn {
  return { name, type: UNKNOWN_TYPE, nullable: true };
}

function columnsOf(item: SelectItem, all: readonly Source[]): Columns {
  if (item.kind === "expression") {
    const { name, type = UNKNOWN_TYPE, isRequired } = item;
    return {
      columns: name === undefined ? [] : [{ name, type, nullable: !isRequired }],
      isPartial: name === undefined,
    };
  }
  const sources = all.filter(({ alias }) =>
    item.source === undefined || alias.toLowerCase() === item.source.toLowerCase()
  );
  const columns = sources.flatMap((source) => source.columns);
  if (item.kind === "all") {
    return {
      columns: columns.filter(({ isInvisible }) => !isInvisible),
      isPartial: sources.length === 0 || sources.some(({ isPartial }) => isPartial),
    };
  }
  const found = columns.filter(({ name }) => name.toLowerCase() === item.column.toLowerCase());
  return {
    columns: [found.length === 1 ? { ...found[0], name: item.name, isInvisible: false } : untyped(item.name)],
    isPartial: false,
  };
}
