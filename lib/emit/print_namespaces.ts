/** Global namespaces. One top-level import would make the file a module, so it has none. */
import { compareText } from "../base/text.ts";
import { uniqueName } from "../types/identifier.ts";
import { exportsOf, homeOf, type Homes } from "./homes.ts";
import { interfaceTest, printTypeDeclaration } from "./print_declaration.ts";
import { enumTypes } from "./print_enum.ts";
import type { PrintScope } from "./scope.ts";
import { type EmitSettings, styleOf } from "./settings.ts";
import { braced, quote } from "./syntax.ts";
import { BUILT_IN_TYPES } from "./user_code.ts";

export function printNamespaces(homes: Homes, { output, enums }: EmitSettings): string {
  const style = styleOf(output);
  const isInterface = output.declare === "interface" ? interfaceTest(homes) : () => false;
  const groups = Map.groupBy(homes.values(), ({ globalNamespace }) => globalNamespace!);
  const namespaces = new Set([...groups.keys()].flatMap(enclosing));
  const types = new Set([...homes.values()].flatMap((home) => {
    return exportsOf(home).map((name) => `${home.globalNamespace}.${name}`);
  }));

  function scopeIn(namespace: string): PrintScope {
    const around = enclosing(namespace);
    const outermost = (name: string, declared: ReadonlySet<string>): string => {
      return around.some((outer) => declared.has(`${outer}.${name}`)) ? "globalThis." : "";
    };
    return {
      style,
      nameOf(id) {
        const { globalNamespace = "", name } = homeOf(id, homes);
        return `${outermost(globalNamespace.split(".")[0], namespaces)}${globalNamespace}.${name}`;
      },
      globalName: (name) => outermost(name, types) + name,
      externalName: ({ name, from }) => `import(${quote(from, style)}).${name}`,
      parameterName: (name) => uniqueName(name, (candidate) => BUILT_IN_TYPES.has(candidate)),
    };
  }

  return [...groups].sort(([a], [b]) => compareText(a, b)).map(([namespace, residents]) => {
    const scope = scopeIn(namespace);
    const statements = residents.flatMap((home) => {
      const { item, name } = home;
      if (item.kind === "type") return [printTypeDeclaration(item, { name, scope, isInterface })];
      return item.kind === "enum" ? enumTypes(item, { home, scope, enums }) : [];
    });
    return `declare namespace ${namespace} ${braced(statements, style)}\n`;
  }).join("\n");
}

/** `App` and `App.Data`, for `App.Data`. */
function enclosing(namespace: string): string[] {
  return namespace.split(".").map((_, index, segments) => segments.slice(0, index + 1).join("."));
}
