/** Saves files under `--watch`, and times each save until its output is written. */
import { join } from "node:path";
import { median, USER_FLAGS } from "./measure.ts";

const EDITS = 1000;

/** In each folder, a text that the output shows, and what an edit makes of it. */
const CHANGES: readonly (readonly [folder: string, text: RegExp, edited: string])[] = [
  ["app/Enums", /\bcase (?:Edit\d+)?/, "case Edit#"],
  ["app/Http/Requests", /(return \[\s*)(?:'edit\d+' => 'string', )?/, "$1'edit#' => 'string', "],
  ["app/Http/Resources", /(return \[\s*)(?:'edit\d+' => 1, )?/, "$1'edit#' => 1, "],
  ["database/migrations", /(?:\$\w+->text\('edit\d+'\); )?(\$\w+)->id\(/, "$1->text('edit#'); $1->id("],
];

export interface WatchMeasurement {
  /** The median of all edits. */
  readonly seconds: number;
  /** The median resident size over the second tenth of the edits, and over the last. */
  readonly earlyMebibytes: number;
  readonly lateMebibytes: number;
}

export async function measureWatch(cli: string, root: string): Promise<WatchMeasurement> {
  const args = ["run", ...USER_FLAGS, cli, "--root", root, "--watch"];
  const child = new Deno.Command(Deno.execPath(), { args, stdout: "piped", stderr: "inherit" }).spawn();
  const output = child.stdout.pipeThrough(new TextDecoderStream()).getReader();

  async function written(): Promise<void> {
    for (let text = ""; !/^Generated .*\n/m.test(text);) {
      const { value } = await output.read();
      if (value === undefined || /^(?:Failed|Up to date)/m.test(value)) {
        throw new Error(`An edit wrote nothing: ${value}`);
      }
      text += value;
    }
  }

  const times: number[] = [];
  const sizes: number[] = [];
  try {
    await written();
    for (let edit = 0; edit < EDITS; edit++) {
      const [folder, text, edited] = CHANGES[edit % CHANGES.length];
      const names = [...Deno.readDirSync(join(root, folder))].map(({ name }) => name).sort();
      const path = join(root, folder, names[Math.floor(edit / CHANGES.length) % names.length]);
      const before = Deno.readTextFileSync(path);
      if (!text.test(before)) throw new Error(`${path} has no ${text}`);
      const source = before.replace(text, edited.replace("#", String(edit)));
      const start = performance.now();
      Deno.writeTextFileSync(path, source);
      await written();
      times.push((performance.now() - start) / 1000);
      if (edit % 10 === 0) sizes.push(residentMebibytes(child.pid));
    }
  } finally {
    child.kill();
    await child.status;
  }
  const tenth = sizes.length / 10;
  return {
    seconds: median(times),
    earlyMebibytes: median(sizes.slice(tenth, 2 * tenth)),
    lateMebibytes: median(sizes.slice(-tenth)),
  };
}

function residentMebibytes(pid: number): number {
  const { stdout } = new Deno.Command("ps", { args: ["-o", "rss=", "-p", String(pid)] }).outputSync();
  return Number(new TextDecoder().decode(stdout)) / 1024;
}
