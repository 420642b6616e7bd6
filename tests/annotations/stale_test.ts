import assert from "node:assert/strict";
import { generate, memorySources } from "../../mod.ts";
import { run } from "../support/check.ts";

const USES = String
  .raw`<?php namespace App\Http; use Typeferry\Attributes\TS; use Illuminate\Http\Resources\Json\JsonResource;`;
const ID_NAME = "return ['id' => $this->id, 'name' => $this->name];";

function resource(script, body, { head = "class UserResource extends JsonResource", members = "" } = {}) {
  const code =
    `${USES}\n#[TS(<<<'TS'\n${script}\nTS)]\n${head} { ${members} function toArray($request = null) { ${body} } }`;
  return { "app/Http/UserResource.php": code };
}

function warnings(files) {
  const { diagnostics, failure } = run(files, { only: ["annotations"] });
  assert.equal(failure, undefined);
  return diagnostics.map(({ id, message }) => `${id}: ${message}`);
}

const lacks = (key, name = "UserResource") =>
  `stale-annotation: UserResource::toArray() gives "${key}", which the type ${name} lacks`;
const extra = (key) =>
  `stale-annotation: The type UserResource has "${key}", which UserResource::toArray() never gives`;
const type = (members) => `export type UserResource = { ${members} };`;

for (
  const [name, files, expected] of [
    ["both ways", resource(type("id: number; mail: string"), ID_NAME), [extra("mail"), lacks("name")]],
    ["a related name", resource("export interface UserResponse { id: number }", ID_NAME), [
      lacks("name", "UserResponse"),
    ]],
    [
      "line breaks, comments, nesting and arrows",
      resource(
        type("\n// name: a\nreadonly 'id':\n | 1\n | 2\n f: (a: { name: 1 }) => Map<'}', 2>\n /* ; */ g: 'a;b'\n"),
        "return ['id' => 1, 'f' => 1, 'name' => 'x'];",
      ),
      [extra("g"), lacks("name")],
    ],
    [
      "a key on every branch",
      resource(
        type("id: number"),
        "$a = ['id' => 1]; if ($this->x) return $a + ['b' => 1, 'c' => 1]; return [...$a, 'b' => 2];",
      ),
      [lacks("b")],
    ],
    ["beside a conditional key", resource(type("id: 1; z: 1"), "return ['id' => 1, 'a' => $this->whenLoaded('a')];"), [
      extra("z"),
    ]],
    ["a date", resource(type("id: 1"), "return ['id' => 1, 'at' => $this->at?->format('Y')];"), [lacks("at")]],
    ["a nested resource", resource(type("id: 1"), "return ['id' => 1, 'a' => new UserResource($this->a)];"), [
      lacks("a"),
    ]],
    ["a plain class", resource(type("id: number"), ID_NAME, { head: "class UserResource" }), [lacks("name")]],
    [
      "any name on toArray()",
      {
        "app/Http/A.php":
          `${USES} class UserResource extends JsonResource { #[TS('type Row = { id: 1 }')] function toArray($r) { ${ID_NAME} } }`,
      },
      [lacks("name", "Row")],
    ],
  ]
) Deno.test(`stale: ${name}`, () => assert.deepEqual(warnings(files), expected));

const SILENT_TYPES = [
  type("id: number; name: string"),
  type("id: number; name: string; added?: string"),
  type("id: number; [key: string]: unknown"),
  type("id: number; name(): string"),
  type("data: { id: number }; id: string"),
  type("other: string"),
  "export type UserResource = { id: number } & Named;",
  "export type UserResource = { id: number }\n  | { name: string };",
  "export type UserResource = Named & { id: number };",
  "export type UserResource = { id: number }[];",
  "export interface UserResource extends Named { id: number }",
  "export interface UserResource { id: number }\nexport interface UserResource { name: string }",
  "export type UserFilters = { id: number };",
  "export type User = { id: number; name: string }; export type UserResponse = { id: number };",
  "export type UserResource = { id: number",
];
for (const script of SILENT_TYPES) {
  Deno.test(`silent on ${script}`, () => assert.deepEqual(warnings(resource(script, ID_NAME)), []));
}

const SILENT_ITEMS = [
  "'a' => $this->when($this->x, 1)",
  "'a' => $this->whenLoaded('a')",
  "'a' => $this->whenCounted('a')",
  "'a' => $this->whenNotNull($this->a)",
  "'a' => $this->whenHas('a')",
  "'a' => $this->whenAppended('a')",
  "'a' => $this->whenPivotLoaded('t', fn () => 1)",
  "'a' => new UserResource($this->whenLoaded('a'))",
  "'a' => UserResource::collection($this->whenLoaded('a'))",
  "'a' => $this->whenMacro('a')",
  "'a' => UserResource::make($this->whenMacro('a'))",
  "'a' => \\Unseen\\Helper::perhaps($this)",
  "$this->mergeWhen($this->x, ['a' => 1])",
  "...($this->x ? ['a' => 1] : [])",
  "...(config('app.debug') ? [] : ['a' => 1])",
  "// @typeferry-ignore\n'a' => 1",
];
for (const item of SILENT_ITEMS) {
  Deno.test(`silent on ${item}`, () => {
    for (const members of ["id: 1", "id: 1; a: 1"]) {
      assert.deepEqual(warnings(resource(type(members), `return ['id' => 1,\n${item}];`)), []);
    }
  });
}

const OPEN = [
  "$this->key => 1",
  "...parent::toArray($request)",
  "...$this->resource->toArray()",
  "$this->macro()",
  "$this->merge($this->more)",
];
for (const item of OPEN) {
  Deno.test(`silent on the open ${item}`, () => {
    assert.deepEqual(warnings(resource(type("id: 1; z: 1"), `return ['id' => 1, 'b' => 2, ${item}];`)), []);
  });
}

Deno.test("silent where toArray() does not have the last word", () => {
  for (
    const options of [
      { members: "function jsonSerialize(): array { return ['id' => 1]; }" },
      { members: "use \\Unseen\\Extras;" },
      { head: "class UserResource extends \\Unseen\\Base" },
      { head: "abstract class UserResource extends JsonResource" },
    ]
  ) assert.deepEqual(warnings(resource(type("id: 1"), ID_NAME, options)), [], JSON.stringify(options));
  const members = "protected $brief = false; function brief() { $this->brief = true; }";
  const body = "return $this->brief ? ['id' => 1] : ['id' => 1, 'a' => 1];";
  assert.deepEqual(warnings(resource(type("id: 1"), body, { members })), []);
});

Deno.test("a broken file that only the check reads fails nothing", () => {
  const files = resource(type("id: 1; z: 1"), "return \\App\\Broken::keys();");
  assert.deepEqual(warnings({ ...files, "app/Broken.php": "namespace App; class Broken { function" }), []);
});

Deno.test("the check reads neither models nor migrations", () => {
  const sources = memorySources({
    ...resource(type("id: 1"), ID_NAME),
    "app/Models/User.php": "<?php namespace App\\Models; class User {}",
    "database/migrations/1_users.php": "<?php",
  });
  const read = [];
  const watched = { list: (folder) => sources.list(folder), read: (path) => (read.push(path), sources.read(path)) };
  assert.equal(generate(watched, { only: ["annotations"] }).diagnostics[0].position.line, 2);
  assert.deepEqual(read.filter((path) => /Models|migrations/.test(path)), []);
});
