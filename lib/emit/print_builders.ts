/** The functions that make the strings of a template literal type. */
import type { StringBuilder } from "../types/contract.ts";
import { template } from "../types/type.ts";
import { printContext } from "./print_declaration.ts";
import { type PrintContext, printType } from "./print_type.ts";
import type { PrintScope } from "./scope.ts";
import { braced, quote, templateLiteral, valueKey } from "./syntax.ts";

export function printBuilders(
  builders: readonly StringBuilder[],
  { name, scope }: { name: string; scope: PrintScope },
): string {
  const members = builders.map((builder) => printBuilder(builder, printContext(scope)));
  return `export const ${name} = ${braced(members, scope.style)} as const${scope.style.semicolon}`;
}

function printBuilder({ name, parts }: StringBuilder, context: PrintContext): string {
  const parameters = parts.filter((part) => typeof part !== "string");
  const list = parameters.map(({ name, type }) => `${name}: ${printType(type, context)}`).join(", ");
  const result = printType(template(parts.map((part) => typeof part === "string" ? part : part.type)), context);
  const body = parameters.length === 0
    ? quote(parts.join(""), context.style)
    : templateLiteral(parts, (parameter: { name: string }) => parameter.name);
  return `${valueKey(name, context.style)}: (${list}): ${result} => ${body},`;
}
