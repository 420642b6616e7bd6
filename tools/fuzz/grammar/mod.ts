/** The forms that programs are made of. They follow what apps write, not what typeferry handles. */
import { ACTIONS } from "./actions.ts";
import { CLASSES } from "./classes.ts";
import { COLLECTIONS } from "./collections.ts";
import type { Grammar } from "./forms.ts";
import { MODEL_VALUES } from "./models.ts";
import { QUERIES } from "./queries.ts";
import { RESOURCES } from "./resources.ts";

export const GRAMMAR: Grammar = { ...ACTIONS, ...CLASSES, ...COLLECTIONS, ...MODEL_VALUES, ...QUERIES, ...RESOURCES };

/** The sorts that a variable can hold, with what its name has after the model's. */
export const VARIABLES: Readonly<Record<string, string>> = {
  model: "",
  maybe: "OrNull",
  models: "s",
  query: "Query",
  page: "Page",
  items: "Items",
  array: "Data",
  resource: "View",
};

/** The sorts whose nesting is limited. */
export const NESTING: ReadonlySet<string> = new Set([
  ...Object.keys(VARIABLES),
  ...["statement", "change", "refiner", "field", "string"],
]);

/** The sorts that fit their place whichever model they are about. */
export const INTERCHANGEABLE: ReadonlySet<string> = new Set(
  "action reply sent inertia statement entry prop value items array resource scalar string int condition".split(" "),
);

/** The sorts whose first form only holds a program together, and so tells nothing about a fault. */
export const SCAFFOLDING: ReadonlySet<string> = new Set(
  ("action entry link loads load path model models query maybe id int string condition refiner changer test " +
    "refinement change columns resourceBody collects attribute method modelClass resourceClass collectionClass " +
    "serviceClass controllerClass presenterClass middlewareClass").split(" "),
);
