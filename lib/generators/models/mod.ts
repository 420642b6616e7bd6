/** Eloquent models: the type of their `toJson()`. */
import type { ObjectValue } from "../../eval/values/value.ts";
import { opaqueClass } from "../../types/cause.ts";
import type { Type } from "../../types/type.ts";
import type { ModelStage } from "../../laravel/models/mod.ts";
import { typesOf } from "../../laravel/runtime/catalog.ts";
import { MODEL } from "../../laravel/support/names.ts";
import type { Generator } from "../generator.ts";
import type { JsonForm } from "../../laravel/runtime/json_form.ts";
import { ModelTypes } from "./declarations.ts";
import { noteUnseenParents } from "./unseen_parents.ts";
import { pivotColumns, pivotJson } from "../../laravel/models/pivots.ts";

export const MODELS: Generator = {
  name: "models",
  open(app) {
    const { discovery, config, models } = app;
    const types = new ModelTypes();
    return {
      serialiser: (object, json) => object.kind === "object" ? modelType(app, object, { types, json }) : undefined,
      list() {
        noteUnseenParents(app);
        const owners = discovery.subclasses(config.models, [MODEL]).filter(({ isAbstract }) => !isAbstract);
        return app.diagnostics.each(owners, typesOf, ({ name }) => {
          const model = models.named(name);
          return model ? types.recipesFor(model) : [];
        });
      },
    };
  },
};

function modelType(
  app: ModelStage,
  object: ObjectValue,
  { types, json }: { types: ModelTypes; json: JsonForm },
): Type | undefined {
  const model = app.models.of(object);
  if (!model) {
    return object.class === MODEL ? json.unknown("it is declared as any model", { kind: "declared" }) : undefined;
  }
  const columns = pivotColumns(object);
  if (columns) return json.typeOf(pivotJson(model, object, columns));
  if (model.declaration.isAbstract) return json.unknown(`it is declared as any ${model.name}`, { kind: "declared" });
  if (app.discovery.excludes(model.declaration, app.config.models)) {
    return json.unknown(`${model.name} is excluded`, opaqueClass(model.name));
  }
  return types.typeOf(model, object, json);
}
