/** The hooks and the recipes of docs/pre-commit.md, through real commits. */
import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { annotatedEnum, Folder, OUTPUT, project, REPOSITORY, run, TYPEFERRY } from "../support/cli.ts";

const LEFTHOOK = "lefthook@2.2.4";
const ENUMS = "resources/js/typeferry/enums.ts";
const GIT = {
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_AUTHOR_NAME: "test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};

function recipe(heading) {
  const page = Deno.readTextFileSync(join(REPOSITORY, "docs/pre-commit.md"));
  return page.split(`\n## ${heading}\n`)[1].match(/```\w+\n([^]*?)```/)[1];
}

/** A shell in a new Git repository. `ok` asserts that the command succeeds. */
async function repository(folder, env = {}) {
  const sh = async (command) => {
    const { code, stdout, stderr } = await run(["sh", "-c", command], { cwd: folder.root, env: { ...GIT, ...env } });
    return { code, output: stdout + stderr };
  };
  const ok = async (command) => {
    const { code, output } = await sh(command);
    assert.equal(code, 0, `${command}\n${output}`);
    return output;
  };
  await ok("git init -q");
  return { ok, commit: () => sh("git add -A && git commit -qm change") };
}

/** The working tree as a repository of its own, so that the test covers what is not committed yet. */
async function hookRepository(folder) {
  const { stdout } = await run(["git", "ls-files", "-coz", "--exclude-standard"], { cwd: REPOSITORY });
  for (const path of stdout.split("\0").filter((path) => path && !/^(?:tests|examples)\//.test(path))) {
    Deno.mkdirSync(dirname(folder.path(path)), { recursive: true });
    Deno.copyFileSync(join(REPOSITORY, path), folder.path(path));
  }
  const git = await repository(folder);
  await git.commit();
  const commit = (await git.ok("git rev-parse HEAD")).trim();
  return (id, extra = "") =>
    recipe("pre-commit").replace("TYPEFERRY_URL", pathToFileURL(folder.root).href)
      .replace("TYPEFERRY_COMMIT", JSON.stringify(commit)).replace("id: typeferry\n", `id: ${id}\n${extra}`);
}

/** A PATH on which `name` is this script. */
function pathWith(folder, name, script) {
  folder.write({ [`bin/${name}`]: `#!/bin/sh\n${script}\n` });
  Deno.chmodSync(folder.path(`bin/${name}`), 0o755);
  return `${folder.path("bin")}:${Deno.env.get("PATH")}`;
}

const withTypeferry = (folder) => pathWith(folder, "typeferry", `exec '${TYPEFERRY.join("' '")}' "$@"`);

async function assertRegenerates(app, git) {
  // The first output is untracked, which pre-commit alone would let pass.
  const first = await git.commit();
  assert.equal(first.code, 1, first.output);
  assert.match(app.read(OUTPUT), /On = 'on'/, first.output);
  assert.equal((await git.commit()).code, 0);

  app.write({ "app/Enums/Status.php": annotatedEnum("Status", "case Off = 'off';") });
  assert.equal((await git.commit()).code, 1);
  assert.equal((await git.commit()).code, 0);
  assert.match(await git.ok(`git show HEAD:${ENUMS}`), /Off: 'off'/);

  // With stale output in the repository, a hook that ran would fail.
  app.write({ "app/Enums/Status.php": annotatedEnum("Status", "case Gone = 'gone';") });
  await git.ok("git commit -qam stale --no-verify");
  app.write({ "README.md": "text", "resources/js/app.ts": "export {};" });
  assert.equal((await git.commit()).code, 0);
  assert.doesNotMatch(app.read(ENUMS), /Gone/);
}

async function assertChecks(app, git, prefix = "") {
  const stale = await git.commit();
  assert.equal(stale.code, 1);
  assert.match(stale.output, /\+ +On = 'on'/);
  assert.throws(() => app.read(prefix + OUTPUT), Deno.errors.NotFound);
  await app.typeferry("--root", prefix || ".");
  assert.equal((await git.commit()).code, 0);

  app.write({ [prefix + ENUMS]: `${app.read(prefix + ENUMS)}// edited\n` });
  assert.equal((await git.commit()).code, 1);
}

Deno.test("pre-commit, from a git URL", async (test) => {
  using hooks = new Folder();
  using tools = new Folder();
  using noDeno = new Folder();
  const config = await hookRepository(hooks);
  const paths = { "": pathWith(noDeno, "deno", "exit 99"), "-system": withTypeferry(tools) };

  for (const [suffix, PATH] of Object.entries(paths)) {
    const installed = async (app) => {
      const git = await repository(app, { PATH, PRE_COMMIT_HOME: tools.path("cache") });
      await git.ok("pre-commit install --install-hooks");
      return git;
    };
    await test.step(`typeferry${suffix} regenerates`, async () => {
      using app = project({ ".pre-commit-config.yaml": config(`typeferry${suffix}`) });
      const git = await installed(app);
      await assertRegenerates(app, git);
      app.write({ "resources/views/home.blade.php": "text" });
      assert.equal((await git.commit()).code, 0);
      app.write({ "typeferry.json": "{}" });
      assert.equal((await git.commit()).code, 1);
    });
    await test.step(`typeferry-check${suffix} checks an app in a subfolder`, async () => {
      using app = new Folder({
        ".pre-commit-config.yaml": config(`typeferry-check${suffix}`, "        args: [--root, backend]\n"),
        "backend/composer.json": "{}",
        "backend/app/Enums/Status.php": annotatedEnum("Status"),
      });
      await assertChecks(app, await installed(app), "backend/");
    });
  }
});

Deno.test("the lefthook recipe", async () => {
  using tools = new Folder();
  using app = project({ "lefthook.yml": recipe("lefthook") });
  const git = await repository(app, { PATH: `${tools.path("node_modules/.bin")}:${withTypeferry(tools)}` });
  await git.ok(`npm install --prefix '${tools.root}' --no-save --ignore-scripts --no-audit --no-fund ${LEFTHOOK}`);
  await git.ok("lefthook install");
  await assertRegenerates(app, git);
});

Deno.test("the plain hook", async () => {
  using tools = new Folder();
  using app = project({ "app/Enums/Size.php": annotatedEnum("Size") });
  const git = await repository(app, { PATH: withTypeferry(tools) });
  app.write({ ".git/hooks/pre-commit": recipe("A plain hook") });
  await git.ok("chmod +x .git/hooks/pre-commit");
  await assertRegenerates(app, git);

  await git.ok("typeferry && git add -A && git commit -qm fresh && rm app/Enums/Size.php");
  assert.equal((await git.commit()).code, 1);
  assert.doesNotMatch(app.read(ENUMS), /Size/);
});
