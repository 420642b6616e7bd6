/** What one run on one checkout gave, and how that is kept for a later comparison. */
import { dirname, join } from "node:path";
import { listFiles } from "../../lib/host/walk.ts";

export interface Figures {
  /** Of a first run, with no flags. */
  readonly exit: number | "timeout";
  readonly seconds: number;
  readonly mebibytes?: number;
  /** How often each id came up in that run. */
  readonly diagnostics: Readonly<Record<string, number>>;
  /** The rest is from a run with every generator on, and is absent if that gave nothing. */
  readonly routes?: number;
  readonly tables?: number;
  readonly knownFields?: number;
  readonly fields?: number;
  /** Absent if the compiler was not run. */
  readonly compilerErrors?: readonly string[];
}

export interface Snapshot {
  readonly figures: Figures;
  /** The generated files under `out/`, and listings of the routes, columns, unknowns and diagnostics. */
  readonly files: Readonly<Record<string, string>>;
}

const FIGURES = "figures.json";

export function loadSnapshot(folder: string): Snapshot | undefined {
  const texts = listFiles(folder, "", true).map((path) => [path, Deno.readTextFileSync(join(folder, path))]);
  const { [FIGURES]: figures, ...files } = Object.fromEntries(texts);
  return figures && { figures: JSON.parse(figures), files };
}

/** Replaces an earlier snapshot, and no other folder. */
export function saveSnapshot(folder: string, { figures, files }: Snapshot): void {
  const present = listFiles(folder, "", true);
  if (present.length > 0 && !present.includes(FIGURES)) throw new Error(`${folder} holds something else`);
  if (present.length > 0) Deno.removeSync(folder, { recursive: true });
  for (const [path, text] of Object.entries({ [FIGURES]: JSON.stringify(figures, null, 2), ...files })) {
    Deno.mkdirSync(dirname(join(folder, path)), { recursive: true });
    Deno.writeTextFileSync(join(folder, path), text);
  }
}
