/** Judges many rule sets, and shrinks those that went wrong. */
import type { CampaignOptions } from "../campaign.ts";
import { classesOf } from "./files.ts";
import type { RuleFault, RuleJudge, RuleJudgement } from "./judge.ts";
import { plainerThan, type RuleSet, ruleSetAt } from "./rule_set.ts";

const BATCH_SIZE = 50;

export interface RuleFindings {
  readonly judgements: readonly RuleJudgement[];
  /** The distinct shrunk rule sets, each with its fault. */
  readonly faults: readonly string[];
}

export async function fuzzRules(
  judge: RuleJudge,
  { seed, count, faultLimit, onProgress }: Omit<CampaignOptions, "gapLimit">,
): Promise<RuleFindings> {
  const judgements: RuleJudgement[] = [];
  while (judgements.length < count) {
    const length = Math.min(BATCH_SIZE, count - judgements.length);
    judgements.push(
      ...await judge.judge(Array.from({ length }, (_, index) => ruleSetAt(seed, judgements.length + index))),
    );
    if (judgements.length % 1000 === 0) {
      onProgress?.(`${judgements.length} rule sets, ${judgements.filter(({ fault }) => fault).length} unsound`);
    }
  }
  const unsound = judgements.flatMap(({ fault }, index) => fault ? { fault, index } : []);
  const faults = new Map<string, string>();
  for (const { fault, index } of unsound.slice(0, faultLimit)) {
    const [set, { kind, message }] = await shrink(judge, ruleSetAt(seed, index), fault);
    const code = Object.values(classesOf(set)).map((text) => `    ${text.replace(/ +/g, " ")}`).join("\n");
    faults.set(code, `${kind}: ${message} (rule set ${index})\n${code}`);
  }
  return { judgements, faults: [...faults.values()] };
}

async function shrink(judge: RuleJudge, set: RuleSet, fault: RuleFault): Promise<[RuleSet, RuleFault]> {
  const candidates = plainerThan(set);
  const judgements = candidates.length > 0 ? await judge.judge(candidates) : [];
  const index = judgements.findIndex((one) => one.fault?.kind === fault.kind);
  return index < 0 ? [set, fault] : shrink(judge, candidates[index], judgements[index].fault!);
}

export function totalOf({ judgements }: RuleFindings, measure: (one: RuleJudgement) => number | boolean): number {
  return judgements.reduce((sum, one) => sum + Number(measure(one)), 0);
}

export function summaryOfRules(findings: RuleFindings): string {
  const count = findings.judgements.length;
  const total = (measure: (one: RuleJudgement) => number | boolean): number => totalOf(findings, measure);
  const share = (part: number, whole: number): string => `${part} (${(100 * part / Math.max(whole, 1)).toFixed(1)}%)`;
  const refused = total((one) => one.refusedCount);
  return [
    `${count} rule sets; Laravel accepted ${total((one) => one.acceptedCount)} payloads`,
    `${total((one) => one.fault !== undefined)} unsound`,
    `${share(total((one) => one.isRequestKnown), count)} with a fully known request`,
    `${share(total((one) => one.isResponseKnown), count)} with a fully known response`,
    `Laravel refused ${refused} natural payloads, and Zod ${share(total((one) => one.foreseenCount), refused)} of them`,
  ].join("\n");
}
