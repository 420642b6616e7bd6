/** The move from one tool: what its file in `tools/` is written with. */
import type { Json } from "../base/json.ts";
import { fileNameOf, folderOf, isAbsolutePath, isInFolder } from "../base/paths.ts";
import type { GeneratorName } from "../config/config.ts";
import { projectPath } from "../eval/includes.ts";
import type { Runtime } from "../laravel/runtime/mod.ts";
import type { ConfigDraft } from "./draft.ts";
import type { OldConfig } from "./old_config.ts";

/** A tool that typeferry replaces. */
export interface Tool {
  /** The names under which Composer may require it. The first is what we call it. */
  readonly packages: readonly string[];
  /** Its published config. Finding that file is enough to detect the tool, unless `sharesConfigName`. */
  readonly configFile?: string;
  readonly sharesConfigName?: true;
  /** Reads settings that are not in a config file. */
  readSettings?(app: Runtime): OldConfig | undefined;
  /** Its artisan commands. */
  readonly commands: readonly string[];
  readonly npmPackages?: readonly string[];
  /** What it does that we do not, if the package has to stay for that. */
  readonly stillNeededFor?: string;
  carry(move: Move): void;
}

export class Move {
  readonly app: Runtime;
  readonly old: OldConfig;
  readonly generators = new Set<GeneratorName>();
  /** Our settings, each with the old one that it comes from. */
  readonly carried: { key: string; from?: string }[] = [];
  readonly refused: { setting: string; reason: string }[] = [];
  /** Files and folders that the tool wrote to. */
  readonly outputs: string[] = [];
  readonly advice: string[] = [];
  readonly #draft: ConfigDraft;
  readonly #owner: string;

  constructor(tool: Tool, { app, old, draft }: { app: Runtime; old: OldConfig; draft: ConfigDraft }) {
    this.app = app;
    this.old = old;
    this.#draft = draft;
    this.#owner = tool.packages[0];
  }

  set(key: string, value: Json | undefined, from?: string): void {
    if (value === undefined) return;
    const reason = this.#draft.set(key, value, this.#owner);
    if (reason) this.refuse(from ?? `${key} ${JSON.stringify(value)}`, reason);
    else if (!(Array.isArray(value) && value.length === 0)) this.carried.push({ key, from });
  }

  refuse(setting: string, reason: string): void {
    this.refused.push({ setting, reason });
  }

  /** Copies settings that mean the same: old keys to ours. */
  copy(keys: Readonly<Record<string, string>>): void {
    for (const [from, key] of Object.entries(keys)) this.set(key, this.old.take(from), from);
  }

  /** Translates a setting by a table of its values, with `fallback` as the tool's default. */
  choose(from: string, key: string, table: Readonly<Record<string, Json>>, fallback?: Json): void {
    const value = this.old.take(from) ?? fallback;
    if (value === undefined) return;
    if (Object.hasOwn(table, String(value))) this.set(key, table[String(value)], from);
    else this.refuse(from, `${JSON.stringify(value)} has no equivalent`);
  }

  flag(from: string, fallback: boolean): boolean {
    return Boolean(this.old.take(from) ?? fallback);
  }

  text(from: string): string | undefined {
    const value = this.old.take(from);
    if (value !== undefined && typeof value !== "string") this.refuse(from, "it is not a string");
    return typeof value === "string" ? value : undefined;
  }

  path(from: string, fallback: string): string {
    return projectPath(this.text(from) ?? fallback);
  }

  /** A list of class names, patterns or paths; a lone one counts as a list. */
  list(from: string): string[] {
    const value = this.old.take(from) ?? [];
    const items = typeof value === "object" ? Object.values(value!) : [value];
    if (items.some((item) => typeof item !== "string")) this.refuse(from, "some items are not strings");
    return items.filter((item) => typeof item === "string").map((item) => {
      return isAbsolutePath(item) ? projectPath(item) : item;
    });
  }

  copyLists(keys: Readonly<Record<string, string>>): void {
    for (const [from, key] of Object.entries(keys)) this.set(key, this.list(from), from);
  }

  /** Runs these generators, unless the switch `from` turns them off. */
  run(names: readonly GeneratorName[], from?: string, fallback = true): void {
    if (from === undefined || this.flag(from, fallback)) names.forEach((name) => this.generators.add(name));
  }

  /** Folders or classes that the tool searches. Those that we would not find are added to `paths`. */
  search(from: string): string[] {
    const { psr4, classmap } = this.app.project.composer.own;
    const roots = [...psr4.map(({ folder }) => folder), ...classmap];
    const places = this.list(from);
    const isFound = (place: string): boolean => roots.some((root) => isInFolder(`${place}/`, root));
    const classes = places.filter((place) => place.includes("\\"));
    const paths = places.filter((place) => !classes.includes(place)).map((place) => place || ".");
    this.set("paths", paths.filter((place) => !isFound(place)), from);
    const unseen = classes.filter((name) => !this.app.project.ownClasses().has(name.toLowerCase()));
    if (unseen.length > 0) this.refuse(from, `name ${unseen.join(", ")} under "include" to get a type`);
    return places;
  }

  /** Like `search`, and if they are not the tool's default, these generators are limited to them. */
  limit(from: string, sections: readonly string[], fallback: string): void {
    const places = this.search(from);
    if (places.length === 0 || (places.length === 1 && places[0] === fallback)) return;
    for (const section of sections) this.set(`${section}.include`, places.map((place) => place || "."), from);
  }

  /** Writes to the folder that the tool wrote to. */
  writeInto(folder: string, from?: string): void {
    this.set("outDir", folder || ".", from);
    if (folder.startsWith("..") || isAbsolutePath(folder)) {
      this.advice.push(`Always pass --allow-outside-root, as ${folder} is outside the project.`);
    }
  }

  /** Writes everything to the file that the tool wrote. */
  writeFile(path: string, { layout, from }: { layout: "single" | "namespace"; from?: string }): void {
    this.outputs.push(path);
    this.writeInto(folderOf(path), from);
    this.set("layout", layout);
    this.set("output.file", fileNameOf(path), from);
    if (layout === "single" && path.endsWith(".d.ts")) this.set("output.extension", ".d.ts", from);
  }

  /** TypeScript types by class, cast or column type. `translate` gives `undefined` for one that cannot be carried. */
  mappings(from: string, translate: (type: Json) => Json | undefined = (type) => type): void {
    for (const [name, type] of this.old.takePairs(from)) {
      // A date is a string already, wherever Laravel sends it as one.
      if (type === "string" && /(?:^|\\)(?:Carbon|DateTime)(?:Immutable|Interface)?$/.test(name)) continue;
      const translated = translate(type);
      if (translated === undefined) this.refuse(`${from}.${name}`, 'write its TypeScript type under "mappings"');
      else this.set("mappings", { [name]: translated }, from);
    }
  }
}
