import { describePosition, type Diagnostics, positionOf, type Span } from "../base/diagnostic.ts";
import { once } from "../base/memo.ts";
import { listed } from "../base/text.ts";
import type { Config, LoadedConfig } from "../config/config.ts";
import { Limits } from "../eval/budget.ts";
import { addPhp } from "../eval/builtins/mod.ts";
import { Evaluator } from "../eval/evaluator.ts";
import { Library } from "../eval/library.ts";
import type { ProjectFiles } from "../project/files.ts";
import { Project } from "../project/project.ts";
import type { TypeMapper } from "../types/mapper.ts";
import type { Route } from "../types/routes.ts";
import type { Type } from "../types/type.ts";
import { Catalog } from "./catalog.ts";
import { Discovery } from "./discovery.ts";
import { addFramework } from "./framework/mod.ts";
import { JsonForm, type Serialiser } from "./json_form.ts";
import { Models } from "./models/models.ts";
import { addSchemaHierarchy } from "./schema/classes.ts";
import { Providers } from "./providers.ts";
import { Pipelines } from "./routing/pipelines.ts";
import { readSchema } from "./schema/mod.ts";
import { commonObjects, mappedClasses } from "./serialisers.ts";
import { Shortfalls } from "./shortfalls.ts";
import { addLateNames } from "./startup/late_names.ts";

/** One Laravel project during one run: what every feature works with. */
export class App {
  readonly config: Config;
  readonly locateSetting: LoadedConfig["locate"];
  readonly diagnostics: Diagnostics;
  /** Those of a script that runs typeferry. */
  readonly mappers: readonly TypeMapper[];
  readonly library: Library = new Library();
  readonly project: Project;
  /** For every evaluator of the run. */
  readonly limits: Limits = new Limits();
  /** For code that configures the app. See `Purpose`. */
  readonly settings: Evaluator;
  /** For code that builds what is sent. */
  readonly payloads: Evaluator;
  /** For validation rules, which hold on every deployment like payloads, but whose text matters. */
  readonly rules: Evaluator;
  readonly discovery: Discovery;
  /** Runs service providers in the `settings` evaluator. */
  readonly providers: Providers;
  readonly shortfalls: Shortfalls = new Shortfalls();
  readonly catalog: Catalog;
  /** How the classes that features know become JSON. */
  readonly serialisers: Serialiser[] = [];
  /** Asked last, for any other class. */
  readonly fallbackSerialisers: Serialiser[] = [];
  readonly models: Models = new Models(this, once(() => readSchema(this)));
  /** The route table, read on first use. `installGenerators` sets it. */
  routes: () => readonly Route[] = () => [];
  /** The middleware before each action. Reading the routes fills it in. */
  readonly pipelines: Pipelines = new Pipelines(this);
  /** The classes whose source was needed and not found, each with the first place that needed it. */
  readonly #unseen = new Map<string, Span | undefined>();
  /** Those of them for want of which whole types are left out. They are named however many there are. */
  readonly #unseenParents = new Set<string>();
  readonly #mapped: Serialiser;
  readonly #common: Serialiser;

  constructor(
    files: ProjectFiles,
    { config, locate, mappers = [] }: LoadedConfig & { mappers?: readonly TypeMapper[] },
    diagnostics: Diagnostics,
  ) {
    this.mappers = mappers;
    this.config = config;
    this.locateSetting = locate;
    this.diagnostics = diagnostics;
    this.catalog = new Catalog(diagnostics);
    addPhp(this.library);
    addFramework(this.library, config);
    addSchemaHierarchy(this.library);
    this.project = new Project(files, { diagnostics, builtIns: this.library });
    const { limits } = this;
    this.settings = new Evaluator(this.project, this.library, "settings", { limits });
    this.payloads = new Evaluator(this.project, this.library, "payloads", { limits });
    this.rules = new Evaluator(this.project, this.library, "payloads", { limits, keepsPatterns: true });
    this.providers = new Providers(this.settings);
    addLateNames(this.settings, this.providers);
    this.discovery = new Discovery(this.project, config);
    this.#mapped = mappedClasses(this);
    this.#common = commonObjects(this);
  }

  /** The framework's major version, as `composer.json` requires it; without that, the newest. */
  get laravelVersion(): number {
    const constraint = this.project.composer.requires("laravel/framework") ?? "";
    const majors = [...constraint.matchAll(/(?<![\d.<])\d+/g)].map(Number);
    return majors.length > 0 ? Math.max(...majors) : Infinity;
  }

  /** Records that a type may be incomplete because a class was not found. */
  noteUnseen(className: string, at?: Span, { losesTypes = false } = {}): void {
    if (losesTypes) this.#unseenParents.add(className);
    if (!this.#unseen.get(className)) this.#unseen.set(className, at);
  }

  noteCutShort(type: Type, at?: Span): void {
    this.shortfalls.note(type, at);
  }

  /** An error for each whose file is broken, and one warning for the rest, since they usually have one cause. */
  reportUnseen(): void {
    const { project } = this;
    for (const [name, at] of this.#unseen) {
      project.need(name, at ? `the type at ${describePosition(positionOf(at))}` : "a type");
    }
    project.files.reportSkipped((path) => !this.discovery.excludesFile(path));
    const names = [...this.#unseen.keys()].filter((name) => !project.outlineOf(name)).sort();
    if (names.length === 0) return;
    this.diagnostics.warn("unknown-class", {
      message: `Types may be incomplete, because the source of these was not found: ${
        listed(names, (name) => this.#unseenParents.has(name))
      }`,
      at: names.map((name) => this.#unseen.get(name)).find(Boolean),
      help: this.project.composer.packages().length > 0
        ? "check the names, and that their packages are installed"
        : "there is no vendor/; run composer install, or --check may differ from a run that had it",
    });
  }

  /** Converts values that `at` is about. `first` are asked before the features, but after the user's mappings. */
  jsonForm(at?: Span, first: readonly Serialiser[] = []): JsonForm {
    const serialisers = [this.#mapped, ...first, ...this.serialisers, this.#common, ...this.fallbackSerialisers];
    return new JsonForm(serialisers, at, this);
  }
}
