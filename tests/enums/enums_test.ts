import assert from "node:assert/strict";
import { assertHas, problems, run } from "../support/check.ts";
import { app, modules, typeIn, typeNames } from "../support/project.ts";
import { importModule } from "../support/tsc.ts";

const { raw } = String;
const USES =
  raw`use AbeTwoThree\LaravelTsPublish\Attributes\{TsEnum, TsCase, TsEnumMethod, TsEnumStaticMethod, TsExclude};
  use Spatie\TypeScriptTransformer\Attributes\TypeScript; use Illuminate\Support\Str;`;

async function exported(folders, options) {
  return { ...await importModule(modules(app(folders, USES), options).enums) };
}

Deno.test("string, int and unit enums keep their values", async () => {
  const enums = await exported({
    Enums: [
      raw`enum Text: string { case Odd = "a'b\"c\\d${"`"}e\n"; case Joined = 'x' . Size::Large->value; }`,
      "enum Size: int { case Small = -1; case Large = 2 ** 4; }",
      "enum Side { case Left; case Right; }",
    ],
  });
  assert.deepEqual(enums, {
    Side: { Left: "Left", Right: "Right" },
    Size: { Small: -1, Large: 16 },
    Text: { Odd: "a'b\"c\\d`e\n", Joined: "x16" },
  });
});

Deno.test("marked methods are computed: match, cases(), traits, translations, collections", async () => {
  const { Status } = await exported({
    Enums: [
      `enum Status: string { use HasOptions;
        case Open = 'open'; case OnHold = 'on_hold';
        #[TsEnumMethod] public function get_color(): string { return match ($this) { self::Open => 'green', default => 'gray' }; }
        #[TsEnumMethod(name: 'title')] public function label(): string { return __("status.{$this->value}"); }
        #[TsEnumMethod] public function next(): self { return match ($this) { self::Open => self::OnHold }; }
        #[TsEnumMethod(params: ['with' => '!'])] public function shout(string $with) { return Str::upper($this->name) . $with; }
        #[TsEnumStaticMethod] public static function names() { return collect(self::cases())->pluck('name', 'value'); }
        public function unmarked() { return 1; }
        #[TsEnumMethod] private function secret() { return 1; }
      }`,
      `trait HasOptions { #[TsEnumStaticMethod] public static function options(): array {
        return array_map(fn (self $case) => ['value' => $case->value, 'label' => $case->label()], static::cases());
      } }`,
    ],
    "lang/en/status.php": "return ['open' => 'Open now', 'on_hold' => 'Waiting'];",
  });
  assert.deepEqual(Status, {
    Open: "open",
    OnHold: "on_hold",
    getColor: { Open: "green", OnHold: "gray" },
    title: { Open: "Open now", OnHold: "Waiting" },
    next: { Open: "on_hold", OnHold: null },
    shout: { Open: "OPEN!", OnHold: "ONHOLD!" },
    names: { open: "Open", on_hold: "OnHold" },
    options: [{ value: "open", label: "Open now" }, { value: "on_hold", label: "Waiting" }],
  });
});

Deno.test("all public methods are written on request, in the chosen letter case", async () => {
  const { A } = await exported({
    Enums: `enum A { case B;
      function isFirst() { return $this === self::B; } static function allNames() { return ['B']; }
      function needs($one) { return 1; } protected function hidden() { return 1; } #[TsExclude] function no() { return 1; } }`,
    "typeferry.json": { enums: { methods: "all", staticMethods: "all", methodCase: "snake" } },
  });
  assert.deepEqual(A, { B: "B", is_first: { B: true }, all_names: ["B"] });
});

Deno.test("a method that cannot be evaluated is left out with a warning", async () => {
  const folders = {
    Enums: `enum A { case b;
      #[TsEnumMethod] function now() { return mystery(); }
      #[TsEnumMethod] function spin() { while (true) {} }
      #[TsEnumMethod] function b() { return 1; }
      #[TsEnumMethod] function fine() { return 1; } }`,
  };
  const result = run(app(folders, USES));
  assert.deepEqual(
    problems(result).map((line) => line.replace(/:\d+$/, "")),
    [4, 5, 6].map((line) => `warning[enum-method] app/Enums/A.php:${line}`),
  );
  assert.match(result.diagnostics[0].message, /mystery\(\)/);
  assert.deepEqual(await exported(folders, { warnings: Array(3).fill("enum-method") }), {
    A: { b: "b", fine: { b: 1 } },
  });
});

Deno.test("#[TsEnum], #[TsCase] and #[TsExclude] rename, describe and hide", async () => {
  const folders = {
    Enums: [
      `#[TsEnum('Switch_', description: 'On or off')] enum Toggle: int {
        #[TsCase(name: 'yes', value: true, description: 'It is on')] case On = 1;
        /** @deprecated Use On. */ case Off = 0;
        #[TsExclude] case Broken = 9; }`,
      "#[TsExclude] enum Hidden { case A; }",
      "/** @typeferry-ignore */ enum Ignored { case A; }",
    ],
    Data: raw`#[TypeScript] class Lamp { public \App\Enums\Toggle $toggle; public \App\Enums\Hidden $hidden; }`,
  };
  assert.deepEqual(await exported(folders), { Switch_: { yes: true, Off: 0 } });
  const { enums, data } = modules(app(folders, USES));
  assertHas(enums, "/** It is on */ yes: true, /** @deprecated Use On. */ Off: 0,");
  assertHas(enums, "/** On or off */ export const Switch_");
  assert.equal(typeIn(data, "Lamp"), "{ toggle: 1 | 0 | 9; hidden: 'A' }", "what is really sent does not change");
});

Deno.test("the enum classes of packages work when marked", async () => {
  const enums = await exported({
    Enums: [
      raw`#[TypeScript] class Action extends \MyCLabs\Enum\Enum { private const VIEW = 'view'; const LABELS = []; }`,
      raw`/** @typescript Level */ class Rank extends \BenSampo\Enum\Enum { const Low = 0; const High = self::Low + 1; }`,
      raw`/**
        * @method static self draft()
        * @method static self live()
        */
        #[TypeScript] class State extends \Spatie\Enum\Enum { protected static function values(): array { return ['live' => 2]; } }`,
      raw`class Unmarked extends \MyCLabs\Enum\Enum { const A = 1; }`,
    ],
  });
  assert.deepEqual(enums, { Action: { VIEW: "view" }, Level: { Low: 0, High: 1 }, State: { draft: "draft", live: 2 } });
});

const SPREAD = {
  "composer.json": {
    autoload: { "psr-4": { "Acme\\": "src/" }, classmap: ["legacy"] },
    "autoload-dev": { "psr-4": { "Tests\\": "tests/" } },
    extra: { "merge-plugin": { include: ["modules/*/composer.json"] } },
  },
  "modules/shop/composer.json": { autoload: { "psr-4": { "Shop\\": "code" } } },
  "src/Billing/Plan.php": "namespace Acme\\Billing; enum Plan { case A; } enum Twin { case A; }",
  "src/Users/Role.php": "namespace Acme\\Users; enum Role { case A; }",
  "modules/shop/code/Size.php": "namespace Shop; enum Size { case A; }",
  "legacy/old.php": "enum Old { case A; }",
  "tests/Fake.php": "namespace Tests; enum Fake { case A; }",
  "extra/Loose.php": "enum Loose { case A; }",
  "src/Broken.php": "namespace Acme; class Broken { nonsense }",
};

for (
  const [config, expected] of [
    [{}, "Old Plan Role Size Twin"],
    [{ paths: ["extra"] }, "Loose Old Plan Role Size Twin"],
    [{ include: ["Acme\\Users\\Role", "extra/Loose.php"] }, "Loose Role"],
    [{ enums: { include: ["src/*"] } }, "Plan Role Twin"],
    [{ exclude: ["Acme\\Billing", "modules/**/Size.php"] }, "Old Role"],
    [{ enums: { exclude: ["R*", "legacy"] } }, "Plan Size Twin"],
  ]
) {
  Deno.test(`discovery follows Composer, with ${JSON.stringify(config)}`, () => {
    assert.equal(typeNames(modules({ ...SPREAD, "typeferry.json": config }).enums).sort().join(" "), expected);
  });
}
