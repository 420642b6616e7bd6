/** Runs generated actions in Laravel, and checks that their types accept what they send. See docs/oracle.md. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { fuzz } from "./fuzz/campaign.ts";
import { appOf } from "./fuzz/files.ts";
import { Judge } from "./fuzz/judge.ts";
import { hasLaravel } from "./fuzz/laravel.ts";
import { type Program, programAt } from "./fuzz/program.ts";
import { showFindings, showProgram, summaryOf } from "./fuzz/report.ts";
import { fuzzRules, summaryOfRules } from "./fuzz/rules/campaign.ts";
import { RuleJudge } from "./fuzz/rules/judge.ts";
import { shrink } from "./fuzz/shrink.ts";

const USAGE =
  "deno task fuzz [--rules] [--seed N] [--count N] [--faults N] [--gaps N] [--errors N] [--program N [--save DIR]]";

const { values: { save, rules, ...numbers } } = parseArgs({
  options: {
    rules: { type: "boolean" },
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "2000" },
    faults: { type: "string", default: "40" },
    gaps: { type: "string", default: "10" },
    errors: { type: "string", default: "0" },
    program: { type: "string" },
    save: { type: "string" },
  },
});
if (
  !Object.values(numbers).every((text) => /^\d+$/.test(text)) || (save !== undefined && !numbers.program) ||
  (rules && numbers.program)
) {
  console.error(`Usage: ${USAGE}`);
  Deno.exit(2);
}
if (!hasLaravel()) {
  console.error("The fuzzer needs PHP, and the packages that `deno task oracle` installs.");
  Deno.exit(2);
}

const judge = new Judge();
const seed = Number(numbers.seed);

async function examine(original: Program): Promise<boolean> {
  const isUnsound = async (one: Program): Promise<boolean> => (await judge.judge(one)).fault !== undefined;
  const program = await isUnsound(original) ? await shrink(original, isUnsound) : original;
  const { fault, error, gaps } = await judge.judge(program);
  console.log(showProgram(original));
  if (fault) console.log(`\nShrunk:\n${showProgram(program)}\n\n${fault.message}`);
  else console.log(`\n${error ?? ["The type accepts what was sent.", ...gaps].join("\nNot known: ")}`);
  for (const [path, text] of save === undefined ? [] : Object.entries(appOf(program).files)) {
    mkdirSync(dirname(join(save!, path)), { recursive: true });
    writeFileSync(join(save!, path), text);
  }
  return !fault;
}

async function survey(): Promise<boolean> {
  const [count, faultLimit, gapLimit] = [numbers.count, numbers.faults, numbers.gaps].map(Number);
  const findings = await fuzz(judge, { seed, count, faultLimit, gapLimit, onProgress: console.error });
  console.log([
    ...showFindings("Threw", findings.errors.slice(0, Number(numbers.errors))),
    ...showFindings("Not fully known", findings.gaps.slice(0, gapLimit)),
    ...showFindings("Unsound", findings.faults),
    summaryOf(findings),
  ].join("\n\n"));
  return findings.unsoundCount === 0;
}

async function surveyRules(): Promise<boolean> {
  const [count, faultLimit] = [numbers.count, numbers.faults].map(Number);
  const ruleJudge = new RuleJudge();
  try {
    const findings = await fuzzRules(ruleJudge, { seed, count, faultLimit, onProgress: console.error });
    console.log([...findings.faults, summaryOfRules(findings)].join("\n\n"));
    return findings.judgements.every(({ fault }) => !fault);
  } finally {
    await ruleJudge.close();
  }
}

try {
  const isSound =
    await (rules ? surveyRules() : numbers.program ? examine(programAt(seed, Number(numbers.program))) : survey());
  Deno.exitCode = isSound ? 0 : 1;
} finally {
  await judge.close();
}
