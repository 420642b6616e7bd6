/** Large tables in the code, read once: a method that looks into one is often run for each of its rows. */
import { cached } from "../base/memo.ts";
import type { Expression, ExpressionOf } from "../php/ast.ts";
import { parseNumber } from "./values/convert.ts";
import { evaluate } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import type { Value } from "./values/value.ts";

/** Smaller tables are quicker to run than to remember. */
const MIN_ROWS = 16;

/** What has been read, by piece of code and then by the classes that `self` and `static` meant. */
export interface ConstantTables {
  readonly arrays: Map<object, Map<string, Value | undefined>>;
  readonly labels: Map<object, Map<string, Labels | undefined>>;
  /** The global constants that each file defines. */
  readonly constants: Map<string, ReadonlyMap<string, Expression>>;
}

interface Labels {
  /** The one kind that all labels have. */
  readonly kind: Value["kind"];
  /** The first row that has each label. */
  readonly rows: ReadonlyMap<string, number>;
  readonly hasNumericText: boolean;
}

export function isConstant(expression: Expression): boolean {
  switch (expression.kind) {
    case "literal":
    case "int":
    case "float":
      return true;
    case "classConstant":
      return expression.class.kind === "className" && expression.name.kind === "literal";
    case "property":
      return expression.object.kind === "classConstant" && isConstant(expression.object) &&
        expression.name.kind === "literal" && /^(?:name|value)$/.test(String(expression.name.value));
    case "unary":
      return expression.operator === "-" && isConstant(expression.operand);
    case "array":
      return expression.items.every((item) =>
        item && !item.spread && !item.byReference && (!item.key || isConstant(item.key)) && isConstant(item.value)
      );
    default:
      return false;
  }
}

function readOnce<Table>(
  known: Map<object, Map<string, Table>>,
  code: object,
  { scope }: Frame,
  read: () => Table,
): Table {
  return cached(cached(known, code, () => new Map()), `${scope.self?.name} ${scope.static}`, read);
}

/** The value of an array literal, which `build` makes. */
export function arrayOnce(literal: ExpressionOf<"array">, frame: Frame, build: () => Value): Value {
  if (literal.items.length < MIN_ROWS) return build();
  return readOnce(
    frame.evaluator.memory.tables.arrays,
    literal,
    frame,
    () => isConstant(literal) ? build() : undefined,
  ) ??
    build();
}

function labelOf(value: Value): string | undefined {
  if (value.kind === "case") return `${value.class}::${value.name}`;
  return value.kind === "string" || value.kind === "int" ? value.value?.toString() : undefined;
}

/** The row of a `match` or `switch` that a value leads to, or -1; `undefined` if the labels have to be tried in turn. */
export function rowFor<Row>(
  value: Value,
  { rows, labelsOf, isStrict }: { rows: readonly Row[]; labelsOf(row: Row): readonly Expression[]; isStrict: boolean },
  frame: Frame,
): number | undefined {
  const wanted = rows.length < MIN_ROWS ? undefined : labelOf(value);
  if (wanted === undefined) return undefined;
  const labels = readOnce(
    frame.evaluator.memory.tables.labels,
    rows,
    frame,
    () => readLabels(rows.map(labelsOf), frame),
  );
  if (labels?.kind !== value.kind) return undefined;
  // `"1" == "01"`.
  if (!isStrict && labels.hasNumericText && isNumericText(value)) return undefined;
  return labels.rows.get(wanted) ?? -1;
}

function readLabels(written: readonly (readonly Expression[])[], frame: Frame): Labels | undefined {
  if (!written.flat().every(isConstant)) return undefined;
  const values = written.map((labels) => labels.map((label) => evaluate(label, frame)));
  const all = values.flat();
  if (all.length === 0 || all.some((value) => value.kind !== all[0].kind || labelOf(value) === undefined)) {
    return undefined;
  }
  const rows = new Map(
    values.flatMap((labels, row) => labels.map((label) => [labelOf(label)!, row] as const)).reverse(),
  );
  return { kind: all[0].kind, rows, hasNumericText: all.some(isNumericText) };
}

function isNumericText(value: Value): boolean {
  return value.kind === "string" && parseNumber(value.value!) !== undefined;
}
