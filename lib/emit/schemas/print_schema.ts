/** A plan as an expression in one library. */
import { printContext } from "../print_declaration.ts";
import { printType } from "../print_type.ts";
import type { ModuleScope } from "../scope.ts";
import { braced, lineComment, printValue, quote, valueKey } from "../syntax.ts";
import type { CheckArgument, CheckCall } from "./checks.ts";
import type { Printer, SchemaLibrary } from "./libraries.ts";
import type { Plan, SchemaShape, SchemaSlot } from "./plan.ts";

export function printSchema(
  { root, formChecks }: Plan,
  { library, scope, helpersFrom }: { library: SchemaLibrary; scope: ModuleScope; helpersFrom: string },
): string {
  const { style } = scope;
  const helper = (name: string): string => scope.valueName({ name, from: helpersFrom });
  const printer: Printer = { style, helper, inside, type: (type) => printType(type, printContext(scope)) };

  function printArgument(argument: CheckArgument): string {
    if (typeof argument !== "object") return printValue(argument, style);
    if ("source" in argument) return `/${argument.source}/${argument.flags}`;
    if (!("callee" in argument)) return printValue(argument, style);
    const { callee, arguments: given } = argument;
    return helper(callee) + (given ? `(${given.map(printArgument).join(", ")})` : "");
  }

  function printChecks(checks: readonly CheckCall[]): string {
    return braced(checks.map((check) => `${printArgument(check)},`), style, "[]");
  }

  function printSlot(slot: SchemaSlot, isOptional = false): string {
    const { shape, isNullable, checks, trims } = slot;
    const [inner, after] = slot === root ? ["", ""] : library.presence(isOptional, shape);
    const schema = library.shape(shape, printer) + inner + (isNullable ? ".nullable()" : "");
    if (!checks) return schema + after;
    const list = checks.length > 0 || !trims ? [printChecks(checks)] : [];
    return `${helper("field")}(${[schema, ...list, ...trims ? [] : ["{ trims: false }"]].join(", ")})${after}`;
  }

  function printField(name: string, schema: string, isOptional: boolean): string {
    if (!(name in Object.prototype)) return schema;
    return `${helper("own")}(${quote(name, style)}, ${schema})${isOptional ? ".optional()" : ""}`;
  }

  function inside(shape: SchemaShape): string {
    if (shape.kind === "array") return printSlot(shape.element);
    const lines = (shape.kind === "object" ? shape.fields : []).flatMap(({ name, optional, slot }) => [
      ...skippedComment(slot),
      `${valueKey(name, style)}: ${printField(name, printSlot(slot, optional), optional)},`,
    ]);
    return braced(lines, style);
  }

  const schema = printSlot(root);
  if (formChecks.size === 0) return schema;
  const entries = [...formChecks].map(([key, checks]) => `${valueKey(key, style)}: ${printChecks(checks)},`);
  return `${helper("form")}(${schema}, ${braced(entries, style)})`;
}

/** No line if nothing is skipped. */
export function skippedComment(slot: SchemaSlot): string[] {
  const notesOf = ({ skipped, shape }: SchemaSlot): string[] => [
    ...skipped,
    ...shape.kind === "array" ? notesOf(shape.element).map((note) => `${note} on each item`) : [],
  ];
  const notes = notesOf(slot);
  return notes.length > 0 ? [lineComment(`Left to the server: ${notes.join(", ")}`)] : [];
}
