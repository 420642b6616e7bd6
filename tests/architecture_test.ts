import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

const ROOT = new URL("../", import.meta.url);

/** What each layer may import, besides itself. */
const LAYERS = {
  base: [],
  types: ["base"],
  config: ["base", "types"],
  php: ["base", "wasm"],
  sql: [],
  project: ["base", "php"],
  eval: ["base", "types", "php", "project"],
  laravel: ["base", "types", "config", "php", "sql", "project", "eval"],
  packages: ["base", "types", "config", "php", "sql", "project", "eval", "laravel"],
  generators: ["base", "types", "config", "php", "sql", "project", "eval", "laravel", "packages"],
  emit: ["base", "types", "config"],
  core: ["base", "types", "config", "project", "laravel", "generators", "emit"],
  init: ["base", "config", "php", "project", "eval", "laravel", "packages", "generators", "emit"],
  host: ["base", "core"],
  serve: ["base", "config", "emit", "core", "host"],
  cli: ["base", "types", "core", "host", "serve", "init"],
  vite: ["base", "core", "host", "cli"],
};

function layerOf(path) {
  const [top, folder, file] = path.split("/");
  return top === "wasm" ? top : top === "lib" && file && folder !== "explain" ? folder : "core";
}

const modules = readdirSync(new URL("lib", ROOT), { recursive: true })
  .map((name) => `lib/${name.replaceAll("\\", "/")}`).filter((path) => path.endsWith(".ts"))
  .map((path) => ({ path, layer: layerOf(path), text: readFileSync(new URL(path, ROOT), "utf8") }));

function offenders(pattern, applies = () => true) {
  assert.ok(modules.filter(applies).length > 20);
  return modules.filter(applies).filter(({ text }) => pattern.test(text)).map(({ path }) => path);
}

Deno.test("imports go one way", () => {
  const imports = modules.flatMap(({ path, layer, text }) =>
    [...text.matchAll(/(?:^(?:import|export|\}).* from |import\()"(\.[^"]+)"/gm)]
      .map(([, target]) => ({ path, layer, target: posix.join(posix.dirname(path), target) }))
  );
  assert.ok(imports.length > 100);
  assert.deepEqual(imports.filter(({ layer, target }) => ![layer, ...LAYERS[layer]].includes(layerOf(target))), []);
});

Deno.test("only one file knows tree-sitter", () => {
  assert.deepEqual(offenders(/wasm\/\w+\.[jt]s"/), ["lib/php/tree.ts"]);
});

Deno.test("the core does no I/O and reads no clock", () => {
  const impure =
    /^(?!\s*(?:\/?\*|\/\/)).*(?:\bDeno\.|from "node:|\bconsole\.|\bfetch\(|Date\.now|new Date\(|Math\.random|\.localeCompare)/m;
  assert.deepEqual(offenders(impure, ({ layer }) => !["host", "serve", "cli", "vite"].includes(layer)), []);
});

Deno.test("no module has a variable of its own", () => {
  assert.deepEqual(offenders(/^(?:export )?(?:let|var) /m), []);
});
