import type { Diagnostics, Span } from "../base/diagnostic.ts";
import type { Config, LoadedConfig } from "../config/config.ts";
import { addPhp } from "../eval/builtins/mod.ts";
import { Evaluator } from "../eval/evaluator.ts";
import { Library } from "../eval/library.ts";
import type { ProjectFiles } from "../project/files.ts";
import { Project } from "../project/project.ts";
import { Catalog } from "./catalog.ts";
import { Discovery } from "./discovery.ts";
import { addFramework } from "./framework/mod.ts";
import { JsonForm, type Serialiser } from "./json_form.ts";
import { commonObjects, mappedClasses } from "./serialisers.ts";

/** One Laravel project during one run: what every feature works with. */
export class App {
  readonly config: Config;
  readonly locateSetting: LoadedConfig["locate"];
  readonly diagnostics: Diagnostics;
  readonly library: Library = new Library();
  readonly project: Project;
  /** For code that configures the app. See `Purpose`. */
  readonly settings: Evaluator;
  /** For code that builds what is sent. */
  readonly payloads: Evaluator;
  readonly discovery: Discovery;
  readonly catalog: Catalog = new Catalog();
  /** How the classes that features know become JSON. */
  readonly serialisers: Serialiser[] = [];
  /** Asked last, for any other class. */
  readonly fallbackSerialisers: Serialiser[] = [];
  readonly #mapped: Serialiser;
  readonly #common: Serialiser;

  constructor(files: ProjectFiles, { config, locate }: LoadedConfig, diagnostics: Diagnostics) {
    this.config = config;
    this.locateSetting = locate;
    this.diagnostics = diagnostics;
    addPhp(this.library);
    addFramework(this.library, config);
    this.project = new Project(files, { diagnostics, builtIns: this.library });
    this.settings = new Evaluator(this.project, this.library, "settings");
    this.payloads = new Evaluator(this.project, this.library, "payloads");
    this.discovery = new Discovery(this.project, config);
    this.#mapped = mappedClasses(this);
    this.#common = commonObjects(this);
  }

  /** Converts values that `at` is about. `first` are asked before the features, but after the user's mappings. */
  jsonForm(at?: Span, first: readonly Serialiser[] = []): JsonForm {
    return new JsonForm([this.#mapped, ...first, ...this.serialisers, this.#common, ...this.fallbackSerialisers], at);
  }
}
