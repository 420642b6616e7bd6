/** Eloquent models: the type of their `toJson()`. */
import type { ObjectValue } from "../../eval/value.ts";
import type { Type } from "../../types/type.ts";
import type { App } from "../app.ts";
import { typesOf } from "../catalog.ts";
import { MODEL } from "../framework/names.ts";
import type { Generator } from "../generator.ts";
import type { JsonForm } from "../json_form.ts";
import { addAttributeClass } from "./accessors.ts";
import { addCastBuilders } from "./casts.ts";
import { addEloquentClasses } from "./classes.ts";
import { ModelTypes } from "./declarations.ts";
import { addInstances } from "./instances.ts";
import { noteUnseenParents } from "./unseen_parents.ts";
import { pivotAttributes } from "./pivots.ts";
import { addQueries } from "./queries.ts";
import { addRelationMethods } from "./relation_methods.ts";

export const MODELS: Generator = {
  name: "models",
  install(app) {
    const { library, discovery, config, models } = app;
    const types = new ModelTypes();
    addEloquentClasses(library);
    addAttributeClass(library);
    addCastBuilders(library);
    addQueries(models);
    addRelationMethods(models);
    addInstances(models);
    app.serialisers.push((object, json) =>
      object.kind === "object" ? modelType(app, object, { types, json }) : undefined
    );
    return () => {
      noteUnseenParents(app);
      const owners = discovery.subclasses(config.models, [MODEL]).filter(({ isAbstract }) => !isAbstract);
      return app.diagnostics.each(owners, typesOf, ({ name }) => {
        const model = models.named(name);
        return model ? types.recipesFor(model) : [];
      });
    };
  },
};

function modelType(
  app: App,
  object: ObjectValue,
  { types, json }: { types: ModelTypes; json: JsonForm },
): Type | undefined {
  const pivot = pivotAttributes(object);
  if (pivot) return json.typeOf(pivot.json);
  const model = app.models.of(object);
  if (!model) return object.class === MODEL ? json.unknown("it is declared as any model") : undefined;
  if (model.declaration.isAbstract) return json.unknown(`it is declared as any ${model.name}`);
  if (app.discovery.excludes(model.declaration, app.config.models)) return json.unknown(`${model.name} is excluded`);
  return types.typeOf(model, object, json);
}
