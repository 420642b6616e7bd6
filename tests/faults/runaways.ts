/** Projects that would take for ever, or all memory. As a program, it runs each and prints its name. */
import { run } from "../support/check.ts";
import { app } from "../support/project.ts";
import { BOOTSTRAP, EVERYTHING, USES } from "./support.ts";

const { raw } = String;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const resource = (body, members = "") => ({
  Resources: `class R extends JsonResource { function toArray($r) { ${body} } ${members} }`,
});
const rules = (body) => ({ Requests: `class Save extends FormRequest { function rules() { ${body} } }` });
const migration = (body) => ({
  "database/migrations/1_up.php":
    raw`return new class extends Illuminate\Database\Migrations\Migration { function up() { ${body} } };`,
  Models: "class Item extends Model {}",
});

/** Each with what the run must say: the limit that it met, or a wider type that is still true. */
export const RUNAWAYS = {
  "a cycle of classes": [/inherits from itself/, {
    Data: ["class A extends Data { public B $b; }", "class B extends C {}", "class C extends B {}"],
  }],
  "a cycle of traits": [/inherits from itself/, {
    Models: ["class A extends Model { use B; }", "trait B { use C; }", "trait C { use B; }"],
  }],
  "a cycle of interfaces": [/inherits from itself/, {
    Data: ["class A extends Data implements B {}", "interface B extends C {}", "interface C extends B {}"],
  }],
  "a cycle of constants": [
    /depends on itself/,
    resource("return ['a' => self::A];", "const A = self::B; const B = self::A;"),
  ],
  "a long line of parents": [/over 400 parents/, {
    Data: [
      "class A0 extends Data { public int $a; }",
      ...times(410, (i) => `${i < 409 ? "abstract " : ""}class A${i + 1} extends A${i} {}`),
    ],
  }],
  "an array that doubles": [
    /over 100000 values/,
    resource(`$a = 1; ${"$a = ['l' => $a, 'r' => $a];".repeat(60)} return ['a' => $a];`),
  ],
  "methods that double": [
    /over 100000 values/,
    resource(
      "return ['a' => $this->m0()];",
      `${
        times(60, (i) => `function m${i}() { return ['l' => $this->m${i + 1}(), 'r' => $this->m${i + 1}()]; }`).join("")
      } function m60() { return 1; }`,
    ),
  ],
  "aliases that double": [/took over 200000 steps/, {
    Data: `/**\n${
      times(40, (i) => ` * @phpstan-type T${i} array{${times(12, (k) => `k${k}: T${i + 1}`)}}\n`).join("")
    } */ class A extends Data { /** @var T0 */ public array $a; }`,
  }],
  "generics that double": [/over 20000 parts/, {
    Data: [
      "/** @template T */ class A0 extends Data { /** @var T */ public $a; }",
      ...times(
        18,
        (i) => `/**\n * @template T\n * @extends A${i}<array{l: T, r: T}>\n */ class A${i + 1} extends A${i} {}`,
      ),
    ],
  }],
  "a generic that grows": [/a: A<\[T, T\]>/, {
    Data: "/** @template T */ class A extends Data { /** @var A<array{T, T}> */ public A $a; }",
  }],
  "a string that doubles": [
    /R = Record<string, string>/,
    resource("$s = 'ab'; for ($i = 0; $i < 99; $i++) $s .= $s; return [$s => $s];"),
  ],
  "many large strings": [
    /a: string\[\]/,
    resource(
      "$s = str_repeat('a', 4000000); $a = []; for ($i = 0; $i < 4000; $i++) $a[] = strtoupper($s . $i); return ['a' => $a];",
    ),
  ],
  "one large string, many times": [
    /k0: string/,
    resource("$s = str_repeat('a', 1000000); $a = []; for ($i = 0; $i < 4000; $i++) $a[\"k$i\"] = $s; return $a;"),
  ],
  "huge arguments": [
    /a: number\[\];\s+b: string/,
    resource(
      "return ['a' => range(0, 1e12), 'b' => str_repeat('a', 1e12), 'c' => array_fill(0, 1e9, 1), 'd' => str_pad('', 1e10), 'e' => array_pad([], 1e9, 1), 'f' => collect()->pad(1e9, 1), 'g' => collect()->times(1e9), 'h' => sprintf('%999999999d', 1), 'i' => number_format(1, 1e9), 'j' => collect(range(0, 999))->crossJoin(range(0, 999), range(0, 999))];",
    ),
  ],
  "branches that multiply": [
    /type R is incomplete, because evaluation took over/,
    resource(
      `$a = []; ${times(200, (i) => `if (rand()) $a['k${i}'] = $a; else $a['j${i}'] = 1;`).join("")} return $a;`,
    ),
  ],
  "nested loops": [
    /n: number/,
    resource(
      `$n = 0; ${times(8, (i) => `for ($i${i} = 0; $i${i} < 1000; $i${i}++)`).join(" ")} $n++; return ['n' => $n];`,
    ),
  ],
  "endless rules": [
    /\[key: string\]/,
    rules("for ($i = 0; $i < 1e9; $i++) $rules[\"a$i\"] = 'required|string'; return $rules;"),
  ],
  "rules that multiply": [
    /type Save =/,
    rules(
      `return ['a' => [${times(60, (i) => `rand() ? 'min:${i}' : 'max:${i}'`)}], '${
        "a.*.".repeat(5000)
      }a' => 'required'];`,
    ),
  ],
  "endless routes": [/routes after this are left out/, {
    "routes/web.php": 'for ($i = 0; true; $i++) Route::get("a$i", fn () => 1)->name("a$i");',
  }],
  "route groups that double": [/after the first 30000/, {
    "routes/web.php":
      "function more($n) { Route::get($n, fn () => 1); foreach (['a', 'b'] as $p) Route::prefix($p)->group(fn () => more($n + 1)); } more(0);",
  }],
  "an endless migration": [
    /a loop never ends/,
    migration("Schema::create('items', function ($t) { for ($i = 0; true; $i++) $t->text(\"a$i\"); });"),
  ],
  "relations that load each other": [/r11\??: Item\[\]/, {
    ...migration("Schema::create('items', fn ($t) => $t->id());"),
    Models: `class Item extends Model { protected $with = [${times(12, (i) => `'r${i}'`)}]; ${
      times(12, (i) => `function r${i}() { return $this->hasMany(self::class)->with(${times(12, (k) => `'r${k}'`)}); }`)
        .join("")
    } }`,
  }],
};

if (import.meta.main) {
  for (const [name, [expected, folders]] of Object.entries(RUNAWAYS)) {
    const { diagnostics, contract, files } = run({ ...BOOTSTRAP, ...app(folders, USES) }, EVERYTHING);
    const said = new Set([...diagnostics.map(({ message }) => message), ...files.values()]);
    JSON.stringify(contract, (key, value) => (key === "reason" && said.add(value), value));
    console.log([...said].some((text) => expected.test(text)) ? name : `${name} does not say ${expected}`);
  }
}
