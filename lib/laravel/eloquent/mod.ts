/** The Eloquent stage: what each model declares about itself. It needs no schema, so migrations can ask it. */
import type { ClassDecl } from "../../php/ast.ts";
import type { BootStage } from "../boot/mod.ts";
import { MODEL } from "../support/names.ts";
import { addEloquentClasses } from "./classes.ts";
import { mayReadConfig, type ModelSettings, readSettings, type SettingsExtension } from "./settings.ts";

export interface EloquentStage extends BootStage {
  readonly modelSettings: DeclaredSettings;
}

export function withEloquent(app: BootStage, extensions: readonly SettingsExtension[]): EloquentStage {
  addEloquentClasses(app.library);
  return { ...app, modelSettings: new DeclaredSettings(app, extensions) };
}

export class DeclaredSettings {
  readonly #app: BootStage;
  readonly #extensions: readonly SettingsExtension[];
  readonly #byModel = new Map<ClassDecl, ModelSettings>();
  readonly #beingRead = new Set<ClassDecl>();

  constructor(app: BootStage, extensions: readonly SettingsExtension[]) {
    this.#app = app;
    this.#extensions = extensions;
  }

  /** False while a model's constructor is being evaluated, when nothing can be asked of it. */
  isReady(model: ClassDecl): boolean {
    return !this.#beingRead.has(model);
  }

  of(model: ClassDecl): ModelSettings {
    let settings = this.#byModel.get(model);
    if (!settings) {
      const config = mayReadConfig(this.#app, model) ? this.#app.bootedConfig() : new Map();
      this.#beingRead.add(model);
      settings = readSettings(this.#app, model, { extensions: this.#extensions, config });
      this.#beingRead.delete(model);
      this.#byModel.set(model, settings);
    }
    return settings;
  }

  /** `undefined` for a class that is no model, whose source is not read, or that is not ready. */
  named(className: string | undefined): ModelSettings | undefined {
    const { project } = this.#app;
    const model = className ? project.findClass(className) : undefined;
    const isModel = model?.kind === "class" && project.isA(model.name, MODEL);
    return isModel && this.isReady(model) ? this.of(model) : undefined;
  }
}
