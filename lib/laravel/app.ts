import type { Diagnostics } from "../base/diagnostic.ts";
import type { Config, LoadedConfig } from "../config/config.ts";
import { addPhp } from "../eval/builtins/mod.ts";
import { Evaluator } from "../eval/evaluator.ts";
import { Library } from "../eval/library.ts";
import type { ProjectFiles } from "../project/files.ts";
import { Project } from "../project/project.ts";
import { addFramework } from "./framework/mod.ts";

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

  constructor(files: ProjectFiles, { config, locate }: LoadedConfig, diagnostics: Diagnostics) {
    this.config = config;
    this.locateSetting = locate;
    this.diagnostics = diagnostics;
    addPhp(this.library);
    addFramework(this.library, config);
    this.project = new Project(files, { diagnostics, builtIns: this.library });
    this.settings = new Evaluator(this.project, this.library, "settings");
    this.payloads = new Evaluator(this.project, this.library, "payloads");
  }
}
