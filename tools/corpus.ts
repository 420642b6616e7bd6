/** Runs typeferry on a folder of checkouts, and prints a row for each. See docs/corpus.md. */
import { join } from "node:path";
import { parseArgs } from "node:util";
import { changesBetween } from "./corpus/changes.ts";
import { checkoutsIn } from "./corpus/checkouts.ts";
import { examine } from "./corpus/examine.ts";
import { HEADING, isSound, rowOf } from "./corpus/row.ts";
import { loadSnapshot, saveSnapshot } from "./corpus/snapshot.ts";

const USAGE = "deno task corpus DIR [NAME...] [--save DIR] [--since DIR] [--skip-compile] [--timeout SECONDS]";

const { values, positionals: [folder, ...wanted] } = parseArgs({
  options: {
    "save": { type: "string" },
    "since": { type: "string" },
    "skip-compile": { type: "boolean" },
    "timeout": { type: "string", default: "120" },
  },
  allowPositionals: true,
});
const checkouts = (folder === undefined ? [] : checkoutsIn(folder))
  .filter(({ name }) => wanted.length === 0 || wanted.some((part) => name.includes(part)));
if (checkouts.length === 0 || !(Number(values.timeout) > 0)) {
  console.error(`${folder === undefined || checkouts.length > 0 ? "" : `No checkout in ${folder}.\n`}Usage: ${USAGE}`);
  Deno.exit(2);
}

console.log(HEADING);
let soundCount = 0;
for (const { name, root } of checkouts) {
  const earlier = values.since === undefined ? undefined : loadSnapshot(join(values.since, name));
  const snapshot = await examine(root, { earlier, compiles: !values["skip-compile"], seconds: Number(values.timeout) });
  console.log(rowOf(name, snapshot.figures));
  const changes = values.since === undefined ? [] : earlier ? changesBetween(earlier, snapshot) : ["not saved before"];
  for (const line of [...snapshot.figures.compilerErrors?.slice(0, 3) ?? [], ...changes]) {
    console.log(line.replace(/^/gm, "    "));
  }
  if (values.save !== undefined) saveSnapshot(join(values.save, name), snapshot);
  if (isSound(snapshot.figures)) soundCount++;
}
console.log(`${soundCount} of ${checkouts.length} end with exit 0${values["skip-compile"] ? "" : " and compile"}`);
Deno.exitCode = soundCount === checkouts.length ? 0 : 1;
