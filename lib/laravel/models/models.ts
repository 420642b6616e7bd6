import { cached, once } from "../../base/memo.ts";
import { classOf, type Value } from "../../eval/values/value.ts";
import type { ModelStage } from "./mod.ts";
import { singular } from "../support/inflector.ts";
import { MODEL } from "../support/names.ts";
import type { SchemaStage } from "../schema/mod.ts";
import type { Table } from "../schema/schema.ts";
import type { ClassDecl } from "../../php/ast.ts";
import type { CastResult, ClassCast, ModelExtension } from "./extension.ts";
import { codeFiles, findSites } from "../source/sites.ts";
import { type Registration, registrationsElsewhere } from "./hooks.ts";
import { Model } from "./model.ts";
import { pivotColumns, pivotDeclaration } from "./pivots.ts";
import { PIVOT } from "../eloquent/classes.ts";

/** The models of a project. */
export class Models {
  readonly app: ModelStage;
  readonly extensions: readonly ModelExtension[];
  /** How many models' listeners are running. */
  listening = 0;
  readonly #byName = new Map<string, Model | undefined>();

  constructor(app: SchemaStage, extensions: readonly ModelExtension[]) {
    this.extensions = extensions;
    this.app = { ...app, models: this };
  }

  /** `undefined` for a class that is no model, or whose source is not read. */
  named(className: string | undefined): Model | undefined {
    const { project } = this.app;
    const declaration = className ? project.findClass(className) : undefined;
    return declaration && cached(this.#byName, declaration.name, () => {
      return declaration.kind === "class" && project.isA(declaration.name, MODEL)
        ? new Model(this, declaration)
        : undefined;
    });
  }

  /** The model of a value, unless it is still being constructed. */
  of(value: Value | undefined): Model | undefined {
    const className = classOf(value);
    const model = className === PIVOT && pivotColumns(value) ? this.plainPivot() : this.named(className);
    return model?.isReady ? model : undefined;
  }

  /** The model of the pivots that have no class of their own. */
  readonly plainPivot: () => Model | undefined = once(() => {
    const [any] = this.all();
    return any && new Model(this, pivotDeclaration(any.declaration));
  }, () => undefined);

  /** Every model of the project's own that can have instances, whatever the config selects. */
  readonly all: () => readonly Model[] = once(() => {
    const { project } = this.app;
    return [...project.ownClasses().values()].filter((outline) => project.outlineIsA(outline, [MODEL]))
      .map(({ name }) => name).sort().flatMap((name) => this.named(name) ?? []).filter(({ declaration }) =>
        !declaration.isAbstract
      );
  });

  readonly registrationsElsewhere: () => readonly Registration[] = once(
    () => registrationsElsewhere(this.app),
    () => [],
  );

  /** Whether any code lifts the guard on mass assignment, for all models at once. */
  readonly mayBeUnguarded: () => boolean = once(() => {
    const { project } = this.app;
    const paths = codeFiles(project).filter((path) => !/(?:^|\/)(?:seeders|seeds)\//i.test(path));
    return findSites(project, /::unguard(?:ed)?\s*\(/, paths).length > 0;
  });

  /** The models whose relations may hand out pivots under a name. Only a call of `as()` gives another than `pivot`. */
  withPivotAccessor(name: string): readonly Model[] {
    return name === "pivot" ? this.all() : this.#renamingPivots();
  }

  readonly #renamingPivots = once(() => this.mentioning(/(?:->|\*\/)\s*as\s*\(/i));

  /** The models that have a pattern in their own file, a parent's or a trait's: a way to skip the others, and no more. */
  mentioning(pattern: RegExp): Model[] {
    const { project } = this.app;
    return this.all().filter(({ name }) =>
      project.declaredAncestors(name).some(({ at }) => pattern.test(at.file.text))
    );
  }

  /** The short name of the model that a class is about by its own name: `User` for `StoreUserRequest`. */
  namedIn(shortName: string): string | undefined {
    const stem = shortName.replace(
      /^(?:Store|Update|Delete|Destroy|Index|Show|Create)(?=[A-Z])|(?:Resource)?(?:Collection|Resource|Request)$/g,
      "",
    );
    return [stem, singular(stem)].find((name) =>
      this.app.project.ownClassesNamed(name).some((full) => this.named(full))
    );
  }

  /** The name of the model that a package's attribute ties a class to. */
  declaredFor(owner: ClassDecl): string | undefined {
    return this.extensions.map((one) => one.modelBehind?.(this.app, owner)).find(Boolean);
  }

  /** What packages know of a cast class. */
  classCast(cast: ClassCast): Partial<CastResult> {
    return Object.assign({}, ...this.extensions.map((one) => one.cast?.(this.app, cast)));
  }

  table(name: string | undefined, connection?: string): Table | undefined {
    return name === undefined ? undefined : this.app.schema().find(name, connection);
  }
}
