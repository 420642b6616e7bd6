/** The models stage: each model's casts, accessors and relations, and what queries give. */
import type { SchemaStage } from "../schema/mod.ts";
import { addPaginators } from "../pagination/methods.ts";
import { addAttributeClass } from "./accessors.ts";
import { addCastBuilders } from "./casts.ts";
import { changesModels, changesUser } from "./changes.ts";
import type { ModelExtension } from "./extension.ts";
import { addInstances } from "./instances.ts";
import { Models } from "./models.ts";
import { addQueries } from "./query/mod.ts";
import { MODEL } from "../support/names.ts";
import { widened } from "./state.ts";
import { addRelationMethods } from "./relation_methods.ts";

export interface ModelStage extends SchemaStage {
  readonly models: Models;
}

export function withModels(app: SchemaStage, extensions: readonly ModelExtension[]): ModelStage {
  const { library } = app;
  const models = new Models(app, extensions);
  library.mayChangeState = changesModels(app);
  library.mayChangeResident = changesUser(app);
  library.addBehaviour(MODEL, { widened });
  addPaginators(app);
  addAttributeClass(library);
  addCastBuilders(library);
  addQueries(models);
  addRelationMethods(models);
  addInstances(models);
  return models.app;
}
