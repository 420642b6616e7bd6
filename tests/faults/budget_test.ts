import assert from "node:assert/strict";
import { problems, run } from "../support/check.ts";
import { app, OUT, typeIn } from "../support/project.ts";
import { BOOTSTRAP, USES } from "./support.ts";

const { raw } = String;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join(" ");

/** A method that makes a million calls, none like another. */
const COSTLY = `function costly($n = 0) { ${times(10, (i) => `$this->level1($n * 10 + ${i});`)} return $this->last(); }
  ${times(5, (l) => `function level${l + 1}($n) { ${times(10, (i) => `$this->level${l + 2}($n * 10 + ${i});`)} }`)}
  function level6($n) {} function last() { return [1]; } function cheap() { return ['ok' => true]; }`;

function resources(...classes) {
  const result = run({ ...BOOTSTRAP, ...app({ Resources: classes }, USES) }, { only: ["resources"] });
  return { result, type: (name) => typeIn(result.files.get(`${OUT}/resources.ts`), name) };
}

Deno.test("running out costs one unknown and one warning, and starves nothing else", () => {
  const { result, type } = resources(
    `class A extends JsonResource {
      function toArray($r) { return ['a' => $this->costly(), 'b' => $this->cheap()]; } ${COSTLY} }`,
    "class B extends A { function toArray($r) { return ['b' => $this->cheap(), 'c' => $this->last()]; } }",
  );
  assert.equal(type("A"), "{ a: unknown; b: { ok: true } }");
  assert.equal(type("B"), "{ b: { ok: true }; c: [1] }");
  assert.equal(problems(result).length, 1);
  const [{ id, message, position, help }] = result.diagnostics;
  assert.deepEqual([id, message], [
    "evaluation-limit",
    "The type A is incomplete, because evaluation ran out of steps",
  ]);
  assert.equal(position.lineText.substr(position.column - 1, position.length), "$this->last()");
  assert.match(help, /@return/);
});

Deno.test("a small call is still followed after any number of costly ones", () => {
  const { result, type } = resources(`class A extends JsonResource {
    function toArray($r) { ${times(12, (i) => `$this->costly(${i});`)} return $this->cheap(); } ${COSTLY} }`);
  assert.equal(type("A"), "{ ok: true }");
  assert.deepEqual(problems(result), []);
});

Deno.test("a collection that unread code may have filled is not taken to be empty", () => {
  const { result, type } = resources(`class A extends JsonResource {
    function toArray($r) { $all = collect(); $this->gather($all); return ['all' => $all]; }
    function gather($all) { $this->costly(); $this->add($all); } function add($all) { $all->push(1); } ${COSTLY} }`);
  assert.equal(type("A"), "{ all: unknown[] | Record<string, unknown> }");
  assert.deepEqual(result.diagnostics.map(({ id }) => id), ["evaluation-limit"]);
});

Deno.test("a question that is given up is reported once, at its function", () => {
  const loops = times(14, (i) => `$n${i} = 0; foreach (f() as $v${i}) { $n${i}++;`);
  const { result, type } = resources(
    `class A extends JsonResource { function toArray($r) { ${loops} ${"}".repeat(14)} return ['a' => 1]; } }`,
    "class B extends JsonResource { function toArray($r) { return ['b' => 1]; } }",
  );
  assert.deepEqual([type("A"), type("B")], ["unknown", "{ b: 1 }"]);
  assert.deepEqual(problems(result), ["warning[evaluation-limit] app/Resources/A.php:5:41"]);
});

/** The response of an action that has an `Item`. */
function responseOf(body) {
  const { files, diagnostics } = run({
    ...BOOTSTRAP,
    "database/migrations/1_up.php": raw`return new class extends Illuminate\Database\Migrations\Migration {
      function up() { Schema::create('items', fn ($t) => $t->id()); } };`,
    ...app({
      Models: "class Item extends Model {}",
      "Http/Controllers": raw`class ItemController { function show(\App\Models\Item $item) { ${body} } }`,
    }, USES),
  }, { only: ["responses"] });
  assert.deepEqual(diagnostics, []);
  return typeIn(files.get(`${OUT}/responses.ts`), "ItemControllerShowResponse");
}

const WRITES = {
  setAttribute: (i) => `$item->setAttribute('w${i}', null);`,
  "a property": (i) => `$item->w${i} = null;`,
  setRelation: (i) => `$item->setRelation('w${i}', null);`,
  "a nullsafe call": (i) => `$item?->setAttribute('w${i}', null);`,
};

for (const [name, write] of Object.entries(WRITES)) {
  Deno.test(`a conditional key stays one optional key through many writes by ${name}`, () => {
    const type = responseOf(`if (f()) $item->first = 1; $alias = $item; ${times(40, write)} return $alias;`);
    const count = (pattern) => type.match(pattern)?.length ?? 0;
    assert.deepEqual([/first\?: 1/g, /w0: null/g, /w39: null/g, /\?:/g].map(count), [1, 1, 1, 1]);
  });

  Deno.test(`many conditional writes by ${name} become optional keys`, () => {
    const type = responseOf(`${times(40, (i) => `if (f()) ${write(i)}`)} return $item;`);
    assert.match(type, /w0\?: null;.* w30\?: null/);
    assert.match(type, /w39\??: null/);
    assert.ok(type.split("Item").length < 12, type);
  });
}

Deno.test("changes to one of two collections or queries do not multiply the paths", () => {
  const rows = raw`\App\Models\Item::`;
  const type = responseOf(`$all = f() ? ${rows}all() : $item->newQuery()->get();
    $query = f() ? ${rows}query() : ${rows}where('id', 1);
    ${times(40, (i) => `$all->makeHidden('h${i}'); $all->push($item); if (f()) $query->where('id', ${i});`)}
    ${times(40, (i) => `if (f()) $item->makeHidden('h${i}')->append([]);`)}
    return ['first' => $query->firstOrFail(), 'count' => $all->count()];`);
  assert.equal(type, "{ first: Item; count: number }");
});

Deno.test("a page that is rendered in very many ways has one type, with optional props", () => {
  const actions = times(70, (i) => `function m${i}() { return inertia('Page', ['id' => 1, 'p${i}' => true]); }`);
  const { files } = run(
    { ...BOOTSTRAP, ...app({ "Http/Controllers": `class PageController { ${actions} }` }) },
    { only: ["pages"] },
  );
  const props = times(70, (i) => `p${i}?: true;`).slice(0, -1);
  assert.equal(typeIn(files.get(`${OUT}/pages.ts`), "PageProps"), `{ id: 1; ${props} }`);
});

Deno.test("a package's code is followed less far than the project's own", () => {
  const counter =
    `class Counter { static function count() { for ($i = 0; $i < 4000; $i++) self::one($i); return self::last(); }
    static function one($i) { return $i + 1; } static function last() { return [true]; } }`;
  const typeWith = (folder) => {
    const { files } = run({
      "composer.json": { autoload: { "psr-4": { "App\\": "app/", "Acme\\": "own/" } } },
      "vendor/composer/installed.json": {
        packages: [{ name: "acme/count", autoload: { "psr-4": { "Acme\\": "" } }, "install-path": "../acme/count" }],
      },
      [`${folder}/Counter.php`]: `namespace Acme; ${counter}`,
      ...app({
        Resources:
          raw`class A extends JsonResource { function toArray($r) { return ['n' => \Acme\Counter::count()]; } }`,
      }, USES),
    }, { only: ["resources"] });
    return typeIn(files.get(`${OUT}/resources.ts`), "A");
  };
  assert.deepEqual(["own", "vendor/acme/count"].map(typeWith), ["{ n: [true] }", "{ n: unknown }"]);
});

Deno.test("rules that are cut short leave the request open, with a warning", () => {
  const { files, diagnostics } = run({
    ...BOOTSTRAP,
    ...app({
      Requests:
        `class Save extends FormRequest { function rules() { return [...$this->costly(), 'a' => 'required|string']; } ${COSTLY} }`,
    }, USES),
  }, { only: ["requests"] });
  assert.match(typeIn(files.get(`${OUT}/requests.ts`), "Save"), /^\{ a: string; \[key: string\]: /);
  assert.deepEqual(diagnostics.map(({ id }) => id), ["evaluation-limit"]);
});
