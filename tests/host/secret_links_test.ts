import assert from "node:assert/strict";
import { diskSources } from "../../lib/host/disk_sources.ts";
import { planFiles } from "../../lib/host/plan.ts";
import { Folder } from "../support/cli.ts";

const SECRET = "APP_KEY=secret\n";

function linked() {
  const folder = new Folder({
    ".env": SECRET,
    "deploy/.env.production": SECRET,
    "bootstrap/cache/config.php": SECRET,
    "shared/settings": SECRET,
    "plain.ts": "plain",
  });
  folder.link(".env.staging", "shared/settings");
  folder.link("direct.ts", ".env");
  folder.link("chain.ts", "direct.ts");
  folder.link("alias", "deploy");
  folder.link("by-folder.ts", "alias/.env.production");
  folder.link("cache.ts", "bootstrap/cache/config.php");
  folder.link("by-variant.ts", ".env.staging");
  folder.link("same-target.ts", "shared/settings");
  Deno.linkSync(folder.path(".env"), folder.path("hard.ts"));
  folder.link("to-hard.ts", "hard.ts");
  folder.link("dangling.ts", ".env.local");
  folder.link("soft-plain.ts", "plain.ts");
  Deno.linkSync(folder.path("plain.ts"), folder.path("hard-plain.ts"));
  return folder;
}

const LINKS = ["direct", "chain", "by-folder", "cache", "by-variant", "same-target", "hard", "to-hard", "dangling"]
  .map((name) => `${name}.ts`);

Deno.test("no link to an environment file is read", () => {
  using folder = linked();
  const sources = diskSources(folder.root);
  for (const path of LINKS) assert.throws(() => sources.read(path), /is a link to (?:\.env|config\.php)/, path);
  assert.deepEqual(["soft-plain.ts", "hard-plain.ts"].map(sources.read), ["plain", "plain"]);
  assert.equal(sources.read(".env.staging"), SECRET, "by its own name, the core decides");
});

Deno.test("no environment file is an output, by any name", () => {
  using folder = linked();
  const plan = (path) => planFiles({ files: new Map([[path, "new"]]), stale: [] }, { root: folder.root });
  for (const path of [...LINKS, ".env", "alias/.env.production", ".env.new"]) {
    assert.throws(() => plan(path), ({ diagnostic }) => diagnostic.id === "secret-output", path);
  }
  assert.deepEqual(["soft-plain.ts", "hard-plain.ts"].map((path) => plan(path)[0].action), ["update", "update"]);
});
