import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import {
  circles,
  importsAgainstLayers,
  importsAgainstStages,
  otherUsersOfTreeSitter,
  valuesThatImportTheInterpreter,
} from "./architecture/imports.ts";
import { parseModules } from "./architecture/modules.ts";
import {
  packagesNamedInLaravel,
  typesDeclaredTwice,
  unlistedPackages,
  unmarkedGeneratedFiles,
} from "./architecture/names.ts";
import { effectsOfLoading, impurities, moduleState } from "./architecture/purity.ts";

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");

function textsIn(folder) {
  const paths = readdirSync(new URL(`../${folder}`, import.meta.url), { recursive: true })
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`).filter((path) => /\.[jt]s$/.test(path));
  return Object.fromEntries(paths.sort().map((path) => [path, read(path)]));
}

const { exports, tasks } = JSON.parse(read("deno.json"));
const entries = Object.values(exports).map((path) => [path.slice("./".length), read(path)]);
const texts = { ...textsIn("lib"), ...Object.fromEntries(entries) };
const modules = parseModules(texts);

Deno.test("the guards see all of the source", () => {
  const targets = modules.flatMap(({ imports }) => imports).filter(({ isLocal }) => isLocal).map(({ target }) =>
    target
  );
  assert.ok(targets.length > 1000);
  assert.deepEqual(targets.filter((target) => !(target in texts) && !target.startsWith("wasm/")), ["deno.json"]);
});

for (
  const [rule, guard] of Object.entries({
    "the layers import each other one way": importsAgainstLayers,
    "the folders of laravel/ import each other in the order of the stages": importsAgainstStages,
    "no folders import each other in a circle": circles,
    "values do not import the interpreter": valuesThatImportTheInterpreter,
    "only one file knows tree-sitter": otherUsersOfTreeSitter,
    "laravel/ names no package": packagesNamedInLaravel,
    "every package is in the list": unlistedPackages,
    "importing a module has no effect": effectsOfLoading,
    "no module has mutable state": moduleState,
    "the core does no I/O, and uses no clock, randomness or locale": impurities,
    "no two types have one name": typesDeclaredTwice,
  })
) Deno.test(rule, () => assert.deepEqual(guard(modules), []));

Deno.test("a generated file says in its first line which task makes it", () => {
  assert.deepEqual(unmarkedGeneratedFiles({ ...texts, ...textsIn("wasm") }, tasks), []);
});
