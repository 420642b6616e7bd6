/** `zod.ts` and `yup.ts`: a schema for each request, and beside each the shipped code that it imports. */
import type { BuiltInEmitter, Emission } from "../emitter.ts";
import { NamePool } from "../name_pool.ts";
import type { GeneratedFile } from "../ownership.ts";
import { printRuntime, type RuntimeCode } from "../print_runtime.ts";
import { RULE_CHECKS, RULE_ENGINE, RULE_FORMATS, RULE_VALUES } from "../runtime_code.ts";
import { ModuleScope, moduleSpecifier } from "../scope.ts";
import { styleOf } from "../settings.ts";
import { indented, lineComment, quote } from "../syntax.ts";
import { type SchemaLibrary, YUP, ZOD } from "./libraries.ts";
import { planOf } from "./plan.ts";
import { printSchema, skippedComment } from "./print_schema.ts";

export const emitZod: BuiltInEmitter = (emission) => emitSchemas(ZOD, emission);
export const emitYup: BuiltInEmitter = (emission) => emitSchemas(YUP, emission);

function emitSchemas(library: SchemaLibrary, { homes, settings }: Emission): GeneratedFile[] {
  const style = styleOf(settings.output);
  // In some layouts a name is unique only in its own folder or namespace.
  const names = new NamePool();
  const requests = [...homes.values()].flatMap(({ item, name }) =>
    item.kind === "type" && item.rules ? [{ ...item.rules, name: `${names.claim(name)}Schema` }] : []
  );
  if (requests.length === 0) return [];
  const path = `${library.name}.ts`;
  // No module of a layout has a dot in its name.
  const helpersPath = `${library.name}.rules.ts`;
  const helpersFrom = moduleSpecifier(path, helpersPath);
  const scope = new ModuleScope(path, {
    homes,
    style,
    declared: [library.namespace, ...requests.map(({ name }) => name)],
  });
  const schemas = requests.map(({ name, root, unread }) => {
    const plan = planOf(root, { homes, enums: settings.enums });
    return [
      ...unread === undefined ? [] : [lineComment(`Not all of its rules could be read: ${unread}`)],
      ...skippedComment(plan.root),
      // A bundler drops a pure call only if its arguments are pure too, so the whole schema is inside one.
      `export const ${name} = /* @__PURE__ */ (() =>`,
      ...indented([`${printSchema(plan, { library, scope, helpersFrom })})()${style.semicolon}`], style),
    ].join("\n");
  });
  const imports = [
    `import * as ${library.namespace} from ${quote(library.name, style)}${style.semicolon}`,
    ...scope.importLines(),
  ];
  const code = joined([library.adapter, RULE_ENGINE, RULE_VALUES, RULE_CHECKS, RULE_FORMATS]);
  const helpers = printRuntime(code, new ModuleScope(helpersPath, { homes, style, declared: [] }));
  return [
    { path, text: `${[imports.join("\n"), ...schemas].join("\n\n")}\n`, generators: [library.name] },
    { path: helpersPath, text: `${helpers}\n`, generators: [library.name] },
  ];
}

/** Shipped files as one, without their imports of each other. */
function joined(files: readonly RuntimeCode[]): RuntimeCode {
  return files.flatMap((lines, index): RuntimeCode => {
    const isOwnImport = ([, ...pieces]: RuntimeCode[number]): boolean =>
      pieces.some((piece) => typeof piece !== "string" && piece[1].startsWith("./rule_"));
    const first = lines.findIndex(([, start]) => typeof start === "string" && /^import (?!\*)/.test(start));
    const last = lines.findLastIndex(isOwnImport);
    return [...index > 0 ? [[0] as const] : [], ...lines.filter((_, line) => line < first || line > last)];
  });
}
