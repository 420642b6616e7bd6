/** Holds a rule set's request type, schemas and response type against what Laravel does with its payloads. */
import { FORM_VALUE_ID } from "../../../lib/types/rules.ts";
import * as ts from "../../../lib/types/type.ts";
import { Checker } from "../../../lib/verify/check.ts";
import { type Declaration, generate, memorySources, type Result } from "../../../mod.ts";
import { importSchemas, judge as parse, LIBRARIES } from "../../../tests/schemas/support.ts";
import { describeMisfit, gapsIn } from "../judge.ts";
import { Laravel, type Outcome } from "../laravel.ts";
import { appOf, namesAt } from "./files.ts";
import { type Payload, payloadsOf, type RuleSet } from "./rule_set.ts";

export interface RuleFault {
  /** What refused: `request`, `zod`, `yup` or `response`; or `stopped`, for a run that failed. */
  readonly kind: string;
  readonly message: string;
}

export interface RuleJudgement {
  readonly fault?: RuleFault;
  readonly acceptedCount: number;
  /** The payloads that Laravel's rules refused, and those of them that Zod refused too. */
  readonly refusedCount: number;
  readonly foreseenCount: number;
  /** Whether the request's type has no `FormValue`, and the response's no `unknown`. */
  readonly isRequestKnown: boolean;
  readonly isResponseKnown: boolean;
}

export type RuleTyper = (files: Readonly<Record<string, string>>) => Pick<Result, "contract" | "diagnostics" | "files">;

export const typeferry: RuleTyper = (files) =>
  generate(memorySources(files), { only: ["enums", "requests", "responses", "zod", "yup"] });

interface Generated {
  readonly declarations: readonly Declaration[];
  readonly checker: Checker;
  readonly schemas: ReadonlyMap<string, Awaited<ReturnType<typeof importSchemas>>>;
}

const NO_COUNTS = {
  acceptedCount: 0,
  refusedCount: 0,
  foreseenCount: 0,
  isRequestKnown: false,
  isResponseKnown: false,
};

export class RuleJudge {
  readonly #laravel = new Laravel();
  readonly #typer: RuleTyper;

  constructor(typer: RuleTyper = typeferry) {
    this.#typer = typer;
  }

  /** Many at once, as one app, because loading the schemas is most of the cost. */
  async judge(sets: readonly RuleSet[]): Promise<RuleJudgement[]> {
    const files = appOf(sets);
    const payloads = sets.map(payloadsOf);
    const posts = payloads.flatMap((some, index) =>
      some.map(({ body }) => ({ url: namesAt(sets[index], index).url, body }))
    );
    let result!: ReturnType<RuleTyper>;
    const outcomes = await this.#laravel.run(files, posts, () => result = this.#typer(files));
    const stop = result.diagnostics.find(({ severity, id }) => severity === "error" || id.startsWith("internal"));
    const fatal = outcomes.find((one) => "error" in one && /^(?:Fatal|ParseError)/.test(one.error));
    if (fatal) throw new Error(`The rule sets did not run: ${JSON.stringify(fatal)}`);
    if (stop) return sets.map(() => ({ ...NO_COUNTS, fault: { kind: "stopped", message: stop.message } }));

    const { declarations } = result.contract;
    const schemas = new Map<string, Awaited<ReturnType<typeof importSchemas>>>();
    for (const library of LIBRARIES) {
      schemas.set(library, await importSchemas(Object.fromEntries(result.files), library));
    }
    const generated = { declarations, checker: new Checker(declarations), schemas };
    return sets.map((set, index) =>
      judgementOf(generated, namesAt(set, index), payloads[index].map((payload) => [payload, outcomes.shift()!]))
    );
  }

  close(): Promise<void> {
    return this.#laravel.stop();
  }
}

function judgementOf(
  { declarations, checker, schemas }: Generated,
  names: ReturnType<typeof namesAt>,
  trials: readonly (readonly [Payload, Outcome])[],
): RuleJudgement {
  const [request, response] = [names.request, names.response].map((name) =>
    declarations.find((one) => one.name === name)
  );
  if (request?.kind !== "type" || !response) {
    return { ...NO_COUNTS, fault: { kind: "stopped", message: "a type is missing" } };
  }
  const errorsOf = (library: string, body: unknown): unknown =>
    parse(schemas.get(library)![`${names.request}Schema`], body).errors;

  const faultsOf = ({ body, isNatural }: Payload, answer: unknown): RuleFault[] => {
    const misfits = checker.check(body, request.type).misfits.filter(({ kind }) => kind !== "excess");
    // The checker takes `[]` for an object, as PHP sends one so, and `null` for the `Blob` in a `FormValue`.
    const isTyped = misfits.length === 0 && !/\[\]|null/.test(JSON.stringify(body));
    const [refused] = checker.check(answer, ts.reference(response.id)).misfits;
    const problems = [
      ["request", isNatural && misfits[0] && describeMisfit(misfits[0], declarations)],
      ["response", refused && describeMisfit(refused, declarations)],
      ...LIBRARIES.map((
        library,
      ) => [library, (isNatural || isTyped) && JSON.stringify(errorsOf(library, body))]),
    ] as const;
    return problems.flatMap(([kind, text]) =>
      text ? { kind: String(kind), message: `${text}, for ${JSON.stringify(body)}` } : []
    );
  };
  const faults = trials.flatMap(([payload, outcome]) => "body" in outcome ? faultsOf(payload, outcome.body) : []);
  const refused = trials.filter(([{ isNatural }, outcome]) =>
    isNatural && "error" in outcome && /^(?:Validation|Http)Exception/.test(outcome.error)
  );
  return {
    fault: faults[0],
    acceptedCount: trials.filter(([, outcome]) => "body" in outcome).length,
    refusedCount: refused.length,
    foreseenCount: refused.filter(([{ body }]) => errorsOf("zod", body)).length,
    isRequestKnown: !ts.descendantsOf(request.type).some((one) => one.kind === "reference" && one.id === FORM_VALUE_ID),
    isResponseKnown: gapsIn(response.id, declarations).length === 0,
  };
}
