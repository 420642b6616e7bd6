import assert from "node:assert/strict";
import { assertHas, check, run } from "../support/check.ts";
import { app, modules, OUT, typeIn, typeNames } from "../support/project.ts";
import { assertCompiles } from "../support/tsc.ts";

const { raw } = String;
const USES =
  raw`use Spatie\LaravelData\{Data, Resource, Lazy, Optional, DataCollection, PaginatedDataCollection, CursorPaginatedDataCollection};
  use Spatie\LaravelData\Attributes\{Computed, DataCollectionOf, Hidden, MapName, MapInputName, MapOutputName, WithTransformer, FromRouteParameter};
  use Spatie\LaravelData\Mappers\{SnakeCaseMapper, StudlyCaseMapper}; use Spatie\LaravelData\Support\Lazy\ClosureLazy;
  use Spatie\TypeScriptTransformer\Attributes as T; use Illuminate\Support\Collection; use Carbon\Carbon;`;
const TAG = "class Tag extends Data { public int $id; }";

/** Generates, checks that the output compiles, and gives a function from a type's name to its text. */
function types(sources, more = {}, extraFiles = {}) {
  const files = check(app({ Data: sources, ...more }, USES));
  assertCompiles({ ...files, ...extraFiles }, { lib: ["lib.es2022.d.ts", "lib.webworker.d.ts"] });
  return (name) => typeIn(files[`${OUT}/data.ts`], name);
}

for (
  const [property, expected] of [
    ["public int|float $a;", "a: number"],
    ["public ?Carbon $a;", "a: string | null"],
    [raw`public \DateTimeImmutable $a;`, "a: string"],
    ["public mixed $a;", "a: unknown"],
    ["public array $a;", "a: unknown[] | Record<string, unknown>"],
    ["/** @var Tag[] */ public array $a;", "a: Tag[]"],
    ["/** @var array<string, list<int>> */ public array $a;", "a: Record<string, number[]>"],
    ["/** @var 'x'|'y' */ public string $a;", "a: 'x' | 'y'"],
    ["/** @var key-of<array{x: int}> */ public string $a;", "a: 'x'"],
    ["/** @var class-string<Tag> */ public string $a;", "a: string"],
    ["/** @var array{\n * b: array{c?: int},\n * d: Tag\n * } */ public array $a;", "a: { b: { c?: number }; d: Tag }"],
    ["/** @var Collection<int, Tag> */ public Collection $a;", "a: Tag[]"],
    ["/** @var Collection<string, Tag> */ public Collection $a;", "a: Record<string, Tag>"],
    ["#[DataCollectionOf(Tag::class)] public ?DataCollection $a;", "a: Tag[] | null"],
    ["#[DataCollectionOf(Tag::class)] public array $a;", "a: Tag[]"],
    ["/** @var DataCollection<Tag> */ public DataCollection|Lazy $a;", "a?: Tag[]"],
    ["#[DataCollectionOf(Tag::class)] public PaginatedDataCollection $a;", "a: PaginatedData<Tag>"],
    [
      "/** @var CursorPaginatedDataCollection<int, Tag> */ public CursorPaginatedDataCollection $a;",
      "a: CursorPaginatedData<Tag>",
    ],
    [raw`/** @var Tag[] */ public \Illuminate\Pagination\LengthAwarePaginator $a;`, "a: PaginatedData<Tag>"],
    ["public string|Optional $a;", "a?: string"],
    ["public Lazy|Tag|null $a;", "a?: Tag | null"],
    ["public ClosureLazy|int $a;", "a: number"],
    ["#[T\\Optional] public int $a;", "a?: number"],
    ["#[T\\LiteralTypeScriptType('1 | 2')] public array $a;", "a: 1 | 2"],
    ["#[T\\LiteralTypeScriptType('App.Data.Tag[] | null')] public ?array $a;", "a: Tag[] | null"],
    ["#[T\\LiteralTypeScriptType(['Tag' => '%T%'], references: ['T' => Tag::class])] public $a;", "a: { Tag: Tag }"],
    ["#[T\\TypeScriptType('array<string, bool>')] public $a;", "a: Record<string, boolean>"],
    ["#[T\\TypeScriptType(['b' => Tag::class, 'c' => '?int'])] public $a;", "a: { b: Tag; c: number | null }"],
    ["#[T\\RecordTypeScriptType('string', Tag::class, array: true)] public $a;", "a: Record<string, Tag[]>"],
    [
      "public int $a; #[T\\Hidden] public int $b; #[Hidden] public int $c; protected int $d; public static int $e;",
      "a: number",
    ],
    ["public int $a; function with(): array { return ['b' => fn () => true]; }", "a: number; b: true"],
  ]
) {
  Deno.test(`a data class with ${property.replace(/\s+/g, " ")}`, () => {
    assert.equal(types([`class A extends Data { ${property} }`, TAG])("A"), `{ ${expected} }`);
  });
}

Deno.test("input and output are both written where they differ, also through nesting", () => {
  const type = types([
    raw`class User extends Data {
      #[Computed] public string $initials;
      function __construct(
        #[MapInputName('mail')] #[MapOutputName('address')] public string $email,
        #[Hidden] public string $password,
        #[FromRouteParameter('id')] public int $id,
        public Lazy|Tag $tag,
        public ?\Illuminate\Http\UploadedFile $photo,
        public bool $admin = false,
      ) {} }`,
    "class Team extends Data { /** @var User[] */ public array $users; public Tag $tag; }",
    "class View extends Resource { public ?int $a; }",
    TAG,
  ]);
  assert.equal(
    type("User"),
    "{ initials: string; address: string; id: number; tag?: Tag; photo: unknown; admin: boolean }",
  );
  assert.equal(type("UserInput"), "{ mail: string; password: string; tag: Tag; photo?: File | null; admin?: boolean }");
  assert.equal(type("TeamInput"), "{ users: UserInput[]; tag: Tag }");
  assert.deepEqual([type("TagInput"), type("ViewInput")], [undefined, undefined]);
});

Deno.test("a property's mapper beats the config's, which beats the class's", () => {
  const sources = [
    "#[MapName(StudlyCaseMapper::class)] abstract class Base extends Data {}",
    "class A extends Base { public int $firstName; #[MapName(Shout::class)] public int $lastName; }",
    "class Shout { function map($name) { return strtoupper($name) . '!'; } }",
  ];
  assert.equal(types(sources)("A"), "{ FirstName: number; 'LASTNAME!': number }");
  const config =
    raw`return ['name_mapping_strategy' => ['output' => Spatie\LaravelData\Mappers\SnakeCaseMapper::class]];`;
  const type = types(sources, { "config/data.php": config });
  assert.equal(type("A"), "{ first_name: number; 'LASTNAME!': number }");
  assert.equal(type("AInput"), "{ FirstName: number; 'LASTNAME!': number }");
});

Deno.test("a transformer decides the output, and not the input", () => {
  const type = types([
    "class A extends Data { #[WithTransformer(Stamp::class)] public Carbon $at; }",
    "class Stamp { function transform($property, mixed $value, $context): int { return $value->timestamp; } }",
  ]);
  assert.deepEqual([type("A"), type("AInput")], ["{ at: number }", "{ at: string }"]);
});

Deno.test("@template becomes generics, and inherited docblocks resolve in the parent's file", () => {
  const type = types([
    "/** @template T */ class Page extends Data { /** @param list<T> $items */ function __construct(public array $items) {} }",
    "/** @extends Page<Tag> */ class TagPage extends Page {}",
    "class Home extends Data { /** @var Page<Tag> */ public Page $tags; public Page $any; }",
    raw`class Child extends \App\Other\Base {}`,
    TAG,
  ], {
    Other: raw`use App\Data\Tag as Label; /** @phpstan-type Pair array{Label, int} */
      abstract class Base extends Data { /** @param Pair $pair */ function __construct(public array $pair) {} }`,
  });
  assert.equal(type("Page"), "{ items: T[] }");
  assert.equal(type("TagPage"), "{ items: Tag[] }");
  assert.equal(type("Home"), "{ tags: Page<Tag>; any: Page<unknown> }");
  assert.equal(type("Child"), "{ pair: [Tag, number] }");
});

Deno.test("a class that is referred to is written too, in the shape that it serialises to", () => {
  const type = types([
    "/** @typescript Order */ class A { public Money $price; public Point $at; public Plain $plain; public Named $named; }",
    raw`class Money implements \JsonSerializable { function __construct(private int $cents, private ?string $note) {}
      function jsonSerialize(): mixed { $data = ['amount' => $this->cents / 100]; if ($this->note) $data['note'] = $this->note; return $data; } }`,
    raw`class Point implements \Illuminate\Contracts\Support\Arrayable { private $x;
      function __construct(float $x) { $this->x = $x; } function toArray() { return [$this->x, 0.5]; } }`,
    raw`class Plain { public ?Plain $next; public \DateTime $at; private int $secret; }`,
    "interface Named {}",
    "class Unused { public int $a; }",
  ]);
  assert.equal(type("Order"), "{ price: Money; at: Point; plain: Plain; named: unknown }");
  assert.equal(type("Money"), "{ amount: number; note?: string }");
  assert.equal(type("Point"), "[number, number]");
  assert.equal(type("Plain"), "{ next: Plain | null; at: { date: string; timezone_type: number; timezone: string } }");
  assert.equal(type("Unused"), undefined);
});

Deno.test("mappings replace a class and its subclasses, with an import", () => {
  const mappings = { "Acme\\Money": { type: "Price | null", import: "../price" }, "Carbon\\CarbonInterface": "Date" };
  const type = types(raw`class A extends Data { public \Acme\Money $a; public Carbon $b; }`, {
    "typeferry.json": { mappings },
  }, {
    "resources/js/price.ts": "export type Price = number;",
  });
  assert.equal(type("A"), "{ a: Price | null; b: Date }");
});

Deno.test("summaries and deprecations become JSDoc", () => {
  const { data } = modules(app({
    Data: `/** A person. */ class A extends Data {
      /** @deprecated Use b. */ public int $a;
      /** @param int $b The new one */ function __construct(public int $b) {} }`,
  }, USES));
  assertHas(
    data,
    "/** A person. */ export type A = { /** @deprecated Use b. */ a: number; /** The new one */ b: number; }",
  );
});

Deno.test("a name and a location can be chosen", () => {
  const files = app({ Data: "#[T\\TypeScript('Person', location: ['Api', 'V1'])] class A { public int $a; }" }, USES);
  assertHas(Object.values(check(files, { layout: "namespace" }))[0], "declare namespace Api.V1 { export type Person =");
});

Deno.test("a class that cannot be seen is unknown, and says so", () => {
  const { contract } = run(app({ Data: raw`class A extends Data { public \Acme\Gone $a; }` }, USES));
  const { type } = contract.declarations[0].type.fields[0];
  assert.deepEqual([type.kind, type.reason, type.position.path], [
    "unknown",
    "the class Acme\\Gone was not found",
    "app/Data/A.php",
  ]);
});

Deno.test("asking for data alone still writes every enum, once one is referred to", () => {
  const files = app({
    Data: raw`class A extends Data { public \App\Enums\B $b; }`,
    Enums: ["enum B { case X; }", "enum C { case X; }"],
  }, USES);
  assert.deepEqual(typeNames(modules(files, { only: ["data"] }).enums), ["B", "C"]);
});

Deno.test("a parent or trait that cannot be seen may add keys", () => {
  const { files } = run(app({
    Data: [
      raw`#[T\TypeScript] class Bare extends \Acme\Bag {}`,
      raw`#[T\TypeScript] class Own extends Bare { public int $a; }`,
      raw`class Mixed1 extends Data { use \Acme\HasFields; }`,
      "class Nothing extends Data {}",
    ],
  }, USES));
  assert.deepEqual(["Bare", "Own", "Mixed1", "Nothing"].map((name) => typeIn(files.get(`${OUT}/data.ts`), name)), [
    "Record<string, unknown>",
    "{ a: number; [key: string]: unknown }",
    "Record<string, unknown>",
    "Record<string, never>",
  ]);
});

Deno.test("literal TypeScript finds a class by the name and location of its marker", () => {
  const type = types([
    raw`#[T\TypeScript('Cook')] class CookData extends Data { public int $a; }`,
    raw`#[T\TypeScript('Mate', location: ['Ship'])] class MateData { public int $a; }`,
    raw`class A extends Data {
      #[T\LiteralTypeScriptType('[App.Data.Cook, Cook, Ship.Mate, Mate, App.Enums.Grade, CookData]')] public $a; }`,
  ], { Enums: raw`#[T\TypeScript('Grade')] enum Rank { case X; }`, Support: "class Cook { public int $b; }" });
  assert.equal(type("A"), "{ a: [Cook, Cook, Mate, Mate, Grade, Cook] }");
});

Deno.test("a marker's name may have type parameters, with constraints and defaults", () => {
  const files = app({
    Data: [
      TAG,
      raw`/** @template V */ #[T\TypeScript('Bin<Tag, K extends "a,b" | "c" = "c", L = Tag[]>')] class BinData extends Data {
        /** @var V */ public $first; #[T\LiteralTypeScriptType('Record<K, Tag | L>')] public $all; }`,
      raw`#[T\TypeScript('Pick1<Of extends App.Data.Tag>')] class Picked {
        #[T\LiteralTypeScriptType('Of["id"]')] public $id; }`,
      raw`#[T\TypeScript('Pile<Item>')] class PileData extends Data { #[T\LiteralTypeScriptType('Item[]')] public $items; }`,
      "class Heap extends PileData {}",
      raw`class A extends Data { /** @var BinData<int> */ public BinData $a; public Picked $b; public PileData $c;
        #[T\LiteralTypeScriptType('App.Data.Pile<string>')] public $d; }`,
    ],
  }, USES);
  for (const layout of ["files", "namespace"]) assertCompiles(check(files, { layout }));
  const { data } = modules(files);
  assertHas(
    data,
    'type Bin<Tag2, K extends "a,b" | "c" = "c", L = Tag2[]> = { first: Tag2; all: Record<K, Tag2 | L>; }',
  );
  assert.equal(
    typeIn(data, "A"),
    '{ a: Bin<number, "c", number[]>; b: Pick1<Tag>; c: Pile<unknown>; d: Pile<string> }',
  );
  assert.equal(typeIn(data, "Heap"), "{ items: unknown[] }");
});

for (
  const [literal, expected] of [
    ["true extends false ? App.Data.Tag : null", "true extends false ? Tag : null"],
    ["[...App.Data.Tag[]]", "[...Tag[]]"],
    ["{ Tag?: App.Data.Tag, Rank: Rank }", "{ Tag?: Tag, Rank: Rank }"],
    ["`Rank-${App.Enums.Rank}`", "`Rank-${Rank}`"],
    [raw`Array<App\Data\Tag | \App\Data\Tag>`, "Array<Tag | Tag>"],
    ["App.Enums.Rank.Low | Rank.High", "'l' | 'h'"],
    ['"a;" | "//b"; // a note', '"a;" | "//b"'],
    [" ", "unknown"],
  ]
) {
  Deno.test(`the literal type ${literal} compiles`, () => {
    const type = types([TAG, raw`#[T\TypeScript] class A { #[T\LiteralTypeScriptType('${literal}')] public $a; }`], {
      Enums: "enum Rank: string { case Low = 'l'; case High = 'h'; }",
    });
    assert.equal(type("A"), `{ a: ${expected} }`);
  });
}

Deno.test("key-of an enum is the names of its cases, and value-of their values", () => {
  const tide = raw`class A extends Data {
    /** @var key-of<Tide> */ public string $name;
    /** @var value-of<Tide> */ public string $value; }`;
  const type = types([tide, "enum Tide: string { case Ebb = 'out'; }"])("A");
  assert.equal(type, "{ name: 'Ebb'; value: 'out' }");
});
