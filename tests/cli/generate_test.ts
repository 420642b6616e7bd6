import assert from "node:assert/strict";
import { annotatedEnum, Folder, isInstalled, OUTPUT, project as anyProject, run, TYPEFERRY } from "../support/cli.ts";

/** `#[TS]` without its import is a warning. */
const WITH_WARNING = {
  "app/Http/Bare.php": "<?php\nnamespace App\\Http;\n#[TS('export type A = 1;')]\nclass Bare {}\n",
};
const WITH_ERROR = { "app/Enums/Broken.php": annotatedEnum("Broken", "case On = = 'on';") };
const CHANGED = { "app/Enums/Status.php": annotatedEnum("Status", "case Off = 'off';") };

const ANNOTATIONS_ONLY = { "typeferry.json": '{ "only": ["annotations"] }' };

/** These tests are about the command, so one output file is enough. */
function project(files: Record<string, string> = {}): Folder {
  return anyProject({ ...ANNOTATIONS_ONLY, ...files });
}

/** A project whose outputs, by key, are at these paths. */
function projectWithOutputs(paths: Record<string, string>): Folder {
  const outputs = Object.entries(paths).map(([key, path]) => `'${key}' => ['path' => base_path('${path}')]`);
  return project({ "config/ts-annotations.php": `<?php return ['outputs' => [${outputs}]];` });
}

/** A project whose output is far larger than a pipe's buffer. */
function largeProject(): Folder {
  const cases = Array.from({ length: 5000 }, (_, index) => `case C${index} = '${"x".repeat(60)}${index}';`);
  return project({ "app/Enums/Status.php": annotatedEnum("Status", cases.join("\n")) });
}

Deno.test("a run writes the output, and a second leaves it alone", async () => {
  using app = project();
  const first = await app.typeferry();
  assert.deepEqual(first, { code: 0, stdout: `created ${OUTPUT}\nGenerated 1 type in 1 file.\n`, stderr: "" });
  assert.match(app.read(OUTPUT), /export enum Status/);
  const { ino } = Deno.statSync(app.path(OUTPUT));
  assert.deepEqual(await app.typeferry("generate"), { code: 0, stdout: "Up to date: 1 type in 1 file.\n", stderr: "" });
  assert.equal(Deno.statSync(app.path(OUTPUT)).ino, ino);
});

Deno.test("the root is --root, else the nearest composer.json, else the current folder", async () => {
  using app = project({ "../composer.json": "{}" });
  await run(TYPEFERRY, { cwd: app.path("app/Enums") });
  assert.match(app.read(OUTPUT), /Status/);

  using bare = new Folder({ ...ANNOTATIONS_ONLY, "app/Enums/Size.php": annotatedEnum("Size") });
  await app.typeferry("--root", bare.root);
  assert.match(bare.read(OUTPUT), /Size/);
  assert.equal((await bare.typeferry()).stdout, "Up to date: 1 type in 1 file.\n");
});

Deno.test("--config is relative to the current folder", async () => {
  using app = project({ "../settings.json": '{ "nonsense": 1 }' });
  const { code, stderr } = await run([...TYPEFERRY, "--root=project", "--config=settings.json"], {
    cwd: app.path(".."),
  });
  assert.match(stderr, /nonsense[^]*\.\.\/settings\.json:1/);
  assert.equal(code, 2);
});

Deno.test("--output writes only that output", async () => {
  using app = projectWithOutputs({ default: "out/default.ts", admin: "out/admin.ts" });
  app.write({ "app/Enums/Role.php": annotatedEnum("Role").replace("TSEnum", "TSEnum(output: 'admin')") });
  assert.equal((await app.typeferry("--output", "admin", "--only", "annotations")).code, 0);
  assert.deepEqual(app.names("out"), ["admin.ts"]);
});

Deno.test("bytes outside the markers survive", async () => {
  const mine = "\ufeff// caf\udce9\r\nexport type Mine = 1;\r\n";
  using app = project({ [OUTPUT]: mine });
  assert.match((await app.typeferry()).stdout, /^updated /);
  assert.ok(app.read(OUTPUT).startsWith(mine));
});

Deno.test("--dry-run shows the text that a run then writes", async () => {
  using app = project();
  const { code, stdout } = await app.typeferry("--dry-run");
  assert.deepEqual([code, app.names()], [0, ["app", "composer.json", "typeferry.json"]]);
  await app.typeferry();
  assert.equal(stdout, `would create ${OUTPUT}\n${app.read(OUTPUT)}Would generate 1 type in 1 file.\n`);
});

Deno.test("--check exits 1 with a diff on drift, and writes nothing", async () => {
  using app = project();
  await app.typeferry();
  assert.equal((await app.typeferry("--check")).code, 0);
  app.write(CHANGED);
  const before = app.snapshot();
  const { code, stdout } = await app.typeferry("--check");
  assert.equal(code, 1);
  assert.match(stdout, /^--- a\/resources.*\n\+\+\+ b\/resources[^]*\n- {4}On = 'on',\n\+ {4}Off = 'off',\n/);
  assert.match(stdout, /\nOut of date: run typeferry to change 1 file\.\n$/);
  assert.deepEqual(app.snapshot(), before);
});

Deno.test("git applies the diff in a subfolder of a repository", { ignore: !isInstalled("git") }, async () => {
  using app = project();
  await run(["git", "init", ".."], { cwd: app.root });
  app.write({ "../drift.diff": (await app.typeferry("--check")).stdout });
  await run(["git", "-c", "core.autocrlf=false", "apply", "../drift.diff"], { cwd: app.root });
  assert.equal((await app.typeferry("--check")).code, 0);
});

Deno.test("an error in the sources shows its place, exits 1 and keeps the old output", async () => {
  using app = project();
  await app.typeferry();
  app.write({ ...CHANGED, ...WITH_ERROR });
  const before = app.snapshot();
  const { code, stdout, stderr } = await app.typeferry();
  assert.match(stderr, /^error\[[a-z-]+\]: .*\n {2}app\/Enums\/Broken\.php:4:\d+\n {2}4 \| enum Broken.*\n {4}\| +\^/);
  assert.deepEqual([code, stdout], [1, "Failed with 1 error.\n"]);
  assert.deepEqual(app.snapshot(), before);
});

Deno.test("a warning fails a run only with --strict, which writes nothing", async () => {
  using app = project(WITH_WARNING);
  const strict = await app.typeferry("--strict");
  assert.deepEqual([strict.code, strict.stdout], [1, "Failed with 1 warning (--strict).\n"]);
  assert.deepEqual(app.names(), ["app", "composer.json", "typeferry.json"]);
  const lenient = await app.typeferry();
  assert.match(lenient.stderr, /^warning\[/);
  assert.deepEqual([lenient.code, lenient.stdout], [
    0,
    `created ${OUTPUT}\nGenerated 1 type in 1 file, with 1 warning.\n`,
  ]);
});

Deno.test("--quiet shows only what makes a run fail", async () => {
  using app = project(WITH_WARNING);
  const drift = await app.typeferry("--quiet", "--check");
  assert.match(drift.stderr, /^error\[out-of-date\]: .* is missing/);
  assert.equal(drift.stdout, "");
  assert.deepEqual(await app.typeferry("-q"), { code: 0, stdout: "", stderr: "" });
  assert.match((await app.typeferry("-q", "--strict")).stderr, /^warning\[/);
});

Deno.test("an output outside the root is refused before anything is written or shown", async () => {
  using app = projectWithOutputs({ default: "inside.ts", shared: "link.ts" });
  app.write({
    "../outside.ts": "// private\n",
    "app/Enums/Role.php": annotatedEnum("Role").replace("TSEnum", "TSEnum('shared')"),
  });
  app.link("link.ts", "../outside.ts");
  for (const args of [[], ["--check"], ["--dry-run"]]) {
    const { code, stdout, stderr } = await app.typeferry(...args);
    assert.match(stderr, /error\[outside-root\]: The output link\.ts [^]*--allow-outside-root/);
    assert.deepEqual([code, stdout], [2, "Failed with 1 error.\n"]);
  }
  assert.deepEqual([app.names().includes("inside.ts"), app.read("../outside.ts")], [false, "// private\n"]);
  assert.equal((await app.typeferry("--allow-outside-root")).code, 0);
  assert.match(app.read("../outside.ts"), /^\/\/ private\n[^]*enum Role/);
});

Deno.test("an output that cannot be written exits 1 with the reason", async () => {
  using app = project({ "resources": "a file" });
  const { code, stderr } = await app.typeferry();
  assert.match(stderr, /^error\[write-failed\]: Cannot write resources\/js\/types\/generated\.ts: /);
  assert.equal(code, 1);
});

Deno.test("runs side by side all succeed and leave one whole file", async () => {
  using app = project();
  const results = await Promise.all(Array.from({ length: 4 }, () => app.typeferry()));
  assert.deepEqual(results.map(({ code }) => code), [0, 0, 0, 0]);
  assert.deepEqual(app.names("resources/js/types"), ["generated.ts"]);
  assert.equal((await app.typeferry("--check")).code, 0);
});

Deno.test("--format json prints one object and nothing else, whatever happens", async () => {
  using app = project(WITH_WARNING);
  async function report(...args: string[]) {
    const { code, stdout, stderr } = await app.typeferry(...args, "--format", "json");
    assert.equal(stderr, "");
    return { code, ...JSON.parse(stdout) };
  }
  const drift = await report("--check");
  assert.deepEqual([drift.code, drift.status], [1, "out-of-date"]);
  assert.match(drift.files[0].diff, /^--- \/dev\/null\n/);
  const planned = await report("--dry-run");
  const written = await report();
  assert.equal(planned.files[0].text, app.read(OUTPUT));
  assert.deepEqual([written.code, written.status, written.files], [0, "ok", [{ path: OUTPUT, action: "create" }]]);
  assert.equal(written.diagnostics[0].position.path, "app/Http/Bare.php");
  const mistake = await report("--chek");
  assert.deepEqual([mistake.code, mistake.status, mistake.diagnostics[0].id], [2, "invalid", "usage"]);
  app.write(WITH_ERROR);
  const failed = await report();
  assert.deepEqual([failed.code, failed.status, failed.files], [1, "failed", []]);
});

Deno.test("--format github annotates diagnostics and drift", async () => {
  using app = project(WITH_WARNING);
  await app.typeferry();
  app.write(CHANGED);
  const { code, stdout } = await app.typeferry("--check", "--format=github");
  const [warning, drift, ...rest] = stdout.trimEnd().split("\n");
  const line = app.read(OUTPUT).split("\n").indexOf("    On = 'on',") + 1;
  assert.match(warning, /^::warning file=app\/Http\/Bare\.php,line=3,col=3,/);
  assert.ok(drift.startsWith(`::error file=${OUTPUT},line=${line},title=typeferry[out-of-date]::`), drift);
  assert.match(drift, /%0A\+ {4}Off = 'off',%0A/);
  assert.deepEqual([code, rest.length], [1, 1]);
});

Deno.test("a closed pipe is no crash", async () => {
  using app = largeProject();
  const [program, ...args] = [...TYPEFERRY, "--dry-run"];
  const child = new Deno.Command(program, { args, cwd: app.root, stdout: "piped", stderr: "piped" }).spawn();
  await child.stdout.cancel();
  assert.equal(await new Response(child.stderr).text(), "");
  assert.equal((await child.status).code, 0);
});

Deno.test(
  "a report that cannot be printed is an error, not a crash",
  { ignore: Deno.build.os !== "linux" },
  async () => {
    using app = project();
    const { code, stderr } = await run(["sh", "-c", '"$@" >/dev/full', "sh", ...TYPEFERRY, "--dry-run"], {
      cwd: app.root,
    });
    assert.deepEqual([code, stderr], [1, "error[print-failed]: Cannot print the report: no space left on device\n\n"]);
  },
);

// util-linux's `script` gives the command a terminal.
Deno.test("a terminal gets colour, unless NO_COLOR is set", { ignore: !isInstalled("script") }, async () => {
  using app = project(WITH_WARNING);
  const command = ["script", "-qec", [...TYPEFERRY, "--check"].map((word) => `'${word}'`).join(" "), "/dev/null"];
  const coloured = await run(command, { cwd: app.root, clearEnv: true, env: environment({}) });
  assert.ok(coloured.stdout.includes("\x1b[33mwarning[") && coloured.stdout.includes("\x1b[32m+export enum Status"));
  const plain = await run(command, { cwd: app.root, clearEnv: true, env: environment({ NO_COLOR: "1" }) });
  assert.ok(plain.stdout.includes("+export enum Status") && !plain.stdout.includes("\x1b["));
  const piped = await run([...TYPEFERRY, "--check"], { cwd: app.root, clearEnv: true, env: environment({}) });
  assert.ok(!(piped.stdout + piped.stderr).includes("\x1b["));
});

/** This process's environment, with only these colour settings. */
function environment(colour: Record<string, string>) {
  const { NO_COLOR: _off, FORCE_COLOR: _on, ...rest } = Deno.env.toObject();
  return { ...rest, DENO_NO_UPDATE_CHECK: "1", ...colour };
}
