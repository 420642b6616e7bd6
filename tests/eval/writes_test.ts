import assert from "node:assert/strict";
import { evaluate } from "../support/evaluate.ts";
import { typeOf } from "../framework/support.ts";

/** What a private property of any instance holds, in a class that also has this code. */
function held(code, members = "") {
  const source = `class Box { private array $items = [1]; ${members}
      function items() { return $this->items; }
      function take(&$list) {}
      function look($list) {}
      function other($rows) { ${code} } }
    function subject(Box $box) { return $box->items(); }
    return subject();`;
  return evaluate(source, { purpose: "payloads" });
}

Deno.test("a property that nothing writes to keeps its default", () => {
  for (
    const code of [
      "return $this->items[0] === 1;",
      "// $this->items = [];\n",
      "return '$this->items = []';",
      "$this->look($this->items);",
      "$rows[$this->items[0]] = 1;",
      "return $rows & $this->items;",
      "foreach ($this->items as $item) {}",
      "$this->itemsSeen = [];",
    ]
  ) assert.equal(held(code), "[1]", code);
});

Deno.test("a property that is written to in any way has only its declared type", () => {
  for (
    const code of [
      "$this->items = $rows;",
      "$this -> items /* all */ = $rows;",
      "$this->{'items'} = $rows;",
      "$this->items[$rows['a'] == 1] = 2;",
      "++$this->items[0];",
      "$this->items[0] %= 2;",
      "[$first, ['k' => $this->items]] = $rows;",
      "foreach ($rows as $this->items) {}",
      "foreach ($this->items as &$item) { $item = 'a'; }",
      "unset($rows, $this->items[0]);",
      "$alias = & $this->items;",
      "shuffle( $this->items );",
      "array_push(array: $this->items);",
      "preg_match('/a/', 'a', $this->items);",
      "$this->take($this->items);",
      "return fn () => $this->items = [];",
      "yield $this->items = [];",
    ]
  ) assert.match(held(code), /unknown/, code);
  assert.match(held("", "public int $size { set { $this->items = []; } }"), /unknown/);
});

Deno.test("Laravel's helpers that change their argument write to a property", () => {
  const after = (code) =>
    typeOf(`class Bag { private array $all = [1]; function all() { return $this->all; } function f() { ${code}; } }
      function subject(Bag $bag) { return $bag->all(); } return subject();`);
  assert.equal(after("data_get($this->all, 'a')"), "[1]");
  assert.match(after("data_set($this->all, 'a', 2)"), /unknown/);
  assert.match(after("\\Illuminate\\Support\\Arr::forget($this->all, 0)"), /unknown/);
});

Deno.test("a static property that code writes to may hold what an earlier request left", () => {
  const count = (code) =>
    evaluate(`class Tally { static int $count = 0; static function f() { ${code} } } return Tally::$count;`, {
      purpose: "payloads",
    });
  for (const code of ["self::$count = 1;", "static::$count++;", "Tally::$count += 2;"]) {
    assert.equal(count(code), "int");
  }
  for (const code of ["return self::$count == 1;", "/* self::$count = 1; */"]) assert.equal(count(code), "0");
});
