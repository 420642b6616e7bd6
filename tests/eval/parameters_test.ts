import assert from "node:assert/strict";
import { list } from "../../lib/eval/values/array.ts";
import { bool, int, NULL, string } from "../../lib/eval/values/value.ts";
import { evaluatorFor, show } from "../support/evaluate.ts";

const LEFT_OUT = string("-");

function read(...parameters) {
  return (call) => list(parameters.map((parameter) => call.argument(parameter) ?? LEFT_OUT));
}

const HANDLERS = {
  "page other_page(size, columns, name)": read("size", "columns", "name"),
  "take(limit) skip(count)": read(0),
  "push(array, ...values)": read("array", "values"),
  "fill(value, target)": (call) => (call.assign("target", call.argument("value")), NULL),
  "twice(first, middle, last)": (call) => bool(call.repeatsArgument("first", "last")),
  forward: (call) => call.evaluator.call(string("page"), call.arguments),
  by_position: read(0, 1),
  by_hand: (call) => int(call.arguments.positional.length),
  blind: () => int(1),
};

function table(title, cases) {
  Deno.test(title, () => {
    const actual = cases.map(([code]) => {
      const evaluator = evaluatorFor({ "main.php": code });
      evaluator.library.addFunctions(HANDLERS);
      return [code, show(evaluator.run(() => evaluator.file("main.php")))];
    });
    assert.deepEqual(actual, cases);
  });
}

table("named and spread arguments reach the parameters that a key declares", [
  ["return page(5, name: 'p');", '[5, "-", "p"]'],
  ["return other_page(columns: 'c', size: 5);", '[5, "c", "-"]'],
  ["return page(...[5], ...['name' => 'p']);", '[5, "-", "p"]'],
  ["return [take(limit: 1), skip(count: 2)];", "[[1], [2]]"],
  ["return push(1, 2, ...[3], key: 4);", "[1, {0: 2, 1: 3, key: 4}]"],
  ["return push(array: 1);", "[1, []]"],
  ["return forward(name: 'p');", '["-", "-", "p"]'],
]);

table("references and written code follow a named argument", [
  ["fill(target: $out, value: 3); return $out;", "3"],
  ["$a = 1; $b = 1; return [twice(last: $a, first: $a), twice(last: $a, middle: $a, first: $b)];", "[true, false]"],
  ["$a = 1; return twice($a, ...[1, 1], ...[]) || twice($a, ...[], ...[$a, $a]);", "false"],
]);

table("a call with a name that the handler does not take is not understood", [
  ["return take(count: 1);", "unknown(what take() returns is not known)"],
  ["return page(5, size: 6);", "unknown(what page() returns is not known)"],
  ["return by_position(1, second: 2);", "unknown(what by_position() returns is not known)"],
  ["return by_hand(1, second: 2);", "unknown(what by_hand() returns is not known)"],
  ["return blind(any: 2);", "1"],
]);
