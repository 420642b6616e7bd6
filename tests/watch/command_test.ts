import assert from "node:assert/strict";
import { annotatedEnum, OUTPUT, project, run, TYPEFERRY } from "../support/cli.ts";

/** Only a hang takes this long. */
const PATIENCE = 60_000;

function watching(folder) {
  const [program, ...args] = TYPEFERRY;
  const options = { args: [...args, "--watch"], cwd: folder.root, stdin: "null", stdout: "piped", stderr: "piped" };
  const child = new Deno.Command(program, options).spawn();
  let printed = "";
  const readers = [child.stdout, child.stderr].map(async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) printed += text;
  });
  return {
    printed: () => printed,
    async until(holds) {
      for (const end = Date.now() + PATIENCE; !holds(); await new Promise((resolve) => setTimeout(resolve, 20))) {
        assert.ok(Date.now() < end, `${holds} never held:\n${printed}`);
      }
    },
    async [Symbol.asyncDispose]() {
      child.kill();
      await Promise.all([child.status, ...readers]);
    },
  };
}

Deno.test("--watch follows saves, new files, renames, faults and config edits", async () => {
  using folder = project();
  await using watcher = watching(folder);
  const output = () => folder.snapshot()[OUTPUT] ?? "";
  await watcher.until(() => output().includes("On"));

  folder.write({ "app/Enums/.Status.php.swp": annotatedEnum("Status", "case Saved = 's';") });
  Deno.renameSync(folder.path("app/Enums/.Status.php.swp"), folder.path("app/Enums/Status.php"));
  await watcher.until(() => output().includes("Saved"));

  folder.write({ "app/Enums/Deep/Er/Colour.php": annotatedEnum("Colour") });
  await watcher.until(() => output().includes("Colour"));
  Deno.renameSync(folder.path("app/Enums/Deep"), folder.path("gone"));
  await watcher.until(() => !output().includes("Colour"));

  folder.write({ "app/Enums/Status.php": annotatedEnum("Status", "case Half = ") });
  await watcher.until(() => watcher.printed().includes("app/Enums/Status.php:4"));
  assert.match(output(), /Saved/);
  folder.write({ "app/Enums/Status.php": annotatedEnum("Status", "case Whole = 'w';") });
  await watcher.until(() => output().includes("Whole"));

  folder.write({ "typeferry.json": '{ "outDir": ' });
  await watcher.until(() => watcher.printed().includes("invalid-config"));
  folder.write({ "typeferry.json": '{ "outDir": "types" }' });
  await watcher.until(() => "types/enums.ts" in folder.snapshot());
});

Deno.test("--watch follows a switch to a branch that has other folders, and back", async () => {
  using folder = project({ ".gitignore": "resources\n" });
  const git = async (...args) => {
    const { code, stderr } = await run(["git", "-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], {
      cwd: folder.root,
    });
    assert.equal(code, 0, stderr);
  };
  await git("init", "-b", "one");
  await git("add", ".");
  await git("commit", "-m", "one");
  await git("switch", "-c", "two");
  await git("rm", "-r", "app");
  folder.write({
    "composer.json": JSON.stringify({ autoload: { "psr-4": { "App\\": "src/" } } }),
    "src/Enums/Shape.php": annotatedEnum("Shape"),
  });
  await git("add", ".");
  await git("commit", "-m", "two");

  await using watcher = watching(folder);
  const enums = () => folder.snapshot()["resources/js/typeferry/enums.ts"] ?? "";
  await watcher.until(() => enums().includes("Shape"));
  await git("switch", "one");
  await watcher.until(() => enums().includes("Status") && !enums().includes("Shape"));
  folder.write({ "app/Enums/Status.php": annotatedEnum("Status", "case After = 'a';") });
  await watcher.until(() => enums().includes("After"));
});
