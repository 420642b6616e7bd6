import { instanceOf, INT } from "../../eval/values/value.ts";
import type { Package } from "../package.ts";
import { addLaravelData, BASE_DATA, DATA_COLLECTION } from "./classes.ts";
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
};
