import { instanceOf, INT } from "../../eval/values/value.ts";
import { RESPONSABLE } from "../../laravel/http/responses.ts";
import type { Package } from "../package.ts";
import { addLaravelData, BASE_DATA, DATA_COLLECTION, laravelData } from "./classes.ts";
import { dataContainers } from "./json.ts";
import { addDataObjects } from "./objects.ts";
import { changedData } from "./sending.ts";

export const LARAVEL_DATA: Package = {
  name: "spatie/laravel-data",
  install(app) {
    addLaravelData(app.library);
    addDataObjects(app);
    app.serialisers.add(changedData(app));
    app.serialisers.add(dataContainers(app));
  },
  cast({ project }, { className, args }) {
    if (project.isA(className, BASE_DATA)) return { php: instanceOf(className) };
    return project.isA(className, DATA_COLLECTION)
      ? { php: instanceOf(className, INT, instanceOf(args[0] ?? "")) }
      : undefined;
  },
  // A `Dto` has no `toResponse()`, and is sent by its properties.
  bodiesOf: ({ project }, returned, json) =>
    project.isA(returned.class, BASE_DATA) && !project.isA(returned.class, RESPONSABLE)
      ? [json.typeOf(returned)]
      : undefined,
  fillsFromRequest: ({ project }, name) => project.isA(name, BASE_DATA) && !project.isA(name, laravelData("Resource")),
};
