/** Runs generated actions in real Laravel. Set FUZZ_SEED and FUZZ_COUNT for other programs, or more. */
import assert from "node:assert/strict";
import * as ts from "../../lib/types/type.ts";
import { fuzz } from "../../tools/fuzz/campaign.ts";
import { Judge, typeferry, type Typer } from "../../tools/fuzz/judge.ts";
import { hasLaravel } from "../../tools/fuzz/laravel.ts";
import { type Program, programAt } from "../../tools/fuzz/program.ts";
import { showFindings, showProgram, summaryOf } from "../../tools/fuzz/report.ts";
import { shrink } from "../../tools/fuzz/shrink.ts";

const SEED = Number(Deno.env.get("FUZZ_SEED") ?? 1);
const COUNT = Number(Deno.env.get("FUZZ_COUNT") ?? 80);

const ignore = !hasLaravel();

async function withJudge(typer: Typer, use: (judge: Judge) => Promise<void>): Promise<void> {
  const judge = new Judge(typer);
  try {
    await use(judge);
  } finally {
    await judge.close();
  }
}

/** typeferry, but that each field's type is changed. */
function withFields(change: (field: ts.Field) => ts.Type): Typer {
  const typer = typeferry();
  const changed = (type: ts.Type): ts.Type => {
    const inner = ts.mapChildren(type, changed);
    if (inner.kind !== "object") return inner;
    return { ...inner, fields: inner.fields.map((field) => ({ ...field, type: change(field) })) };
  };
  return (files) => {
    const { contract, diagnostics } = typer(files);
    const declarations = contract.declarations
      .map((one) => one.kind === "type" ? { ...one, type: changed(one.type) } : one);
    return { contract: { ...contract, declarations }, diagnostics };
  };
}

Deno.test({
  name: "the types of generated actions accept what Laravel sends, and are mostly fully known",
  ignore,
  fn: () =>
    withJudge(typeferry(), async (judge) => {
      const findings = await fuzz(judge, { seed: SEED, count: COUNT, faultLimit: 3, gapLimit: 0 });
      const report = [...showFindings("Unsound", findings.faults), summaryOf(findings)].join("\n\n");
      assert.equal(findings.unsoundCount, 0, report);
      assert.ok(findings.ranCount > COUNT * 0.8, report);
      assert.ok(findings.knownCount > findings.ranCount * 0.8, report);
    }),
});

Deno.test({
  name: "a planted wrong type is caught, and shrunk to a plain read of the row",
  ignore,
  fn: () =>
    withJudge(withFields(({ name, type }) => name === "title" ? ts.NUMBER : type), async (judge) => {
      const isCaught = async (program: Program): Promise<boolean> =>
        /\.title is "\w+", not number/.test((await judge.judge(program)).fault?.message ?? "");
      for (let index = 0; index < 60; index++) {
        const program = programAt(1, index);
        if (showProgram(program).length < 500 || !await isCaught(program)) continue;
        const shrunk = showProgram(await shrink(program, isCaught));
        return assert.match(shrunk, /^function show\([^)]*\) \{ return .{6,70}; \}$/);
      }
      assert.fail("No program showed the wrong type");
    }),
});

Deno.test({
  name: "giving up is sound, and does not count as known",
  ignore,
  fn: () => {
    const typer = typeferry();
    const givingUp: Typer = (files) => {
      const { contract } = typer(files);
      const declarations = contract.declarations.map((one) => ({ ...one, type: ts.unknown("it gave up") }));
      return { contract: { ...contract, declarations }, diagnostics: [] };
    };
    return withJudge(givingUp, async (judge) => {
      const findings = await fuzz(judge, { seed: 1, count: 6, faultLimit: 0, gapLimit: 0 });
      assert.deepEqual([findings.unsoundCount, findings.knownCount], [0, 0]);
      assert.equal(findings.gaps[0].message, "it gave up");
    });
  },
});
