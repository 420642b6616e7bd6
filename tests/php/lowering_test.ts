import assert from "node:assert/strict";
import { parsePhp } from "../../lib/php/parse.ts";
import { inspect } from "../../tools/grammar/inspect.ts";

function parsed(code) {
  const result = parsePhp({ path: "a.php", text: `<?php ${code}` });
  assert.equal(result.message, undefined, code);
  return result;
}

/** `(kind part part)`, with leaves as PHP spells them. Flags that are off and empty pieces of text are left out. */
function shown(node) {
  if (Array.isArray(node)) return `[${node.filter((part) => part.value !== "").map(shown).join(" ")}]`;
  if (typeof node !== "object") return String(node);
  const { kind, at: _at, ...fields } = node;
  if (kind === "literal") return JSON.stringify(node.value);
  if (kind === "int") return String(node.value);
  if (kind === "variable") return `$${node.name}`;
  if (kind === "constant" || kind?.endsWith("Name")) return node.name;
  if (kind === "expression") return shown(node.expression);
  const parts = Object.entries(fields).filter(([, value]) => value)
    .map(([key, value]) => value === true ? key : shown(value));
  return kind ? `(${[kind, ...parts].join(" ")})` : parts.join(":");
}

function lowers(name, cases) {
  Deno.test(name, () => {
    for (const [code, expected] of cases) assert.equal(shown(parsed(`${code};`).statements()[0]), expected, code);
  });
}

lowers("a cast takes any operand, and binds as in PHP", [
  ["(array) require 'a' . $b", '(cast array (include (binary . "a" $b)))'],
  ["( Integer )$a + 1", "(binary + (cast int $a) 1)"],
  ["(bool) $a = 1", "(cast bool (assign $a 1))"],
  ["(int) $a ** 2", "(cast int (binary ** $a 2))"],
  ["(string) match ($a) { default, => 1 }", "(cast string (match $a [[]:1]))"],
  ["(void) f()", "(call f [])"],
  ["(Double::class)", '(classConstant Double "class")'],
  ["-2 ** 2", "(unary - (binary ** 2 2))"],
  ["!$a instanceof B", "(unary ! (instanceof $a B))"],
  ["$a = &$b && $c", "(binary && (assign $a $b byReference) $c)"],
]);

lowers("words that are no keywords to the grammar keep their meaning", [
  ["[TRUE, \\false, Null, VOID, PARENT, E1]", "(array [true false null VOID PARENT E1])"],
  ["Enum::from(1)", '(staticCall Enum "from" [1])'],
  ["SELF::A", '(classConstant self "A")'],
  ["new Public\\A(new: 1, enum: 2)", "(new Public\\A [new:1 enum:2])"],
  ["namespace\\f()", "(call f [])"],
  ["$a or die", "(binary || $a (call die []))"],
  ["EXIT", "(exit)"],
  ["exit(status: 1)", "(exit)"],
  ["break (2)", "(break 2)"],
  ["9223372036854775808", "(float 9223372036854776000)"],
]);

lowers("calls and members are told apart", [
  ["clone($a)->b", '(clone (property $a "b"))'],
  ["clone($a, $b)", "(call clone [$a $b])"],
  ["$a |> f(...)", "(call (call f callable) [$a])"],
  ["new A()->b()", '(methodCall (new A []) "b" [])'],
  ["new $a->b()", '(new (property $a "b") [])'],
  ["$a->b[0]()", '(call (index (property $a "b") 0) [])'],
  ["$a->{ B }", "(property $a B)"],
  ["A::$b()", "(staticCall A $b [])"],
  ["A::{B}", "(classConstant A B)"],
  ["A::{$b . 'c'}", '(classConstant A (binary . $b "c"))'],
]);

lowers("an else belongs to the nearest if", [
  ["if ($a) if ($b) C; else D", "(if $a [(if $b [C] [D])] [])"],
  ["if ($a) if ($b) C; elseif ($d) E", "(if $a [(if $b [C] [(if $d [E] [])])] [])"],
  ["if ($a) ?>text<?php B", "(if $a [] [])"],
  ["if ($a): ?><?= B, C ?><?php else: D; endif", "(if $a [B C] [D])"],
]);

lowers("every form of interpolation is read", [
  ['"$a[-1]$a[0]$a[01]$a[-0]"', '(template [(index $a -1) (index $a 0) (index $a "01") (index $a "-0")])'],
  ['"$a[class][1]$a[$b]"', '(template [(index $a "class") "[1]" (index $a $b)])'],
  ['"$a->b->c $a?->list"', '(template [(property $a "b") "->c " (property $a "list" nullsafe)])'],
  ['"$a->1 $a?b $a-"', '(template [$a "->1 " $a "?b " $a "-"])'],
  ['"${a}${list[B]}"', "(template [$a (index $list B)])"],
  ['"{$a /* } */ }}{ $b}\\{$c}"', '(template [$a "}{ " $b "}\\\\{" $c "}"])'],
  ["<<<A\n  $b A;\n  /* $c */\n  A . 1", '(binary . (template [$b " A;\\n/* " $c " */"]) 1)'],
  ["b<<<'A'\n AB $c\n A??0", '(binary ?? "AB $c" 0)'],
]);

lowers("a CR in a string stays, and CRLF reads as LF", [
  ["'a\rb\r\nc'", '"a\\rb\\nc"'],
  ['"a\rb\r\nc\\r\n"', '"a\\rb\\nc\\r\\n"'],
  ["<<<A\r\n a\r b\r\n c\r\n A", '"a\\rb\\nc"'],
  ["<<<'A'\r a\r b\r\n c\r A", '"a\\rb\\nc"'],
]);

Deno.test("members keep names that are keywords, and their modifiers", () => {
  const [{ constants, properties, traitRules }, { backing }] = parsed(String.raw`class A {
    use T, U { T::list insteadof U, \V\W; new as final; print as private for; }
    const VOID = 1, NAMESPACE = 2;
    protected const string DEFAULT = 'a';
    private(set) /* private */ int $open;
    public int $made { get => $this->madeOf; /* $this->made */ }
    public int $kept { get => "$this->kept"; }
    function __construct(readonly private(set) protected int $shut, int $hooked { set => 1; }) {}
  }
  enum B: Int {}`).classes;
  const members = [...constants.values(), ...properties.values()];
  assert.deepEqual(members.map(({ name, visibility, isVirtual }) => `${visibility} ${name}${isVirtual ? "()" : ""}`), [
    "public VOID",
    "public NAMESPACE",
    "protected DEFAULT",
    "public open",
    "public made()",
    "public kept",
    "protected shut",
    "public hooked",
  ]);
  assert.deepEqual(traitRules.map(shown), ["T:list:[U V\\W]", "new:[]", "print:[]:for:private"]);
  assert.equal(backing, "int");
});

Deno.test("a syntax error is reported at the first token that cannot be read", () => {
  for (
    const [code, line, message] of [
      ["f([\n'a' => 1\n'b' => 2,\n'c' => 3,\n]);", 3, `near "'"`],
      ["class A {\n  function f() {\n    return $a->;\n  }\n}", 3, 'near ";"'],
      ["/* 😀 */\r\n$a =\r\nreturn;", 3, 'near "return"'],
      ["f(1;\n\ng();", 1, 'missing ")"'],
      ["\nclass {{ class }} {}", 2, 'near "{"'],
      ["$a = .;", 1, 'near "."'],
      ['\n"$a', 2, "the file ends too soon"],
    ]
  ) {
    const found = inspect({ path: "a.php", text: `<?php ${code}` });
    assert.deepEqual([found.line, found.message.replace(/^PHP syntax error:? /, "")], [line, message], code);
  }
});
