/** The project as it would be with a request's wishes saved in its config. */
import { unicodeText } from "../base/encoding.ts";
import { Diagnostics } from "../base/diagnostic.ts";
import type { Sources } from "../base/sources.ts";
import { type Config, CONFIG_FILE, GENERATORS } from "../config/config.ts";
import { mixesGenerators } from "../emit/layouts.ts";
import { chooseGenerators, hasOnlyAnnotationsConfig, knownGenerators } from "../generator_choice.ts";
import { openCodebase } from "../open_codebase.ts";
import type { Options } from "../options.ts";
import type { Reproduction } from "./protocol.ts";
import type { Wishes } from "./query.ts";
import { settingAt, SETTINGS, spelling, withValue } from "./settings.ts";

/** The project, and the flags that the server was started with. */
export interface Served {
  readonly root: string;
  readonly sources: Sources;
  readonly configPath?: string;
  readonly routesFrom?: string;
  readonly allowOutsideRoot?: boolean;
}

export interface PreviewVariant {
  readonly sources: Sources;
  readonly options: Options;
  /** None if the project's config is wrong, which a run on `sources` then reports. */
  readonly recipe?: Reproduction;
}

/** Changed settings by key, with `only` and `with` among them. */
type SettingChanges = ReadonlyMap<string, unknown>;

export function variantOf(served: Served, wishes: Wishes): PreviewVariant {
  const { sources, configPath = CONFIG_FILE } = served;
  const options: Options = { configPath: served.configPath, routes: { from: served.routesFrom } };
  const app = openCodebase(sources, options, new Diagnostics());
  if (!app) return { sources, options };

  const { config, project: { files } } = app;
  const isAnnotationsOnly = hasOnlyAnnotationsConfig(files, options);
  const saved: readonly string[] = chooseGenerators({}, { config, isAnnotationsOnly });
  const wanted = GENERATORS.filter((name) => wishes.generators.get(name) ?? (wishes.only ?? saved).includes(name));
  const added = wanted.filter((name) => !saved.includes(name));
  const changes = new Map<string, unknown>(
    [...wishes.settings].filter(([key, value]) => spelling(value) !== spelling(settingAt(config, key))),
  );
  // Such a project would get every default generator as soon as it had a config file.
  const mustNameAll = isAnnotationsOnly && changes.size + added.length > 0;
  if (mustNameAll || wanted.length - added.length < saved.length) changes.set("only", wanted).set("with", undefined);
  else if (added.length > 0) changes.set("with", knownGenerators([...config.with, ...added]));

  const written: unknown = JSON.parse(unicodeText(files.read(configPath)?.text ?? "{}").trim());
  const changed = [...changes].reduce((all, [key, value]) => withValue(all, key, value), written);
  const text = `${JSON.stringify(changed, null, 2)}\n`;
  const variant: Sources = changes.size === 0 ? sources : {
    read: (path) => path === configPath ? text : sources.read(path),
    list: (folder, isComplete) => sources.list(folder, isComplete),
  };
  const chosen = openCodebase(variant, options, new Diagnostics())?.config ?? config;
  const running = chooseGenerators({ only: wanted }, { config: chosen, isAnnotationsOnly });
  const flags = flagsFor(changes, chosen);
  const recipe: Reproduction = {
    generators: GENERATORS.map((name) => ({
      name,
      saved: spelling(saved.includes(name)),
      value: spelling(wanted.includes(name)),
      isRunning: running.includes(name),
    })),
    settings: SETTINGS.map((setting) => ({
      ...setting,
      saved: spelling(settingAt(config, setting.key)),
      value: spelling(settingAt(chosen, setting.key)),
    })),
    configPath,
    config: text,
    command: ["typeferry", ...startingFlags(served), ...flags ?? []].join(" "),
    needsConfig: flags === undefined,
  };
  return { sources: variant, options, recipe };
}

/** None unless every change has a flag that does the same. */
function flagsFor(changes: SettingChanges, { layout }: Config): string[] | undefined {
  const flags: string[] = [];
  for (const [key, value] of changes) {
    if (key === "with" && value === undefined) continue;
    // Unlike the setting, `--only` brings in the generators that share a file with those it names.
    if (key === "only" && (mixesGenerators(layout) || spelling(value) === "")) return undefined;
    if (key === "only" || key === "with" || key === "layout") flags.push(`--${key} ${spelling(value)}`);
    else if (key === "routes.actions" && value === false) flags.push("--skip-actions");
    else if (key === "routes.named" && value === false) flags.push("--skip-routes");
    else return undefined;
  }
  return flags;
}

function startingFlags({ configPath, routesFrom, allowOutsideRoot }: Served): string[] {
  return [
    ...configPath ? [`--config=${shellWord(configPath)}`] : [],
    ...routesFrom ? [`--routes-from=${shellWord(routesFrom)}`] : [],
    ...allowOutsideRoot ? ["--allow-outside-root"] : [],
  ];
}

function shellWord(text: string): string {
  return /^[\w./:-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
