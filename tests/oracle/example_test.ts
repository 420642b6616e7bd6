import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { diskSources } from "../../lib/host/disk_sources.ts";
import { generate } from "../../mod.ts";
import { BLOG, blogWithoutVendor, generatedFiles } from "./support.ts";

Deno.test("the example's committed TypeScript is current, and comes with no diagnostic", () => {
  const sources = blogWithoutVendor();
  const { files, stale, diagnostics } = generate(sources);
  assert.deepEqual({ stale, diagnostics }, { stale: [], diagnostics: [] });
  for (const [path, text] of files) assert.equal(sources.read(path), text, `regenerate examples/blog: ${path} differs`);
});

Deno.test("the example's output is the same with vendor/", { ignore: !existsSync(join(BLOG, "vendor")) }, () => {
  const { files, diagnostics } = generate(diskSources(BLOG));
  assert.deepEqual(diagnostics, []);
  assert.deepEqual(Object.fromEntries(files), generatedFiles());
});
