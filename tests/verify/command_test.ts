import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Folder, TYPEFERRY } from "../support/cli.ts";
import { textsOf } from "../support/check.ts";
import { BOOTSTRAP, exchange } from "./support.ts";

const MANUAL = readFileSync(new URL("../../docs/verify.md", import.meta.url), "utf8");

const PROJECT = textsOf({
  "composer.json": { autoload: { "psr-4": { "App\\": "app/" } } },
  "bootstrap/app.php": BOOTSTRAP,
  "routes/web.php": String.raw`use App\Http\Resources\PostResource; use Illuminate\Support\Facades\Route;
    Route::get('api/posts', fn () => PostResource::collection([]));
    Route::get('api/posts/{post}', fn () => new PostResource(mystery()));`,
  "app/Http/Resources/PostResource.php": String.raw`namespace App\Http\Resources;

/** @property string $title */
class PostResource extends \Illuminate\Http\Resources\Json\JsonResource
{
    public function toArray($request)
    {
        return [
            'id' => (int) $this->id,
            'title' => $this->title,
        ];
    }
}`,
});

const lines = (...exchanges) => exchanges.map((one) => `${JSON.stringify(one)}\n`).join("");
const GOOD = exchange("GET /api/posts/1", { data: { id: 1, title: "Tides" } });
const TRAFFIC = lines(
  exchange("GET /api/posts", { data: [{ id: 1, title: null }, { id: 2, title: null }] }),
  exchange("GET /api/posts/2", { data: { id: 2, title: null } }),
  GOOD,
  exchange("GET /nowhere", null),
);

Deno.test("the report is the manual's, and nothing is written", async () => {
  using folder = new Folder({ ...PROJECT, "traffic.jsonl": TRAFFIC });
  const before = folder.snapshot();
  const stdout = /```\n(mismatch:[^]*?)```/.exec(MANUAL)[1];
  assert.deepEqual(await folder.typeferry("verify", "traffic.jsonl"), { code: 1, stdout, stderr: "" });
  assert.deepEqual(folder.snapshot(), before);
});

Deno.test("--json numbers records through all files, and a broken line is named by its own number", async () => {
  using folder = new Folder({ ...PROJECT, "traffic.jsonl": TRAFFIC, "b.jsonl": `\n{"secret\n${TRAFFIC}` });
  const { code, stdout, stderr } = await folder.typeferry("verify", "--json", "traffic.jsonl", "b.jsonl");
  const { mismatches, summary } = JSON.parse(stdout);
  assert.deepEqual(mismatches[0], JSON.parse(/```json\n([^]*?)```/.exec(MANUAL)[1]).mismatches[0]);
  assert.deepEqual(mismatches.map(({ record, line }) => [record, line]), [[1, 1], [2, 2], [6, 3], [7, 4]]);
  assert.deepEqual(summary.records, { total: 9, fit: 2, mismatched: 4, noRoute: 2, noType: 0, skipped: 0, broken: 1 });
  assert.match(stderr, /^error\[broken-record\]: Cannot read line 2 of b\.jsonl: its JSON is cut short\n/);
  assert.equal(code, 2);
});

Deno.test("- is the standard input, and traffic that fits exits 0", async () => {
  using folder = new Folder(PROJECT);
  const [program, ...args] = [...TYPEFERRY, "verify", "-", "--json"];
  const child = new Deno.Command(program, { args, cwd: folder.root, stdin: "piped", stdout: "piped" }).spawn();
  await new Blob([lines(GOOD).repeat(1000)]).stream().pipeTo(child.stdin);
  const { code, stdout } = await child.output();
  const { mismatches, summary } = JSON.parse(new TextDecoder().decode(stdout));
  assert.deepEqual([code, mismatches, summary.records.fit], [0, [], 1000]);
});

Deno.test("keys that one object lacks together are one fault, and --quiet shows only faults", async () => {
  using folder = new Folder({
    ...PROJECT,
    "a.jsonl": lines(exchange("GET /api/posts/1", { data: { a: 1, "b-c": 2 } })),
  });
  const { stdout } = await folder.typeferry("verify", "-q", "a.jsonl");
  assert.deepEqual(stdout.match(/^\S.*/gm), [
    'mismatch: PostResource has keys that its type lacks: a, "b-c"',
    "mismatch: PostResource is missing id, title",
  ]);
});

Deno.test("no file, or a missing one, is wrong usage", async () => {
  using folder = new Folder(PROJECT);
  for (const [args, message] of [[[], /Name a recording/], [["a.har"], /Cannot read a\.har: there is no such file/]]) {
    const { code, stderr } = await folder.typeferry("verify", ...args);
    assert.equal(code, 2);
    assert.match(stderr, message);
  }
});
