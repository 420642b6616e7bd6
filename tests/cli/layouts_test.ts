import assert from "node:assert/strict";
import { assertHas } from "../support/check.ts";
import { annotatedEnum, project, run, TYPEFERRY } from "../support/cli.ts";
import { assertCompiles } from "../support/tsc.ts";

const FILES = {
  "app/Enums/Unused.php": annotatedEnum("Unused"),
  "app/Data/UserData.php":
    "<?php namespace App\\Data; class UserData extends \\Spatie\\LaravelData\\Data { public \\App\\Enums\\Status $status; }",
};

Deno.test("--out-dir and --layout place the files, and the old layout's files go", async () => {
  using folder = project({ ...FILES, "web/mine.ts": "mine" });
  assert.equal((await folder.typeferry("--out-dir", "web", "--layout", "files")).code, 0);
  assert.deepEqual(folder.names("web"), ["data", "enums", "mine.ts"]);
  assert.equal((await folder.typeferry("--out-dir", folder.path("web"), "--only", "enums", "--with", "data")).code, 0);
  assert.deepEqual(folder.names("web"), ["data.ts", "enums.ts", "mine.ts"]);
});

Deno.test("a file in the way stops the run, and nothing is written", async () => {
  using folder = project({ ...FILES, "resources/js/typeferry/enums.ts": "mine" });
  const before = folder.snapshot();
  const { code, stderr } = await folder.typeferry();
  assert.deepEqual([code, folder.snapshot()], [1, before]);
  assertHas(stderr, "resources/js/typeferry/enums.ts is in the way");
});

Deno.test("--stdout prints one module and writes nothing", async () => {
  using folder = project(FILES);
  const before = folder.snapshot();
  const { code, stdout, stderr } = await folder.typeferry("--stdout");
  assert.deepEqual([code, stderr, folder.snapshot()], [0, "Printed 3 types.\n", before]);
  assertHas(stdout, "export const Unused");
  assertCompiles({ "out.ts": stdout });
  assertHas((await folder.typeferry("--stdout", "--only", "annotations")).stdout, "export enum Status");
  assertHas((await folder.typeferry("--stdout", "--layout", "namespace")).stdout, "declare namespace App.Data");
});

Deno.test("a class or a file prints its types and what they refer to", async () => {
  using folder = project(FILES);
  const before = folder.snapshot();
  const { stdout } = await folder.typeferry("UserData");
  assert.deepEqual(stdout.match(/(?<=export type )\w+/g), ["UserData", "Status"]);
  assertCompiles({ "out.ts": stdout });
  assert.equal((await folder.typeferry("generate", "App\\Data\\UserData")).stdout, stdout);
  for (const path of ["Data/UserData.php", "app/Data/UserData.php"]) {
    assert.equal((await run([...TYPEFERRY, path], { cwd: folder.path("app") })).stdout, stdout);
  }
  const missing = await folder.typeferry("Nobody");
  assert.deepEqual([missing.code === 0, missing.stdout], [false, ""]);
  assert.deepEqual(folder.snapshot(), before);
});

Deno.test("mistakes around printing are usage errors", async () => {
  using folder = project();
  for (
    const [args, message] of [
      [["genrate"], 'did you mean "generate"?'],
      [["--layout", "modlar"], 'did you mean "modular"?'],
      [["--stdout", "--check"], "cannot be used together"],
      [["Status", "--check"], "--check cannot be used with a class or file"],
      [["Status", "--only", "annotations"], "Annotations cannot be printed for one class"],
      [["Status", "Other"], 'Unexpected argument "Other"'],
    ]
  ) {
    const { code, stdout, stderr } = await folder.typeferry(...args);
    assert.deepEqual([code, stdout], [2, ""]);
    assertHas(stderr, message);
  }
});
