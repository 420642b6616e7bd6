import assert from "node:assert/strict";
import { ATTRIBUTED, composer } from "../init/support.ts";
import { Folder, run } from "../support/cli.ts";

/** Makes every attribute, which checks its class, its target, whether it may repeat, and its arguments. */
const REFLECT = String.raw`<?php
require 'vendor/autoload.php';
require 'app/Data/Note.php';
foreach (['Note', 'Tone', 'Other'] as $name) {
  $class = new ReflectionClass("App\\Data\\$name");
  foreach ([$class, ...$class->getProperties(), ...$class->getMethods(), ...$class->getReflectionConstants()] as $place) {
    foreach ($place->getAttributes() as $attribute) echo get_class($attribute->newInstance()), "\n";
  }
}`;

Deno.test("the stubs are valid PHP, which Composer loads and reflection accepts", async () => {
  const manifest = { ...JSON.parse(composer()["composer.json"]), "autoload-dev": { classmap: ["stubs/typeferry"] } };
  using app = new Folder({ ...ATTRIBUTED, "composer.json": JSON.stringify(manifest), "reflect.php": REFLECT });
  const ok = async (...command) => {
    const { code, stdout, stderr } = await run(command, { cwd: app.root });
    assert.equal(code, 0, stdout + stderr);
    return stdout;
  };
  await app.typeferry("init", "--stubs");
  for (const name of app.names("stubs/typeferry")) await ok("php", "-l", `stubs/typeferry/${name}`);
  // Without an earlier install, Composer does not know that this is a development checkout.
  await ok("composer", "dump-autoload", "--dev", "--no-interaction");
  const made = (await ok("php", "reflect.php")).trim().split("\n");
  assert.deepEqual([made.length, new Set(made).size], [20, 19]);
});
