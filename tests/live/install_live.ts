/** install.sh and the GitHub Action, against a release on a loopback server. */
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { parse } from "yaml";
import manifest from "../../deno.json" with { type: "json" };
import { Folder, project, REPOSITORY, run, TYPEFERRY } from "../support/cli.ts";

const ASSET = `typeferry-${Deno.build.target}`;
/** Stands in for the binary, and runs the real command. */
const PROGRAM = `#!/bin/sh\nexec ${TYPEFERRY.map((word) => `'${word}'`).join(" ")} "$@"\n`;

function sums(files) {
  return Object.entries(files).map(([name, text]) => `${createHash("sha256").update(text).digest("hex")}  ${name}\n`)
    .join("");
}

function release(files = { [ASSET]: PROGRAM }, served = {}) {
  const all = { ...files, SHA256SUMS: sums(files), ...served };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const body = all[new URL(url).pathname.replace("/release/", "")];
    return new Response(body, { status: body === undefined ? 404 : 200 });
  });
  return { url: `http://127.0.0.1:${server.addr.port}/release`, [Symbol.asyncDispose]: () => server.shutdown() };
}

function install(home, { url }, env = {}) {
  return run(["/bin/sh", join(REPOSITORY, "install.sh")], {
    clearEnv: true,
    env: { PATH: Deno.env.get("PATH"), HOME: home.root, ...env, TYPEFERRY_DOWNLOAD_URL: url },
  });
}

/** Runs the steps of action.yml as the runner does, up to the first that fails. */
async function runAction(workspace, { url }, given = {}) {
  const action = parse(Deno.readTextFileSync(join(REPOSITORY, "action.yml")));
  const defaults = Object.entries(action.inputs).map(([name, input]) => [name, input.default]);
  const inputs = { ...Object.fromEntries(defaults), ...given, "download-url": url };
  const context = { inputs, github: { action_repository: "" } };
  const expand = (text) =>
    text.replace(/\$\{\{ (\w+)\.([\w-]+) \}\}/g, (_, of, name) => context[of][name] ?? assert.fail(name));
  using temp = new Folder({ path: "" });
  let ending;
  for (const step of action.runs.steps) {
    assert.doesNotMatch(step.run, /\$\{\{/, "an input must reach a script as data");
    ending = await run([step.shell, "--noprofile", "--norc", "-eo", "pipefail", "-c", step.run], {
      cwd: workspace.path(expand(step["working-directory"] ?? "")),
      env: {
        ...Object.fromEntries(Object.entries(step.env).map(([name, value]) => [name, expand(value)])),
        GITHUB_ACTION_PATH: REPOSITORY,
        GITHUB_PATH: temp.path("path"),
        RUNNER_TEMP: temp.root,
        PATH: temp.read("path").replaceAll("\n", ":") + Deno.env.get("PATH"),
      },
    });
    if (ending.code !== 0) break;
  }
  return ending;
}

Deno.test("install.sh installs a program that runs", async () => {
  await using server = release({ [`${ASSET}.old`]: "other", [ASSET]: PROGRAM });
  using home = new Folder();
  assert.equal((await install(home, server)).code, 0);
  assert.deepEqual(home.names(".local/bin"), ["typeferry"]);
  const { stdout } = await run([home.path(".local/bin/typeferry"), "--version"]);
  assert.equal(stdout, `typeferry ${manifest.version}\n`);
});

for (
  const [name, served, message] of [
    ["a corrupted download", { [ASSET]: `${PROGRAM}#` }, /checksum .* is wrong/],
    ["a binary that has no checksum", { SHA256SUMS: sums({ other: PROGRAM }) }, /does not list/],
    ["a release without checksums", { SHA256SUMS: undefined }, /cannot download .*SHA256SUMS/],
    ["a release without the binary", { [ASSET]: undefined }, /cannot download .*typeferry-/],
  ]
) {
  Deno.test(`install.sh refuses ${name}, and keeps the old program`, async () => {
    await using server = release(undefined, served);
    using home = new Folder({ "my bin/typeferry": "old" });
    const { code, stderr } = await install(home, server, { TYPEFERRY_INSTALL_DIR: home.path("my bin") });
    assert.equal(code, 1);
    assert.match(stderr, message);
    assert.deepEqual(home.names("my bin"), ["typeferry"]);
    assert.equal(home.read("my bin/typeferry"), "old");
  });
}

Deno.test("install.sh picks each binary that the release workflow tries", async () => {
  const workflow = parse(Deno.readTextFileSync(join(REPOSITORY, ".github/workflows/release.yml")));
  const names = workflow.jobs.try.strategy.matrix.include.map(({ binary }) => binary);
  await using server = release(Object.fromEntries(names.map((name) => [name, name])));
  const picked = [];
  for (const system of ["Linux", "Darwin", "MINGW64_NT-10.0"]) {
    for (const processor of ["x86_64", "arm64"]) {
      using home = new Folder({ "bin/uname": `#!/bin/sh\n[ "$1" = -s ] && echo ${system} || echo ${processor}\n` });
      Deno.chmodSync(home.path("bin/uname"), 0o755);
      await install(home, server, { PATH: `${home.path("bin")}:${Deno.env.get("PATH")}` });
      picked.push(home.read(`.local/bin/typeferry${system.startsWith("MINGW") ? ".exe" : ""}`));
    }
  }
  assert.deepEqual(picked, names);
});

Deno.test("the action fails on old output, generates, and then passes", async () => {
  await using server = release();
  using app = project();
  const outdated = await runAction(app, server);
  assert.equal(outdated.code, 1);
  assert.match(outdated.stdout, /^::error file=/m);
  assert.equal((await runAction(app, server, { args: "" })).stdout, "");
  assert.equal((await runAction(app, server, { args: "generate\n--quiet" })).code, 0);
  assert.equal((await runAction(app, server)).code, 0);
});

Deno.test("the action does not run a corrupted download", async () => {
  await using server = release(undefined, { [ASSET]: `${PROGRAM}#` });
  using app = project();
  const before = app.snapshot();
  const { code, stderr } = await runAction(app, server, { args: "generate" });
  assert.equal(code, 1);
  assert.match(stderr, /checksum .* is wrong/);
  assert.deepEqual(app.snapshot(), before);
});
