import assert from "node:assert/strict";
import { decodeText, encodeText } from "../../mod.ts";
import { outlineOf } from "../../lib/project/outline.ts";
import { parsePhp } from "../../lib/php/parse.ts";
import { CONFIG, entries, project, USE } from "../annotations/support.ts";
import { assertHas, problems, run } from "../support/check.ts";

const CLASS = "#[TSType] class A { public int $a; }";

for (
  const [name, source] of Object.entries({
    "a byte-order mark": `\ufeff<?php ${USE} ${CLASS}`,
    "Latin-1 comments": `<?php ${USE} /* caf\udce9 */ // \udcfc\n ${CLASS}`,
    "emoji before the attribute": `<?php ${USE} /* 😀👨‍👩‍👧 */ ${CLASS}`,
    "a closing tag and HTML": `<h1>#[TS]</h1><?php ${USE} ?>\n<p><?= 1 ?></p><?php ${CLASS} ?>\n<footer>`,
    "a shebang": `#!/usr/bin/env php\n<?php declare(strict_types=1, ticks=1); ${USE} ${CLASS}`,
  })
) {
  Deno.test(`a file may have ${name}`, () => {
    assertHas(entries({ ...CONFIG, "app/Data/A.php": source }), "export type A = { a: number; }");
  });
}

Deno.test("PHP 8.1 to 8.5 is read", () => {
  const code = String.raw`#[TSType] class A {
    use T, U { T::f insteadof \App\Data\U, V; U::f as protected g; }
    final public const int LIMIT = 1;
    public private(set) string $guarded = 'clone(';
    public string $hooked { get => $this->guarded; }
    public function __construct(
      public protected(set) int $asymmetric,
      final public int $sealed,
      final int $bare,
      readonly int $implied,
      readonly public int $reordered,
      private(set) int $writeOnce,
      protected private(set) int $secret,
    ) {}
    public function run(): never {
      (void) $this->f(include: true);
      $b = clone($this, ['sealed' => 2]) |> strlen(...);
      $c = (string) match (true) { default => "$b->class" };
      $d = new B()->c() . self::{$b};
    }
  }
  trait T { function f() {} } trait U { function f() {} }`;
  assertHas(
    entries(project(code)),
    `export type A = { guarded: string; hooked: string; asymmetric: number; sealed: number; bare: number;
      readonly implied: number; readonly reordered: number; writeOnce: number; }`,
  );
});

Deno.test("a column counts characters, not bytes or UTF-16 units", () => {
  const [{ position }] = run(project("/* 😀é */ #[TS] class A {}")).diagnostics;
  assert.deepEqual([position.line, position.column, position.length], [2, 12, 2]);
});

Deno.test("files beyond the limits are refused", () => {
  const failure = (code) => run(project(`${CLASS} ${code}`)).diagnostics.map(({ id }) => id);
  const nested = (depth) => `$a = ${"(".repeat(depth)}1${")".repeat(depth)};`;
  assert.deepEqual(failure(nested(900)), []);
  assert.deepEqual(failure(nested(50_000)), ["too-deep"]);
  assert.deepEqual(failure(`/* ${"x".repeat(5_000_000)} */`), ["too-large"]);
});

Deno.test("a UTF-16 file is an error, not a silently missing type", () => {
  const bytes = [0xff, 0xfe, ...[...`<?php ${USE} ${CLASS}`].flatMap((character) => [character.charCodeAt(0), 0])];
  const source = `${decodeText(Uint8Array.from(bytes))}<?php`;
  assert.deepEqual(problems(run({ ...CONFIG, "app/Data/A.php": source })), ["error[wrong-encoding]"]);
});

Deno.test("any bytes survive decoding and encoding", () => {
  let seed = 1;
  const next = () => (seed = seed * 48271 % 2147483647);
  const telling = [0x41, 0x80, 0xbf, 0xc2, 0xe0, 0xa0, 0xed, 0xef, 0xbb, 0xf0, 0x90, 0xf4, 0xff];
  for (let round = 0; round < 2000; round++) {
    const bytes = Uint8Array.from({ length: next() % 9 }, () => telling[next() % telling.length]);
    assert.deepEqual([...encodeText(decodeText(bytes))], [...bytes]);
  }
});

Deno.test("the outline scan agrees with the parser", () => {
  const text = String.raw`<?php // namespace No; class No extends No {
    namespace A\B; use C\{D as E, F}; use function g;
    #[X('class Y {')] final class One /* extends No */ extends E implements F, \G { use T { a as b; }
      function f() { return new class extends No {}; $a = <<<X
        class No {
        X; One::class; }
    }
    enum Two: string implements F {}
    namespace Z; interface Three extends E, F {}`;
  const parsed = parsePhp({ path: "a.php", text }).classes.map(({ kind, name, parent, interfaces }) => {
    return { path: "a.php", kind, name, supertypes: [...(parent ? [parent] : []), ...interfaces] };
  });
  assert.equal(parsed.length, 3);
  assert.deepEqual(outlineOf({ path: "a.php", text }), parsed);
});
