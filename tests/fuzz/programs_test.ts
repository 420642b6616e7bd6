import assert from "node:assert/strict";
import { fuzz } from "../../tools/fuzz/campaign.ts";
import { holesIn } from "../../tools/fuzz/expand.ts";
import { appOf } from "../../tools/fuzz/files.ts";
import { METHODS } from "../../tools/fuzz/grammar/classes.ts";
import { GRAMMAR } from "../../tools/fuzz/grammar/mod.ts";
import { type Program, programAt } from "../../tools/fuzz/program.ts";
import { showProgram } from "../../tools/fuzz/report.ts";

Deno.test("each hole of a form names a sort", () => {
  const forms = [...Object.values(GRAMMAR), ...METHODS.map(({ forms }) => forms)].flat();
  assert.deepEqual(forms.flatMap(({ text }) => holesIn(text)).filter(({ sort }) => !GRAMMAR[sort]), []);
});

Deno.test("a seed and an index decide a program", () => {
  assert.deepEqual(appOf(programAt(3, 5)), appOf(programAt(3, 5)));
  const texts = [1, 2].flatMap((seed) => [0, 1, 2].map((index) => showProgram(programAt(seed, index))));
  assert.equal(new Set(texts).size, 6);
});

Deno.test("programs with one fault are reported as one, and those that throw are counted apart", async () => {
  const has = (program: Program, text: string): boolean => showProgram(program).includes(text);
  const judge = (program: Program) =>
    Promise.resolve({
      gaps: [],
      responseCount: 1,
      ...has(program, "Inertia")
        ? { error: "Exception" }
        : has(program, "::all()") && { fault: { kind: "wrong" as const, message: "planted" } },
    });
  const programs = Array.from({ length: 250 }, (_, index) => programAt(1, index));
  const ran = programs.filter((program) => !has(program, "Inertia"));
  const unsoundCount = ran.filter((program) => has(program, "::all()")).length;
  assert.ok(unsoundCount > 1);

  const findings = await fuzz({ judge }, { seed: 1, count: programs.length, faultLimit: 10, gapLimit: 0 });
  assert.deepEqual([findings.ranCount, findings.unsoundCount], [ran.length, unsoundCount]);
  assert.deepEqual(findings.faults.map(({ indexes }) => indexes.length), [unsoundCount]);
  assert.match(showProgram(findings.faults[0].program), /^function show\([^)]*\) \{ return \w+::all\(\); \}$/);
});
