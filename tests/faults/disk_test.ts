import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { openProject } from "../../disk.ts";
import { HostError } from "../../lib/host/host_error.ts";
import { LiveProject } from "../../lib/host/live_project.ts";
import { generate } from "../../mod.ts";
import { annotatedEnum, OUTPUT, project, REPOSITORY, run, TYPEFERRY } from "../support/cli.ts";
import { OUT } from "../support/project.ts";
import { interruptDisk } from "./disk_steps.ts";
import { BOOTSTRAP, forSeeds } from "./support.ts";

const UNIX_ONLY = { ignore: Deno.build.os === "windows" };

function routes(...names) {
  return {
    "routes/web.php": `<?php ${names.map((name) => `Route::get('${name}', fn () => 1)->name('${name}');`).join("")}`,
  };
}

function regenerate(folder, options) {
  const { sources, write } = openProject(folder.root);
  const result = generate(sources, options);
  assert.deepEqual(result.diagnostics, []);
  return write(result);
}

const OLD_SOURCES = { ...routes("kept.a", "old.deep.a"), "app/Enums/Status.php": annotatedEnum("Status") };
const NEW_SOURCES = {
  ...routes("kept.b", "fresh.deep.a"),
  "app/Enums/Status.php": annotatedEnum("Status", "case Off = 'off';"),
};

/** A project whose next run creates, updates and removes files and folders, among hand-written ones. */
function outdated() {
  const folder = project({
    ...BOOTSTRAP,
    ...OLD_SOURCES,
    [OUTPUT]: "export type Mine = 1;\r\n// caf\udce9\r\n",
    [`${OUT}/routes/old/mine.ts`]: "export const mine = 1;\n",
  });
  regenerate(folder);
  folder.write(NEW_SOURCES);
  return folder;
}

/** Empty folders count too. */
function stateOf(folder) {
  return { files: folder.snapshot(), paths: readdirSync(folder.root, { recursive: true }).sort() };
}

function undisturbedRun() {
  using folder = outdated();
  const before = stateOf(folder);
  using disk = interruptDisk(() => {});
  assert.deepEqual(new Set(regenerate(folder).map(({ action }) => action)), new Set(["create", "update", "remove"]));
  return { before, after: stateOf(folder), steps: disk.count() };
}

const { before, after, steps } = undisturbedRun();

function assertOldOrNew(folder) {
  const files = folder.snapshot();
  for (const path of Object.keys({ ...before.files, ...after.files, ...files })) {
    if (/\/\.typeferry-.*\.tmp$/.test(path)) continue;
    assert.ok([before.files[path], after.files[path]].includes(files[path]), `${path} is neither old nor new`);
  }
}

function assertRecovers(folder) {
  assertOldOrNew(folder);
  regenerate(folder);
  assert.deepEqual(folder.snapshot(), after.files);
}

/** Runs with `failsAt` deciding which changes the disk refuses, and gives the error that this ends in, if any. */
function failingRun(folder, failsAt) {
  using _ = interruptDisk((step, name) => {
    if (failsAt(step, name)) throw new Error("Refused (os error 28)");
  });
  try {
    regenerate(folder);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    assert.match(error.message, /^Cannot (?:write|remove) resources\/\S+: refused$/);
    return error;
  }
}

Deno.test(
  "a killed command leaves whole files, and the next run recovers",
  UNIX_ONLY,
  () =>
    forSeeds(3, async ({ below }) => {
      using folder = outdated();
      const { signal } = await new Deno.Command(Deno.execPath(), {
        args: ["run", "--allow-all", join(REPOSITORY, "tests/faults/killed_cli.ts")],
        cwd: folder.root,
        env: { KILL_AT: String(below(steps)) },
      }).output();
      assert.equal(signal, "SIGKILL");
      assertRecovers(folder);
    }),
);

Deno.test("a disk that turns read-only at any step leaves whole files, and the next run recovers", () => {
  for (let fatal = 0; fatal < steps; fatal++) {
    using folder = outdated();
    failingRun(folder, (step) => step >= fatal);
    assertRecovers(folder);
  }
});

Deno.test("what a run left unfinished goes even if the sources change before the next", () => {
  for (let fatal = 0; fatal < steps; fatal++) {
    using folder = outdated();
    failingRun(folder, (step) => step >= fatal);
    folder.write(OLD_SOURCES);
    regenerate(folder);
    assert.deepEqual({ ...folder.snapshot(), ...NEW_SOURCES }, before.files);
  }
});

Deno.test("one refused write, wherever it comes, leaves the project as it was", () => {
  let failures = 0;
  for (let fatal = 0; fatal < steps; fatal++) {
    using folder = outdated();
    // A refused hard link is no failure: not every disk has them.
    const error = failingRun(folder, (step, name) => step === fatal && name !== "removeSync");
    assert.deepEqual(stateOf(folder), error ? before : after);
    if (error) failures++;
  }
  assert.ok(failures >= 10);
});

Deno.test("a file size limit fails the command and leaves the project as it was", UNIX_ONLY, async () => {
  using folder = outdated();
  folder.write({ [OUTPUT]: `${before.files[OUTPUT]}${"// mine\n".repeat(20_000)}` });
  const untouched = stateOf(folder);
  const limited = ["sh", "-c", 'trap "" XFSZ; ulimit -f 64; exec "$@"', "sh", ...TYPEFERRY];
  // Deno's own cache is under the limit too, so it gets a copy that it may spoil.
  const { code, stderr } = await run(limited, { cwd: folder.root, env: { DENO_DIR: folder.path("../deno") } });
  assert.match(stderr, /Cannot write resources\/js\/types\/generated\.ts: file too large/);
  assert.equal(code, 1);
  assert.deepEqual(stateOf(folder), untouched);
});

Deno.test("a second run in the middle of any step spoils neither", () => {
  for (let meeting = 0; meeting < steps; meeting++) {
    using folder = outdated();
    using _ = interruptDisk((step) => step === meeting && regenerate(folder));
    regenerate(folder);
    assert.deepEqual(stateOf(folder), after);
  }
});

Deno.test("a second run that wants other files fails neither, and the next run settles it", () => {
  for (let meeting = 0; meeting < steps; meeting++) {
    using folder = outdated();
    using _ = interruptDisk((step) => step === meeting && regenerate(folder, { routes: { named: false } }));
    regenerate(folder);
    regenerate(folder);
    assert.deepEqual(folder.snapshot(), after.files);
  }
});

Deno.test("with the project root as the out folder, installed packages are not searched", () => {
  using folder = project({ "package.json": "{}", "node_modules/a/index.js": "", "vendor/a/b.json": "{}" });
  const { sources } = openProject(folder.root);
  const asked = [];
  generate({ ...sources, read: (path) => (asked.push(path), sources.read(path)) }, { outDir: "." });
  assert.ok(asked.includes("package.json"));
  assert.deepEqual(asked.filter((path) => /^(?:node_modules|vendor)\/a\//.test(path)), []);
});

for (const outDir of [OUT, "resources/vendor", "node_modules/.typeferry"]) {
  Deno.test(`stale routes called vendor and node_modules go from ${outDir}`, () => {
    using folder = project({ ...BOOTSTRAP, ...routes("kept.a") });
    regenerate(folder, { outDir });
    const clean = stateOf(folder);
    const live = new LiveProject({ root: folder.root });
    const watching = () => (live.sources.refresh(), live.update({ outDir }));
    for (const update of [() => regenerate(folder, { outDir }), watching]) {
      folder.write(routes("kept.a", "vendor.a", "shop.vendor.vendor.a", "node_modules.a"));
      update();
      assert.deepEqual(folder.names(`${outDir}/routes/shop/vendor/vendor`), ["index.ts"]);
      folder.write(routes("kept.a"));
      update();
      assert.deepEqual(stateOf(folder), clean);
    }
  });
}
