/** Holds the type that typeferry gives a program against what Laravel sends for it. */
import { describeType } from "../../lib/emit/describe.ts";
import * as ts from "../../lib/types/type.ts";
import { Checker, type Misfit, stepsTo } from "../../lib/verify/check.ts";
import { type Declaration, generate, memorySources, type Result, SyntaxCache } from "../../mod.ts";
import { appOf } from "./files.ts";
import { Laravel, type Outcome } from "./laravel.ts";
import { CONTROLLER, type Program } from "./program.ts";

export interface Fault {
  /** `stopped` is an error or an internal fault of the run, on a program that Laravel runs. */
  readonly kind: Misfit["kind"] | "stopped";
  readonly message: string;
}

export interface Judgement {
  /** Set if Laravel sent JSON for no input. Such a program asserts nothing. */
  readonly error?: string;
  readonly fault?: Fault;
  /** Why the type is not fully known. */
  readonly gaps: readonly string[];
  /** How many responses were checked. */
  readonly responseCount: number;
}

/** Gives the types of an app. */
export type Typer = (files: Readonly<Record<string, string>>) => Pick<Result, "contract" | "diagnostics">;

const RESPONSE_ID = `App\\Http\\Controllers\\${CONTROLLER}@show:response`;

export function typeferry(): Typer {
  const cache = new SyntaxCache();
  return (files) => generate(memorySources(files), { only: ["responses", "pages"], cache });
}

export class Judge {
  readonly #laravel = new Laravel();
  readonly #typer: Typer;

  constructor(typer: Typer = typeferry()) {
    this.#typer = typer;
  }

  async judge(program: Program): Promise<Judgement> {
    const { files, urls } = appOf(program);
    let types!: ReturnType<Typer>;
    const outcomes = await this.#laravel.run(files, urls, () => types = this.#typer(files));
    return judgementOf(types, new Map(urls.map((url, index) => [url, outcomes[index]])));
  }

  close(): Promise<void> {
    return this.#laravel.stop();
  }
}

function judgementOf({ contract, diagnostics }: ReturnType<Typer>, outcomes: ReadonlyMap<string, Outcome>): Judgement {
  const responses = [...outcomes].flatMap(([url, outcome]) => "error" in outcome ? [] : [{ url, ...outcome }]);
  const responseCount = responses.length;
  const [first] = outcomes.values();
  if (responseCount === 0 && "error" in first) return { error: first.error, gaps: [], responseCount };
  const stop = diagnostics.find(({ severity, id }) => severity === "error" || id.startsWith("internal"));
  if (stop) return { fault: { kind: "stopped", message: stop.message }, gaps: [], responseCount };

  const { declarations } = contract;
  const checker = new Checker(declarations);
  const gaps = new Set<string>();
  let fault: Fault | undefined;
  for (const { url, body, component } of responses) {
    const id = component === undefined ? RESPONSE_ID : `inertia:page ${component}`;
    if (!declarations.some((one) => one.id === id)) {
      gaps.add(`there is no type for the ${component === undefined ? "response" : "page"}`);
      continue;
    }
    const [misfit] = checker.check(body, ts.reference(id)).misfits;
    if (misfit) fault ??= { kind: misfit.kind, message: `${describeMisfit(misfit, declarations)}, for ${url}` };
    for (const gap of gapsIn(id, declarations)) gaps.add(gap);
  }
  return { fault, gaps: [...gaps], responseCount };
}

export function describeMisfit({ kind, place, expected, value }: Misfit, declarations: readonly Declaration[]): string {
  const path = `$${stepsTo(place).map(({ key }) => typeof key === "number" ? `[${key}]` : `.${key}`).join("")}`;
  const brief = (text: string): string => text.length > 110 ? `${text.slice(0, 110)}…` : text;
  if (kind === "missing") return `${path} is missing`;
  const sent = `${path} is ${brief(JSON.stringify(value))}`;
  return kind === "excess"
    ? `${sent}, a key that the type lacks`
    : `${sent}, not ${brief(describeType(expected, declarations))}`;
}

/** The reason for each `unknown` and open object in a declaration, or in one that it refers to. */
export function gapsIn(id: string, declarations: readonly Declaration[]): string[] {
  const ids = new Set([id]);
  const gaps: string[] = [];
  for (const next of ids) {
    const declaration = declarations.find((one) => one.id === next);
    for (const type of declaration?.kind === "type" ? ts.descendantsOf(declaration.type) : []) {
      if (type.kind === "reference") ids.add(type.id);
      else if (type.kind === "unknown") gaps.push(type.reason ?? "unknown, with no reason");
      else if (ts.isKeyword(type, "any")) gaps.push("any");
      else if (type.kind === "object" && type.rest && type.rest.kind !== "unknown") gaps.push("an open object");
    }
  }
  return gaps;
}
