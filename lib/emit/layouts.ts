/** A layout only says where each item lives. Naming, importing and printing are the same for all of them. */
import type { Layout, OutputConfig } from "../config/output.ts";
import { toIdentifier } from "../types/identifier.ts";
import { safeFileName } from "./file_names.ts";
import type { Item } from "./items.ts";
import type { EmitSettings } from "./settings.ts";

export interface ItemLocation {
  /** Items with the same scope are exported side by side, so their names must differ. */
  readonly scope: string;
  readonly folder: string;
  /** The file's name. Without one, the class gets a file of its own. */
  readonly file?: string;
}

/** Folders that tell what kind a class is, and so not what it is about. */
const KIND_FOLDER =
  /^(?:App|Http|Enums?|Data|DTOs?|DataTransferObjects|DataObjects|Models?|Resources|Requests|Controllers|Events)$/i;

export function itemLocationOf(item: Item, settings: EmitSettings): ItemLocation {
  const { layout, output } = settings;
  switch (layout) {
    case "modules":
      return { scope: item.generator, folder: "", file: safeFileName(item.generator) + output.extension };
    case "files":
      return { scope: item.generator, folder: safeFileName(item.generator) };
    case "modular": {
      const folder = strippedNamespace(item, output).map(safeFileName).join("/");
      return { scope: folder, folder };
    }
    case "domain": {
      const domain = output.domainBy === "model" ? item.model : subfolderOf(item);
      return { scope: "", folder: "", file: (domain ? safeFileName(domain) : "_shared") + output.extension };
    }
    case "namespace": {
      // At the top level, a type called Comment or Event would collide with the DOM's.
      const segments = strippedNamespace(item, output).map((name) => name.replace(/^globalThis$/, "$&_"));
      return { scope: segments.map(toIdentifier).join(".") || "Typeferry", folder: "", file: onlyFileName(settings) };
    }
    case "single":
    case "json":
      return { scope: "", folder: "", file: onlyFileName(settings) };
  }
}

/** Whether each folder gets an index that exports its files. */
export function hasBarrels(layout: Layout): boolean {
  return layout === "files" || layout === "modular" || layout === "domain";
}

/** Whether one generator's files depend on what the others declare. */
export function mixesGenerators(layout: Layout): boolean {
  return layout !== "modules" && layout !== "files";
}

export function isTypesOnly(settings: EmitSettings): boolean {
  const isOneFile = settings.layout === "single" || settings.layout === "namespace";
  return (isOneFile ? onlyFileName(settings) : settings.output.extension).endsWith(".d.ts");
}

/** For the layouts that write one file. */
export function onlyFileName({ layout, output: { file, extension } }: EmitSettings): string {
  const stem = file?.replace(/(?:\.d)?\.ts$|\.json$/, "");
  if (layout === "json") return `${stem ?? "contract"}.json`;
  if (layout === "namespace") return `${stem ?? "types"}.d.ts`;
  return file?.endsWith(".ts") ? file : (stem ?? "index") + extension;
}

function strippedNamespace({ namespace }: Item, { stripPrefix }: OutputConfig): readonly string[] {
  const prefix = stripPrefix.toLowerCase().split(/[\\./]/).filter(Boolean);
  const matches = prefix.every((segment, index) => namespace[index]?.toLowerCase() === segment);
  return matches ? namespace.slice(prefix.length) : namespace;
}

/** `Users` for `App\Http\Resources\Users\Admin`, and `Blog` for `Modules\Blog\Data`. */
function subfolderOf({ namespace }: Item): string | undefined {
  const kind = namespace.findLastIndex((segment) => KIND_FOLDER.test(segment));
  return (kind < 0 ? undefined : namespace[kind + 1]) ?? namespace.findLast((segment) => !KIND_FOLDER.test(segment));
}
