/** Judges many programs, and boils what went wrong down to a short list. */
import type { Fault, Judge, Judgement } from "./judge.ts";
import { type Program, programAt } from "./program.ts";
import { MODELS } from "./schema.ts";
import { shrink, sizeOf, tellingForms } from "./shrink.ts";

/** Programs that went wrong in one way, with the smallest that shows it. */
export interface Finding {
  readonly message: string;
  readonly program: Program;
  /** The programs that it stands for. The first is the one that was shrunk. */
  readonly indexes: number[];
}

export interface Findings {
  readonly seed: number;
  readonly count: number;
  /** The programs that Laravel answered with JSON for some input. The other counts are of these. */
  readonly ranCount: number;
  readonly responseCount: number;
  readonly unsoundCount: number;
  readonly knownCount: number;
  readonly faults: readonly Finding[];
  readonly gaps: readonly Finding[];
  readonly errors: readonly Finding[];
}

export interface CampaignOptions {
  readonly seed: number;
  readonly count: number;
  /** How many unsound programs to shrink at most. */
  readonly faultLimit: number;
  /** For how many of the commonest gaps to shrink a program. */
  readonly gapLimit: number;
  onProgress?(text: string): void;
}

interface Trial extends Judgement {
  readonly index: number;
  readonly size: number;
}

export async function fuzz(judge: Pick<Judge, "judge">, options: CampaignOptions): Promise<Findings> {
  const { seed, count, gapLimit, onProgress } = options;
  const trials: Trial[] = [];
  for (let index = 0; index < count; index++) {
    const program = programAt(seed, index);
    trials.push({ ...await judge.judge(program), index, size: sizeOf(program) });
    if ((index + 1) % 1000 === 0) {
      onProgress?.(`${index + 1} programs, ${trials.filter(({ fault }) => fault).length} unsound`);
    }
  }
  trials.sort((a, b) => a.size - b.size);
  const ran = trials.filter(({ error }) => error === undefined);
  const gaps = grouped(ran, seed, (trial) => trial.gaps);
  for (const [rank, gap] of gaps.slice(0, gapLimit).entries()) {
    const hasGap = async (one: Program) => (await judge.judge(one)).gaps.map(general).includes(gap.message);
    gaps[rank] = { ...gap, program: await shrink(gap.program, hasGap) };
  }
  return {
    seed,
    count,
    ranCount: ran.length,
    responseCount: ran.reduce((sum, { responseCount }) => sum + responseCount, 0),
    unsoundCount: ran.filter(({ fault }) => fault).length,
    knownCount: ran.filter(({ gaps, fault }) => gaps.length === 0 && fault?.kind !== "stopped").length,
    faults: await distinctFaults(judge, ran, options),
    gaps,
    errors: grouped(trials, seed, ({ error }) => error === undefined ? [] : [error.replace(/ \(Connection.*/s, "")]),
  };
}

/**
 * Shrinks the unsound programs, smallest first. One that fails in the same way as a shrunk one, and has all of its
 * telling forms, is taken for the same fault without shrinking.
 */
async function distinctFaults(
  judge: Pick<Judge, "judge">,
  trials: readonly Trial[],
  options: CampaignOptions,
): Promise<Finding[]> {
  const found: (Finding & { kind: Fault["kind"]; forms: readonly string[] })[] = [];
  const knownAs = (program: Program, { kind }: Fault): Finding | undefined => {
    const own = new Set(tellingForms(program));
    return found.find((one) => one.kind === kind && one.forms.every((form) => own.has(form)));
  };
  let shrunkCount = 0;
  for (const { index, fault } of trials) {
    if (!fault) continue;
    const original = programAt(options.seed, index);
    let finding = knownAs(original, fault);
    if (!finding && shrunkCount++ < options.faultLimit) {
      const program = await shrink(original, async (one) => (await judge.judge(one)).fault !== undefined);
      const least = (await judge.judge(program)).fault ?? fault;
      finding = knownAs(program, least);
      if (!finding) found.push({ ...least, program, forms: tellingForms(program), indexes: [index] });
      if (shrunkCount % 25 === 0) options.onProgress?.(`${shrunkCount} shrunk, ${found.length} distinct`);
    }
    finding?.indexes.push(index);
  }
  return found.sort(commonestFirst);
}

function grouped(trials: readonly Trial[], seed: number, messagesOf: (trial: Trial) => readonly string[]): Finding[] {
  const pairs = trials.flatMap((trial) =>
    [...new Set(messagesOf(trial).map(general))].map((message) => ({ message, trial }))
  );
  return [...Map.groupBy(pairs, ({ message }) => message)].map(([message, some]) => {
    return { message, program: programAt(seed, some[0].trial.index), indexes: some.map(({ trial }) => trial.index) };
  }).sort(commonestFirst);
}

/** A message without the names that differ from one program to the next. */
function general(message: string): string {
  return message.replace(new RegExp(MODELS.join("|"), "g"), "Model").replace(/"[^"]*"|\[[^\]]*\]/g, "…")
    .replace(/(?<=(?:attribute|column|property|column name):? )[$\w.]+|\$\w+\d\b/g, "…");
}

function commonestFirst(a: Finding, b: Finding): number {
  return b.indexes.length - a.indexes.length;
}
