import assert from "node:assert/strict";
import { evaluatorFor } from "../support/evaluate.ts";

const NAME = 'class Order { static function channel(int $id) { return "orders.$id"; } }';

function opened() {
  const evaluator = evaluatorFor({ "main.php": NAME }, "payloads");
  evaluator.run(() => evaluator.file("main.php"));
  return { evaluator, name: () => evaluator.staticMethod("Order", "channel") };
}

const PATTERN = ["orders.", { holds: "int" }];

Deno.test("only a question that keeps text gets it, whichever kind was asked first", () => {
  for (const order of [[true, false], [false, true]]) {
    const { evaluator, name } = opened();
    for (const keepsText of order) {
      const expected = keepsText ? PATTERN : undefined;
      assert.deepEqual(evaluator.run(name, { keepsText }).pattern, expected);
      assert.deepEqual(evaluator.run(() => evaluator.remember("name", name), { keepsText }).pattern, expected);
    }
  }
});

Deno.test("a part of a question keeps text with it, and a question of its own does not", () => {
  const { evaluator, name } = opened();
  assert.deepEqual(evaluator.run(() => evaluator.runNested(name), { keepsText: true }).pattern, PATTERN);
  assert.equal(evaluator.run(() => evaluator.run(name), { keepsText: true }).pattern, undefined);
});
