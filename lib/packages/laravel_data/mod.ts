import type { Package } from "../package.ts";
import { addLaravelData } from "./classes.ts";
import { dataContainers } from "./json.ts";
import { addDataObjects } from "./objects.ts";

export const LARAVEL_DATA: Package = {
  name: "spatie/laravel-data",
  install(app) {
    addLaravelData(app.library);
    addDataObjects(app);
    app.serialisers.add(dataContainers(app));
  },
};
