/**
 * A Vite plugin that generates a Laravel project's TypeScript before each build, and again whenever its PHP changes.
 *
 * @example
 * ```ts
 * import typeferry from "@typeferry/typeferry/vite";
 *
 * export default { plugins: [typeferry({ with: ["zod"] })] };
 * ```
 *
 * @module
 */
import "./lib/base/node_20.ts";

export type { PluginOptions } from "./lib/vite/options.ts";
export { typeferry, typeferry as default } from "./lib/vite/plugin.ts";
