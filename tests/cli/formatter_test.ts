/** What `--formatter` does before any formatter runs. tests/live/formatter_live.ts has the real ones. */
import assert from "node:assert/strict";
import { project } from "../support/cli.ts";

Deno.test("--formatter says which permission it needs, and writes nothing", async () => {
  using app = project({ "node_modules/prettier/package.json": "{}" });
  const before = app.snapshot();
  const { code, stderr } = await app.typeferry("--formatter", "prettier");
  assert.equal(code, 2);
  assert.match(stderr, /^error\[no-run-permission\][^]*--allow-run=node/);
  assert.deepEqual(app.snapshot(), before);
});

Deno.test("--formatter says what to install", async () => {
  using app = project();
  const { code, stderr } = await app.typeferry("--formatter", "biome");
  assert.equal(code, 2);
  assert.match(stderr, /npm install --save-dev @biomejs\/biome/);
});

Deno.test("a config file cannot ask for a formatter", async () => {
  using app = project({ "typeferry.json": '{ "formatter": "prettier" }', "node_modules/prettier/package.json": "{}" });
  const { stderr } = await app.typeferry();
  assert.match(stderr, /^error\[invalid-config\]: Unknown setting "formatter"/);
  assert.doesNotMatch(stderr, /permission/);
});
