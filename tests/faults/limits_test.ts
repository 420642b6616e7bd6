import assert from "node:assert/strict";
import { join } from "node:path";
import { DENO_RUN, REPOSITORY, run } from "../support/cli.ts";
import { DEPTHS } from "./depths.ts";
import { RUNAWAYS } from "./runaways.ts";

Deno.test("cycles, exponential types and huge loops end at their limits, in a heap of 256 MiB", async () => {
  const program = join(REPOSITORY, "tests/faults/runaways.ts");
  const { code, stdout, stderr } = await run([
    ...DENO_RUN,
    "--allow-env",
    "--v8-flags=--max-old-space-size=256",
    program,
  ]);
  assert.deepEqual(stdout.trimEnd().split("\n"), Object.keys(RUNAWAYS), `it got as far as:\n${stdout}\n${stderr}`);
  assert.equal(code, 0);
});

Deno.test("the deepest code meets a counted limit before the stack's end, so a larger stack changes nothing", async () => {
  const program = join(REPOSITORY, "tests/faults/depths.ts");
  const withStack = (kibibytes) => run([...DENO_RUN, "--allow-env", `--v8-flags=--stack-size=${kibibytes}`, program]);
  const [usual, large] = [await withStack(984), await withStack(4000)];
  assert.equal(usual.code, 0, usual.stderr);
  assert.equal(usual.stdout, large.stdout);
  const results = usual.stdout.trimEnd().split("\n").map((line) => JSON.parse(line));
  assert.deepEqual(results.map(({ name }) => name), Object.keys(DEPTHS));
  for (const { name, said, output } of results) {
    assert.match(output, /export type (?:R|Item) =/, name);
    assert.ok(said.length <= 1, `${name}: ${said}`);
    assert.match(said[0] ?? "nest", /nest/, name);
  }
});
