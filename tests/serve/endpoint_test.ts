import assert from "node:assert/strict";
import { SETTINGS } from "../../lib/serve/settings.ts";
import { annotatedEnum, blogProject, project } from "../support/cli.ts";
import { serve, TYPEFERRY_WITH_NETWORK } from "./support.ts";

const textsOf = ({ files }) => Object.fromEntries(files.map(({ path, text }) => [path, text]));

/** What the command line would write. */
async function dryRun(app, ...args) {
  const { stdout } = await app.typeferry(...args, "--dry-run", "--format", "json");
  return textsOf(JSON.parse(stdout));
}

Deno.test("/types gives what --stdout prints, and no request writes to the project", async () => {
  using app = blogProject();
  const before = app.snapshot();
  await using server = await serve(app.root, { command: TYPEFERRY_WITH_NETWORK.toSpliced(2, 0, "--allow-write") });
  for (
    const [query, ...flags] of [
      [""],
      ["only=enums", "--only", "enums"],
      ["only=enums,data&data=0&models=1", "--only", "enums,models"],
      ["layout=json", "--layout", "json"],
    ]
  ) {
    const { text } = await server.get(`/types?${query}`);
    assert.match(text, /PostStatus/);
    assert.equal(text, (await app.typeferry("--stdout", ...flags)).stdout, query);
  }
  assert.match((await server.get("/types?only=enums&enums.style=native")).text, /export enum PostStatus/);
  assert.equal((await server.get("/files.zip?zod=1")).status, 200);
  assert.deepEqual(app.snapshot(), before);
});

const CONFIGURED = { "typeferry.json": '\ufeff{ "with": ["zod"], "output": { "file": "api.ts", "indent": 4 } }' };
const ANNOTATED = { "config/ts-annotations.php": "<?php return [];" };

for (
  const [query, files, command] of [
    ["", {}, "typeferry"],
    ["zod=1&layout=files&routes.actions=0", {}, "typeferry --layout files --skip-actions --with zod"],
    ["only=models,enums", {}, "typeferry --only enums,models"],
    ["only=models&layout=single", CONFIGURED, undefined],
    ["yup=1&output.indent=tab&models.aliases=plural,result&database.driver=pgsql", CONFIGURED, undefined],
    ["only=enums,yup&output.indent=4", CONFIGURED, "typeferry --only enums,yup"],
    ["enums=1", ANNOTATED, "typeferry --only annotations,enums"],
    ["output.quotes=double", ANNOTATED, undefined],
  ]
) {
  Deno.test(`the command and the config give the previewed files: ?${query}`, async () => {
    using app = blogProject();
    app.write(files);
    await using server = await serve(app.root);
    const preview = await server.preview(query);
    const { recipe } = preview;
    assert.ok(preview.files.length > 0);
    assert.deepEqual([recipe.command, recipe.needsConfig], [command ?? "typeferry", command === undefined]);
    if (command) assert.deepEqual(await dryRun(app, ...command.split(" ").slice(1)), textsOf(preview));
    app.write({ "typeferry.json": recipe.config });
    assert.deepEqual(await dryRun(app), textsOf(preview));
  });
}

Deno.test("every value on offer is a valid config, and comes back as chosen", async () => {
  using app = project();
  await using server = await serve(app.root);
  assert.ok(SETTINGS.length > 30);
  for (const { key, choices } of SETTINGS) {
    for (const choice of choices) {
      const { recipe, diagnostics } = await server.preview(`${key}=${choice}`);
      assert.deepEqual(diagnostics.filter(({ severity }) => severity === "error"), []);
      assert.equal(recipe.settings.find((one) => one.key === key).value, String(choice));
    }
  }
});

Deno.test("a request cannot name a path, and a wrong option gets advice", async () => {
  using app = project({ "../other/Secret.php": annotatedEnum("Secret"), ".env": "KEY=1" });
  await using server = await serve(app.root);
  for (const name of ["paths", "include", "outDir", "routes.from", "annotations.scan", "config", "__proto__"]) {
    const { status, text } = await server.get(`/types?${name}=../other`);
    assert.deepEqual([status, text.split("\n")[0]], [400, `error[usage]: Unknown option "${name}"`]);
  }
  for (const path of [".env", "../other/Secret.php", app.path("composer.json")]) {
    assert.equal((await server.get(`/file?path=${encodeURIComponent(path)}`)).status, 404);
  }
  assert.match((await server.get("/types?enums.style=unoin")).text, /did you mean "union"/);
  assert.match((await server.get("/types?with=zodd")).text, /did you mean "zod"/);
  assert.equal((await server.get("/types?zod=maybe")).status, 400);
});

Deno.test("an output outside the root is shown only with --allow-outside-root", async () => {
  const config = { annotations: { outputs: { default: { path: "../notes.ts" } } } };
  using app = project({ "typeferry.json": JSON.stringify(config), "../notes.ts": "// private\n" });
  await using strict = await serve(app.root);
  assert.doesNotMatch((await strict.get("/preview")).text, /private/);
  assert.equal((await strict.get("/file?path=../notes.ts")).status, 422);
  assert.equal((await strict.get("/files.zip")).status, 422);
  await using allowed = await serve(app.root, { flags: ["--allow-outside-root"] });
  assert.match((await allowed.get("/file?path=../notes.ts")).text, /private/);
  assert.equal((await allowed.preview()).recipe.command, "typeferry --allow-outside-root");
});

Deno.test("each request sees the project as it is now, broken or mended", async () => {
  using app = project();
  await using server = await serve(app.root);
  assert.doesNotMatch((await server.get("/types")).text, /Off/);
  app.write({ "app/Enums/Status.php": annotatedEnum("Status", "case Off = ") });
  const broken = await server.get("/types");
  assert.equal(broken.status, 422);
  assert.match(broken.text, /app\/Enums\/Status\.php:4/);

  app.write({ "app/Enums/Status.php": annotatedEnum("Status", "case Off = 'off';"), "typeferry.json": "{\n\n  oops" });
  assert.match((await server.get("/types?zod=1")).text, /invalid-config.*\n {2}typeferry\.json:3/);
  app.write({ "typeferry.json": "{}" });
  assert.match((await server.get("/types")).text, /Off/);
});
