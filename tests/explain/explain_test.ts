import assert from "node:assert/strict";
import { explainContract } from "../../mod.ts";
import { assertHas, run } from "../support/check.ts";
import { Folder } from "../support/cli.ts";
import { app } from "../support/project.ts";

const USES = String.raw`use Illuminate\Database\Eloquent\Model; use Illuminate\Http\Resources\Json\JsonResource;
  use Illuminate\Foundation\Http\FormRequest; use Illuminate\Contracts\Broadcasting\ShouldBroadcast;`;
const MIGRATION = {
  "database/migrations/1_posts.php": String.raw`<?php use Illuminate\Support\Facades\Schema;
    return new class extends \Illuminate\Database\Migrations\Migration { function up() {
      Schema::create('posts', function ($t) { $t->id(); $t->json('meta'); });
    } };`,
};

function explained(folders, options = { with: ["responses"] }) {
  const { contract, failure, diagnostics } = run({ ...MIGRATION, ...app(folders, USES) }, options);
  assert.equal(failure, undefined, diagnostics[0]?.message);
  return explainContract(contract);
}

const post = (doc, body = "") => `/** ${doc} */ class Post extends Model { ${body} }`;
const resource = (doc, body, method = "") =>
  `/** ${doc} */ class ThingResource extends JsonResource { /** ${method} */ function toArray($r) { return ${body}; } }`;
const action = (body) => ({ "Http/Controllers": `class AController { function show() { ${body} } }` });
const data = (body) => `/** @typescript */ class Card { ${body} }`;
const request = (rules) => ({
  "Http/Requests": `class ARequest extends FormRequest { function rules() { return ${rules}; } }`,
});
const POST = String.raw`@mixin \App\Models\Post`;

/** The first piece of code in a fix, with a type filled in. */
const tag = (fix, type = "int") => /`(.+?)`/.exec(fix)[1].replace("TYPE", type);
const config = (fix) => ({ "typeferry.json": `{${tag(fix, "number")}}` });

/** Each project is built twice: without a fix, and with the one that was suggested. */
const CASES = {
  "a JSON column": [
    "Post.meta",
    /@property array/,
    (fix) => ({ Models: post(fix && tag(fix), "protected $casts = ['meta' => 'array'];") }),
  ],
  "an accessor": ["Post.a", /@property TYPE \$a` to the docblock of App\\Models\\Post/, (fix) => ({
    Models: post(fix && tag(fix), "protected $appends = ['a']; function getAAttribute() { return cache('a'); }"),
  })],
  "an appended name": [
    "Post.a",
    /overrides/,
    (fix) => ({ Models: post("", "protected $appends = ['a'];"), ...fix && config(fix) }),
  ],
  "a model's toArray()": ["Post.a.b", /overrides/, (fix) => ({
    Models: post("", "function toArray() { return ['a' => ['b' => cache('b')]]; }"),
    ...fix && config(fix),
  })],
  "a resource's key": ["ThingResource.a[].b", /overrides/, (fix) => ({
    "Http/Resources": resource("", "['a' => [['b' => cache('b')]]]"),
    ...fix && config(fix),
  })],
  "what a resource wraps": ["ThingResource.id", /@mixin/, (fix) => ({
    Models: post(""),
    "Http/Resources": resource(fix && tag(fix, "\\App\\Models\\Post"), "['id' => $this->id]"),
  })],
  "an attribute that the model lacks": ["ThingResource.a", /\$rank` to the docblock of App\\Models\\Post/, (fix) => ({
    Models: post(fix && tag(fix)),
    "Http/Resources": resource(POST, "['a' => $this->rank]"),
  })],
  "a resource that is a list": ["ThingResource[].a", /value of "a"/, (fix) => ({
    "Http/Resources": resource(
      "",
      `(function () { ${fix && tag(fix)} $value = cache('a'); return [['a' => $value]]; })()`,
    ),
  })],
  "a whole resource": [
    "ThingResource",
    /toArray/,
    (fix) => ({ "Http/Resources": resource("", "cache('a')", fix && tag(fix)) }),
  ],
  "a mixed property": [
    "Card.a",
    /property \$a of App\\Data\\Card/,
    (fix) => ({ Data: data(`/** ${fix && tag(fix)} */ public mixed $a;`) }),
  ],
  "a bare array": [
    "Card.a",
    /@var/,
    (fix) => ({ Data: data(`function __construct(/** ${fix && tag(fix, "list<int>")} */ public array $a) {}`) }),
  ],
  "an interface": [
    "Card.a",
    /mappings/,
    (fix) => ({ Data: [data("public Shape $a;"), "interface Shape {}"], ...fix && config(fix) }),
  ],
  "an excluded class": ["Card.a", /mappings/, (fix) => ({
    Data: [data("public Shape $a;"), "/** @typeferry-ignore */ class Shape {}"],
    ...fix && config(fix),
  })],
  "a class that is not found": ["Card.a", /Acme\\Money.*"paths"/, (fix) => ({
    Data: data("public \\Acme\\Money $a;"),
    "acme/Money.php": "namespace Acme; class Money { public int $cents; }",
    ...fix && { "typeferry.json": { paths: ["acme"] } },
  })],
  "an annotated property": ["Card.a", /exact PHP type/, (fix) => ({
    Data: `#[\\Typeferry\\Attributes\\TSType] class Card { /** ${fix && tag(fix)} */ public array $a; }`,
  })],
  "an event's property": ["Sent.a", /property \$a/, (fix) => ({
    Events: `class Sent implements ShouldBroadcast { /** ${
      fix && tag(fix)
    } */ public $a; function broadcastOn() { return []; } }`,
  })],
  "a queueable event": ["Sent.*", /broadcastWith/, (fix) => ({
    Events: `class Sent implements ShouldBroadcast { use \\Illuminate\\Bus\\Queueable; public int $a;
      function broadcastOn() { return []; } ${fix && "function broadcastWith() { return ['a' => $this->a]; }"} }`,
  })],
  "a page's prop": [
    "HomeProps.a",
    /value of "a"/,
    (fix) => action(`${fix && tag(fix)} $value = cache('a'); return inertia('Home', ['a' => $value]);`),
  ],
  "unknown keys": [
    "AControllerShowResponse.*",
    /keys are not known/,
    (fix) => action(`${fix && tag(fix)} $value = cache('a'); return [...$value, 'id' => 1];`),
  ],
  "a whole response": [
    "AControllerShowResponse",
    /response\(\)->json/,
    (fix) => action(`${fix && tag(fix, "list<int>")} $value = cache('a'); return response()->json($value);`),
  ],
  "unread rules": [
    "ARequest",
    /literals/,
    (fix) => request(`['a' => 'string', ${fix ? "'b'" : "cache('key')"} => 'string']`),
  ],
};

for (const [name, [subject, advice, build]] of Object.entries(CASES)) {
  Deno.test(`the fix for ${name} removes the unknown`, () => {
    const before = explained(build(""));
    assert.deepEqual(before.unknowns.map(({ subject }) => subject), [subject]);
    const [{ fix, kind, position }] = before.unknowns;
    assert.match(fix, advice);
    assert.match(position.path, /^app\//);
    assert.equal(before.coverage[kind].total - before.coverage[kind].known, 1);
    const after = explained(build(fix));
    assert.deepEqual(after.unknowns, []);
    assert.ok(after.coverage[kind].known >= Math.max(1, before.coverage[kind].known));
  });
}

Deno.test("an endpoint without a known answer counts for the client", () => {
  const routes = (handler) => ({
    ...action("return response()->json(['a' => 1]);"),
    "bootstrap/app.php": `return \\Illuminate\\Foundation\\Application::configure(dirname(__DIR__))
      ->withRouting(web: __DIR__.'/../routes/web.php')->create();`,
    "routes/web.php": `\\Illuminate\\Support\\Facades\\Route::get('a', ${handler});`,
    "typeferry.json": { client: { mode: "all", exclude: ["storage/{path}"] } },
  });
  const [unknown] = explained(routes("fn () => view('a')"), { only: ["client"] }).unknowns;
  assert.match(
    `${unknown.kind} ${unknown.subject}: ${unknown.fix}`,
    /^client GET (?:api\/)?a: answer in the closure with/,
  );
  const after = explained(routes("fn () => response()->json(['a' => 1])"), { only: ["client"] });
  assert.deepEqual(after.unknowns, []);
});

const CARD = data(`public int $id; public mixed $any; public array $bare;
  /** @var array{a: int, b: list<array{c: string}>}|null */ public ?array $deep;`);

Deno.test("innermost fields are counted, and mixed is told apart", () => {
  const { coverage, unknowns } = explained({ Data: CARD, Enums: "enum Suit: int { case A = 1; case B = 2; }" });
  assert.deepEqual(coverage, { enums: { known: 1, total: 1 }, data: { known: 3, total: 5 } });
  assert.deepEqual(unknowns.map(({ subject, declared }) => [subject, declared]), [["Card.any", true], [
    "Card.bare",
    false,
  ]]);
});

Deno.test("a fallback to any does not count as known", () => {
  const files = {
    "Http/Resources": resource("", "['a' => cache('a')]"),
    "typeferry.json": { resources: { fallback: "any" } },
  };
  assert.deepEqual(explained(files).coverage.resources, { known: 0, total: 1 });
});

Deno.test("the command prints text or JSON, gates on coverage and writes nothing", async () => {
  const many = data([..."abcde"].map((name) => `public array $${name};`).join("\n")).replace("Card", "Many");
  const php = (code) => `<?php namespace App\\Data; ${code}`;
  using folder = new Folder({ "composer.json": "{}", "app/Data/Card.php": php(CARD), "app/Data/Many.php": php(many) });
  const before = folder.snapshot();
  const [text, one, json, low, wrong, empty] = await Promise.all(
    [
      "--min-coverage 30",
      "Many",
      "--json --min-coverage 31",
      "-q --min-coverage 30.1",
      "--min-coverage 101",
      "--only enums --min-coverage 1",
    ]
      .map((flags) => folder.typeferry("explain", ...flags.split(" "))),
  );
  assert.equal(text.code, 0, text.stderr);
  for (
    const part of [
      "no declared type (6 fields) Card.bare app/Data/Card.php:1:",
      "3 more",
      "Left open by the source",
      "total 30.0% 3 of 10",
    ]
  ) {
    assertHas(text.stdout, part);
  }
  assertHas(one.stdout, "Many.e app/Data/Many.php:5:");
  assert.equal(json.code, 1);
  assert.deepEqual(Object.keys(JSON.parse(json.stdout)), ["coverage", "unknowns"]);
  assert.deepEqual([low.code, low.stdout], [1, ""]);
  assertHas(low.stderr, "Type coverage is 30.0%, below the minimum of 30.1%");
  assert.deepEqual([wrong.code, empty.code], [2, 1]);
  assert.deepEqual(folder.snapshot(), before);
});

Deno.test("advice follows the cause of an unknown, whatever its reason says", () => {
  const fixOf = (gap) => {
    const type = { kind: "object", fields: [{ name: "a", type: { kind: "unknown", ...gap } }] };
    const declaration = { kind: "type", id: "A", name: "A", generator: "responses", type };
    return explainContract({ annotations: [], declarations: [declaration] }).unknowns[0].fix;
  };
  assert.match(fixOf({ reason: "?", cause: { kind: "missing-class", className: "X\\Y" } }), /package that has X\\Y /);
  assert.match(fixOf({ reason: "the class X\\Y was not found" }), /^assign the value of "a"/);
});

Deno.test("the json layout has an unknown's reason, and none of the tags that advice is chosen by", () => {
  const { files, contract } = run({
    ...MIGRATION,
    ...app({ Models: post("", "protected $casts = ['meta' => 'array'];") }, USES),
  }, { layout: "json" });
  const [written, held] = [[...files.values()].join(), JSON.stringify(contract)];
  assert.match(written, /the JSON column's shape is not declared/);
  for (const tag of ['"cause"', '"originKind"']) {
    assert.deepEqual([held.includes(tag), written.includes(tag)], [true, false]);
  }
});
