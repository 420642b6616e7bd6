import assert from "node:assert/strict";
import { KNOWN_VALUES } from "../framework/known_values.ts";
import { recording } from "./support.ts";

Deno.test("the evaluator's table of known values is what Laravel gives", () => {
  const recorded = new Map(recording("framework"));
  for (const [php, expected] of KNOWN_VALUES) {
    assert.ok(recorded.has(php), `run "deno task oracle framework" to record ${php}`);
    assert.deepEqual(expected, recorded.get(php), php);
  }
});
