import assert from "node:assert/strict";
import { generate, memorySources } from "../../mod.ts";
import { ATTRIBUTED, composer, init } from "./support.ts";

const stubNames = (files) =>
  [...init(files, { stubs: true }).files.keys()].flatMap((path) => path.match(/[\w-]+(?=\.php$)/) ?? []);

Deno.test("stubs are written for our attributes, and for those of removed packages that the code uses", () => {
  assert.deepEqual(stubNames(composer()), ["typeferry"]);
  assert.deepEqual(
    stubNames({ ...composer(), ...ATTRIBUTED }),
    ["typeferry", "ts-annotations", "ts-publish", "typescript-transformer", "trpc"],
  );
});

Deno.test("no stub repeats a class that a package or the project declares", () => {
  const files = {
    ...composer("abetwothree/laravel-ts-publish"),
    ...ATTRIBUTED,
    "vendor/composer/installed.json": JSON.stringify({ packages: [{ name: "spatie/typescript-transformer" }] }),
    "app/Own.php": "<?php namespace Typeferry\\Attributes; class TS {}",
  };
  assert.deepEqual(stubNames(files), ["ts-annotations", "trpc"]);
  assert.match(
    init(files).steps.join(),
    /of abetwothree\/laravel-ts-publish and spatie\/typescript-transformer\. Once/,
  );
});

Deno.test("stubs change no output, even where they are searched", () => {
  const config = { "typeferry.json": '{ "paths": ["."], "annotations": { "scan": ["."] } }' };
  const files = { ...composer(), ...ATTRIBUTED };
  const stubs = Object.fromEntries(init(files, { stubs: true }).files);
  const [before, after] = [files, { ...files, ...stubs }].map((one) => generate(memorySources({ ...one, ...config })));
  assert.match([...before.files.values()].join(), /import type \{ Money \} from '@\/money'/);
  assert.deepEqual([after.files, after.diagnostics], [before.files, before.diagnostics]);
});
