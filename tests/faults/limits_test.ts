import assert from "node:assert/strict";
import { join } from "node:path";
import { DENO_RUN, REPOSITORY, run } from "../support/cli.ts";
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
