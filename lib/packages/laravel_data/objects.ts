/** What code can do with laravel-data's objects. */
import { asArray, mapValues } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { either, mapAlternatives } from "../../eval/values/join.ts";
import { classOf, instanceOf, INT, NULL, type Value } from "../../eval/values/value.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { collectionOf } from "../../laravel/support/collection.ts";
import { pageKindOf, paginatorOf } from "../../laravel/pagination/paginators.ts";
import {
  BASE_DATA,
  COLLECTIONS,
  CURSOR_COLLECTION,
  DATA_COLLECTION,
  LAZY,
  OPTIONAL,
  PAGINATED_COLLECTION,
} from "./classes.ts";
import { sendingMethods } from "./sending.ts";

export function addDataObjects(app: Runtime): void {
  const { library } = app;
  const created = (call: Call): Value => instanceOf(call.className!);

  /** The result is of the kind that it was given, unless `into` names another. */
  function collect(call: Call, into: string | undefined): Value {
    const { evaluator } = call;
    if (into && COLLECTIONS.some((one) => app.project.isA(into, one))) return instanceOf(into, INT, created(call));
    return mapAlternatives(call.argument("items") ?? NULL, (one) => {
      const source = asArray(itemsOf(evaluator, one));
      const items = mapValues(one.kind === "unknown" ? { ...source, isList: true } : source, () => created(call));
      const kind = pageKindOf(app, classOf(one) ?? "");
      if (kind && !into) return paginatorOf(evaluator, kind, collectionOf(evaluator, items));
      return into === "array" || (!into && one.kind === "array") ? items : collectionOf(evaluator, items);
    });
  }

  library.addBehaviour([BASE_DATA, ...COLLECTIONS], { methods: () => sendingMethods(app) });
  library.addBehaviour(BASE_DATA, {
    methods: {
      "from validateAndCreate": created,
      optional: (call) => either(created(call), NULL),
      "collect(items, into)": (call) => collect(call, call.text("into")),
      "collection(items)"(call) {
        const kind = pageKindOf(app, classOf(call.argument("items")) ?? "");
        return collect(call, !kind ? DATA_COLLECTION : kind === "cursor" ? CURSOR_COLLECTION : PAGINATED_COLLECTION);
      },
    },
  });
  library.addBehaviour(COLLECTIONS, {
    methods: {
      "__construct(dataClass, items)"(call) {
        const item = call.text("dataClass");
        return instanceOf(
          call.className!,
          INT,
          item ? instanceOf(item) : call.unknown("the collection's class is not known"),
        );
      },
      toCollection: (call) => collectionOf(call.evaluator, asArray(itemsOf(call.evaluator, call.self))),
      count: "int",
    },
  });
  library.addBehaviour([LAZY, OPTIONAL], {
    methods: { "create when whenLoaded inertia* closure defaultIncluded": created },
  });
}
