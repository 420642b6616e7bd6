/** The user saves a file while a run is under way. */
import assert from "node:assert/strict";
import { openProject } from "../../disk.ts";
import { LiveProject } from "../../lib/host/live_project.ts";
import { planFiles } from "../../lib/host/plan.ts";
import { writePlan } from "../../lib/host/write.ts";
import { reformat } from "../../lib/reformat.ts";
import { generate } from "../../mod.ts";
import { annotatedEnum, OUTPUT, project } from "../support/cli.ts";
import { OUT } from "../support/project.ts";
import { interruptDisk } from "./disk_steps.ts";

const MINE = "export type Mine = 1;\n";
const [UPDATED, CREATED, STALE] = ["status", "tone", "old"].map((name) => `${OUT}/enums/${name}.ts`);
const OPTIONS = { layout: "files" };

/** The next run updates the marker file, and creates, updates and removes a file of the out folder. */
function outdated() {
  const folder = project({ "app/Enums/Old.php": annotatedEnum("Old") });
  const { sources, write } = openProject(folder.root);
  write(generate(sources, OPTIONS));
  Deno.removeSync(folder.path("app/Enums/Old.php"));
  folder.write({
    "app/Enums/Status.php": annotatedEnum("Status", "case Off = 'off';"),
    "app/Enums/Tone.php": annotatedEnum("Tone"),
  });
  return folder;
}

/** Saves before the plan, and then at each step of writing. `check` gets the changes, or the error's id. */
function atEveryMoment(save, check) {
  for (let moment = -1;; moment++) {
    using folder = outdated();
    const { sources, write } = openProject(folder.root);
    const result = generate(sources, OPTIONS);
    const before = folder.snapshot();
    let isSaved = moment < 0;
    if (isSaved) save(folder);
    let outcome;
    try {
      using _ = interruptDisk((step) => step === moment && (isSaved = true, save(folder)));
      outcome = write(result);
    } catch (error) {
      outcome = error.diagnostic.id;
    }
    if (!isSaved) return assert.ok(moment > 10);
    check(folder, outcome, before);
    assert.deepEqual(Object.keys(folder.snapshot()).filter((path) => path.endsWith(".tmp")), []);
  }
}

const appendTo = (path) => (folder) => Deno.writeTextFileSync(folder.path(path), MINE, { append: true });
const takeOver = (path) => (folder) => Deno.writeTextFileSync(folder.path(path), MINE);

Deno.test("a line that is added to a marker file stays, beside the new block", () => {
  atEveryMoment(appendTo(OUTPUT), (folder, changes) => {
    assert.match(folder.read(OUTPUT), /Off[^]*\nexport type Mine = 1;\n$/);
    assert.equal(changes.find(({ path }) => path === OUTPUT).action, "update");
  });
});

Deno.test("a file that the user puts in an output's place is not replaced, even when the run is taken back", () => {
  for (const path of [CREATED, UPDATED]) {
    const outcomes = new Set();
    atEveryMoment(takeOver(path), (folder, outcome, before) => {
      assert.equal(folder.read(path), MINE);
      if (outcome === "changed-meanwhile") assert.deepEqual(folder.snapshot(), { ...before, [path]: MINE });
      outcomes.add(Array.isArray(outcome) ? "written before" : outcome);
    });
    assert.deepEqual([...outcomes], ["changed-meanwhile", "written before"]);
  }
});

Deno.test("a stale file that the user takes over is not removed", () => {
  atEveryMoment(takeOver(STALE), (folder, changes) => {
    assert.equal(folder.read(STALE), MINE);
    assert.ok(changes.some(({ path }) => path === CREATED));
  });
});

Deno.test("a marker file that appears gets the block, as it was formatted", () => {
  using folder = project();
  const { sources, write } = openProject(folder.root);
  const formatted = reformat(generate(sources), (texts) => {
    folder.write({ [OUTPUT]: "// mine\r\n" });
    return new Map([...texts].map(([path, text]) => [path, text.replaceAll("'on'", '"on"')]));
  });
  write(formatted);
  assert.match(folder.read(OUTPUT), /^\/\/ mine\r\n\r\n\/\/ [^]*On = "on",\r\n/);
});

Deno.test("markers that are broken meanwhile stop the run", () => {
  using folder = outdated();
  const { sources, write } = openProject(folder.root);
  const result = generate(sources, OPTIONS);
  folder.write({ [OUTPUT]: folder.read(OUTPUT).repeat(2) });
  const before = folder.snapshot();
  assert.throws(() => write(result), /generated\.ts was saved during the run/);
  assert.deepEqual(folder.snapshot(), before);
});

Deno.test("a watcher's run keeps what is saved while it formats", () => {
  using folder = outdated();
  new LiveProject({ root: folder.root }).update(OPTIONS, ({ files, stale }) => {
    appendTo(OUTPUT)(folder);
    takeOver(STALE)(folder);
    return { files, stale };
  });
  assert.match(folder.read(OUTPUT), /Off[^]*Mine/);
  assert.equal(folder.read(STALE), MINE);
});

Deno.test("without hard links, a save before the rename is still seen", () => {
  using folder = outdated();
  const plan = planFiles(generate(openProject(folder.root).sources, OPTIONS), { root: folder.root });
  appendTo(OUTPUT)(folder);
  const { linkSync } = Deno;
  Deno.linkSync = () => assert.fail("not supported");
  try {
    writePlan(plan, folder.root);
  } finally {
    Deno.linkSync = linkSync;
  }
  assert.match(folder.read(OUTPUT), /Off[^]*Mine/);
  assert.match(folder.read(CREATED), /Tone/);
});

Deno.test("a file that was to be new, as for init, is not written over one that appeared", () => {
  using folder = project();
  const wanted = { files: new Map([["a.json", "{}"]]), stale: [], found: new Map([["a.json", undefined]]) };
  const plan = planFiles(wanted, { root: folder.root });
  folder.write({ "a.json": "[]" });
  assert.throws(() => writePlan(plan, folder.root), /a\.json was saved/);
  assert.throws(() => planFiles(wanted, { root: folder.root }), /a\.json was saved/);
  assert.equal(folder.read("a.json"), "[]");
});
