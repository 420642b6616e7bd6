import assert from "node:assert/strict";
import { parseDocType } from "../../lib/php/doc_type.ts";
import { GLOBAL_SCOPE } from "../../lib/php/names.ts";
import { evaluate } from "../support/evaluate.ts";

const CONSTANTS =
  "class Mode { const ON = 'on'; const OFF = 'off'; const LIMIT = 3; } enum Size: int { case S = 1; case L = 2; }";

/** The values that a type allows, seen through a function that tells nothing else. */
function allowedBy(type) {
  return evaluate(`${CONSTANTS} /** @return ${type} */ function subject() { return hidden(); } return subject();`);
}

Deno.test("PHPDoc types", () => {
  const cases = [
    ["?int", "int|null"],
    ["positive-int|non-empty-string|double", "int|string|float"],
    ["int<0, max>", "int"],
    ["'a'|\"b\"|-1|1.5|true", '"a"|"b"|-1|1.5|true'],
    ["list<int>", "[...int]"],
    ["(int|string)[][]", "[...[...int|string]]"],
    ["array<string, list<Mode>>", "{...string: [...Mode]}"],
    ["array{int, string}", "[int, string]"],
    ["array{id: int, 'a b'?: string, at: array{x: float}}", "{id: int, a b?: string, at: {x: float}}"],
    ["array{\n * id: int, // the key\n * tags?: list<string>,\n * } and some words", "{id: int, tags?: [...string]}"],
    ["array{id: int, ...<string, bool>}", "{id: int, ...string: bool}"],
    ["ArrayObject<int, covariant Mode>", "ArrayObject<int, Mode>"],
    ["class-string<Mode>", "string"],
    ["Mode::O*", '"on"|"off"'],
    ["value-of<Size>", "1|2"],
    ["key-of<array{a: int, b: int}>", '"a"|"b"'],
    ["array{a: int, b: bool}['b']", "bool"],
    ["($id is array ? list<int> : int)", "[...int]|int"],
    ["callable(int, string ...$rest): bool", "closure"],
  ];
  assert.deepEqual(cases.map(([type]) => [type, allowedBy(type)]), cases);
});

Deno.test("a malformed type is no type", () => {
  for (const text of ["", "array<int", "array{a: }", "int|", "(int", "list<".repeat(500)]) {
    assert.equal(parseDocType(text, GLOBAL_SCOPE), undefined, text);
  }
});

Deno.test("templates stand for what a call or a subclass gives them", () => {
  const code = `
    class User {}
    /**
     * @template T
     * @param class-string<T> $class
     * @return list<T>
     */
    function all($class) { return hidden(); }
    /** @template T of object */
    abstract class Repository { /** @return T|null */ function find() { return hidden(); } }
    /** @extends Repository<User> */
    class Users extends Repository {}
    return [all(User::class), (new Users)->find()];`;
  assert.equal(evaluate(code), "[[...User], User|null]");
});

Deno.test("aliases are imported, and names resolve in the file that wrote them", () => {
  const files = {
    "composer.json": JSON.stringify({ autoload: { "psr-4": { "App\\": "app/" } } }),
    "app/Shapes/Rows.php": `namespace App\\Shapes; use App\\Models\\Account as Owner;
      /** @phpstan-type Row array{owner: Owner, cell: Cell} */ class Rows {}`,
    "app/Report.php": `namespace App; use Other\\Owner;
      /**
       * @phpstan-import-type Row from Shapes\\Rows as Line
       * @psalm-type Page = list<Line>
       * @phpstan-type Loop array{next: Loop}
       */
      class Report {
        /** @return Page */ static function page() { return hidden(); }
        /** @return Loop */ static function loop() { return hidden(); }
      }`,
  };
  assert.equal(
    evaluate("return App\\Report::page();", { files }),
    "[...{owner: App\\Models\\Account, cell: App\\Shapes\\Cell}]",
  );
  assert.equal(evaluate("return App\\Report::loop();", { files }), "{next: unknown(the alias Loop has no end)}");
});
