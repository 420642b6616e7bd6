/**
 * The `typeferry` command. It needs permission to read and write files, and nothing else.
 *
 * @example
 * ```sh
 * deno run --allow-read --allow-write cli.ts --root path/to/laravel-app
 * ```
 *
 * @module
 */
import { main } from "./lib/cli/main.ts";

if (import.meta.main) Deno.exitCode = await main(Deno.args);
