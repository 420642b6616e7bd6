/** The npm package, as `npm pack` builds it, under real Node and real Vite. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { blogProject, Folder, OUTPUT, project, REPOSITORY, run } from "../support/cli.ts";
import { npmInstall, PRETTIER, repositoryCopy, succeed } from "./npm.ts";

const VITE = "vite@8.4.4";
const EVERYTHING = ["--with", "env,zod,yup,client,react-query,postman"];

async function writesWhatDenoWrites(command: string): Promise<void> {
  using underNode = blogProject();
  using underDeno = blogProject();
  assert.match(await succeed([command, ...EVERYTHING], underNode.root), /^Generated \d+ types/m);
  assert.equal((await underDeno.typeferry(...EVERYTHING)).code, 0);
  assert.deepEqual(underNode.snapshot(), underDeno.snapshot());
}

Deno.test("the npm package", async (test) => {
  using source = await repositoryCopy();
  await succeed(["npm", "pack"], source.root);
  const tarball = source.path(source.names().find((name) => name.endsWith(".tgz")));
  using home = new Folder();
  await npmInstall(home, tarball, VITE, PRETTIER, "typescript@6.0.3");
  const typeferry = home.path("node_modules/.bin/typeferry");

  await test.step("writes what Deno writes", () => writesWhatDenoWrites(typeferry));

  await test.step("replaces and removes files, keeping their mode", async () => {
    using app = project();
    await succeed([typeferry, "--layout", "files"], app.root);
    Deno.chmodSync(app.path(OUTPUT), 0o666);
    app.write({ "app/Enums/Status.php": app.read("app/Enums/Status.php").replace("On =", "Up =") });
    assert.equal((await run([typeferry, "--layout", "files", "--check"], { cwd: app.root })).code, 1);
    await succeed([typeferry], app.root);
    assert.match(app.read(OUTPUT), /Up = /);
    assert.equal(Deno.statSync(app.path(OUTPUT)).mode & 0o777, 0o666);
    assert.deepEqual(app.names("resources/js/typeferry"), ["enums.ts"]);
  });

  await test.step("verifies a recording, from a file and from a pipe", async () => {
    using app = blogProject();
    app.write({ "a.jsonl": '{"method": "GET", "url": "/api/tags", "status": 200, "response": {}}\n' });
    const underDeno = await app.typeferry("verify", "a.jsonl");
    assert.equal(underDeno.code, 1);
    assert.deepEqual(await run([typeferry, "verify", "a.jsonl"], { cwd: app.root }), underDeno);
    const piped = await run(["sh", "-c", 'cat a.jsonl | "$0" verify -', typeferry], { cwd: app.root });
    assert.equal(piped.stdout, underDeno.stdout.replaceAll("a.jsonl", "stdin"));
  });

  await test.step("says what needs Deno", async () => {
    using app = project();
    for (const args of [["--watch"], ["serve", "--port", "0"]]) {
      const { code, stderr } = await run([typeferry, ...args], { cwd: app.root });
      assert.equal(code, 2);
      assert.match(stderr, /^error\[needs-deno\]/);
    }
  });

  await test.step("has types that fit Vite's", async () => {
    home.write({
      "typed.config.ts": `import { defineConfig } from "vite";
        import typeferry from "@typeferry/typeferry/vite";
        export default defineConfig({ plugins: [typeferry({ with: ["zod"], formatter: "biome" })] });
        // @ts-expect-error
        typeferry({ layout: "none" });`,
    });
    const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "typed.config.ts"];
    await succeed([home.path("node_modules/.bin/tsc"), ...flags], home.root);
  });

  await test.step("calls nothing that is newer than Node 20", async () => {
    const tsc = [home.path("node_modules/.bin/tsc"), "-p", "tools/tsconfig.npm.json", "--noCheck", "false", "--noEmit"];
    // Of the errors, those about Deno's and Node's own names are expected.
    const { stdout } = await run(tsc, { cwd: source.root });
    const missing = [...stdout.matchAll(/TS2(?:339|550): Property '(\w+)'/g)].map(([, name]) => name);
    // The parser falls back to `atob`.
    assert.deepEqual(missing, ["fromBase64"], stdout);
  });

  await test.step("works in Vite", async () => {
    home.write({ "scenarios.js": Deno.readTextFileSync(join(REPOSITORY, "tests/live/vite/scenarios.js")) });
    assert.match(await succeed(["node", "--test-reporter=tap", "scenarios.js"], home.root), /^# pass [1-9]/m);
  });

  await test.step("installs from a git URL", async () => {
    using user = new Folder();
    await npmInstall(user, `git+file://${source.root}`);
    await writesWhatDenoWrites(user.path("node_modules/.bin/typeferry"));
    await succeed(["node", "--input-type=module", "-e", 'import plugin from "@typeferry/typeferry/vite"'], user.root);
  });
});
