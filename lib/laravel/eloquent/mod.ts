/** The Eloquent stage: what each model declares about itself. It needs no schema, so migrations can ask it. */
import type { Handler, Library } from "../../eval/library.ts";
import { instanceOf, NULL, string, type Value } from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import { shortName } from "../../php/names.ts";
import type { BootStage } from "../boot/mod.ts";
import { snake } from "../support/letter_case.ts";
import { MODEL } from "../support/names.ts";
import { addEloquentClasses } from "./classes.ts";
import { mayReadConfig, type ModelSettings, readSettings, type SettingsExtension } from "./settings.ts";

export interface EloquentStage extends BootStage {
  readonly modelSettings: DeclaredSettings;
}

export function withEloquent(app: BootStage, extensions: readonly SettingsExtension[]): EloquentStage {
  addEloquentClasses(app.library);
  const modelSettings = new DeclaredSettings(app, extensions);
  app.startup.listen({ prepare: ({ library }) => addDeclaredAnswers(library, modelSettings) });
  return { ...app, modelSettings };
}

/** What a model answers to code that runs before there are tables: providers and migrations. */
export function addDeclaredAnswers(library: Library, models: DeclaredSettings): void {
  const answer = (read: (settings: ModelSettings) => Value): Handler => ({ className }) => {
    const settings = models.named(className);
    return settings && read(settings);
  };
  library.addBehaviour(MODEL, {
    methods: {
      getTable: answer(({ table }) => string(table)),
      getKeyName: answer(({ primaryKey }) => string(primaryKey)),
      getKeyType: answer(({ keyType }) => string(keyType)),
      getForeignKey: answer(({ primaryKey, prototype }) =>
        string(primaryKey && `${snake(shortName(prototype.class))}_${primaryKey}`)
      ),
      getConnectionName: answer(({ connection }) => connection === undefined ? NULL : string(connection)),
      "make getModel newInstance": ({ className = MODEL }) => instanceOf(className),
    },
  });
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
      const config = mayReadConfig(this.#app, model) ? this.#app.startup.result().config : new Map();
      this.#beingRead.add(model);
      settings = readSettings(this.#app, model, { extensions: this.#extensions, config });
      this.#beingRead.delete(model);
      // A provider that asks sees the config as it is at that moment.
      if (!this.#app.startup.isRunning) this.#byModel.set(model, settings);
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
