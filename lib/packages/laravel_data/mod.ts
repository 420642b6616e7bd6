import { instanceOf, INT } from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import { RESPONSABLE } from "../../laravel/http/responses.ts";
import type { Package } from "../package.ts";
import { addLaravelData, BASE_DATA, DATA_COLLECTION, laravelData, wrapKey } from "./classes.ts";
import { dataContainers } from "./json.ts";
import { addDataObjects } from "./objects.ts";

export const LARAVEL_DATA: Package = {
  name: "spatie/laravel-data",
  install(app) {
    addLaravelData(app.library);
    addDataObjects(app);
    app.serialisers.add(dataContainers(app));
  },
  cast({ project }, { className, args }) {
    if (project.isA(className, BASE_DATA)) return { php: instanceOf(className) };
    return project.isA(className, DATA_COLLECTION)
      ? { php: instanceOf(className, INT, instanceOf(args[0] ?? "")) }
      : undefined;
  },
  bodiesOf(app, returned, json) {
    const isA = (ancestor: string): boolean => app.project.isA(returned.class, ancestor);
    if (isA(RESPONSABLE) || !(isA(BASE_DATA) || isA(DATA_COLLECTION))) return undefined;
    const [key, type] = [wrapKey(app), json.typeOf(returned)];
    return [key === undefined ? type : ts.object([{ name: key, type }])];
  },
  fillsFromRequest: ({ project }, name) => project.isA(name, BASE_DATA) && !project.isA(name, laravelData("Resource")),
};
