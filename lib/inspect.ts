/** What typeferry has understood of a project, for people to look at. */
import { type Diagnostic, Diagnostics, internalError } from "./base/diagnostic.ts";
import { runEntryPoint } from "./base/faults.ts";
import type { Sources } from "./base/sources.ts";
import { compareText } from "./base/text.ts";
import { describeType } from "./emit/describe.ts";
import { generate } from "./generate.ts";
import type { Stages } from "./laravel/stages.ts";
import { installGenerators } from "./generators/mod.ts";
import { typeTable } from "./generators/models/type_table.ts";
import { openCodebase } from "./open_codebase.ts";
import type { Options } from "./options.ts";
import type { Result } from "./result.ts";
import { descendantsOf, type Field, type Type } from "./types/type.ts";

/** What every inspection has besides its findings, which are empty after a failure. */
export interface Inspection {
  readonly diagnostics: readonly Diagnostic[];
  readonly failure?: Result["failure"];
}

export type InspectOptions = Pick<Options, "configPath">;

/** Tables by name, and their columns by name. */
export type SchemaReport = Record<string, Record<string, { type: string; nullable: boolean }>>;

export interface FieldReport {
  readonly name: string;
  /** As TypeScript. */
  readonly type: string;
  readonly optional: boolean;
  /** Where the type comes from. */
  readonly source: string;
  /** Why it, or a part of it, is `unknown`. */
  readonly unknown?: string;
}

export interface TypeReport {
  readonly name: string;
  readonly class?: string;
  readonly generator: string;
  /** For a type that is no object, it whole. */
  readonly type?: string;
  readonly fields: readonly FieldReport[];
}

export interface MappingReport {
  readonly kind: "column" | "cast" | "class";
  readonly name: string;
  /** As TypeScript. */
  readonly type: string;
  readonly source: "built in" | "config";
}

/** A route, spelled as `artisan route:list --json` spells it. */
export interface RouteReport {
  readonly domain: string | null;
  readonly method: string;
  readonly uri: string;
  readonly name: string | null;
  readonly action: string;
  readonly middleware: readonly string[];
}

function inspect<Findings>(
  sources: Sources,
  options: Options,
  { empty, find }: { empty: Findings; find(app: Stages): Findings },
): Findings & Inspection {
  return runEntryPoint(sources, (sources): Findings & Inspection => {
    const diagnostics = new Diagnostics();
    const app = openCodebase(sources, options, diagnostics);
    if (!app) return { ...empty, diagnostics: diagnostics.sorted(), failure: "config" };
    const findings = find(installGenerators(app).app);
    app.losses.report();
    return {
      ...diagnostics.hasErrors ? { ...empty, failure: "sources" } : findings,
      diagnostics: diagnostics.sorted(),
    };
  }, (error) => ({ ...empty, diagnostics: [internalError(error)], failure: "sources" }));
}

/**
 * The tables of the default connection, as the schema dump and the migrations leave them.
 *
 * @example
 * ```ts
 * inspectSchema(sources).schema.users.email; // { type: "varchar", nullable: false }
 * ```
 */
export function inspectSchema(sources: Sources, options: InspectOptions = {}): { schema: SchemaReport } & Inspection {
  const find = (app: Stages): { schema: SchemaReport } => ({
    schema: Object.fromEntries([...app.schema().tables()].map(([name, { columns }]) => {
      return [
        name,
        Object.fromEntries([...columns].map(([column, { type, nullable }]) => [column, { type, nullable }])),
      ];
    })),
  });
  return inspect(sources, options, { empty: { schema: {} }, find });
}

/**
 * Every route, in the order of their URIs. `routesFrom` is a file with the output of `artisan route:list --json`.
 *
 * @example
 * ```ts
 * inspectRoutes(sources).routes[0]; // { domain: null, method: "GET|HEAD", uri: "/", name: "home", ... }
 * ```
 */
export function inspectRoutes(
  sources: Sources,
  { configPath, routesFrom }: InspectOptions & { readonly routesFrom?: string } = {},
): { routes: readonly RouteReport[] } & Inspection {
  const find = (app: Stages): { routes: RouteReport[] } => ({
    routes: app.routes().map(({ domain = null, methods, uri, name = null, action, listedMiddleware }) => {
      return { domain, method: methods.join("|"), uri, name, action, middleware: listedMiddleware };
    }).sort((a, b) => compareText(a.uri, b.uri)),
  });
  return inspect(sources, { configPath, routes: { from: routesFrom } }, { empty: { routes: [] }, find });
}

/** The TypeScript type of each column type and cast, for the project's driver and with its `mappings`. */
export function inspectMappings(
  sources: Sources,
  options: InspectOptions = {},
): { mappings: readonly MappingReport[] } & Inspection {
  const find = (app: Stages): { mappings: MappingReport[] } => ({
    mappings: typeTable(app).map((row) => ({ ...row, type: describeType(row.type, []) })),
  });
  return inspect(sources, options, { empty: { mappings: [] }, find });
}

/** The types of one class, or of the classes in one file, field by field. */
export function inspectClass(
  sources: Sources,
  subject: string,
  options: InspectOptions = {},
): { types: readonly TypeReport[] } & Inspection {
  const { contract: { declarations, subjects = [] }, diagnostics, failure } = generate(sources, {
    ...options,
    subject,
  });
  const reportField = ({ name, type, optional = false, origin }: Field, generator: string): FieldReport => {
    const unknown = descendantsOf(type).flatMap((part: Type) => part.kind === "unknown" ? part.reason ?? [] : [])[0];
    return {
      name,
      type: describeType(type, declarations),
      optional,
      source: origin ?? generator,
      ...(unknown && { unknown }),
    };
  };
  const types = declarations.filter(({ id }) => subjects.includes(id)).map((declaration): TypeReport => {
    const { name, className, generator } = declaration;
    const common = { name, class: className, generator };
    if (declaration.kind === "enum") {
      const fields = declaration.cases.map((one) =>
        reportField({ name: one.name, type: { kind: "literal", value: one.value } }, "case")
      );
      return { ...common, fields };
    }
    const { type } = declaration;
    if (type.kind !== "object") return { ...common, type: describeType(type, declarations), fields: [] };
    return { ...common, fields: type.fields.map((field) => reportField(field, generator)) };
  });
  return { types, diagnostics, failure };
}
