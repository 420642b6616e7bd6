import assert from "node:assert/strict";
import { check, problems, run } from "../support/check.ts";
import { assertCompiles, importModule } from "../support/tsc.ts";
import { bodyOf, CONFIG, entries, OUTPUT, project, USE } from "./support.ts";

const { raw } = String;

for (
  const [name, code] of Object.entries({
    "an alias": raw`use BrunosCode\LaravelTsAnnotations\Attributes\TS as Raw; #[Raw('type A = 1')] class A {}`,
    "a namespace import": raw`use BrunosCode\LaravelTsAnnotations as P; #[P\Attributes\TS('type A = 1')] class A {}`,
    "a group with a last comma": raw`use Typeferry\{Attributes\TS as T, Other,}; #[T('type A = 1')] class A {}`,
    "a full name": raw`namespace X; #[\Typeferry\Attributes\TS('type A = 1')] interface A {}`,
    "any letter case": raw`USE brunoscode\laraveltsannotations\attributes\Ts; #[tS('type A = 1')] trait A {}`,
    "one of several": raw`${USE} #[Other(1), TS('type A = 1'),] #[More] enum A {}`,
    "a second namespace": raw`namespace X { use Other\TS; #[TS('no')] class B {} }
      namespace Y { ${USE} #[TS('type A = 1')] class A {} }`,
    "a conditional class": raw`${USE} if (!class_exists('A')) { #[TS('type A = 1')] class A {} }`,
  })
) {
  Deno.test(`an attribute is found through ${name}`, () => {
    assert.match(entries({ ...CONFIG, "app/Data/A.php": code }), /^\/\/ --- [\w\\]*A ---\ntype A = 1$/);
  });
}

Deno.test("another package's attribute, and one in a comment or string, is not ours", () => {
  const code = raw`use AbeTwoThree\LaravelTsPublish\Attributes\{TsType, TsEnum};
    /* #[TS('a')] */ #[TsType('x')] class A { const B = "#[TS('b')]"; } #[TsEnum('E')] enum E {}`;
  assert.deepEqual(check({ ...CONFIG, "app/Data/A.php": code }), {});
});

Deno.test("an attribute whose import is missing gets a warning", () => {
  const result = run({ ...CONFIG, "app/Data/A.php": "namespace App;\n#[TS('type A = 1')] class A {}" });
  assert.deepEqual(problems(result), ["warning[missing-import] app/Data/A.php:2:3"]);
});

Deno.test("an attribute in the wrong place gets a warning", () => {
  const code = "#[TSEnum] class A { #[TS('x')] public $a; #[TSType] function f() {} }";
  check(project(code), { warnings: Array(3).fill("misplaced-attribute") });
});

for (
  const [name, args, expected] of [
    ["single quotes", raw`'a\'b\\c\n'`, raw`a'b\c\n`],
    ["double quotes", raw`"a\tb\x41\101\u{1F600}\$x\"\q\xC3\xA9"`, 'a\tbAA😀$x"\\qé'],
    ["a nowdoc", "<<<'X'\n    a\\n $b\n      c\n\n    d\n    X", "a\\n $b\n  c\n\nd"],
    ["a heredoc", '<<<X\n\ta\\n\t\\"\n\t\t\\${b} XY\n\tX', 'a\n\t\\"\n\t${b} XY'],
    ["a quoted heredoc marker", '<<<"X"\n a\n   b\n X', "a\n  b"],
    ["concatenation", "'a' . 1 . self::NAME . PHP_EOL . (1 + 2) * 2 . true . 1.5", "a1N\n611.5"],
    ["named arguments", "output: 'default', body: 'a'", "a"],
    ["a class name", "'// ' . A::class", raw`// App\Data\A`],
    ["arrays and conditions", "['x' => 'a', 'y' => 'b'][self::NAME === 'N' ? 'y' : 'x'] ?? 'c'", "b"],
  ]
) Deno.test(`a body may use ${name}`, () => assert.equal(bodyOf(args), expected));

Deno.test("constants come from other files, parents, interfaces, traits and enum cases", () => {
  const more = {
    "composer.json": { autoload: { "psr-4": { "Lib\\": "src/" } } },
    "src/Child.php": "namespace Lib; class Child extends Base implements Face { use Mixin; }",
    "src/Base.php": "namespace Lib; class Base { const A = 'a' . self::B; const B = 'b'; }",
    "src/Face.php": "namespace Lib; interface Face { const string C = Kind::D->value; }",
    "src/Mixin.php": "namespace Lib; trait Mixin { const E = 'e'; }",
    "src/Kind.php": "namespace Lib; enum Kind: string { case D = 'd'; }",
  };
  assert.equal(bodyOf(raw`\Lib\Child::A . \Lib\Child::C . \Lib\Child::E`, more), "abde");
});

Deno.test("constants come from installed packages", () => {
  const more = {
    "vendor/composer/installed.json": { packages: [{ name: "a/b", autoload: { "psr-4": { "B\\": "src" } } }] },
    "vendor/a/b/src/Types.php": "namespace B; class Types { const ID = 'type Id = string'; }",
  };
  assert.equal(bodyOf(raw`\B\Types::ID`, more), "type Id = string");
});

for (
  const [name, code, problem, message] of [
    ["a missing class", "#[TS('a' . Gone::B)] class A {}", "cannot-evaluate app/Data/A.php:2:12", /Gone was not found/],
    ["a missing constant", "#[TS(self::B)] class A {}", "cannot-evaluate app/Data/A.php:2:6", /no known constant B/],
    ["a cycle", "#[TS(self::B)] class A { const B = self::B; }", "cannot-evaluate app/Data/A.php:2:6", /itself/],
    ["a short heredoc line", "#[TS(<<<X\n a\n  X)] class A {}", "cannot-evaluate app/Data/A.php:2:6", /indented less/],
    ["a number", "#[TS(1)] class A {}", "invalid-argument app/Data/A.php:2:6", /must be a string/],
    ["no body", "#[TS] class A {}", "invalid-argument app/Data/A.php:2:3", /needs a body/],
    ["a wrong name", "#[TS('a', outptu: 'b')] class A {}", "invalid-argument app/Data/A.php:2:19", /outptu/],
    ["an unknown output", "#[TSType(output: 'x')] class A {}", "unknown-output app/Data/A.php:2:18", /"x"/],
    ["a bad type name", "#[TSType('a b')] class A {}", "invalid-argument app/Data/A.php:2:3", /name of a type/],
    ["Latin-1 in a body", "#[TS('\udce9')] class A {}", "wrong-encoding app/Data/A.php:2:6", /UTF-8/],
    ["a syntax error", "#[TSType] class A {\n  public int $a = ;\n}", "syntax-error app/Data/A.php:3:19", /syntax/],
    ["an inheritance cycle", "#[TSType] class A extends A {}", "inheritance-cycle app/Data/A.php:2:17", /itself/],
    [
      "a duplicate name",
      "#[TS('export type A = 1')] class B {}\n#[TSType] class A {}",
      "duplicate-type app/Data/A.php:3:3",
      /already declared, in app\/Data\/A.php:2:3/,
    ],
  ]
) {
  Deno.test(`${name} is an error with its place, and nothing is written`, () => {
    const result = run(project(code));
    assert.deepEqual(problems(result), [problem.replace(/^\S+/, "error[$&]")]);
    assert.match(result.diagnostics[0].message, message);
    assert.ok(result.diagnostics[0].help);
    assert.deepEqual([result.failure, result.files.size], ["sources", 0]);
  });
}

Deno.test("names in comments, strings, namespaces and merged interfaces are no duplicates", () => {
  const bodies = ["interface A {}", "interface A { type: 1 }", "type B = 1 // type B = 2", 'type C = "type B = 3"'];
  const code = `${[...bodies, "namespace N { type B = 4 }"].map((body) => `#[TS('${body}')]`).join("")} class X {}`;
  assert.equal(entries(project(code)).match(/---\n/g).length, 5);
});

Deno.test("a type that the user's own text declares is a duplicate", () => {
  const result = run(project("#[TSType] class A {}", { [OUTPUT]: "export type A = 1;" }));
  assert.deepEqual(problems(result), ["error[duplicate-type] app/Data/A.php:2:3"]);
});

Deno.test("a syntax error counts only in a file that the output depends on", () => {
  const broken = { "app/Data/B.php": "namespace App\\Data; class B { const C = ; }" };
  assert.ok(check(project("#[TSType] class A {}", broken))[OUTPUT]);
  assert.equal(run(project("#[TSType] class A extends B {}", broken)).diagnostics[0].position.path, "app/Data/B.php");
});

Deno.test("a case named __proto__ is a case like any other", async () => {
  const files = check({
    "app/Enums/Key.php": `${USE} #[TSEnum] enum Key: string { case __proto__ = 'p'; case B = 'b'; }`,
  }, {
    only: ["annotations"],
  });
  const [text] = Object.values(files);
  assertCompiles({ "a.ts": `${text}export const key: Key = Key.__proto__;` });
  assert.deepEqual(Object.entries((await importModule(text)).Key), [["__proto__", "p"], ["B", "b"]]);
});
