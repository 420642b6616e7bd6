import assert from "node:assert/strict";
import { planFiles } from "../../lib/host/plan.ts";
import { writePlan } from "../../lib/host/write.ts";
import { Folder } from "../support/cli.ts";

function plan(
  folder: Folder,
  files: Record<string, string>,
  { stale = [] as string[], allowOutsideRoot = false } = {},
) {
  return planFiles({ files: new Map(Object.entries(files)), stale }, { root: folder.root, allowOutsideRoot });
}

function write(folder: Folder, files: Record<string, string>, options = {}) {
  writePlan(plan(folder, files, options), folder.root);
}

function failure(failure: string, id: string) {
  return (error) => error.failure === failure && error.diagnostic.id === id;
}

Deno.test("a plan names each file's action, in path order, and changes nothing", () => {
  const files = { "same.ts": "1", "changed.ts": "1", "old.ts": "1" };
  using folder = new Folder(files);
  const planned = plan(folder, { "same.ts": "1", "new/a.ts": "", "changed.ts": "2" }, { stale: ["old.ts", "gone.ts"] });
  assert.deepEqual(
    planned.map(({ path, action }) => `${action} ${path}`),
    ["update changed.ts", "create new/a.ts", "remove old.ts", "unchanged same.ts"],
  );
  assert.deepEqual(folder.snapshot(), files);
});

Deno.test("writing replaces a changed file, keeps its mode and leaves an unchanged one alone", () => {
  using folder = new Folder({ "same.ts": "caf\udce9", "changed.ts": "old" });
  Deno.chmodSync(folder.path("changed.ts"), 0o664);
  Deno.utimeSync(folder.path("same.ts"), 1000, 1000);
  using reader = Deno.openSync(folder.path("changed.ts"));
  const files = { "same.ts": "caf\udce9", "changed.ts": "\ufeffnewer\udcff\r\n", "a/b/c.ts": "c" };
  write(folder, files);
  assert.deepEqual(folder.snapshot(), files);
  assert.equal(Deno.statSync(folder.path("changed.ts")).mode! & 0o777, 0o664);
  assert.equal(Deno.statSync(folder.path("same.ts")).mtime!.getTime(), 1_000_000);
  assert.equal(reader.statSync().size, "old".length, "a reader that had the file open still sees it whole");
});

Deno.test("a run as root keeps the file's owner", { ignore: Deno.uid() !== 0 }, () => {
  using folder = new Folder({ "a.ts": "old" });
  Deno.chownSync(folder.path("a.ts"), 1234, 5678);
  write(folder, { "a.ts": "new" });
  const { uid, gid } = Deno.statSync(folder.path("a.ts"));
  assert.deepEqual([uid, gid], [1234, 5678]);
});

Deno.test("a linked output is written through, even when the link dangles", () => {
  using folder = new Folder({ "real/a.ts": "old" });
  folder.link("a.ts", "real/a.ts");
  folder.link("b.ts", "not/yet/b.ts");
  write(folder, { "a.ts": "a", "b.ts": "b" });
  assert.deepEqual(folder.snapshot(), { "real/a.ts": "a", "not/yet/b.ts": "b" });
  assert.equal(Deno.readLinkSync(folder.path("a.ts")), "real/a.ts");
});

Deno.test("a failure while staging leaves every old file and nothing new", () => {
  const files = { "a.ts": "old", "stale.ts": "old", "z": "a file where a folder is needed" };
  using folder = new Folder(files);
  assert.throws(
    () => write(folder, { "a.ts": "new", "m/n/b.ts": "new", "z/c.ts": "new" }, { stale: ["stale.ts"] }),
    failure("disk", "write-failed"),
  );
  assert.deepEqual(folder.snapshot(), files);
  assert.deepEqual(folder.names(), Object.keys(files));
});

Deno.test("a failure while renaming puts back the files that were already replaced", () => {
  using folder = new Folder({ "a.ts": "old" });
  const planned = plan(folder, { "a.ts": "new", "b.ts": "new", "c.ts": "new" });
  folder.write({ "c.ts/inside": "" });
  assert.throws(() => writePlan(planned, folder.root), failure("disk", "write-failed"));
  assert.deepEqual(folder.snapshot(), { "a.ts": "old", "c.ts/inside": "" });
});

Deno.test("a killed run's temporary files go, and look-alikes stay", () => {
  const files = { "out/a.ts": "a", "out/.typeferry-notes.tmp": "mine" };
  using folder = new Folder({ ...files, [`out/.typeferry-${crypto.randomUUID()}.tmp`]: "half" });
  write(folder, { "out/a.ts": "a" });
  assert.deepEqual(folder.snapshot(), files);
});

Deno.test("stale files go with the folders that this empties, but never the root", () => {
  using folder = new Folder({ "out/a/b/old.ts": "", "out/c/old.ts": "", "out/c/mine.ts": "" });
  write(folder, {}, { stale: ["out/a/b/old.ts", "out/c/old.ts"] });
  assert.deepEqual([folder.names("out"), folder.names("out/c")], [["c"], ["mine.ts"]]);
  write(folder, {}, { stale: ["out/c/mine.ts"] });
  assert.deepEqual(folder.names(), []);
});

Deno.test("a stale path never takes another file with it", () => {
  using folder = new Folder({ "out/live.ts": "live", "mine.ts": "mine" });
  folder.link("alias", "out");
  folder.link("old.ts", "mine.ts");
  write(folder, { "out/live.ts": "live" }, { stale: ["alias/live.ts", "old.ts"] });
  assert.deepEqual(folder.snapshot(), { "out/live.ts": "live", "mine.ts": "mine" });
  assert.deepEqual(folder.names(), ["alias", "mine.ts", "out"]);
});

Deno.test("every way out of the root is refused unless allowed", () => {
  using folder = new Folder({ "../outside/a.ts": "theirs", "../outside/deep/b.ts": "" });
  folder.link("folder", "../outside");
  folder.link("deep", "../outside/deep");
  folder.link("file.ts", "../outside/a.ts");
  folder.link("dangling.ts", "../outside/new.ts");
  folder.link("chain.ts", "dangling.ts");
  folder.link("dangling-folder", folder.path("../missing"));
  folder.link("back-up.ts", "deep/../other.ts");
  const paths = ["../a.ts", "../project-2/a.ts", folder.path("../b.ts"), "folder/x/a.ts", "dangling-folder/a.ts"];
  for (const path of [...paths, "file.ts", "dangling.ts", "chain.ts", "back-up.ts"]) {
    assert.throws(() => plan(folder, { [path]: "" }), failure("config", "outside-root"), path);
    assert.throws(() => plan(folder, {}, { stale: [path] }), failure("config", "outside-root"), path);
  }
  write(folder, { "back-up.ts": "allowed" }, { allowOutsideRoot: true });
  assert.equal(folder.read("../outside/other.ts"), "allowed");
});

Deno.test("a path that only looks outside is allowed", () => {
  using folder = new Folder();
  folder.link("../alias", "project");
  write(folder, { "..a.ts": "a", "../project/b.ts": "b", [folder.path("../alias/c.ts")]: "c" });
  assert.deepEqual(folder.names(), ["..a.ts", "b.ts", "c.ts"]);
});

Deno.test("outputs that are one file, a folder or a link loop are errors", () => {
  using folder = new Folder({ "folder/a.ts": "" });
  folder.link("b.ts", "a.ts");
  folder.link("loop.ts", "missing/../loop.ts");
  assert.throws(() => plan(folder, { "a.ts": "", "b.ts": "" }), failure("config", "same-output-file"));
  assert.throws(() => plan(folder, { "folder": "" }), failure("disk", "unusable-output"));
  assert.throws(() => plan(folder, { "loop.ts": "" }), failure("disk", "unusable-output"));
});
