import { described, FLAG, LINE, listOf, mapOf, oneOf, optional, section, type Setting, TEXT } from "./setting.ts";

const MODES = ["api", "web", "all", "named", "attributed"] as const;
const PRESETS = ["inertia", "api", "spa"] as const;

export interface ClientConfig {
  readonly mode: typeof MODES[number];
  readonly apiPrefix: string;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly excludeMethods: readonly string[];
  readonly preset: typeof PRESETS[number] | undefined;
  readonly baseUrl: string;
  readonly names: ReadonlyMap<string, string>;
  readonly middleware: { readonly exclude: readonly string[]; readonly shortNames: boolean };
}

/** The routes of packages that an app may or may not have. */
export const TOOL_ROUTES: readonly string[] = [
  "boost.*",
  "debugbar.*",
  "horizon.*",
  "ignition.*",
  "sanctum.*",
  "telescope.*",
];

export const CLIENT: Setting<ClientConfig> = section<ClientConfig>({
  mode: described(
    "Which routes: those of the API, the others, all, named ones, or those with #[TypedRoute].",
    oneOf(...MODES),
    "api",
  ),
  apiPrefix: described(
    "What the URIs of API routes start with. If it is left out, the api middleware group and routes/api.php count too.",
    TEXT,
    "api",
  ),
  include: described("Only routes whose name or URI matches one of these. * stands for any text.", listOf(LINE), []),
  exclude: described("No routes whose name or URI matches one of these.", listOf(LINE), TOOL_ROUTES),
  excludeMethods: described("HTTP methods to leave out.", listOf(LINE), ["options", "head"]),
  preset: optional("inertia adds the Inertia helpers, api adds React Query, and spa adds both.", oneOf(...PRESETS)),
  baseUrl: described("The base URL of a client that is given none.", TEXT, ""),
  names: described('Other names for routes, by their own name or URI. "api.*": "*" drops a prefix.', mapOf(LINE), {}),
  middleware: described(
    "How the routes table lists middleware.",
    section<ClientConfig["middleware"]>({
      exclude: described("Middleware to leave out. * stands for any text.", listOf(LINE), []),
      shortNames: described("Drops the namespace of a class.", FLAG, true),
    }),
  ),
});
