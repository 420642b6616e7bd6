/** From the contract to the files of the out folder. */
import type { GeneratorName } from "../config/config.ts";
import type { Declaration } from "../types/contract.ts";
import { augmentationsOf, isAugmentation, printAugmentation } from "./augmentations.ts";
import { emitClient, emitReactQuery } from "./client/mod.ts";
import type { BuiltInEmitter, Emission } from "./emitter.ts";
import { findHomes, type Homes } from "./homes.ts";
import { itemsToEmit } from "./items.ts";
import { isTypesOnly, onlyFileName } from "./layouts.ts";
import type { GeneratedFile } from "./ownership.ts";
import { emitPostman } from "./postman/mod.ts";
import { printJson } from "./print_json.ts";
import { printModules } from "./print_modules.ts";
import { printNamespaces } from "./print_namespaces.ts";
import { emitRoutes } from "./routes/mod.ts";
import { emitYup, emitZod } from "./schemas/mod.ts";
import { type EmitSettings, styleOf } from "./settings.ts";

const EMITTERS: Readonly<Partial<Record<GeneratorName, BuiltInEmitter>>> = {
  routes: emitRoutes,
  zod: emitZod,
  yup: emitYup,
  client: emitClient,
  "react-query": emitReactQuery,
  postman: emitPostman,
};

/** Without `generators`, only the declarations are written. */
export function emitFiles(
  contract: Emission["contract"],
  given: EmitSettings,
  generators: readonly GeneratorName[] = [],
): GeneratedFile[] {
  const { declarations, routes, api } = contract;
  const settings = isTypesOnly(given) ? withoutValues(given) : given;
  if (settings.layout === "json") {
    const text = printJson({ declarations, routes, api }, styleOf(settings.output).indent);
    const sources = [...generatorsOf(declarations), ...routes?.length ? ["routes"] : []];
    return sources.length > 0 ? [{ path: onlyFileName(settings), text, generators: sources }] : [];
  }
  const exported = declarations.filter((declaration) => !isAugmentation(declaration));
  const homes = homesOf(declarations, given);
  const files = exported.length === 0
    ? []
    : settings.layout === "namespace"
    ? [{ path: onlyFileName(settings), text: printNamespaces(homes, settings), generators: generatorsOf(exported) }]
    : printModules(homes, settings);
  return [
    ...files,
    ...augmentationsOf(declarations, settings).map((one) => printAugmentation(one, homes, settings)),
    ...generators.flatMap((name) => EMITTERS[name]?.({ contract, generators, homes, settings }) ?? []),
  ];
}

/** Where each exported declaration is written. */
export function homesOf(declarations: readonly Declaration[], given: EmitSettings): Homes {
  const settings = isTypesOnly(given) ? withoutValues(given) : given;
  return findHomes(itemsToEmit(declarations.filter((one) => !isAugmentation(one)), settings.enums), settings);
}

function generatorsOf(declarations: readonly Declaration[]): string[] {
  return declarations.map(({ generator }) => generator);
}

/** A `.d.ts` has no code behind it, so a value declared in one would be missing at run time. */
function withoutValues(settings: EmitSettings): EmitSettings {
  return { ...settings, enums: { ...settings.enums, style: "union", helpers: "none" } };
}
