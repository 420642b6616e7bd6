/** From the contract to the files of the out folder. */
import type { Contract } from "../types/contract.ts";
import { findHomes } from "./homes.ts";
import { itemsOf } from "./items.ts";
import { isTypesOnly, onlyFileName } from "./layouts.ts";
import type { GeneratedFile } from "./ownership.ts";
import { printModules } from "./print_modules.ts";
import { printNamespaces } from "./print_namespaces.ts";
import { type EmitSettings, styleOf } from "./settings.ts";

export function emitFiles({ declarations }: Pick<Contract, "declarations">, given: EmitSettings): GeneratedFile[] {
  if (declarations.length === 0) return [];
  const settings = isTypesOnly(given) ? withoutValues(given) : given;
  const onlyFile = (text: string): GeneratedFile[] => {
    return [{ path: onlyFileName(settings), text, generators: declarations.map(({ generator }) => generator) }];
  };
  if (settings.layout === "json") {
    return onlyFile(`${JSON.stringify({ declarations }, null, styleOf(settings.output).indent)}\n`);
  }
  const homes = findHomes(itemsOf(declarations, settings.enums), settings);
  return settings.layout === "namespace" ? onlyFile(printNamespaces(homes, settings)) : printModules(homes, settings);
}

/** A `.d.ts` has no code behind it, so a value declared in one would be missing at run time. */
function withoutValues(settings: EmitSettings): EmitSettings {
  return { ...settings, enums: { ...settings.enums, style: "union", helpers: "none" } };
}
