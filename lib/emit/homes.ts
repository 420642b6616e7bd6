/** Where each item can be imported from, and as what. */
import { cached } from "../base/memo.ts";
import { joinPath } from "../base/paths.ts";
import { type Companion, companionsOf } from "./enum_form.ts";
import { exportNames } from "./export_names.ts";
import { safeFileName } from "./file_names.ts";
import { classKeyOf, type Item } from "./items.ts";
import { isTypesOnly, itemLocationOf } from "./layouts.ts";
import { NamePool } from "./name_pool.ts";
import type { EmitSettings } from "./settings.ts";

export interface Home {
  readonly item: Item;
  /** Relative to the out folder. */
  readonly path: string;
  readonly name: string;
  /** The global namespace that it is in, if it is not in a module. */
  readonly globalNamespace?: string;
  /** The names that are exported beside it, such as `StatusUtils`. */
  readonly companions: ReadonlyMap<Companion, string>;
}

/** By id. */
export type Homes = ReadonlyMap<string, Home>;

export function findHomes(items: readonly Item[], settings: EmitSettings): Homes {
  const homes = new Map<string, Home>();
  const placed = items.map((item) => ({ item, ...itemLocationOf(item, settings) }));
  for (const [scope, members] of Map.groupBy(placed, ({ scope }) => scope)) {
    // `globalThis` is the way to a built-in whose name is taken, so it must stay free.
    const pool = new NamePool(["globalThis"]);
    const names = exportNames(members.map(({ item }) => item), pool);
    const stems = new NamePool([], "-");
    const classFiles = new Map<string, string>();
    for (const { item, folder, file } of members) {
      const name = names.get(item.id)!;
      const ownFile = (): string => stems.claim(safeFileName(name)) + settings.output.extension;
      const companions = companionsFor(item, settings);
      homes.set(item.id, {
        item,
        name,
        path: joinPath(folder, file ?? cached(classFiles, classKeyOf(item), ownFile)),
        globalNamespace: settings.layout === "namespace" ? scope : undefined,
        companions: new Map(companions.map((suffix) => [suffix, pool.claim(name + suffix)])),
      });
    }
  }
  return homes;
}

function companionsFor(item: Item, settings: EmitSettings): Companion[] {
  if (item.kind === "enum") return companionsOf(item, settings.enums);
  return item.kind === "type" && item.builders && !isTypesOnly(settings) ? ["s"] : [];
}

export function homeOf(id: string, homes: Homes): Home {
  const home = homes.get(id);
  if (!home) throw new Error(`The contract refers to ${id} but does not declare it`);
  return home;
}

export function exportsOf({ name, companions }: Home): string[] {
  return [name, ...companions.values()];
}
