import assert from "node:assert/strict";
import { assertHas, check, problems, run, text } from "../support/check.ts";
import { assertCompiles, importModule, NATIVE_ENUMS } from "../support/tsc.ts";
import { entries, OUTPUT, project } from "./support.ts";

const { raw } = String;
const OTHERS = "#[TSType] class Tag {} #[TSType] class Box {}";
const IMPORTS = raw`use Illuminate\Support\Collection; use Carbon\{Carbon, CarbonImmutable, CarbonInterface};`;

for (
  const [php, expected, doc] of [
    ["string", "string"],
    ["int|float", "number"],
    ["bool", "boolean"],
    ["?int", "number | null"],
    ["null|string|int", "string | number | null"],
    ["array", "unknown[]"],
    ["mixed", "any"],
    ["object", "Record<string, unknown>"],
    ["true", "true"],
    ["string|false", "string | false"],
    ["null", "null"],
    ["", "unknown"],
    ["?self", "A | null"],
    ["Tag&Box", "Tag & Box"],
    ["(Tag&Box)|null", "Tag & Box | null"],
    [raw`Carbon|CarbonImmutable|CarbonInterface|\Illuminate\Support\Carbon`, "string"],
    ["Collection", "unknown[]"],
    [raw`?\Illuminate\Database\Eloquent\Collection`, "unknown[] | null"],
    ["array", "Tag[]", "list<Tag>"],
    ["?array", "Tag[] | null", "Tag[]"],
    ["array", "(number | string)[]", "array<int, int|string>"],
    ["array", "Record<string, number>", "array<string, int>"],
    ["array", "{ id: number; 'a-b'?: Tag | null }", "array{id: int, 'a-b'?: ?Tag}"],
    ["array", "[number, string]", "array{int, Carbon}"],
    ["array", "unknown[]", "array"],
    ["array", "unknown[]", "list<"],
    ["Collection", "Tag[]", "Collection<int, Tag>"],
    ["Collection", "Tag[]", "Collection|Tag[]"],
    ["?Collection", "Record<string, string[]> | null", "Collection<string, list<Carbon>>|null"],
  ]
) {
  Deno.test(`#[TSType] maps ${php || "no type"} ${doc ? `with @var ${doc} ` : ""}to ${expected}`, () => {
    const code = `${IMPORTS} #[TSType] class A { ${doc ? `/** @var ${doc} */` : ""} public ${php} $a; } ${OTHERS}`;
    assert.equal(/ {4}a: (.*);/.exec(entries(project(code)))[1], expected);
  });
}

Deno.test("#[TSType] takes public instance properties from the class, its traits and its parents", () => {
  const files = project(
    raw`#[TSType] class A extends \App\Base { use Stamped;
      public int $own, $twin = 2; protected int $no; public static int $never;
      public function __construct(public readonly string $promoted, private int $hidden, int $plain) {}
    }
    trait Stamped { public ?self $previous; }`,
    {
      "app/Base.php": raw`namespace App; use App\Data\A as Item;
        readonly class Base { /** @param list<Item> $items */ function __construct(public array $items) {} }`,
    },
  );
  assert.equal(
    entries(files),
    text`
      // --- App\Data\A ---
      export type A = {
          own: number;
          twin: number;
          readonly promoted: string;
          previous: A | null;
          readonly items: A[];
      }`,
  );
});

Deno.test("a reference follows a rename, and is imported from another output", () => {
  const files = check(project(`
    #[TSType(name: 'IOrder')] class Order { public User $user; public Role $role; public self $next; public Raw $raw; }
    #[TSType('Person', 'admin')] class User { public ?Order $last; }
    #[TSEnum(output: 'admin')] enum Role { case Boss; }
    #[TS('export type Raw = 1', 'admin')] class Raw {}
    #[TS('export type Role = "local"')] class Other {}`));
  assertHas(files[OUTPUT], "import type { Person, Role as Role2, Raw } from '../admin/types';");
  assertHas(files[OUTPUT], "export type IOrder = { user: Person; role: Role2; next: IOrder; raw: Raw; }");
  assertHas(files["resources/js/admin/types.ts"], "import type { IOrder } from '../types/generated';");
  assertCompiles(files, NATIVE_ENUMS);
});

Deno.test("a reference that is declared nowhere keeps its short name, with a warning", () => {
  const files = project("#[TSType] class A { public Address $home; }");
  assert.deepEqual(problems(run(files)), ["warning[undeclared-type] app/Data/A.php:2:36"]);
  assertHas(run(files).files.get(OUTPUT), "home: Address;");
  check({ ...files, [OUTPUT]: "import type { Address } from './mine';" });
});

Deno.test("a parent that cannot be seen is named", () => {
  const { diagnostics } = run(project(raw`#[TSType] class A extends \Acme\Dto { public int $a; }`));
  assert.match(diagnostics[0].message, /not found: Acme\\Dto/);
});

Deno.test("names that TypeScript reserves still compile", () => {
  const code = "#[TSType] class Record { public object $a; public delete $default; } #[TSType] class delete {}";
  assertCompiles(check(project(code)));
});

Deno.test("#[TSEnum] writes string, int and unit enums whose values survive", async () => {
  const files = check(project(raw`
    #[TSEnum] enum Text: string { const P = 'p'; case Quote = "it's \\ \n \u{2028}"; case Joined = self::P . '_x'; }
    #[TSEnum] enum Flag: int { case None = -1; case Read = 1 << 2; case Hex = 0x1_0; case Octal = 017; }
    #[TSEnum] enum Side { case Left; case default; }`));
  assertHas(files[OUTPUT], "export enum Side { Left = 'Left', default = 'default', }");
  assertCompiles(files, NATIVE_ENUMS);
  const { Text, Flag } = await importModule(files[OUTPUT]);
  assert.deepEqual(Text, { Quote: "it's \\ \n \u2028", Joined: "p_x" });
  assert.deepEqual([Flag.None, Flag.Read, Flag.Hex, Flag.Octal], [-1, 4, 16, 15]);
});

Deno.test("an enum value that cannot be evaluated is an error", () => {
  const result = run(project("#[TSEnum] enum A: int { case B = 1 + Gone::C; }"));
  assert.deepEqual(problems(result), ["error[cannot-evaluate] app/Data/A.php:2:38"]);
});
