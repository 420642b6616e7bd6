import assert from "node:assert/strict";
import { described, RECORDING, tour } from "./tour.ts";

Deno.test("the client sends the recorded requests, and reads what Laravel answered", async (test) => {
  const exchanges = JSON.parse(Deno.readTextFileSync(RECORDING));
  await tour(test, (url, init) => {
    const { request, response } = exchanges.shift();
    assert.deepEqual(described(url, init), request);
    return response;
  });
  assert.deepEqual(exchanges, []);
});
