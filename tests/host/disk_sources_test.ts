import assert from "node:assert/strict";
import { MAX_READ_BYTES, memorySources, UnreadableSource } from "../../lib/base/sources.ts";
import { encodeText } from "../../lib/base/text.ts";
import { diskSources } from "../../lib/host/disk_sources.ts";
import { Folder, run } from "../support/cli.ts";

function unreadable(path: string, reason: RegExp) {
  return (error) => error instanceof UnreadableSource && error.path === path && reason.test(error.message);
}

Deno.test("reading keeps a byte-order mark and bytes that are not UTF-8", () => {
  using folder = new Folder();
  const bytes = new Uint8Array([0xef, 0xbb, 0xbf, 0x63, 0xe9, 0x0d, 0x0a]);
  Deno.writeFileSync(folder.path("a.php"), bytes);
  assert.deepEqual(encodeText(diskSources(folder.root).read("a.php")!), bytes);
});

Deno.test("what is missing reads as undefined and lists as empty", () => {
  using folder = new Folder({ "file": "" });
  folder.link("dangling", "nowhere");
  const sources = diskSources(folder.root);
  for (const path of ["none", "file/below", "dangling"]) assert.equal(sources.read(path), undefined);
  for (const path of ["none", "file", "dangling"]) assert.deepEqual(sources.list(path), []);
  assert.equal(sources.read("file"), "");
});

Deno.test("paths may leave the root or be absolute", () => {
  using folder = new Folder({ "../shared/A.php": "a" });
  const sources = diskSources(folder.root);
  assert.deepEqual(sources.list("../shared"), ["../shared/A.php"]);
  assert.deepEqual(sources.list(folder.path("../shared")), [folder.path("../shared/A.php")]);
  assert.equal(sources.read("../shared/A.php"), "a");
  assert.equal(sources.read(folder.path("../shared/A.php")), "a");
});

Deno.test("a folder, a link loop and a huge file are unreadable", () => {
  using folder = new Folder({ "app/A.php": "", "huge.php": "" });
  Deno.truncateSync(folder.path("huge.php"), MAX_READ_BYTES + 1);
  folder.link("loop", "loop");
  const sources = diskSources(folder.root);
  assert.throws(() => sources.read("app"), unreadable("app", /^it is a folder$/));
  assert.throws(() => sources.read("huge.php"), unreadable("huge.php", /larger than 64 MiB/));
  assert.throws(() => sources.read("loop"), unreadable("loop", /^too many levels of symbolic links$/));
});

Deno.test("a named pipe is neither listed nor opened", async () => {
  using folder = new Folder();
  await run(["mkfifo", folder.path("pipe.php")]);
  folder.link("link.php", "pipe.php");
  const sources = diskSources(folder.root);
  assert.deepEqual(sources.list(""), []);
  assert.throws(() => sources.read("link.php"), unreadable("link.php", /not a regular file/));
});

Deno.test("the disk lists what memory lists", () => {
  const paths = ["b.php", ".env", "app/Z.php", "app/a/B.php", "app/vendor/C.php", "vendor/x/D.php", ".git/HEAD"];
  const files = Object.fromEntries(paths.map((path) => [path, ""]));
  using folder = new Folder(files);
  for (const path of ["", "app", "vendor", "app/vendor"]) {
    assert.deepEqual(diskSources(folder.root).list(path), memorySources(files).list(path));
  }
});

Deno.test("links are followed, and each real file is listed once, by its plainest path", () => {
  using folder = new Folder({ "app/Real/A.php": "", "modules/Shop/B.php": "", "modules/C.php": "" });
  folder.link("app/Alias", "Real");
  folder.link("app/A.php", "Real/A.php");
  folder.link("app/Shop2", "../modules/Shop");
  folder.link("app/Shop1", "../modules/Shop");
  folder.link("app/C.php", "../modules/C.php");
  folder.link("app/vendor", "../modules");
  assert.deepEqual(diskSources(folder.root).list("app"), ["app/C.php", "app/Real/A.php", "app/Shop1/B.php"]);
  assert.deepEqual(diskSources(folder.root).list("app/Alias"), ["app/Alias/A.php"]);
});

Deno.test("link loops end without pulling in the folders above", () => {
  using folder = new Folder({ "app/A.php": "", "other/B.php": "", "storage/C.php": "" });
  folder.link("app/self", ".");
  folder.link("app/up", "..");
  folder.link("app/ping", "pong");
  folder.link("app/pong", "ping");
  folder.link("app/other", "../other");
  folder.link("other/back", "../app");
  assert.deepEqual(diskSources(folder.root).list("app"), ["app/A.php", "app/other/B.php"]);
});
