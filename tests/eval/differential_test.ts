/** Runs generated programs in PHP and in the evaluator. Set FUZZ_SEED and FUZZ_COUNT for other programs, or more. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { knownValues } from "../../lib/eval/values/array.ts";
import { firstUnknown, isKnown } from "../../lib/eval/values/value.ts";
import { evaluatorFor, show } from "../support/evaluate.ts";
import { contains, showActual } from "./differential/contains.ts";
import { generatePrograms } from "./differential/programs.ts";

const SEED = Number(Deno.env.get("FUZZ_SEED") ?? 1);
const COUNT = Number(Deno.env.get("FUZZ_COUNT") ?? 600);
const SHOWN_FAULTS = 12;

function pathOf(name) {
  return fileURLToPath(new URL(`differential/${name}`, import.meta.url));
}

function runInPhp(programs) {
  const options = { input: JSON.stringify(programs), encoding: "utf8", maxBuffer: 1 << 30 };
  const { status, stdout, stderr } = spawnSync("php", ["-d", "memory_limit=2G", pathOf("oracle.php")], options);
  assert.equal(status, 0, stderr + stdout.slice(0, 1000));
  return JSON.parse(stdout);
}

/** Names the first of a program's variables that is wrong, where the result is the list of them. */
function describeFault(project, value, actual) {
  const items = actual[0] === "array" && knownValues(value)?.length === actual[1].length ? knownValues(value) : [];
  const index = items.findIndex((item, index) => !contains(project, item, actual[1][index][1]));
  const [ours, theirs] = index < 0 ? [value, actual] : [items[index], actual[1][index][1]];
  return `${index < 0 ? "" : `item ${index}: `}${show(ours)}\n  PHP: ${showActual(theirs)}`;
}

Deno.test({
  name: "the evaluator never contradicts PHP, and mostly knows the answer",
  ignore: spawnSync("php", ["--version"]).status !== 0,
  fn() {
    const programs = generatePrograms(SEED, COUNT);
    const results = runInPhp(programs);
    const files = { "prelude.php": Deno.readTextFileSync(pathOf("prelude.php")).replace("<?php", "") };
    for (const { name, code, calls } of programs) {
      files[`${name}.php`] = code;
      [...calls, `${name}()`].forEach((call) => files[`${name}/${encodeURIComponent(call)}.php`] = `return ${call};`);
    }
    const evaluator = evaluatorFor(files);
    const { project } = evaluator;
    const faults = [];
    const tally = { known: 0, exact: 0, typed: 0, fullyTyped: 0 };

    programs.forEach(({ name, body, calls }, index) => {
      const runs = calls.map((call, set) => ({ call, actual: results[index][set] })).filter(({ actual }) => actual);
      if (runs.length === 0) return;
      const check = (call, expected) => {
        const paths = ["prelude.php", `${name}.php`, `${name}/${encodeURIComponent(call)}.php`];
        const value = evaluator.run(() => paths.map((path) => evaluator.file(path)).at(-1));
        const wrong = expected.find(({ actual }) => !contains(project, value, actual));
        if (wrong) faults.push(`${body}\n  ${wrong.call}\n  ${describeFault(project, value, wrong.actual)}`);
        return value;
      };
      const faultsBefore = faults.length;
      for (const run of runs.slice(0, 2)) {
        tally.known++;
        if (isKnown(check(run.call, [run]))) tally.exact++;
        if (faults.length > faultsBefore) return;
      }
      tally.typed++;
      // All but `$x`, which is declared as mixed.
      const variables = knownValues(check(`${name}()`, runs))?.toSpliced(10, 1);
      if (variables && !variables.some(firstUnknown)) tally.fullyTyped++;
    });

    console.log(tally);
    const shortest = faults.sort((a, b) => a.length - b.length).slice(0, SHOWN_FAULTS);
    assert.ok(faults.length === 0, `${faults.length} faults with seed ${SEED}:\n\n${shortest.join("\n\n")}`);
    assert.ok(tally.typed > COUNT * 0.8, "too many programs throw");
    assert.ok(tally.exact > tally.known * 0.9, "too few results are exact");
    assert.ok(tally.fullyTyped > tally.typed * 0.65, "too few results are free of unknowns");
  },
});
