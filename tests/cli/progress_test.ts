import assert from "node:assert/strict";
import { withProgress } from "../../lib/cli/report/progress.ts";
import { generate, memorySources } from "../../mod.ts";
import { annotatedEnum } from "../support/cli.ts";

/** What is written while files are parsed at these times. */
function written(times, isTerminal = true) {
  const texts = [];
  let time = 0;
  withProgress({ isTerminal, write: (text) => texts.push(text) }, (onParse) => {
    for (time of times) onParse();
  }, () => time);
  return texts;
}

Deno.test("a run that passes a second shows a line, changes it now and then, and erases it", () => {
  assert.deepEqual(written([500, 1200, 1250, 1400]), [
    "\r\x1b[KReading PHP: 2 files parsed",
    "\r\x1b[KReading PHP: 4 files parsed",
    "\r\x1b[K",
  ]);
});

Deno.test("a quick run and a pipe get no progress line", () => {
  assert.deepEqual(written([500, 999]), []);
  assert.deepEqual(written([1200, 5000], false), []);
});

Deno.test("a run tells of each file that it parses, once", () => {
  const paths = [];
  const files = { "app/Enums/Status.php": annotatedEnum("Status"), "app/Other.php": "<?php class Other {}" };
  generate(memorySources(files), { onParse: (path) => paths.push(path) });
  assert.deepEqual(paths, ["app/Enums/Status.php"]);
});
