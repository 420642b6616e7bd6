/** What code can do with laravel-data's objects. */
import { asArray, list, mapValues } from "../../eval/values/array.ts";
import { exceptKeys, onlyKeys } from "../../eval/array_operations.ts";
import type { Call } from "../../eval/call.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { either, mapAlternatives } from "../../eval/values/join.ts";
import { fieldsAsArray } from "../../eval/values/json_values.ts";
import { classOf, instanceOf, INT, NULL, serialisedAs, type Value } from "../../eval/values/value.ts";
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

export function addDataObjects(app: Runtime): void {
  const { library, catalog } = app;
  const created = (call: Call): Value => instanceOf(call.className!);

  /** The fields of its declared type, so that they can be spread or picked from. */
  function toArray(call: Call): Value {
    const type = app.jsonForm(call.at).typeOf(call.self);
    const draft = type.kind === "reference" && type.arguments.length === 0
      ? catalog.draft(catalog.recipe(type.id))
      : undefined;
    return draft?.kind === "type" && draft.type.kind === "object"
      ? fieldsAsArray(draft.type.fields)
      : serialisedAs(type);
  }

  /** The result is of the kind that it was given, unless `into` names another. */
  function collect(call: Call, into: string | undefined): Value {
    const { evaluator } = call;
    if (into && COLLECTIONS.some((one) => app.project.isA(into, one))) return instanceOf(into, INT, created(call));
    return mapAlternatives(call.argument(0, "items") ?? NULL, (one) => {
      const source = asArray(itemsOf(evaluator, one));
      const items = mapValues(one.kind === "unknown" ? { ...source, isList: true } : source, () => created(call));
      const kind = pageKindOf(app, classOf(one) ?? "");
      if (kind && !into) return paginatorOf(evaluator, kind, collectionOf(evaluator, items));
      return into === "array" || (!into && one.kind === "array") ? items : collectionOf(evaluator, items);
    });
  }

  library.addBehaviour(BASE_DATA, {
    methods: {
      "from validateAndCreate": created,
      optional: (call) => either(created(call), NULL),
      collect: (call) => collect(call, call.text(1, "into")),
      collection(call) {
        const kind = pageKindOf(app, classOf(call.argument(0)) ?? "");
        return collect(call, !kind ? DATA_COLLECTION : kind === "cursor" ? CURSOR_COLLECTION : PAGINATED_COLLECTION);
      },
      "toArray jsonSerialize transform": toArray,
      only: (call) => onlyKeys(asArray(toArray(call)), list(call.arguments.positional)),
      except: (call) => exceptKeys(asArray(toArray(call)), list(call.arguments.positional)),
      "include* exclude*": "static",
      toJson: "string",
    },
  });
  library.addBehaviour(COLLECTIONS, {
    methods: {
      __construct(call) {
        const item = call.text(0, "dataClass");
        return instanceOf(
          call.className!,
          INT,
          item ? instanceOf(item) : call.unknown("the collection's class is not known"),
        );
      },
      "toArray jsonSerialize": (call) => serialisedAs(app.jsonForm(call.at).typeOf(call.self)),
      toCollection: (call) => collectionOf(call.evaluator, asArray(itemsOf(call.evaluator, call.self))),
      "include* exclude*": "static",
      count: "int",
    },
  });
  library.addBehaviour([LAZY, OPTIONAL], {
    methods: { "create when whenLoaded inertia* closure defaultIncluded": created },
  });
}
