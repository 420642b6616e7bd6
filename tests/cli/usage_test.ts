import assert from "node:assert/strict";
import { join } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { COMMANDS } from "../../lib/cli/commands.ts";
import { FLAGS } from "../../lib/cli/flags.ts";
import { Folder, project, REPOSITORY, run } from "../support/cli.ts";

Deno.test("--version prints the version in deno.json", async () => {
  using app = project();
  assert.deepEqual(await app.typeferry("--version"), {
    code: 0,
    stdout: `typeferry ${manifest.version}\n`,
    stderr: "",
  });
});

Deno.test("--help and the CLI page name every flag", async () => {
  using app = project();
  const helps = await Promise.all(COMMANDS.map(({ name }) => app.typeferry(name, "-h")));
  const stdout = helps.map(({ stdout }) => stdout).join("");
  const page = Deno.readTextFileSync(join(REPOSITORY, "docs/cli.md"));
  for (const { code } of helps) assert.equal(code, 0);
  for (const name of Object.keys(FLAGS)) {
    assert.ok(stdout.includes(` --${name} `), name);
    assert.ok(page.includes(`\`--${name}`), name);
  }
  assert.deepEqual(app.names(), ["app", "composer.json"]);
});

for (
  const [args, expected] of [
    ["--chek", /Unknown option "--chek"\n {2}help: did you mean "--check"\?/],
    ["--rot app", /did you mean "--root"/],
    ["--constructor", /Unknown option/],
    ["-x", /Unknown option "-x"/],
    ["genrate", /Unknown command "genrate"\n {2}help: did you mean "generate"\?/],
    ["generate Status app", /Unexpected argument "app"/],
    ["--root", /--root needs a value/],
    ["--root --check", /--root needs a value/],
    ["--only=,", /--only needs a value/],
    ["--check=no", /--check takes no value/],
    ["--format jsno", /did you mean "json"/],
    ["--check --dry-run", /cannot be used together/],
    ["--root missing", /missing as the project root: it does not exist/],
    ["--root composer.json", /it is not a folder/],
    ["--only anotations --only annotations", /did you mean "annotations"/],
    ["--output admin", /admin/],
    ["--config missing.json", /missing\.json/],
  ] as const
) {
  Deno.test(`typeferry ${args} exits 2 and writes nothing`, async () => {
    using app = project();
    const { code, stderr } = await app.typeferry(...args.split(" "));
    assert.match(stderr, expected);
    assert.equal(code, 2);
    assert.deepEqual(app.names(), ["app", "composer.json"]);
  });
}

Deno.test("a run outside a project warns, and fails with --strict", async () => {
  using folder = new Folder();
  const [plain, strict] = await Promise.all([folder.typeferry("--check"), folder.typeferry("--check", "--strict")]);
  assert.match(plain.stderr, /warning\[no-project\]/);
  assert.deepEqual([plain.code, strict.code], [0, 1]);

  folder.write({ "composer.json": "{}" });
  assert.equal((await folder.typeferry("--check", "--strict")).code, 0);
});

Deno.test("a run above the app says which --root to give", async () => {
  using folder = new Folder({
    "apps/server/composer.json": "{}",
    "apps/server/artisan": "",
    "docs/composer.json": "{}",
  });
  assert.match((await folder.typeferry()).stderr, /no-project[^]*give --root apps\/server$/m);
  folder.write({ "composer.json": "{}", "api/composer.json": "{}", "api/artisan": "" });
  assert.match((await folder.typeferry()).stderr, /no-project[^]*give --root api$/m);
  assert.match((await folder.typeferry("inspect", "routes")).stderr, /no-project[^]*give --root api$/m);
});

Deno.test("the app is found three folders down, beside other packages, and in a folder called app", async () => {
  using deep = new Folder({
    "composer.json": "{}",
    "packages/web/package.json": "{}",
    "a/b/c/composer.json": "{}",
    "a/b/c/artisan": "",
  });
  assert.match((await deep.typeferry()).stderr, /give --root a\/b\/c$/m);
  using near = new Folder({
    "app/composer.json": "{}",
    "app/artisan": "",
    "app/app/A.php": "<?php enum A { case B; }",
  });
  assert.match((await near.typeferry()).stderr, /give --root app$/m);
});

Deno.test("without permission to read, it names the flags to add", async () => {
  using app = project();
  const command = [Deno.execPath(), "run", "--no-prompt", join(REPOSITORY, "cli.ts")];
  const { code, stderr } = await run(command, { cwd: app.root });
  assert.equal(code, 2);
  assert.match(stderr, /add --allow-read --allow-write/);
});
