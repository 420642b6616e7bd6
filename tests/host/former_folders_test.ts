import assert from "node:assert/strict";
import { LiveProject } from "../../lib/host/live_project.ts";
import { project } from "../support/cli.ts";
import { OUT } from "../support/project.ts";

/** Runs once with each of the options, and gives the folders that the last run warns of. */
function warnedOf(files, ...runs) {
  using folder = project({ "app/Data/Pin.php": "<?php class Pin extends Spatie\\LaravelData\\Data {}", ...files });
  const results = runs.map((options) => new LiveProject({ root: folder.root, allowOutsideRoot: true }).update(options));
  return results.at(-1).result.diagnostics.map(({ id, message }) =>
    id === "former-out-folder" ? message.split(" ")[0] : id
  );
}

Deno.test("the first run into another out folder names the old one", () => {
  assert.deepEqual(warnedOf({}, {}, { outDir: "web/gen" }), [OUT]);
  assert.deepEqual(warnedOf({}, { outDir: "web/src/gen", layout: "modular" }, {}), ["web/src/gen"]);
  assert.deepEqual(warnedOf({}, { outDir: "web" }, { outDir: "web/gen" }), ["web"]);
  assert.deepEqual(warnedOf({}, { outDir: "../web/a" }, { outDir: "../web/b" }), ["../web/a"]);
  assert.deepEqual(warnedOf({ "typeferry.json": '{ "outDir": "web" }' }, { outDir: OUT }, {}), [OUT]);
  assert.deepEqual(warnedOf({}, {}, { outDir: "web" }, { outDir: "web" }), []);
});

Deno.test("a second out folder that is meant gives no warning", () => {
  const admin = { "admin.json": '{ "outDir": "admin" }' };
  assert.deepEqual(warnedOf(admin, { configPath: "admin.json" }, {}), []);
  assert.deepEqual(warnedOf({ ...admin, "typeferry.json": "{}" }, {}, { configPath: "admin.json" }), []);
  const scripts = { "package.json": JSON.stringify({ scripts: { a: 'typeferry --out-dir "./a/"' } }) };
  assert.deepEqual(warnedOf(scripts, { outDir: "a" }, {}), []);
  assert.deepEqual(warnedOf({ "vite.config.ts": "typeferry({ outDir: 'a' })" }, { outDir: "a" }, {}), []);
  assert.deepEqual(warnedOf({}, { outDir: "a", only: ["enums"] }, { only: ["data"] }), []);
  assert.deepEqual(warnedOf({ "other/artisan": "" }, { outDir: "other/js" }, {}), []);
});

Deno.test("the warning is shown, and does not fail --strict", async () => {
  using folder = project();
  await folder.typeferry();
  const { code, stderr } = await folder.typeferry("--out-dir", "web", "--strict");
  assert.match(stderr, /resources\/js\/typeferry still holds/);
  assert.deepEqual([code, folder.names("web")], [0, ["enums.ts"]]);
});
