/** Each guard finds what is planted for it, and passes the harmless code that looks most like it. */
import assert from "node:assert/strict";
import {
  circles,
  importsAgainstLayers,
  importsAgainstStages,
  otherUsersOfTreeSitter,
  valuesThatImportTheInterpreter,
} from "./imports.ts";
import { parseModules } from "./modules.ts";
import { packagesNamedInLaravel, typesDeclaredTwice, unlistedPackages, unmarkedGeneratedFiles } from "./names.ts";
import { effectsOfLoading, impurities, moduleState } from "./purity.ts";

const { raw } = String;

/** Puts each piece of code at `path` in turn, beside the `others`. One that `fails` gives the finding beside it. */
function plant(guard, { path, others = {}, fails, passes }) {
  const found = (code) =>
    guard(parseModules({ ...others, [path]: code })).map((line) => line.replace(`${path}:1 `, ""));
  Deno.test(`${guard.name} fails on what is planted in ${path}`, () => {
    assert.deepEqual(fails.map(([code]) => [code, ...found(code)]), fails);
    assert.deepEqual(passes.flatMap(found), []);
  });
}

/** Every way to depend on a module, each with the same finding. */
function importing(specifier, finding) {
  return [
    `import { a } from "${specifier}";`,
    `import type { A } from '${specifier}';`,
    `import "${specifier}";`,
    `export * from "${specifier}";`,
    `export type A = import("${specifier}").A;`,
    `export const load = () => import(\`${specifier}\`);`,
  ].map((code) => [code, finding]);
}

for (const folder of ["packages", "generators"]) {
  plant(importsAgainstLayers, {
    path: `lib/laravel/http/no_${folder}.ts`,
    fails: [...importing(`../../${folder}/b.ts`, `imports lib/${folder}/b.ts`), [
      "const load = (path) => import(path);",
      "imports a computed path",
    ]],
    passes: ['import { a } from "../../eval/b.ts";', `// import { a } from "../../${folder}/b.ts";`],
  });
}

plant(importsAgainstLayers, { path: "lib/extras/a.ts", fails: [["export {};", "is in no layer"]], passes: [] });
plant(importsAgainstStages, { path: "lib/laravel/extras/a.ts", fails: [["export {};", "is in no stage"]], passes: [] });

plant(importsAgainstStages, {
  path: "lib/laravel/schema/a.ts",
  fails: [
    ...importing("../models/b.ts", "imports lib/laravel/models/b.ts"),
    ...importing("../stages.ts", "imports lib/laravel/stages.ts"),
  ],
  passes: ['import { a } from "../boot/b.ts";', 'import { a } from "./b.ts";'],
});

for (const parent of ["lib", "lib/laravel", "lib/generators", "lib/packages", "lib/eval"]) {
  plant(circles, {
    path: `${parent}/c/three.ts`,
    others: { [`${parent}/a/one.ts`]: 'import "../b/two.ts";', [`${parent}/b/other.ts`]: 'import "../c/three.ts";' },
    fails: importing("../a/deep/four.ts", `${parent}: a -> b -> c -> a`),
    passes: ['import "../d/four.ts";'],
  });
}

plant(valuesThatImportTheInterpreter, {
  path: "lib/eval/values/a.ts",
  fails: [
    ...importing("../frame.ts", "imports lib/eval/frame.ts"),
    ...importing("../builtins/b.ts", "imports lib/eval/builtins/b.ts"),
  ],
  passes: ['import { a } from "./b.ts";', 'import { a } from "../../php/ast.ts";'],
});

plant(otherUsersOfTreeSitter, {
  path: "lib/php/a.ts",
  others: { "lib/php/tree.ts": 'import { Parser } from "../../wasm/tree_sitter.js";' },
  fails: importing("../../wasm/tree_sitter.js", "imports wasm/tree_sitter.js"),
  passes: ['import { a } from "./tree.ts";'],
});

plant(effectsOfLoading, {
  path: "lib/laravel/a.ts",
  fails: [
    ['import "./b.ts";', "imports lib/laravel/b.ts for its effects"],
    ['import {} from "./b.ts";', "imports lib/laravel/b.ts for its effects"],
    ["export const A = make(); A.install();", "runs on import"],
    ["export function a() {} for (const one of ALL) register(one);", "runs on import"],
    ["export { a }; await start();", "runs on import"],
  ],
  passes: ['import "../base/node_20.ts"; export const A = make();', "await main();", "export function a() { b(); }"],
});

plant(moduleState, {
  path: "lib/eval/a.ts",
  others: { "lib/eval/b.ts": "export const SEEN = new Set(); export class Counter { count = 0; }" },
  fails: [
    ["let count = 0;", "count is a variable"],
    ["export var count = 0;", "count is a variable"],
    ["class A { static count = 0; }", "count is a variable"],
    ["class A { static { start(); } }", "has a static block"],
    ["class A { static readonly all = []; f() { A.all.push(1); } }", "changes all"],
    ["const M = new Map(); export const f = (key) => M.set(key, 1);", "changes M"],
    ["const M = new Map(); export const f = (key) => cached(M, key, g);", "changes M"],
    ["const M = new Map([[1, []]]); export const f = () => M.get(1)!.push(1);", "changes M"],
    ["const L = [2, 1]; export const f = () => (L as number[]).sort();", "changes L"],
    ["const O = { a: { n: 0 } }; export const f = () => O.a.n++;", "changes O"],
    ["const O = {}; export function f(key) { const same = O; same[key] ??= 1; }", "changes O"],
    ["const O = { a: 1 }; export const f = () => delete O.a;", "changes O"],
    ["const O = {}; export const f = (more) => Object.assign(O, more);", "changes O"],
    ['import { SEEN as ALL } from "./b.ts"; export const f = () => ALL.add(1);', "changes SEEN"],
    ['import { Counter } from "./b.ts"; const counter = new Counter();', "counter can keep state"],
    ["const lower = memoized((text) => text.toLowerCase());", "lower can keep state"],
    ["const next = (() => { let n = 0; return () => n++; })();", "next can keep state"],
    ["const R = /a/g; export const f = (text) => R.test(text);", "relies on the lastIndex of R"],
    ['const R = new RegExp("a", "y"); export const f = (text) => R.exec(text);', "relies on the lastIndex of R"],
    ["const R = /a/g; export function f(x) { const r = x ? /b/ : R; r.lastIndex = 0; }", "changes R"],
  ],
  passes: [
    "const M = new Map([[1, 2]]); export const f = (key) => M.get(key);",
    "const M = new Map(); export function f() { const M = new Map(); M.set(1, 2); let n; }",
    "const L = [2, 1]; export const f = () => [...L].sort();",
    "const TABLE = { reverse: (items) => items }; export const f = () => TABLE.reverse([]);",
    'const R = /a/g, S = /g/; export const f = (text) => S.test(text.replace(R, "")) && new RegExp(R).test(text);',
    "class A { static readonly LIMIT = 3; count = 0; } export const f = () => once(() => new A());",
  ],
});

const IMPURE = [
  ...["Date.now()", 'Date["now"]()', "new Date()", "new Date", "Date()", "performance.now()", "Temporal.Now.instant()"]
    .map((code) => [code, "uses the clock"]),
  ["const { now: time } = Date;", "uses the clock"],
  ...["Math.random()", "crypto.randomUUID()"].map((code) => [code, "uses randomness"]),
  ...["Deno.cwd()", "process.env.A", "console.log(1)", "f({ fetch })", "globalThis.a"].map((
    code,
  ) => [code, "uses I/O"]),
  ...["a.localeCompare(b)", "a.toLocaleLowerCase()", "new Intl.Collator()"].map((code) => [code, "uses the locale"]),
  ...importing("node:fs", "imports node:fs"),
];

plant(impurities, {
  path: "lib/emit/a.ts",
  others: { "lib/host/b.ts": IMPURE.map(([code]) => `${code};`).join("\n") },
  fails: IMPURE,
  passes: ['"Date.now()" // Math.random()', "Math.max(new Date(0), a.console)", "const f = (fetch) => fetch();"],
});

plant(typesDeclaredTwice, {
  path: "lib/b.ts",
  others: { "lib/a.ts": "export interface Place {}", "lib/emit/runtime/c.ts": "interface Call {}" },
  fails: ["interface Place {}", "export class Place {}", "function f() { type Place = 1; }"]
    .map((code) => [code, "lib/a.ts:1 declares Place", "declares Place"]),
  passes: ['import { type Place } from "./a.ts";', "interface Call {}"],
});

plant(packagesNamedInLaravel, {
  path: "lib/laravel/http/a.ts",
  others: {
    "lib/packages/b.ts": raw`export const B = { name: "acme/boats", class: "Acme\\Boat" };`,
    "lib/laravel/http/c.ts": raw`const REQUEST = "Illuminate\\Http\\Request";`,
  },
  fails: [
    [raw`const A = "Acme\\Boats\\Hull";`, "names Acme"],
    [raw`const A = { make: "\\Acme\\Hull|null" };`, "names Acme"],
    [raw`name.startsWith("Inertia\\");`, "names Inertia"],
    [raw`const A = "Laravel\\Sanctum\\HasApiTokens";`, "names Laravel"],
    ["const a = (name) => `Acme\\\\${name}`;", "names Acme"],
    ["const A = String.raw`Acme\\Hull`;", "names Acme"],
    [raw`/^(?:Illuminate|Acme)\\Hull/.test(name);`, "names Acme"],
    [raw`/\bAcme\\/.test(name);`, "names Acme"],
    ['const A = ["acme/sails"];', "names acme/sails"],
    ['project.composer.requires("other/sails");', "names other/sails"],
  ],
  passes: [
    raw`const A = ["\\Illuminate\\Support\\Str", "Symfony\\Component\\Finder", "Carbon\\Carbon", "Http\\Kernel"];`,
    "const a = (name) => `${name}\\\\Concerns\\\\Hull`;",
    raw`/Hull\s*\(/.test("app/Models"); // as Acme\\Hull does`,
    'composer.requires("laravel/framework");',
  ],
});

plant(unlistedPackages, {
  path: "lib/packages/mod.ts",
  others: {
    "lib/packages/package.ts": "export interface Package {}",
    "lib/packages/a.ts": "export const A: Package = {};\nexport const MORE: readonly Package[] = [];",
    "lib/packages/b/mod.ts": "export const B: Package = {};",
  },
  fails: [
    ["A, ...MORE", "lib/packages/b/mod.ts:1 is not in the list"],
    ["A, B", "lib/packages/a.ts:2 MORE is not in the list"],
  ].map(([list, finding]) => [listing(list), finding]),
  passes: [listing("A, B, ...MORE")],
});

function listing(packages) {
  return `import { A, MORE } from "./a.ts"; import { B } from "./b/mod.ts"; export const PACKAGES = [${packages}];`;
}

Deno.test("unmarkedGeneratedFiles fails on a first line that names no task", () => {
  const mark = "// Generated by `deno task wasm`. Do not edit.\n";
  const texts = {
    "wasm/marked.ts": mark,
    "lib/written.ts": "export {};",
    "wasm/bare.ts": "export {};",
    "lib/late.ts": `// deno-fmt-ignore-file\n${mark}`,
    "lib/no_such_task.ts": mark.replace("wasm", "gone"),
  };
  const found = unmarkedGeneratedFiles(texts, { wasm: "deno run" }).map((line) => line.split(":")[0]);
  assert.deepEqual(found, ["wasm/bare.ts", "lib/late.ts", "lib/no_such_task.ts"]);
});
