/** Whatever PHP says stays text: in code, in comments, in JSON and in paths. */
import assert from "node:assert/strict";
import ts from "typescript";
import { LAYOUTS } from "../../lib/options.ts";
import { run } from "../support/check.ts";
import { app, OUT } from "../support/project.ts";
import { assertCompiles, BROWSER } from "../support/tsc.ts";
import { BOOTSTRAP, EVERYTHING, forSeeds, USES } from "./support.ts";

const { raw } = String;

const PIECES = [
  ..."'\"`\\/\n\r\t\0\x1b\u2028\u2029\u202e\ufeff{}[]<>$&%#?:;=@ -é😀",
  ...["*/", "/*", "//", "${", "$&", "$'", "{{a}}", "\\u", "../", "..\\", "/etc/", "C:", "</script>", "@ts-nocheck"],
  // Outside a string or a comment, this does not compile.
  ...Array(6).fill(" undeclared(!) "),
];

/** Valid in PHP, and special in JavaScript, in the generated code or on some disk. */
const NAMES = `__proto__ constructor prototype toString hasOwnProperty valueOf then delete await arguments undefined
  Record Omit Partial Promise Date Error Map Response Request FormData Pages SharedProps z yup any unknown keyof type
  index con vendor node_modules name length url é 日本 a\u2028b a\u00a0b a€ 😀 _ _1`.split(/[ \n]+/);

/** As a double-quoted PHP string. */
function php(text) {
  return `"${[...text].map((character) => `\\u{${character.codePointAt(0).toString(16)}}`).join("")}"`;
}

/** `text` and `name` in each place that reaches the output. */
function sourcesFor(text, name, id) {
  const [value, doc] = [
    php(text),
    `/** ${text.replaceAll("*/", "* /")}\n * @deprecated ${name} */`,
  ];
  const classIn = (folder) => `\\App\\${folder}\\N${id}\\${name}`;
  const classes = {
    Enums: `enum X: string { ${doc} case ${name} = ${value};
      ${doc} #[TsEnumMethod] function ${name}x() { return [${value} => ${value}]; } }`,
    Data: raw`class X extends Data { ${doc} public ${classIn("Enums")} $${name};
      #[\Spatie\LaravelData\Attributes\MapName(${value})] public int $mapped; }`,
    Models:
      `class X extends Model { protected $table = 't${id}'; ${doc} function ${name}x() { return $this->hasMany(self::class); } }`,
    Resources: `class X extends JsonResource { static $wrap = ${value};
      function toArray($r) { return ['${name}' => 1, ${value} => ${php(`resource${text}`)}]; } }`,
    Requests: `class X extends FormRequest {
      function rules() { return [${value} => 'required|string', 'n.${name}' => 'integer', 'a' => ['required', Rule::in([${
      php(`in${text}`)
    }])],
        'b' => ['starts_with:' . ${value}, 'required_if:a,' . ${value}, 'date_format:' . ${value}, 'same:' . ${value}, ${value}],
        'c' => ['regex:/' . ${value} . '/', 'max:' . ${value}, 'mimes:' . ${value}]]; }
      function messages() { return ['a.required' => ${value}]; } function attributes() { return ['b' => ${value}]; } }`,
    Events: `class X implements ShouldBroadcast { public int $${name};
      function broadcastOn() { return new PrivateChannel(${value}); } function broadcastAs() { return ${value}; } }`,
    Controllers: `class X {
      ${doc} function ${name}(${classIn("Requests")} $r) { return new ${classIn("Resources")}(1); }
      function page() { return inertia(${php(`page${text}`)}, [${value} => 1, '${name}' => 2]); } }`,
  };
  const action = `[${classIn("Controllers")}::class, '${name}']`;
  return {
    files: Object.entries(classes).map(([folder, source]) => [
      `app/${folder}/N${id}/${name}.php`,
      `<?php namespace App\\${folder}\\N${id}; ${USES}\n${doc} ${source.replace(" X", () => ` ${name}`)}`,
    ]),
    table: `Schema::create('t${id}', function ($t) { $t->enum(${
      php(`column${text}`)
    }, [${value}])->comment(${value}); $t->text('${name}'); });`,
    routes: `Route::post('${id}/' . ${value}, ${action})->name(${value})->middleware(${value});
      Route::get('${id}/{__proto__}/{constructor?}', ${action})->name('${name}.' . ${value} . '.${name}')
        ->where('constructor', ${value})->defaults('constructor', ${value})->domain(${value});
      Route::put('${id}', ${value} . '@' . ${value}); Route::inertia('page${id}', '${name}');`,
    channels: `Broadcast::channel(${value} . '.{${name}}', fn () => true);`,
  };
}

function hostileProject(pairs, config) {
  const parts = pairs.map(([text, name], id) => sourcesFor(text, name, id));
  const all = (key) => parts.map((part) => part[key]).join("\n");
  return {
    ...BOOTSTRAP,
    ...Object.fromEntries(parts.flatMap(({ files }) => files)),
    ...app({
      "typeferry.json": config,
      "routes/api.php": all("routes"),
      "routes/channels.php": all("channels"),
      "database/migrations/1_create.php": raw`return new class extends Illuminate\Database\Migrations\Migration {
        function up() { ${all("table")} } };`,
    }),
  };
}

/** Every string in a file, as JavaScript reads it. */
function stringsIn(path, text) {
  const visit = (node) =>
    ts.isStringLiteralLike(node) || ts.isIdentifier(node)
      ? found.push(node.text) && undefined
      : node.forEachChild(visit);
  const found = [];
  if (path.endsWith(".json")) JSON.parse(text, (key, value) => (found.push(key, value), value));
  else visit(ts.createSourceFile(path, text, ts.ScriptTarget.ES2022));
  return found;
}

function assertInert(pairs, config) {
  const { files, diagnostics } = run(hostileProject(pairs, config), EVERYTHING);
  assert.deepEqual(diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message), []);
  for (const path of files.keys()) {
    assert.ok(path.startsWith(`${OUT}/`), path);
    for (const segment of path.split("/")) {
      assert.match(segment, /^(?!con(?:\.|$))[^\p{Cc}.\\:*?"<>|][^\p{Cc}\\:*?"<>|]*$/iu, path);
    }
  }
  const strings = new Set([...files].flatMap(([path, text]) => stringsIn(path, text)));
  for (const [text, name] of pairs) {
    for (const place of ["", "resource", "column", "page"]) {
      assert.ok(strings.has(place + text), `${JSON.stringify(place + text)} did not come out of ${name} as it went in`);
    }
  }
  assertCompiles(Object.fromEntries(files), BROWSER);
}

Deno.test("names that JavaScript and disks treat specially stay names", () => {
  assertInert(NAMES.map((name) => [name, name]), { client: { preset: "spa" } });
});

Deno.test("any text stays text, and steers no path", () =>
  forSeeds(2, ({ below, pick }) => {
    const text = () => Array.from({ length: 1 + below(5) }, () => pick(PIECES)).join("");
    const pairs = Array.from({ length: 12 }, () => [text(), pick(NAMES)]);
    assertInert(pairs, {
      layout: pick(LAYOUTS),
      output: { quotes: pick(["single", "double"]), semicolons: below(2) === 0 },
    });
  }));
