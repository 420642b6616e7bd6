import assert from "node:assert/strict";
import deno from "../../deno.json" with { type: "json" };
import npm from "../../package.json" with { type: "json" };
import build from "../../tools/tsconfig.npm.json" with { type: "json" };

Deno.test("the npm package has the name, version and modules of the JSR one", () => {
  assert.deepEqual([npm.name, npm.version], [deno.name, deno.version]);
  const modules = Object.entries(deno.exports).filter(([name]) => name !== "./cli");
  const built = modules.map(([name, path]) => [name, path.replace(/^\.(.*)\.ts$/, "./dist/npm$1.js")]);
  assert.deepEqual(npm.exports, Object.fromEntries(built));
  assert.deepEqual(modules.filter(([, path]) => !build.files.includes(`.${path}`)), []);
});
