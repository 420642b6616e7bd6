/** `typeferry verify` at its worst: every record is a mismatch, and has keys that no other has. */
import { dirname, join } from "node:path";
import { MEMORY_FLAGS } from "./measure.ts";

/** With room to spare, V8 lets garbage lie, and the peak would measure that. A run that keeps its records dies in this. */
const SMALL_HEAP = "--v8-flags=--max-old-space-size=40,--max-semi-space-size=4";

const PROJECT = {
  "composer.json": "{}",
  "bootstrap/app.php": String.raw`<?php return Illuminate\Foundation\Application::configure()
    ->withRouting(web: __DIR__.'/../routes/web.php')->create();`,
  "routes/web.php": "<?php Route::get('boats/{id}', fn () => ['id' => 1, 'name' => (string) f(), 'log' => f()]);",
};

function bodyOf(index: number): object {
  const word = index.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[Number(digit)]);
  return { id: 1, name: null, log: { [word]: { [word]: [index] } }, [`_${word}`]: true };
}

const FORMATS = {
  jsonl: {
    around: ["", "\n", ""],
    record: (url: string, response: object): object => ({ method: "GET", url, status: 200, response }),
  },
  har: {
    around: ['{"log": {"entries": [', ",", "]}}"],
    record: (url: string, body: object): object => ({
      request: { method: "GET", url },
      response: { status: 200, content: { mimeType: "application/json", text: JSON.stringify(body) } },
    }),
  },
};

export interface TrafficJob {
  readonly cli: string;
  readonly root: string;
  readonly format: keyof typeof FORMATS;
  readonly count: number;
}

/** The peak memory of one run with `--json`, and how many mismatches it reported. */
export async function measureTraffic(
  { cli, root, format, count }: TrafficJob,
): Promise<{ mebibytes: number; mismatched: number }> {
  for (const [path, text] of Object.entries(PROJECT)) {
    Deno.mkdirSync(dirname(join(root, path)), { recursive: true });
    Deno.writeTextFileSync(join(root, path), text);
  }
  const { around: [start, separator, end], record } = FORMATS[format];
  function* pieces(): Generator<string> {
    yield start;
    for (let first = 0; first < count; first += 1000) {
      const indexes = Array.from({ length: Math.min(1000, count - first) }, (_, offset) => first + offset);
      const records = indexes.map((index) => JSON.stringify(record(`/boats/${index}`, bodyOf(index))));
      yield (first > 0 ? separator : "") + records.join(separator);
    }
    yield end;
  }
  const args = ["run", ...MEMORY_FLAGS, SMALL_HEAP, cli, "verify", "--root", root, "--json", "-"];
  const child = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "piped" }).spawn();
  const feeding = ReadableStream.from(pieces()).pipeThrough(new TextEncoderStream()).pipeTo(child.stdin);
  let tail = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) tail = (tail + text).slice(-2000);
  await Promise.all([feeding, child.status]);
  return { mebibytes: Number(/\d+\s*$/.exec(tail)) / 1024, mismatched: Number(/"mismatched": (\d+)/.exec(tail)?.[1]) };
}
