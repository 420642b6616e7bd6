import assert from "node:assert/strict";
import { evaluate, evaluatorFor, show } from "../support/evaluate.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");

/** What a file returns, and the steps of all the questions that it took. */
function measured(code, purpose = "settings") {
  const evaluator = evaluatorFor({ "main.php": code }, purpose);
  const value = evaluator.run(() => evaluator.file("main.php"));
  return { value, steps: evaluator.limits.spent };
}

/** Code that gives an array of that many entries. */
const GROWING = {
  "keys under conditions": (n) => `$a = []; ${times(n, (i) => `if (f()) $a['k${i}'] = ${i};`)} return $a;`,
  "nested keys": (n) =>
    `$a = ['in' => []]; ${times(n, (i) => `if (f()) $a['in']['k${i}'] = 1;`)} return [...$a['in']];`,
  "merges": (n) => `$a = []; ${times(n, (i) => `if (f()) $a = array_merge($a, ['k${i}' => 1]);`)} return $a;`,
  "spreads": (n) => `$a = []; ${times(n, (i) => `$a = [...$a, 'k${i}' => 1];`)} return $a;`,
  "sums": (n) => `$a = []; ${times(n, (i) => `$a += ['k${i}' => 1];`)} return $a;`,
  "appends in a try": (n) => `$a = []; try { ${times(n, () => "$a[] = f();")} } catch (Error) {} return $a;`,
  "early exits": (n) =>
    `do { ${times(n, (i) => `$v${i} = 1; if (f()) break;`)} } while (false); return [${times(n, (i) => `$v${i},`)}];`,
  "a match for each case": (n) =>
    `enum E { ${times(n, (i) => `case C${i};`)}
      function n() { return match ($this) { ${times(n, (i) => `self::C${i} => ${i},`)} }; } }
    return array_map(fn ($case) => $case->n(), E::cases());`,
  "a switch for each number": (n) =>
    `function n($i) { switch ($i) { ${times(n, (i) => `case ${i}: return 1;`)} } }
    return array_map('n', range(0, ${n - 1}));`,
  "a table for each number": (n) =>
    `function n($i) { return [${times(n, (i) => `${i},`)}][$i]; } return array_map('n', range(0, ${n - 1}));`,
};

for (const [name, code] of Object.entries(GROWING)) {
  Deno.test(`work grows in step with ${name}`, () => {
    const [small, large] = [400, 1600].map((size) => measured(code(size)));
    assert.deepEqual([small, large].map(({ value }) => value.entries.size), [400, 1600]);
    assert.ok(large.steps < 5 * small.steps, `${small.steps} steps, then ${large.steps}`);
  });
}

Deno.test("versions of a large array do not see each other's changes, and join key by key", () => {
  const start = `$a = [${times(40, (i) => `'k${i}' => ${i},`)}]; $a['x'] = 0;`;
  const tail = (code) => evaluate(`${start} ${code}`).replace(/^(~?)\{k0: 0, .*k38: 38, /, "$1{");
  assert.equal(tail("$b = $a; $a['y'] = 1; $b['z'] = 2; $b['y'] = 3; return $a;"), "{k39: 39, x: 0, y: 1}");
  assert.equal(tail("$b = $a; $a['y'] = 1; $b['z'] = 2; $b['y'] = 3; return $b;"), "{k39: 39, x: 0, z: 2, y: 3}");
  assert.equal(tail("if (f()) $a['y'] = 1; else $a['k39'] = 'b'; return $a;"), '{k39: 39|"b", x: 0, y?: 1}');
  assert.equal(
    tail("if (f()) { $a['y'] = 1; $a['z'] = 1; } else { $a['z'] = 2; $a['y'] = 2; } return $a;"),
    "~{k39: 39, x: 0, y: 1|2, z: 1|2}",
  );
});

Deno.test("a long match or switch takes the row that PHP takes", () => {
  const arms = times(20, (i) => `${i} => 'n${i}',`);
  assert.equal(evaluate(`return match (7) { 7 => 'first', ${arms} };`), '"first"');
  assert.equal(evaluate(`return match ('7') { ${arms} default => 'none' };`), '"none"');
  const cases = times(20, (i) => `case '${i}': $r .= '${i},';${i % 3 === 2 ? " break;" : ""}`);
  const taken = (subject) => evaluate(`$r = ''; switch (${subject}) { default: $r = 'else,'; ${cases} } return $r;`);
  assert.deepEqual(["'4'", "'04'", "4", "'x'"].map(taken), ['"4,5,"', '"4,5,"', '"4,5,"', '"else,0,1,2,"']);
});

Deno.test("a table is read again for each class that inherits it", () => {
  const code = `class A { const V = 1; static function t() { return [${times(20, () => "static::V,")}][3]; } }
    class B extends A { const V = 2; } return [A::t(), B::t()];`;
  assert.equal(evaluate(code), "[1, 2]");
});

Deno.test("recursion over data that is not known stops at the first repeat", () => {
  const { value, steps } = measured(`class Tree {
    function walk($node): array { return [${times(12, () => "f() ? $this->walk($node['c']) : 1,")}]; } }
    return (new Tree)->walk(f());`);
  assert.equal(value.entries.size, 12);
  assert.ok(steps < 2000, `${steps} steps`);
});

Deno.test("work that is handed to another class is followed only a little way", () => {
  const { value, steps } = measured(
    `class Mill { function grind($n) { for ($i = 0; $i < 4000; $i++) $this->sift($i, $n); } function sift($i, $n) {} }
    class Shop { function sell(Mill $mill) { $mill->grind(f()); return ['sold' => true]; } } return (new Shop)->sell(f());`,
    "payloads",
  );
  assert.equal(show(value), "{sold: true}");
  assert.ok(steps < 3000, `${steps} steps`);
});

Deno.test("a loop that puts a large array into itself is given up early", () => {
  const { value, steps } = measured(`$a = [${times(20, (i) => `'k${i}' => ['x' => ${i}],`)}];
    foreach (f() as $outer) foreach (f() as $inner) $a[$outer][$inner] = $a[$inner];
    return ['a' => $a, 'b' => 1];`);
  assert.equal(show(value.entries.get("b").value), "1");
  assert.ok(steps < 20_000, `${steps} steps`);
});
