/** How much of a project has a type, and what to do about the rest. */
import type { Position } from "../base/diagnostic.ts";
import { cached } from "../base/memo.ts";
import type { Sources } from "../base/sources.ts";
import { generate } from "../generate.ts";
import type { Inspection } from "../inspect.ts";
import type { Options } from "../options.ts";
import type { Endpoint } from "../types/api.ts";
import { type Cause, OTHER_CAUSE } from "../types/cause.ts";
import type { Contract, Declaration, OverruledTag } from "../types/contract.ts";
import { leavesOf, type TypeLeaf } from "./fields.ts";
import { fixFor, fixForEndpoint, fixForRules } from "./fixes.ts";

const MIXED = { reason: "it is declared as mixed", cause: { kind: "declared" } } as const;

/** A number of fields, and how many of them have no `unknown` in their type. */
export interface Coverage {
  readonly known: number;
  readonly total: number;
}

/** A field whose type is or holds `unknown`. */
export interface Unknown {
  /** The generator's name. */
  readonly kind: string;
  /** The type and the way to the field: `PostResource.tags[].name`. `*` stands for keys that are not known. */
  readonly subject: string;
  readonly class?: string;
  readonly reason: string;
  /** Whether the source itself says "anything", as `mixed` does. */
  readonly declared: boolean;
  /** Where the type was lost. */
  readonly position?: Position;
  /** What to write, with `TYPE` in place of the type. */
  readonly fix: string;
}

/** What has a type and what has none. There is one unknown for each field that is not known. */
export interface Explanation {
  /** By generator name. */
  readonly coverage: Readonly<Record<string, Coverage>>;
  readonly unknowns: readonly Unknown[];
  /** The docblock tags that the source contradicts. Absent if there is none. */
  readonly overruledTags?: readonly OverruledTag[];
}

/**
 * Reads a project as `generate` does, and explains its types.
 *
 * @example
 * ```ts
 * const { coverage, unknowns } = explain(sources, { only: ["models"] });
 * console.log(coverage.models, unknowns.map(({ subject, fix }) => `${subject}: ${fix}`));
 * ```
 */
export function explain(sources: Sources, options: Options = {}): Explanation & Inspection {
  const { contract, diagnostics, failure } = generate(sources, options);
  return { ...explainContract(contract), diagnostics, failure };
}

/** The same for the `contract` of a result that is at hand. */
export function explainContract({ annotations, declarations, api, overruledTags }: Contract): Explanation {
  const coverage = new Map<string, { known: number; total: number }>();
  const unknowns: Unknown[] = [];
  const count = (kind: string, fields: readonly (Unknown | undefined)[]): void => {
    const tally = cached(coverage, kind, () => ({ known: 0, total: 0 }));
    tally.total += fields.length;
    for (const field of fields) field ? unknowns.push(field) : tally.known++;
  };
  for (const { body } of annotations.flatMap(({ entries }) => entries)) {
    count("annotations", typeof body === "string" ? [undefined] : fieldsOf(body));
  }
  // The types that typeferry brings, such as paginators, say nothing about the project.
  for (const declaration of declarations.filter(({ id }) => !id.startsWith("typeferry:"))) {
    count(declaration.generator, fieldsOf(declaration));
  }
  if (api) count("client", api.endpoints.map(unknownResponse));
  return { coverage: Object.fromEntries(coverage), unknowns, ...overruledTags && { overruledTags } };
}

/** For each field, what is unknown about it, if anything. */
function fieldsOf(declaration: Declaration): (Unknown | undefined)[] {
  if (declaration.kind === "enum") return [undefined];
  const { generator: kind, name, className, rules } = declaration;
  const fields = leavesOf(declaration.type).map((leaf): Unknown | undefined => {
    const { gap, path } = leaf;
    if (!gap) return undefined;
    const { reason, cause = OTHER_CAUSE } = gap.kind === "unknown" && gap.reason
      ? { reason: gap.reason, cause: gap.cause }
      : unstatedReason(declaration, leaf);
    return {
      kind,
      subject: name + (/^[^[<]/.test(path) ? "." : "") + path,
      class: className,
      reason,
      declared: cause.kind === "declared",
      position: (gap.kind === "unknown" ? gap.position : undefined) ?? declaration.position,
      fix: fixFor(declaration, leaf, cause),
    };
  });
  if (rules?.unread === undefined) return fields;
  const reason = `not all of its rules could be read: ${rules.unread}`;
  const { position } = declaration;
  const fix = fixForRules(rules.cause);
  return [...fields, { kind, subject: name, class: className, reason, declared: false, position, fix }];
}

function unstatedReason({ generator }: Declaration, { gap, path }: TypeLeaf): { reason: string; cause?: Cause } {
  const isAny = gap?.kind !== "unknown";
  if (generator === "annotations") return isAny ? MIXED : { reason: "the property or its items have no declared type" };
  if (isAny) return { reason: 'its type is not known, and "resources.fallback" makes it any' };
  return path.endsWith("*") ? { reason: "some of its keys are not known" } : MIXED;
}

/** Any other response is a declaration, and is counted there. */
function unknownResponse(endpoint: Endpoint): Unknown | undefined {
  const { response, methods, route } = endpoint;
  if (response.kind !== "unknown") return undefined;
  return {
    kind: "client",
    subject: `${methods[0]} ${route.uri}`,
    class: route.handler?.className,
    reason: response.reason ?? MIXED.reason,
    declared: false,
    position: response.position,
    fix: fixForEndpoint(endpoint),
  };
}
