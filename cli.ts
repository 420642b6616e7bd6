/**
 * The `typeferry` command. It needs permission to read and write files. `serve` also needs
 * `--allow-net=127.0.0.1`; every other command gives up any network permission before it starts.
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
