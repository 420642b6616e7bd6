/** Route names and class names as trees, and what each branch is called in code and on disk. */
import { cached } from "../../base/memo.ts";
import { compareText } from "../../base/text.ts";
import { uniqueName } from "../../types/identifier.ts";

/** A name can have a value and be a prefix too: `login` and `login.store`. */
export interface NameTree<Value> {
  value?: Value;
  readonly children: Map<string, NameTree<Value>>;
}

/** Deeper names would make paths that no disk takes, so the rest of one counts as a single segment. */
const MAX_DEPTH = 16;

const MAX_FILE_NAME = { ascii: 200, other: 60 };

/** Windows' devices, and a folder that tools treat as installed packages. */
const SPECIAL = /^(?:con|prn|aux|nul|com\d|lpt\d|node_modules)$/i;

export function nameTree<Value>(entries: Iterable<readonly [segments: readonly string[], Value]>): NameTree<Value> {
  const root: NameTree<Value> = { children: new Map() };
  for (const [segments, value] of entries) {
    const rest = segments.slice(MAX_DEPTH);
    let node = root;
    for (const segment of rest.length === 0 ? segments : [...segments.slice(0, MAX_DEPTH), rest.join(".")]) {
      node = cached(node.children, segment, () => ({ children: new Map() }));
    }
    node.value ??= value;
  }
  return root;
}

/**
 * Gives each name its `spelling`, numbered where several would have the same `identity`. A name that needs no change
 * goes first, then one in lower case, so that the order of the routes decides nothing.
 */
export function distinctNames(
  names: Iterable<string>,
  spelling: (name: string) => string,
  identity: (spelled: string) => string = (spelled) => spelled,
): Map<string, string> {
  const ranked = [...names].map((name) => {
    const spelled = spelling(name);
    return { name, spelled, rank: (spelled === name ? 0 : 2) + (name === name.toLowerCase() ? 0 : 1) };
  })
    .sort((a, b) => a.rank - b.rank || compareText(a.name, b.name));
  const wanted = new Set(ranked.map(({ spelled }) => identity(spelled)));
  const taken = new Set<string>();
  return new Map(ranked.map(({ name, spelled }) => {
    const unique = uniqueName(
      spelled,
      (one) => (one !== spelled && wanted.has(identity(one))) || taken.has(identity(one)),
    );
    taken.add(identity(unique));
    return [name, unique];
  }));
}

/** Names for the files or the folders in one folder. They have no dots or slashes, and differ on every disk. */
export function distinctFileNames(names: Iterable<string>): Map<string, string> {
  return distinctNames(names, fileName, onDisk);
}

/** Equal for two names that a case-insensitive disk takes for one. */
export function onDisk(name: string): string {
  return name.toLowerCase().toUpperCase().normalize("NFD");
}

/** Unlike `safeFileName`, it keeps letter case and underscores, because front ends import these paths. */
function fileName(name: string): string {
  const safe = name.normalize("NFC").replace(/[^\p{L}\p{M}\p{N}_$@+-]/gu, "_");
  const short = [...safe].slice(0, MAX_FILE_NAME[/^\p{ASCII}*$/u.test(safe) ? "ascii" : "other"]).join("");
  return short === "" || SPECIAL.test(short) ? `${short}_` : short;
}
