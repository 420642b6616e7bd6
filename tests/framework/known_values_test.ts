import assert from "node:assert/strict";
import { KNOWN_VALUES } from "./known_values.ts";
import { jsonOf } from "./support.ts";

Deno.test("known arguments give what Laravel gives", () => {
  for (const [php, expected] of KNOWN_VALUES) assert.deepEqual(jsonOf(php), expected, php);
});
