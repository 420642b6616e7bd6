import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { GENERATORS } from "../../lib/config/config.ts";
import { diskSources } from "../../lib/host/disk_sources.ts";
import { generate } from "../../mod.ts";
import { blogWithoutVendor } from "./support.ts";

const blog = blogWithoutVendor();

function outcome(sources) {
  const { files, diagnostics, failure } = generate(sources, { only: GENERATORS });
  assert.equal(failure, undefined);
  return { files: [...files], diagnostics };
}

const expected = outcome(blog);

Deno.test("the order in which files are listed does not show in the output", () => {
  let seed = 1;
  const random = () => seed = seed * 48271 % 2147483647;
  const list = (folder) =>
    blog.list(folder).map((path) => [random(), path]).sort(([a], [b]) => a - b).map(([, path]) => path);
  assert.notDeepEqual(list("app"), blog.list("app"));
  assert.deepEqual(outcome({ ...blog, list }), expected);
});

Deno.test("CRLF in the sources does not show in the output", () => {
  const read = (path) => path.startsWith("resources/js/") ? blog.read(path) : blog.read(path)?.replaceAll("\n", "\r\n");
  assert.deepEqual(outcome({ ...blog, read }), expected);
});

Deno.test("the project's place on the disk does not show in the output", () => {
  const paths = new Set(blog.list(""));
  // Listings leave out some of what a run reads.
  outcome({ ...blog, read: (path) => (paths.add(path), blog.read(path)) });
  const folder = Deno.makeTempDirSync();
  try {
    const root = join(folder, "another place é");
    for (const path of paths) {
      const text = path.endsWith(".sqlite") || path.startsWith("storage/") ? undefined : blog.read(path);
      if (text === undefined) continue;
      Deno.mkdirSync(dirname(join(root, path)), { recursive: true });
      Deno.writeTextFileSync(join(root, path), text);
    }
    assert.deepEqual(outcome(diskSources(root)), expected);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
});
