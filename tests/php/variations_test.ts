import assert from "node:assert/strict";
import { PROGRAMS } from "../../tools/grammar/samples.ts";
import { faultIn, namesAnywhere, respelledPrograms, wholeFiles } from "../../tools/grammar/variations.ts";

function assertAllRead(variations, atLeast) {
  assert.ok(variations.length >= atLeast);
  const faults = variations.map((variation) => [variation.text, faultIn(variation)]).filter(([, fault]) => fault);
  assert.deepEqual(faults.slice(0, 5), []);
}

Deno.test("any word in any letter case names a member, an argument or a part of a namespace", () => {
  assertAllRead([...namesAnywhere()].filter(({ word }) => word.toLowerCase() !== "__halt_compiler"), 10_000);
});

Deno.test("comments, white space and letter case change neither the AST nor the quick scan", () => {
  assertAllRead([...respelledPrograms()], 100 * PROGRAMS.length);
});

Deno.test("tags, heredocs and line ends may stand wherever PHP lets them", () => {
  assertAllRead(wholeFiles(), 70);
});
