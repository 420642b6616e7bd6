import assert from "node:assert/strict";
import { generate } from "../../mod.ts";
import { diskSources } from "../../lib/host/disk_sources.ts";
import { LiveProject } from "../../lib/host/live_project.ts";
import { annotatedEnum, blogProject, OUTPUT, project } from "../support/cli.ts";
import { randomBelow } from "../support/random.ts";

/** Each changes the disk and gives the paths that a watcher would name. */
function edits(folder, random) {
  const original = folder.snapshot();
  const pick = (items) => items[random(items.length)];
  const sources = () =>
    Object.keys(folder.snapshot()).filter((path) => /^(?:app|routes|database\/migrations)\/.*\.php$/.test(path)).sort();
  const rewriting = (change) => () => {
    const path = pick(sources());
    folder.write({ [path]: change(folder.read(path)) });
    return [path];
  };
  return [
    rewriting((text) => text.replace(/'(\w+)' =>/, (_, key) => `'${key}${random(9)}' =>`)),
    rewriting((text) => text.replace(/->string\(/, "->integer(").replace(/case (\w+)/, `case $1${random(9)}`)),
    () => {
      const name = `Added${random(4)}`;
      folder.write({ [`app/Enums/More/${name}.php`]: annotatedEnum(name).replace("Enums;", "Enums\\More;") });
      return ["app/Enums/More"];
    },
    () => {
      const path = pick(sources());
      Deno.removeSync(folder.path(path));
      return [path];
    },
    () => {
      const path = pick(sources());
      Deno.renameSync(folder.path(path), folder.path(path.replace(".php", "X.php")));
      return [path, path.replace(".php", "X.php")];
    },
    () => {
      folder.write({ "typeferry.json": JSON.stringify({ layout: pick(["modules", "files", "single"]) }) });
      return ["typeferry.json"];
    },
    () => {
      Deno.removeSync(folder.path("app"), { recursive: true });
      folder.write(Object.fromEntries(Object.entries(original).filter(([path]) => path.startsWith("app/"))));
      return ["app"];
    },
    () => {
      const path = pick(Object.keys(folder.snapshot()).filter((path) => path.startsWith("resources/js/")).sort());
      Deno.removeSync(folder.path(path));
      return [path];
    },
  ];
}

for (const seed of [7, 2026]) {
  Deno.test(`after each of 30 edits the output is a fresh run's (seed ${seed})`, () => {
    using folder = blogProject();
    const live = new LiveProject({ root: folder.root });
    live.update({});
    const random = randomBelow(seed);
    const kinds = edits(folder, random);
    let rewrites = 0;
    for (let step = 0; step < 30; step++) {
      const paths = kinds[random(kinds.length)]();
      const differs = live.sources.refresh(paths.map((path) => folder.path(path)));
      const update = differs ? live.update({}) : undefined;
      if (update?.changes?.length) rewrites++;
      const fresh = generate(diskSources(folder.root));
      if (update) assert.deepEqual(update.result.diagnostics, fresh.diagnostics, `step ${step}: ${paths}`);
      assert.deepEqual(fresh.stale, [], `step ${step}: ${paths}`);
      for (const [path, text] of fresh.files) assert.equal(folder.read(path), text, `step ${step}: ${paths}`);
    }
    assert.ok(rewrites >= 10, `only ${rewrites} edits changed the output`);
  });
}

Deno.test("a file that is half typed is an error even if it no longer declares its class", () => {
  using folder = project();
  const live = new LiveProject({ root: folder.root });
  live.update({});
  const good = folder.read(OUTPUT);
  folder.write({ "app/Enums/Status.php": "<?php namespace App\\Enums; enu" });
  live.sources.refresh([folder.path("app/Enums/Status.php")]);
  assert.deepEqual(live.update({}).result.diagnostics.map(({ id }) => id), ["syntax-error"]);
  assert.equal(folder.read(OUTPUT), good);
});

Deno.test("lines added to an output survive although no event has told of them", () => {
  using folder = project();
  const live = new LiveProject({ root: folder.root });
  live.update({});
  folder.write({
    [OUTPUT]: `// mine\n${folder.read(OUTPUT)}`,
    "app/Enums/Status.php": annotatedEnum("Status", "case Off = 'off';"),
  });
  live.sources.refresh([folder.path("app/Enums/Status.php")]);
  live.update({});
  assert.match(folder.read(OUTPUT), /^\/\/ mine\n[^]*Off/);
});

Deno.test("neither our own writing nor a save without a change asks for a run", () => {
  using folder = project();
  const live = new LiveProject({ root: folder.root });
  const { changes } = live.update({});
  assert.ok(changes.length > 0);
  assert.equal(
    live.sources.refresh([...changes.map(({ location }) => location), folder.path("app/Enums/Status.php")]),
    false,
  );
  assert.equal(live.sources.refresh(), false);
});
