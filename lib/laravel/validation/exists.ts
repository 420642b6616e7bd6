/** `exists:table,column`: the value is one of the column's. */
import { alternatives } from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import { isNumericColumn, rawValue } from "../models/columns.ts";
import type { ModelStage } from "../models/mod.ts";
import type { Column } from "../schema/schema.ts";
import type { ParsedRule, RuleVariant } from "./parse.ts";
import { GAP } from "./rule_text.ts";

/** The natural form of the values that a field's `exists` rule finds, if the schema tells. */
export function existingType(app: ModelStage, variant: RuleVariant, path: string): ts.Type | undefined {
  const rule = variant.find(({ name }) => name === "exists");
  const column = rule && columnOf(app, rule, path);
  if (!column || /^(?:jsonb?|binary)$/.test(column.type)) return undefined;
  if (column.type === "boolean") return ts.BOOLEAN;
  if (isNumericColumn(column) || column.type === "year") return ts.NUMBER;
  const values = alternatives(rawValue(column, "mysql"));
  return values.every(({ kind }) => kind === "string")
    ? ts.unionOf(column.values?.length ? column.values.map((value) => ts.literal(value)) : [ts.STRING])
    : undefined;
}

function columnOf(app: ModelStage, rule: ParsedRule, path: string): Column | undefined {
  const [place, named = "NULL"] = rule.parameters ?? rule.partialParameters ?? [];
  if (place === undefined || place.includes(GAP) || named.includes(GAP)) return undefined;
  const dot = place.indexOf(".");
  const written = place.slice(dot + 1);
  const model = written.includes("\\") ? app.models.named(written.replace(/^\\/, "")) : undefined;
  const tableName = written.includes("\\") ? model?.tableName : written;
  if (tableName === undefined) return undefined;
  const table = app.schema().peek(tableName, dot < 0 ? model?.connection : place.slice(0, dot));
  // The column defaults to the whole key; below a wildcard, to its last segment.
  const name = named !== "NULL" ? named : path.includes("*") ? path.split(".").at(-1)! : path;
  return table?.columns.get(name.startsWith(`${tableName}.`) ? name.slice(tableName.length + 1) : name);
}
