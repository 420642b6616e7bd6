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
export type { Diagnostic, Position } from "./lib/base/diagnostic.ts";
export type { Json } from "./lib/base/json.ts";
export { memorySources, type Sources, UnreadableSource } from "./lib/base/sources.ts";
export { decodeText, encodeText } from "./lib/base/text.ts";
export type { Layout } from "./lib/config/output.ts";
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
export { type Options, type Result, SyntaxCache } from "./lib/run.ts";
export type {
  AnnotationEntry,
  AnnotationFile,
  Contract,
  Declaration,
  EnumDeclaration,
  EnumMember,
  TypeDeclaration,
} from "./lib/types/contract.ts";
export type { Documentation, ExternalImport, Field, Type } from "./lib/types/type.ts";
