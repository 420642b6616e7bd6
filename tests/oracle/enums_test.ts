import assert from "node:assert/strict";
import { OUT } from "../support/project.ts";
import { importModule } from "../support/tsc.ts";
import { generatedFiles, recording } from "./support.ts";

Deno.test("enum objects hold the cases and method results that PHP gives", async () => {
  assert.deepEqual({ ...await importModule(generatedFiles()[`${OUT}/enums.ts`]) }, recording("enums"));
});
