/** From the contract to the files of the out folder. */
import type { Contract, Declaration } from "../types/contract.ts";
import { augmentationsOf, isAugmentation, printAugmentation } from "./augmentations.ts";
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
  if (settings.layout === "json") {
    const text = `${JSON.stringify({ declarations }, null, styleOf(settings.output).indent)}\n`;
    return [onlyFile(text, declarations, settings)];
  }
  const exported = declarations.filter((declaration) => !isAugmentation(declaration));
  const homes = findHomes(itemsOf(exported, settings.enums), settings);
  const files = settings.layout === "namespace" && exported.length > 0
    ? [onlyFile(printNamespaces(homes, settings), exported, settings)]
    : printModules(homes, settings);
  return [...files, ...augmentationsOf(declarations, settings).map((one) => printAugmentation(one, homes, settings))];
}

function onlyFile(text: string, declarations: readonly Declaration[], settings: EmitSettings): GeneratedFile {
  return { path: onlyFileName(settings), text, generators: declarations.map(({ generator }) => generator) };
}

/** A `.d.ts` has no code behind it, so a value declared in one would be missing at run time. */
function withoutValues(settings: EmitSettings): EmitSettings {
  return { ...settings, enums: { ...settings.enums, style: "union", helpers: "none" } };
}
