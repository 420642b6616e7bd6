/** Holds generated types against values that real Laravel sent, with the TypeScript compiler as the judge. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { diskSources } from "../../lib/host/disk_sources.ts";
import { generate, type Options, type Sources } from "../../mod.ts";
import { REPOSITORY } from "../support/cli.ts";
import { BROWSER, compilerErrors, NATIVE_ENUMS } from "../support/tsc.ts";
import { type Leeway, mutantsOf, type Sample } from "./mutants.ts";

export const BLOG = join(REPOSITORY, "examples/blog");
export const CORNERS = join(REPOSITORY, "tools/oracle/corners");

export function recording(subject: string) {
  return JSON.parse(Deno.readTextFileSync(new URL(`recordings/${subject}.json`, import.meta.url)));
}

/** The example app as a fresh clone has it, so that a test means the same whether or not Composer has run. */
export function blogWithoutVendor(): Sources {
  const disk = diskSources(BLOG);
  const isVendor = (path: string) => /^vendor(?:\/|$)/.test(path);
  return {
    read: (path) => isVendor(path) ? undefined : disk.read(path),
    list: (folder) => isVendor(folder) ? [] : disk.list(folder),
  };
}

/** An app's generated files, by path. */
export function generatedFiles(options: Options = {}, sources = blogWithoutVendor()): Record<string, string> {
  const { files, failure, diagnostics } = generate(sources, options);
  assert.equal(failure, undefined, JSON.stringify(diagnostics));
  return Object.fromEntries(files);
}

/**
 * Assignability allows extra keys, and the check on object literals allows any key that some member of a union has.
 * `Fits` wants one member of the union to account for every key, at every depth.
 */
const FITS = `
type Fits<V, T> = unknown extends T ? true : true extends (T extends unknown ? FitsMember<V, T> : never) ? true : false;
type FitsMember<V, T> = [V] extends [T]
  ? V extends unknown[] ? (T extends readonly unknown[] ? All<ItemsFit<V, T>[number]> : false)
  : V extends object ? All<{ [K in keyof V]: KeyFits<V[K], T, K> }[keyof V]>
  : T extends object ? false : true
  : false;
type ItemsFit<V extends unknown[], T extends readonly unknown[]> = {
  [K in keyof V]: Fits<V[K], K extends keyof T ? T[K] : T[number]>;
};
type KeyFits<V, T, K> = K extends keyof T ? Fits<V, T[K]>
  : K extends \`\${infer N extends number}\` ? (N extends keyof T ? Fits<V, T[N]> : false)
  : false;
type All<Verdicts> = false extends Verdicts ? false : true;
`;

export interface Subject {
  /** TypeScript files by path. */
  readonly files: Record<string, string>;
  /** The path of the one that exports the samples' types. */
  readonly module: string;
}

/** Whether each value is exactly of its type. One run of the compiler. */
export function verdicts({ files, module }: Subject, samples: readonly Sample[]): boolean[] {
  // JSON is also the syntax of a literal type. Equal parts share an alias, which the compiler then judges only once.
  const aliases = new Map<string, string>();
  function literal(value: unknown): string {
    if (typeof value !== "object" || value === null) return JSON.stringify(value);
    const text = Array.isArray(value)
      ? `[${value.map(literal)}]`
      : `{${Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${literal(item)}`)}}`;
    if (!aliases.has(text)) aliases.set(text, `V${aliases.size}`);
    return aliases.get(text)!;
  }
  const claims = samples.map(({ type, value }, index) =>
    `export const c${index}: Fits<${literal(value)}, M.${type}> = true;`
  );
  const probe = [
    `import type * as M from "./${module.replace(/\.ts$/, "")}";`,
    FITS,
    ...claims,
    ...[...aliases].map(([text, name]) => `type ${name} = ${text};`),
  ].join("\n");

  const result = samples.map(() => true);
  for (const error of compilerErrors({ ...files, "probe.ts": probe }, { ...BROWSER, ...NATIVE_ENUMS })) {
    const refused = /^probe\.ts:\d+: export const c(\d+):.*\n {2}Type 'true' is not assignable to type 'false'\.$/.exec(
      error,
    );
    // Any other error, such as a type that does not exist, must not pass for a verdict.
    assert.ok(refused, error);
    result[Number(refused[1])] = false;
  }
  return result;
}

/** Names the keys that make these samples fail, each once. This takes another run of the compiler. */
function explain(subject: Subject, refused: readonly Sample[]): string[] {
  if (refused.length === 0) return [];
  const parts = refused.flatMap((whole) =>
    Object.entries(typeof whole.value === "object" && !Array.isArray(whole.value) ? whole.value ?? {} : {})
      .map(([key, item]) => ({
        whole,
        type: `${whole.type} extends infer T ? Partial<T> : never`,
        label: `${whole.type}.${key} refuses ${JSON.stringify(item)}`,
        value: { [key]: item },
      }))
  );
  const accepted = verdicts(subject, parts);
  const culprits = parts.filter((_, index) => !accepted[index]);
  const unexplained = refused.filter((sample) => !culprits.some(({ whole }) => whole === sample));
  return [
    ...new Set(culprits.map(({ label }) => label)),
    ...unexplained.map(({ type, label, value }) => `${type} refuses ${label}: ${JSON.stringify(value)}`),
  ];
}

export interface Expectations extends Leeway {
  /** Fields whose type is `unknown`. `Post.meta.*` is a list or object of which nothing more is known. */
  readonly unknown?: readonly string[];
}

/** Every way in which the types and the recorded values disagree, and how many wrong values were tried. */
export function compare(subject: Subject, samples: readonly Sample[], { unknown = [], ...leeway }: Expectations = {}) {
  const mutants = mutantsOf(samples, leeway);
  const accepted = verdicts(subject, [...samples, ...mutants]);
  const refused = samples.filter((_, index) => !accepted[index]);
  const survivors = mutants.filter((_, index) => accepted[samples.length + index]);

  const excuses = (entry: string, { field, isStructural }: typeof mutants[number]) => {
    const name = entry.replace(/\.\*$/, "");
    if (field === name) return name === entry || isStructural;
    return field.startsWith(`${name}.`) || field.startsWith(`${name}[`);
  };
  const problems = [
    ...explain(subject, refused),
    ...survivors.filter((mutant) => !unknown.some((entry) => excuses(entry, mutant)))
      .map(({ field, label }) => `${field} accepts ${label}`),
    ...unknown.filter((entry) => !survivors.some((mutant) => excuses(entry, mutant)))
      .map((entry) => `${entry} is listed as unknown, but accepts no wrong value`),
  ];
  return { problems, mutantCount: mutants.length };
}

/** Asserts that the types accept each recorded value and reject each wrong value made from them. */
export function assertAgrees(subject: Subject, samples: readonly Sample[], expectations?: Expectations): void {
  assert.ok(samples.length > 0, "nothing was recorded");
  const { problems, mutantCount } = compare(subject, samples, expectations);
  assert.ok(
    problems.length === 0,
    `of ${samples.length} values and ${mutantCount} wrong ones:\n${problems.join("\n")}`,
  );
}
