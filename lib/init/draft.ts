/** The `typeferry.json` that `init` is putting together. It never holds a default, or a value that would be refused. */
import { isRecord, type Json } from "../base/json.ts";
import { CONFIG } from "../config/config.ts";
import type { Complaint } from "../config/setting.ts";

type DraftSettings = ReadonlyMap<string, Json>;

export class ConfigDraft {
  /** By dotted key, such as `enums.style`. */
  readonly #entries = new Map<string, Json>();
  readonly #owners = new Map<string, string>();

  /** Lists and maps add to what is there; of two other values, the first stays. Gives the reason for a refusal. */
  set(key: string, value: Json, owner: string): string | undefined {
    const earlier = this.#entries.get(key);
    const merged = earlier === undefined ? value : merge(earlier, value);
    if (merged === undefined) return `"${key}" is already ${JSON.stringify(earlier)}, for ${this.#owners.get(key)}`;
    const [complaint] = read(new Map([[key, merged]])).complaints;
    if (complaint) return complaint.message;
    this.#entries.set(key, merged);
    if (earlier === undefined) this.#owners.set(key, owner);
  }

  /** Whether a setting would differ from its default. */
  matters(key: string): boolean {
    const value = this.#entries.get(key);
    return value !== undefined && read(new Map([[key, value]])).meaning !== read(new Map()).meaning;
  }

  text(): string {
    const order = Object.keys(CONFIG.schema.properties!);
    const rank = (key: string): number => order.indexOf(key.split(".")[0]);
    const entries = [...this.#entries].filter(([key]) => this.matters(key)).sort(([a], [b]) => rank(a) - rank(b));
    return `${JSON.stringify(nested(new Map(entries)), null, 2)}\n`;
  }
}

function merge(earlier: Json, later: Json): Json | undefined {
  if (Array.isArray(earlier) && Array.isArray(later)) return [...new Set([...earlier, ...later])];
  if (!isRecord(earlier) || !isRecord(later)) return earlier === later ? earlier : undefined;
  const clash = Object.keys(later).some((key) =>
    Object.hasOwn(earlier, key) && JSON.stringify(earlier[key]) !== JSON.stringify(later[key])
  );
  return clash ? undefined : { ...earlier, ...later } as Json;
}

/** `meaning` is the config with its defaults filled in, as text that can be compared. */
function read(entries: DraftSettings): { complaints: Complaint[]; meaning: string } {
  const complaints: Complaint[] = [];
  const config = CONFIG.read(nested(entries), { path: [], complaints });
  return { complaints, meaning: JSON.stringify(config, (_, value) => value instanceof Map ? [...value] : value) };
}

function nested(entries: DraftSettings): Record<string, unknown> {
  const root: Record<string, unknown> = {};
  for (const [key, value] of entries) {
    const names = key.split(".");
    const last = names.pop()!;
    names.reduce((inner, name) => (inner[name] ??= {}) as Record<string, unknown>, root)[last] = value;
  }
  return root;
}
