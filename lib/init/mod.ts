/** `typeferry init`: from a project's sources to a first config, and notes on the tools that it replaces. */
import { type Diagnostic, Diagnostics } from "../base/diagnostic.ts";
import type { Sources } from "../base/sources.ts";
import { CONFIG_FILE, GENERATORS, loadConfig } from "../config/config.ts";
import { knownPairs } from "../eval/values/array.ts";
import { firstUnknown } from "../eval/values/value.ts";
import { openRuntime, type Runtime } from "../laravel/runtime/mod.ts";
import { ProjectFiles } from "../project/files.ts";
import { ConfigDraft } from "./draft.ts";
import { Move, type Tool } from "./move.ts";
import { OldConfig } from "./old_config.ts";
import { stepsFor } from "./steps.ts";
import { STUB_FOLDER, stubsFor } from "./stubs.ts";
import { TS_ANNOTATIONS } from "./tools/annotations.ts";
import { ENUM_GENERATOR } from "./tools/enum_generator.ts";
import { CAMPELO, DIEPHP, FROLAX, INERTIAKIT, SYNERGITECH, TYPESCRIPTIFY } from "./tools/models.ts";
import { TRANSFORMER } from "./tools/transformer.ts";
import { TRPC } from "./tools/trpc.ts";
import { TS_PUBLISH } from "./tools/ts_publish.ts";
import { WAYFINDER } from "./tools/wayfinder.ts";

/** Where two want different values, the earlier wins. Wayfinder's out folder is in every import, so it leads. */
const TOOLS: readonly Tool[] = [
  WAYFINDER,
  TS_ANNOTATIONS,
  TS_PUBLISH,
  TRANSFORMER,
  TRPC,
  FROLAX,
  SYNERGITECH,
  CAMPELO,
  DIEPHP,
  ENUM_GENERATOR,
  TYPESCRIPTIFY,
  INERTIAKIT,
];

/** A tool that was found. */
export interface Replaced {
  readonly name: string;
  /** The file that its settings were read from. */
  readonly settingsPath?: string;
  /** Our settings, each with the old one that it comes from, if any does. */
  readonly carried: readonly { readonly key: string; readonly from?: string }[];
  readonly dropped: readonly { readonly settings: readonly string[]; readonly reason: string }[];
}

export interface Initialisation {
  /** The files to create. None of them exists. */
  readonly files: ReadonlyMap<string, string>;
  /** The files that would have been created if they did not exist, with the text that they would have had. */
  readonly kept: ReadonlyMap<string, string>;
  readonly tools: readonly Replaced[];
  /** What the user should do next, in order. */
  readonly steps: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  readonly failure?: "config" | "sources";
}

export function initialise(sources: Sources, { stubs = false }: { stubs?: boolean } = {}): Initialisation {
  const diagnostics = new Diagnostics();
  const failed = (failure: Initialisation["failure"]): Initialisation => {
    return { files: new Map(), kept: new Map(), tools: [], steps: [], diagnostics: diagnostics.sorted(), failure };
  };
  const files = new ProjectFiles(sources, diagnostics);
  if (!files.read("composer.json") && !diagnostics.hasErrors) {
    const help = "run typeferry init in a Laravel project, or name one with --root";
    diagnostics.error("no-project", { message: "There is no composer.json here", help });
    return failed("config");
  }

  // An existing config plays no part, so that what is shown depends on the old tools alone.
  const app = openRuntime(files, loadConfig(undefined, diagnostics), diagnostics);
  const draft = new ConfigDraft();
  const moves = TOOLS.flatMap((tool) => {
    const old = findSettings(tool, app);
    return old ? [{ tool, move: new Move(tool, { app, old, draft }) }] : [];
  });
  for (const { tool, move } of moves) tool.carry(move);
  if (moves.length > 0) {
    // Annotations write nothing until one is used, and then should not be passed over in silence.
    const only = GENERATORS.filter((name) =>
      name === "annotations" || moves.some(({ move }) => move.generators.has(name))
    );
    draft.set("only", only, "init");
  }

  const available = stubsFor(app.project);
  const wanted = [[CONFIG_FILE, draft.text()] as const, ...(stubs ? available.files : [])];
  const steps = [
    ...moves.flatMap(({ tool, move }) => stepsFor(tool, move)),
    ...stubSteps(app, { ...available, isAsked: stubs }),
    "Run: typeferry",
    ...(moves.length > 0 ? ['"only" names what the old tools wrote. Add to it, or remove it, to get more.'] : []),
  ];
  const { created = [], kept = [] } = Object.groupBy(wanted, ([path]) => files.read(path) ? "kept" : "created");
  if (diagnostics.hasErrors) return failed("sources");
  const tools = moves.map(({ tool, move }) => describe(tool, { move, draft }));
  return { files: new Map(created), kept: new Map(kept), tools, steps, diagnostics: diagnostics.sorted() };
}

/** `undefined` if the project does not have the tool. */
function findSettings(tool: Tool, app: Runtime): OldConfig | undefined {
  const { project, deployment, diagnostics } = app;
  const isRequired = tool.packages.some((name) => project.composer.requires(name));
  if (tool.sharesConfigName && !isRequired) return undefined;
  const inCode = tool.readSettings?.(app);
  const file = !inCode && tool.configFile && project.files.parse(tool.configFile);
  if (!file) return inCode ?? (isRequired ? new OldConfig() : undefined);

  const value = deployment.run(() => deployment.file(file.path));
  if (!knownPairs(value)) {
    const cause = firstUnknown(value);
    diagnostics.error("cannot-evaluate", {
      message: `Cannot evaluate the array that this file should return${cause ? `: ${cause.reason}` : ""}`,
      at: cause?.at ?? { file, start: 0, end: 0 },
      help: "use literals, constants, env() and the path helpers, or move the file away to start from the defaults",
    });
  }
  return new OldConfig({ path: file.path, value });
}

function describe(tool: Tool, { move, draft }: { move: Move; draft: ConfigDraft }): Replaced {
  const { old, app: { project } } = move;
  const usesEnv = old.path !== undefined && /\benv\(/.test(project.files.read(old.path)?.text ?? "");
  const dropped = [
    ...move.refused.map(({ setting, reason }) => ({ settings: [setting], reason })),
    { settings: old.unreadable, reason: "cannot be evaluated without running PHP" },
    { settings: old.untaken(), reason: "no equivalent" },
    { settings: usesEnv ? ["values in .env"] : [], reason: "each env() gave its default" },
  ];
  return {
    name: tool.packages.find((name) => project.composer.requires(name)) ?? tool.packages[0],
    settingsPath: old.path,
    carried: [...new Map(move.carried.map((one) => [one.key, one])).values()].filter(({ key }) => draft.matters(key)),
    dropped: dropped.filter(({ settings }) => settings.length > 0),
  };
}

function stubSteps(
  { project }: Runtime,
  { files, waiting, isAsked }: ReturnType<typeof stubsFor> & { isAsked: boolean },
): string[] {
  const isMissing = [...files.keys()].some((path) => !project.files.read(path));
  const isLoaded = project.files.read("composer.json")!.text.includes(STUB_FOLDER);
  return [
    waiting.length > 0
      ? `Your code uses attributes of ${
        waiting.join(" and ")
      }. Once that is removed, typeferry init --stubs declares them.`
      : !isAsked && isMissing && "For editors and PHPStan to know the attributes, run: typeferry init --stubs",
    isAsked && !isLoaded &&
    `Add "${STUB_FOLDER}" to "classmap" under "autoload-dev" in composer.json, and run: composer dump-autoload`,
  ].filter((step) => typeof step === "string");
}
