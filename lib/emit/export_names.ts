/** Gives the items of one scope names that differ. */
import { cached } from "../base/memo.ts";
import { toIdentifier } from "../types/identifier.ts";
import { classKeyOf, type Item } from "./items.ts";
import type { NamePool } from "./name_pool.ts";

/** The items of one class. They take a prefix together, so that `UserDataInput` always belongs to `UserData`. */
type Family = readonly Item[];

/** The name of each item, by id. Those that yield are named last, with the prefix of their class if it has one. */
export function exportNames(items: readonly Item[], pool: NamePool): Map<string, string> {
  const names = new Map<string, string>();
  const yields = (item: Item): boolean => item.kind === "type" && item.yieldsName === true;
  const prefixes = nameFamilies(items.filter((item) => !yields(item)), { pool, names });
  const late = items.filter(yields);
  for (const item of late.filter((one) => prefixes.has(classKeyOf(one)))) {
    let segments = prefixes.get(classKeyOf(item))!;
    while (segments < item.namespace.length && pool.has(prefixedName(item, segments))) segments++;
    names.set(item.id, pool.claim(prefixedName(item, segments)));
  }
  nameFamilies(late.filter(({ id }) => !names.has(id)), { pool, names });
  return names;
}

/** In each round, a family that cannot have its names takes one more segment. Gives how many each class has taken. */
function nameFamilies(
  items: readonly Item[],
  { pool, names }: { pool: NamePool; names: Map<string, string> },
): Map<string, number> {
  const prefixes = new Map<string, number>();
  let waiting: Family[] = [...Map.groupBy(items, classKeyOf).values()];
  for (let segments = 0; waiting.length > 0; segments++) {
    const claims = new Map<string, Family[]>();
    for (const family of waiting) {
      for (const item of family) cached(claims, prefixedName(item, segments), () => []).push(family);
    }
    const winners = new Map([...claims].map(([name, rivals]) => [name, pool.has(name) ? undefined : winnerOf(rivals)]));
    const wins = (family: Family): boolean =>
      family.every((item) => winners.get(prefixedName(item, segments)) === family);
    const losers = waiting.filter((family) => !wins(family));
    // With no segment left to take, only a number can tell a name apart.
    const exhausted = losers.filter((family) => depthOf(family) <= segments);
    for (const item of [...waiting.filter(wins), ...exhausted].flat()) {
      names.set(item.id, pool.claim(prefixedName(item, segments)));
      prefixes.set(classKeyOf(item), segments);
    }
    waiting = losers.filter((family) => depthOf(family) > segments);
  }
  return prefixes;
}

/** The name behind the last segments of its namespace: `AdminStoreUserRequest`. */
export function prefixedName({ name, namespace }: Pick<Item, "name" | "namespace">, segments: number): string {
  return toIdentifier([...namespace.slice(Math.max(0, namespace.length - segments)), name].join(" "));
}

/** The shallowest. Nobody wins a tie between namespaces, as neither has the better claim. */
function winnerOf(rivals: readonly Family[]): Family | undefined {
  const least = rivals.reduce((depth, family) => Math.min(depth, depthOf(family)), Infinity);
  const shallowest = rivals.filter((family) => depthOf(family) === least);
  return new Set(shallowest.map(([item]) => item.namespace.join("\\"))).size === 1 ? shallowest[0] : undefined;
}

function depthOf([item]: Family): number {
  return item.namespace.length;
}
