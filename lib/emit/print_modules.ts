/** The files of the layouts that are made of modules. */
import { folderOf, joinPath } from "../base/paths.ts";
import { compareText } from "../base/text.ts";
import { exportsOf, type Home, type Homes } from "./homes.ts";
import { hasBarrels } from "./layouts.ts";
import type { GeneratedFile } from "./ownership.ts";
import { printBuilders } from "./print_builders.ts";
import { interfaceTest, printTypeDeclaration } from "./print_declaration.ts";
import { printEnum } from "./print_enum.ts";
import { printRuntime } from "./print_runtime.ts";
import { ModuleScope, moduleSpecifier } from "./scope.ts";
import { type EmitSettings, styleOf } from "./settings.ts";
import { quote } from "./syntax.ts";

export function printModules(homes: Homes, settings: EmitSettings): GeneratedFile[] {
  const style = styleOf(settings.output);
  const isInterface = settings.output.declare === "interface" ? interfaceTest(homes) : () => false;

  function printHome(home: Home, scope: ModuleScope): string {
    const { item, name } = home;
    if (item.kind === "type") {
      const type = printTypeDeclaration(item, { name, scope, isInterface });
      const builders = home.companions.get("s");
      return builders ? `${type}\n\n${printBuilders(item.builders!, { name: builders, scope })}` : type;
    }
    if (item.kind === "enum") return printEnum(item, { home, scope, enums: settings.enums });
    return printRuntime(item.code, scope, () => name);
  }

  const modules = [...Map.groupBy(homes.values(), ({ path }) => path)].map(([path, residents]) => {
    const scope = new ModuleScope(path, { homes, style, declared: residents.flatMap(exportsOf) });
    const body = residents.map((home) => printHome(home, scope));
    const text = `${[scope.importLines().join("\n"), ...body].filter(Boolean).join("\n\n")}\n`;
    return { path, text, generators: residents.map(({ item }) => item.generator) };
  });
  return hasBarrels(settings.layout) ? [...modules, ...printBarrels(modules, settings)] : modules;
}

function printBarrels(modules: readonly GeneratedFile[], { output }: EmitSettings): GeneratedFile[] {
  const style = styleOf(output);
  return [...Map.groupBy(modules, ({ path }) => folderOf(path))].map(([folder, files]) => {
    const path = joinPath(folder, `index${output.extension}`);
    const lines = files.map((file) => moduleSpecifier(path, file.path)).sort(compareText)
      .map((specifier) => `export * from ${quote(specifier, style)}${style.semicolon}\n`);
    return { path, text: lines.join(""), generators: files.flatMap(({ generators }) => generators) };
  });
}
