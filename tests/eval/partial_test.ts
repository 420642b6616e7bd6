import assert from "node:assert/strict";
import { evaluate } from "../support/evaluate.ts";

const CLASSES = `
  class Animal { public string $name; public ?Animal $mother; }
  class Dog extends Animal { public int $tricks; }
  enum Size: int { case Small = 1; case Large = 2; }`;

/** Evaluates a function body whose parameters are known only by their types. */
function withTypedInputs(body) {
  return evaluate(`${CLASSES}
    /**
     * @param list<int> $numbers
     * @param list<array{id: int, tag: ?string}> $rows
     * @param array<string, int> $scores
     */
    function subject(bool $flag, int $number, string $text, ?string $maybe, Animal $animal, Size $size, $numbers, $rows, $scores) {
      ${body}
    }
    return subject();`);
}

function table(title, cases) {
  Deno.test(title, () => {
    assert.deepEqual(cases.map(([body]) => [body, withTypedInputs(body)]), cases);
  });
}

table("a key that only some paths set is optional", [
  ["$a = ['id' => 1]; if ($flag) $a['x'] = $text; return $a;", "{id: 1, x?: string}"],
  ["if ($flag) $a['x'] = 1; else $a['x'] = 'b'; return $a;", '{x: 1|"b"}'],
  ["$a = ['id' => 1, 'x' => 2]; if ($flag) unset($a['x']); return $a;", "{id: 1, x?: 2}"],
  ["return ['id' => 1, ...($flag ? ['x' => 2] : [])];", "{id: 1, x?: 2}"],
  ["return $flag ? ['error' => $text] : ['data' => $number];", "{error: string}|{data: int}"],
  ["$a = ['id' => 1]; try { $a['x'] = intdiv(1, $number); } catch (Error) {} return $a;", "{id: 1, x?: int}"],
]);

table("conditions narrow", [
  ["return $maybe === null ? 0 : $maybe;", "0|string"],
  ["if (!isset($maybe)) throw new Exception(); return $maybe;", "string"],
  ["return $animal instanceof Dog ? $animal->tricks : null;", "int|null"],
  ["if ($animal->mother) return $animal->mother; return false;", "Animal|false"],
  ["return $animal->mother?->name;", "string|null"],
  ["return match ($size) { Size::Small => 's', Size::Large => 'l' };", '"s"|"l"'],
]);

table("loops over typed lists", [
  ['$a = []; foreach ($numbers as $n) $a[] = "n$n"; return $a;', "[...string]"],
  ["$a = []; foreach ($rows as $row) $a[$row['id']] = $row['tag']; return $a;", "{...int: string|null}"],
  ["$sum = 0; foreach ($numbers as $n) $sum += $n; return $sum;", "int"],
  ["foreach ($rows as $row) if ($row['tag']) return $row['tag']; return 0;", "string|0"],
]);

table("array functions keep what is known", [
  ["return array_map(fn ($n) => ['n' => $n], $numbers);", "[...{n: int}]"],
  ["return array_merge(['a' => 1, 'b' => 2], ['b' => $text]);", "{a: 1, b: string}"],
  ["return array_filter(['a' => 1, 'b' => $maybe, 'c' => null]);", "{a: 1, b?: string}"],
  ["return array_filter(['a' => $text, 'b' => $maybe], fn ($v) => $v !== null);", "{a: string, b?: string}"],
  ["return array_filter($numbers);", "{...int: int}"],
  ["return array_values(array_filter($numbers));", "[...int]"],
  ["return array_keys($scores);", "[...string]"],
  ["return array_column($rows, 'tag');", "[...string|null]"],
  ["return array_intersect_key($scores, ['a' => 0]);", "{a?: int}"],
  ["return compact('flag', 'maybe');", "{flag: bool, maybe: string|null}"],
  ["usort($rows, fn ($a, $b) => $a['id'] <=> $b['id']); return $rows;", "[...{id: int, tag: string|null}]"],
  ["return array_find([1, 2, 3], fn ($n) => $n > 1);", "2"],
  ["return [array_any([1, 2], fn ($n) => $n > 1), array_all($numbers, fn ($n) => $n > 1)];", "[true, bool]"],
]);

table("other built-ins", [
  ["return strtoupper($flag ? 'a' : 'b');", '"A"|"B"'],
  ["return [md5($text), time(), date(DATE_ATOM), microtime(true)];", "[string, int, string, float]"],
  ["return filter_var($text, FILTER_VALIDATE_BOOL, FILTER_NULL_ON_FAILURE);", "bool|null"],
  ["return [Size::tryFrom($number), Size::from(2), Size::tryFrom(3)];", "[Size|null, Size::Large, null]"],
  ["return (new DateTimeImmutable())->modify('+1 day')->format('c');", "string"],
  ["preg_match('/(\\d+)/', $text, $found); return $found;", "[...string]"],
  ["$status = 0; exec($text, result_code: $status); return $status;", "int"],
  ["if ($flag) exit(1); return $flag;", "false"],
]);

table("whatever has no end is given up, with a reason", [
  ["while (true) $number++;", "unknown(a loop never ends)"],
  ["$f = function () use (&$f) { return $f(); }; return $f();", "unknown(calls nest over 64 deep)"],
  ["$s = 'ab'; for ($i = 0; $i < 60; $i++) $s .= $s; return $s;", "string"],
  ["return [str_repeat('a', 10 ** 12), range(1, 10 ** 12), array_fill(0, 10 ** 12, 1)];", "[string, [...int], [...1]]"],
  ["return preg_match('/(a+)+$/', str_repeat('a', 60) . 'b');", "0|1|false"],
  ["return preg_replace('/a*a*a*a*a*a*b/', '', str_repeat('a', 500));", "string"],
]);

Deno.test("an array that doubles without end is cut off", () => {
  const result = evaluate("$a = [1]; for ($i = 0; $i < 16; $i++) $a = [$a, $a]; return $a;");
  assert.match(result, /unknown\(an array holds over \d+ values\)/);
});

Deno.test("endless recursion falls back on the declared type", () => {
  assert.equal(evaluate("function f($n): int { return f($n + 1); } return f(0);"), "int");
  assert.equal(
    evaluate("function f($n) { return f($n); } return f(0);"),
    "unknown(f() calls itself without a known end)",
  );
});

Deno.test("one costly call does not starve its siblings", () => {
  const code = `
    function costly($n, $path): int { return $n === 0 ? 1 : costly($n - 1, "{$path}a") + costly($n - 1, "{$path}b"); }
    function cheap() { return 'known'; }
    function both() { return [costly(40, ''), cheap()]; }
    return both();`;
  assert.equal(evaluate(code), '[int, "known"]');
});

Deno.test("calls are remembered, unless they have effects", () => {
  const fibonacci = "function fib($n) { return $n < 2 ? $n : fib($n - 1) + fib($n - 2); } return fib(30);";
  assert.equal(evaluate(fibonacci), "832040");
  const counter =
    "class C { static $n = 0; static function next() { return ++self::$n; } } return [C::next(), C::next()];";
  assert.equal(evaluate(counter), "[1, 2]");
});

Deno.test("code sees the project's own files, and no hidden ones", () => {
  const files = {
    "data/a.json": '{"2": 1.0, "1": []}',
    "data/b.txt": "",
    "data/.key": "k",
    "data/sub/c.txt": "",
    ".env": "K=1",
  };
  const cases = [
    ["json_decode(file_get_contents(__DIR__ . '/data/a.json'), true)", "{2: 1.0, 1: []}"],
    ["array_map('basename', glob(__DIR__ . '/data/*'))", '["a.json", "b.txt", "sub"]'],
    ["array_map('basename', glob(__DIR__ . '/data/*', GLOB_ONLYDIR))", '["sub"]'],
    ["[is_dir(__DIR__ . '/data'), is_file(__DIR__ . '/data'), file_exists(__DIR__ . '/none')]", "[true, false, false]"],
    ["file_get_contents(__DIR__ . '/.env')", "string"],
    ["file_get_contents(__DIR__ . '/data/../.env')", "string"],
    ["file_get_contents(__DIR__ . '/../outside.txt')", "string"],
  ];
  const all = { ...files, "../outside.txt": "x" };
  assert.deepEqual(cases.map(([code]) => [code, evaluate(`return ${code};`, { files: all })]), cases);
  assert.equal(
    evaluate("return file_get_contents(__DIR__ . '/data/a.json');", { files, purpose: "payloads" }),
    "string",
  );
});

Deno.test("a static variable keeps its value between the calls of one start, and is not known in a payload", () => {
  const code =
    "function next_id() { static $last = 10, $step = 2; return $last += $step; } return [next_id(), next_id()];";
  assert.equal(evaluate(code), "[12, 14]");
  assert.doesNotMatch(evaluate(code, { purpose: "payloads" }), /12|14/);
});
