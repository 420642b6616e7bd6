/**
 * Reads a Laravel project's PHP source and returns the TypeScript that its front end needs. This module does no I/O:
 * it takes a read-only view of the project and gives back file contents and diagnostics.
 *
 * @example
 * ```ts
 * import { generate, memorySources } from "@typeferry/typeferry";
 *
 * const { files, diagnostics } = generate(memorySources({
 *   "app/Enums/Status.php": "<?php #[\\Typeferry\\Attributes\\TSEnum] enum Status: int { case On = 1; }",
 * }));
 * console.log(files.get("resources/js/types/generated.ts"), diagnostics);
 * ```
 *
 * @module
 */
import "./lib/base/node_20.ts";

export type { Diagnostic, Position } from "./lib/base/diagnostic.ts";
export type { Json } from "./lib/base/json.ts";
export { memorySources, type Sources, UnreadableSource } from "./lib/base/sources.ts";
export { decodeText, encodeText } from "./lib/base/text.ts";
export type { Layout } from "./lib/config/output.ts";
export type { EmitContext, EmittedFile, Emitter, TypePrinter } from "./lib/emit/custom.ts";
export { type Coverage, explain, explainContract, type Explanation, type Unknown } from "./lib/explain/mod.ts";
export { generate } from "./lib/generate.ts";
export {
  type FieldReport,
  inspectClass,
  type Inspection,
  inspectMappings,
  type InspectOptions,
  inspectRoutes,
  inspectSchema,
  type MappingReport,
  type RouteReport,
  type SchemaReport,
  type TypeReport,
} from "./lib/inspect.ts";
export { type Options, SyntaxCache } from "./lib/options.ts";
export type { Result } from "./lib/result.ts";
export type { Api, Endpoint, Input, Paging } from "./lib/types/api.ts";
export type { Cause } from "./lib/types/cause.ts";
export * as types from "./lib/types/constructors.ts";
export type {
  AnnotationEntry,
  AnnotationFile,
  Augmented,
  Contract,
  Declaration,
  EnumDeclaration,
  EnumMember,
  OverruledTag,
  StringBuilder,
  TypeDeclaration,
} from "./lib/types/contract.ts";
export type { Mappable, TypeMapper } from "./lib/types/mapper.ts";
export type { Route, RouteHandler, RouteParameter } from "./lib/types/routes.ts";
export type { RequestRules, Rule, RuleNode } from "./lib/types/rules.ts";
export type { Documentation, ExternalImport, Field, OriginKind, Type } from "./lib/types/type.ts";
