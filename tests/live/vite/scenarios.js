// Run by Node, in a folder where the package, Vite and Prettier are installed. See ../package_live.ts.
// deno-lint-ignore-file no-process-global
import assert from "node:assert/strict";
import childProcess from "node:child_process";
import fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import typeferry from "@typeferry/typeferry/vite";
import { build, createServer } from "vite";

const STATUS = "app/Enums/Status.php";
const ENUMS = "resources/js/typeferry/enums.ts";
const HALF_TYPED = "<?php\nnamespace App\\Enums;\nenum Status: string { case On = ";

function phpEnum(name, value) {
  return `<?php\nnamespace App\\Enums;\nenum ${name}: string { case On = '${value}'; }\n`;
}

function project(options, files = {}) {
  const root = resolve(fs.mkdtempSync("app-"));
  const logs = [];
  const log = (message) => void logs.push(message);
  const app = {
    root,
    logs,
    config: {
      root,
      configFile: false,
      plugins: [typeferry(options)],
      customLogger: { info: log, warn: log, warnOnce: log, error: log, clearScreen() {}, hasErrorLogged: () => false },
      server: { host: "127.0.0.1", port: 0 },
      build: {
        outDir: "public/build",
        copyPublicDir: false,
        lib: { entry: "resources/js/app.js", formats: ["es"], fileName: "app" },
      },
    },
    write(path, text) {
      fs.mkdirSync(dirname(join(root, path)), { recursive: true });
      fs.writeFileSync(join(root, path), text);
    },
    read: (path) => fs.existsSync(join(root, path)) ? fs.readFileSync(join(root, path), "utf8") : "",
  };
  const all = {
    "composer.json": '{ "autoload": { "psr-4": { "App\\\\": "app/" } } }',
    [STATUS]: phpEnum("Status", "first"),
    "resources/js/app.js": 'export * from "./typeferry/enums.ts"; import "./other.js"; import.meta.hot?.accept();',
    "resources/js/other.js": "import.meta.hot?.accept();",
    ...files,
  };
  for (const [path, text] of Object.entries(all)) app.write(path, text);
  return app;
}

async function until(app, condition) {
  for (let tries = 0; !await condition(); tries++) {
    assert.ok(tries < 1200, `never true: ${condition}\n${app.logs.join("\n")}`);
    await sleep(25);
  }
}

function viteCommand(app) {
  app.write(
    "vite.config.js",
    `import typeferry from "@typeferry/typeferry/vite";
    export default { plugins: [typeferry()], build: ${JSON.stringify(app.config.build)} };`,
  );
  const vite = resolve("node_modules/vite/bin/vite.js");
  // With no PATH, there is no PHP or Deno to find.
  return childProcess.spawnSync(process.execPath, [vite, "build"], { cwd: app.root, env: {}, encoding: "utf8" });
}

test("vite build bundles output that did not exist when it started", () => {
  const app = project();
  const { status, stderr } = viteCommand(app);
  assert.equal(status, 0, stderr);
  assert.match(app.read("public/build/app.js"), /first/);
});

test("vite build fails with the diagnostic", () => {
  const app = project({}, { [STATUS]: HALF_TYPED });
  const { status, stderr } = viteCommand(app);
  assert.equal(status, 1);
  assert.match(stderr, /error\[syntax[^]*app\/Enums\/Status\.php:3:/);
  assert.equal(app.read("public/build/app.js"), "");
});

test("only a formatter starts a process", async (t) => {
  const { mock } = t.mock.method(childProcess, "spawnSync");
  const plain = project();
  await build(plain.config);
  assert.equal(mock.callCount(), 0);
  assert.match(plain.read(ENUMS), /'first'/);

  const formatted = project({ formatter: "prettier" });
  await build(formatted.config);
  assert.equal(mock.callCount(), 1);
  assert.match(formatted.read(ENUMS), /"first"/);
});

test("a warning is shown, and fails a strict build", async () => {
  const files = {
    "app/Models/Order.php":
      "<?php namespace App\\Models; class Order extends \\Illuminate\\Database\\Eloquent\\Model {}",
  };
  const app = project({}, files);
  await build(app.config);
  assert.match(app.logs.join("\n"), /warning\[unknown-table\]/);
  await assert.rejects(build(project({ strict: true }, files).config), /warning\[unknown-table\]/);
});

test("wrong options are named", async () => {
  await assert.rejects(build(project({ root: "nowhere" }).config), /error\[invalid-root\]/);
  await assert.rejects(build(project({ only: ["enmus"] }).config), /enmus/);
  await assert.rejects(build(project({ formatter: "tidy" }).config), /There is no formatter "tidy"/);
  await assert.rejects(build(project({ outDir: "../out" }).config), /error\[outside-root\]/);
});

test("the dev server follows the PHP, and leaves other hot updates alone", async (t) => {
  const app = project();
  const server = await createServer(app.config);
  t.after(() => server.close());
  await server.listen();
  const send = t.mock.method(server.environments.client.hot, "send");
  const sent = () => send.mock.calls.map((call) => call.arguments[0]);
  const updated = () => sent().flatMap(({ updates = [] }) => updates.map(({ path }) => path));
  const get = async (path) => (await fetch(server.resolvedUrls.local[0] + path)).text();
  await get("resources/js/app.js");
  await get("resources/js/other.js");
  assert.match(await get(ENUMS), /first/);

  app.write(STATUS, phpEnum("Status", "second"));
  await until(app, () => updated().includes("/resources/js/app.js"));
  assert.match(await get(ENUMS), /second/);

  app.write(STATUS, HALF_TYPED);
  await until(app, () => app.logs.some((line) => line.includes(`${STATUS}:3:`)));
  assert.match(await get(ENUMS), /second/);
  app.write("resources/js/other.js", "import.meta.hot?.accept(); console.log(2);");
  await until(app, () => updated().includes("/resources/js/other.js"));

  app.write(STATUS, phpEnum("Status", "third"));
  await until(app, async () => /third/.test(await get(ENUMS)));
  app.write("app/Enums/New/Size.php", phpEnum("Size", "big").replace("Enums", "Enums\\New"));
  await until(app, () => app.read(ENUMS).includes("Size"));
  fs.rmSync(join(app.root, "app/Enums/New"), { recursive: true });
  await until(app, () => !app.read(ENUMS).includes("Size"));
  app.write("typeferry.json", '{ "output": { "quotes": "double" } }');
  await until(app, () => app.read(ENUMS).includes('"third"'));
  assert.deepEqual(sent().filter(({ type }) => type === "full-reload" || type === "error"), []);

  await server.restart();
  app.write(STATUS, phpEnum("Status", "fourth"));
  await until(app, () => app.read(ENUMS).includes("fourth"));
});

test("a dev server in a subfolder starts on a broken project, and recovers", async (t) => {
  const app = project({}, { [STATUS]: HALF_TYPED });
  const server = await createServer({ ...app.config, root: join(app.root, "resources/js") });
  t.after(() => server.close());
  await server.listen();
  assert.match(app.logs.join("\n"), /error\[syntax/);
  for (const value of ["mended", "again", "later"]) {
    app.write(STATUS, phpEnum("Status", value));
    await until(app, () => app.read(ENUMS).includes(value));
    // Past the comparison that follows each run, so that only the watcher can find the next change.
    await sleep(1000);
  }
});

test("vite build --watch builds again, also after a failure, and then rests", async (t) => {
  const app = project();
  const watcher = await build({ ...app.config, build: { ...app.config.build, watch: {} } });
  t.after(() => watcher.close());
  const events = [];
  watcher.on("event", (event) => void events.push(event));
  const bundled = async (text) => {
    await until(app, () => app.read("public/build/app.js").includes(text));
    await rest();
  };
  const rest = () =>
    until(app, async () => {
      const count = events.length;
      await sleep(400);
      return events.length === count && events.at(-1).code === "END";
    });
  await bundled("first");
  app.write(STATUS, phpEnum("Status", "second"));
  await bundled("second");
  app.write(STATUS, HALF_TYPED);
  await until(app, () => events.some(({ error }) => error?.message.includes(`${STATUS}:3:`)));
  await rest();
  app.write(STATUS, phpEnum("Status", "third"));
  await bundled("third");
  app.write("app/Enums/Size.php", phpEnum("Size", "big"));
  await bundled("big");
});
