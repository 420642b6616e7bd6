import assert from "node:assert/strict";
import { generate, memorySources } from "../../mod.ts";
import { assertHas, check, problems, run } from "../support/check.ts";

const OUT = "resources/js/typeferry";
const ANNOTATIONS = "resources/js/types/generated.ts";
const BASE = { "composer.json": JSON.stringify({ autoload: { "psr-4": { "App\\": "app/" } } }) };
const ENUM = {
  "app/Enums/Status.php":
    "<?php namespace App\\Enums; #[\\Typeferry\\Attributes\\TSEnum] enum Status: string { case On = 'on'; }",
};
const DATA = {
  "app/Data/UserData.php":
    "<?php namespace App\\Data; class UserData extends \\Spatie\\LaravelData\\Data { public string $name; }",
};
const APP = { ...BASE, ...ENUM, ...DATA };

function paths(files, options) {
  return Object.keys(check(files, options)).map((path) => path.replace(`${OUT}/`, "")).sort();
}

for (const [layout, name] of [["modules", "enums.ts"], ["json", "contract.json"]]) {
  const path = `${OUT}/${name}`;

  Deno.test(`${name} is ours only with its stamp and under its own name`, () => {
    const written = check(APP, { layout });
    assert.deepEqual(check({ ...APP, ...written }, { layout }), written);

    const blocked = run({ ...APP, [path]: "{}" }, { layout });
    assert.deepEqual([blocked.failure, problems(blocked), blocked.files.size], ["sources", ["error[foreign-file]"], 0]);
    assertHas(blocked.diagnostics[0].message, path);

    const copies = { [`${OUT}/my-${name}`]: written[path], [`${OUT}/old/${name}`]: written[path] };
    assert.deepEqual(run({ ...BASE, ...copies, [path]: written[path], [`${OUT}/mine.ts`]: "" }).stale, [path]);
  });

  Deno.test(`${name} with CRLF is ours and up to date`, () => {
    const converted = check(APP, { layout })[path].replaceAll("\n", "\r\n");
    assert.equal(check({ ...APP, [path]: converted }, { layout })[path], converted);
  });
}

Deno.test("a change of layout leaves nothing behind", () => {
  assert.deepEqual(run({ ...APP, ...check(APP) }, { layout: "single" }).stale, [`${OUT}/data.ts`, `${OUT}/enums.ts`]);
});

Deno.test("the files of generators that were left out stay", () => {
  const emptied = { ...BASE, ...check(APP) };
  assert.deepEqual(run(emptied, { only: ["enums"] }).stale, [`${OUT}/enums.ts`]);
  assert.deepEqual(run({ ...emptied, "typeferry.json": { only: ["data"] } }).stale, [`${OUT}/data.ts`]);
});

Deno.test("only one generator, where files are shared, keeps the others' declarations", () => {
  for (const layout of ["single", "modular", "domain", "namespace", "json"]) {
    const written = check(APP, { layout, only: ["enums", "data"] });
    const again = run({ ...APP, ...written }, { layout, only: ["enums"] });
    assert.deepEqual([Object.fromEntries(again.files), again.stale], [written, []]);
  }
});

Deno.test("annotations alone do not look at the out folder", () => {
  const { read, list } = memorySources(APP);
  const seen = [];
  const spy = (call) => (path) => (seen.push(path), call(path));
  assert.equal(generate({ read: spy(read), list: spy(list) }, { only: ["annotations"] }).files.size, 1);
  assert.deepEqual(seen.filter((path) => path.startsWith(OUT)), []);
});

Deno.test("which generators run", () => {
  const migrated = { ...APP, "config/ts-annotations.php": "return [];" };
  assert.deepEqual(paths(APP), ["data.ts", "enums.ts", ANNOTATIONS]);
  assert.deepEqual(paths(APP, { output: "default" }), [ANNOTATIONS]);
  assert.deepEqual(paths(migrated), [ANNOTATIONS]);
  assert.deepEqual(paths(migrated, { with: ["enums"] }), ["enums.ts", ANNOTATIONS]);
  assert.deepEqual(paths(migrated, { layout: "single" }), ["index.ts", ANNOTATIONS]);
  assert.deepEqual(paths({ ...migrated, "typeferry.json": {} }), paths(APP));
  const configured = { ...APP, "typeferry.json": { only: ["enums"], with: ["data"] } };
  assert.deepEqual(paths(configured), ["data.ts", "enums.ts"]);
  assert.deepEqual(paths(configured, { only: ["annotations"] }), [ANNOTATIONS]);
  assert.deepEqual(problems(run(APP, { with: ["enum"] })), ["error[unknown-generator]"]);
});

Deno.test("a fault in a generator that does not run stops nothing", () => {
  const broken = { ...APP, "config/ts-annotations.php": "return [" };
  assert.equal(run(broken).failure, "config");
  assert.deepEqual(paths(broken, { only: ["enums"] }), ["enums.ts"]);
});

Deno.test("output.file cannot leave the out folder or name a device", () => {
  for (const file of ["../x.ts", "/x.ts", "a\\b.ts", "..", "C:x.ts", "NUL.ts"]) {
    assert.equal(run({ ...APP, "typeferry.json": { layout: "single", output: { file } } }).failure, "config", file);
  }
});

Deno.test("an annotation output cannot be a file of the out folder", () => {
  const annotations = { outputs: { default: { path: `${OUT}/enums.ts` } } };
  assert.deepEqual(problems(run({ ...APP, "typeferry.json": { annotations } })), ["error[same-output-file]"]);
});

Deno.test("the result carries the contract", () => {
  assert.deepEqual(run(APP).contract.declarations.map(({ name }) => name).sort(), ["Status", "UserData"]);
});

Deno.test("a file that holds nothing is written again", () => {
  for (const left of ["", "\n", "\0\0\0"]) assert.deepEqual(check({ ...APP, [`${OUT}/enums.ts`]: left }), check(APP));
});

Deno.test("a new file may not take the imports of the user's module", () => {
  const ours = check(APP);
  for (const name of ["enums/index.ts", "enums/index.js", "enums.js", "enums.d.ts", "enums.tsx"]) {
    const theirs = { ...APP, [`${OUT}/${name}`]: "export {};" };
    const refused = run(theirs);
    assert.deepEqual(problems(refused), ["error[hidden-module]"]);
    assertHas(refused.diagnostics[0].message, `would hide your ${OUT}/${name}`);
    assert.deepEqual(problems(run({ ...theirs, ...ours })), ["warning[hidden-module]"]);
  }
  const hidden = run({ ...APP, [`${OUT}/enums.ts`]: "export {};" }, { layout: "files" });
  assertHas(hidden.diagnostics[0].message, `Your ${OUT}/enums.ts hides ${OUT}/enums/index.ts`);
});

Deno.test("our own old files, a folder without an index, and a script that we describe are not hidden", () => {
  check({ ...APP, ...check(APP, { layout: "files" }) });
  check({ ...APP, [`${OUT}/enums/side.ts`]: "export {};" });
  check({ ...APP, [`${OUT}/enums.js`]: "export {};", "typeferry.json": { output: { extension: ".d.ts" } } });
});
