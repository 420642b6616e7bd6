/** What resource objects do: they pass reads and calls on to what they wrap. */
import { anyValue, asArray, EMPTY_ARRAY, listOf, mapValues } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { itemsOf, readIndex } from "../../eval/indexing.ts";
import { filterAlternatives, mapAlternatives } from "../../eval/values/join.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { withPropertyTag } from "../../eval/declared.ts";
import { defaultOf } from "../../eval/properties.ts";
import {
  alternatives,
  type ArrayValue,
  classOf,
  instanceOf,
  isNever,
  knownString,
  NULL,
  type ObjectValue,
  serialisedAs,
  string,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { shortName } from "../../php/names.ts";
import type { ModelStage } from "../models/mod.ts";
import { readClassAttribute } from "../runtime/attributes.ts";
import { collectionOf } from "../support/collection.ts";
import { ENUMERABLE, MODEL } from "../support/names.ts";
import { JSON_RESPONSE, newResponse } from "../http/responses.ts";
import { eloquent } from "../eloquent/classes.ts";
import { pageKindOf, paginatorOf, PAGINATORS, withCollection } from "../pagination/paginators.ts";
import {
  addResourceClasses,
  ANONYMOUS_COLLECTION,
  hold,
  isMissing,
  JSON_RESOURCE,
  MERGE_VALUE,
  MISSING,
  MISSING_VALUE,
  RESOURCE_COLLECTION,
} from "./classes.ts";
import { conditionalMethods } from "./conditionals.ts";
import { Envelopes } from "./envelopes.ts";
import { resolveResource } from "./resolve.ts";
import { USE_RESOURCE, WrappedTypes } from "./wrapped.ts";

export function addResources(app: ModelStage): Resources {
  const resources = new Resources(app);
  addResourceClasses(app.library);
  resources.addBehaviours();
  return resources;
}

export class Resources {
  readonly app: ModelStage;
  readonly wrappedTypes: WrappedTypes;
  readonly envelopes: Envelopes;

  constructor(app: ModelStage) {
    this.app = app;
    this.wrappedTypes = new WrappedTypes(app);
    this.envelopes = new Envelopes(this);
  }

  /** `$resource->resource`, which may be `null` or missing. */
  held(evaluator: Evaluator, resource: ObjectValue): Value {
    const held = resource.cells?.get("resource")?.value;
    if (held && held.kind !== "unknown") return held;
    if (!this.app.project.isA(resource.class, RESOURCE_COLLECTION)) return this.wrappedTypes.of(resource.class);
    const items = this.#collected(evaluator, resource, undefined);
    const given = resource.class === ANONYMOUS_COLLECTION ? [] : alternatives(this.wrappedTypes.of(resource.class));
    // A paginator can do all that a collection can, so it stands in where that is not known.
    const kind = given.map((one) => pageKindOf(this.app, classOf(one) ?? "")).find(Boolean) ?? "length";
    return resource.cells ? items : paginatorOf(evaluator, kind, items);
  }

  /** What it wraps, when it wraps anything. */
  wrapped(evaluator: Evaluator, resource: ObjectValue): Value {
    const value = filterAlternatives(this.held(evaluator, resource), (one) => one.kind !== "null" && !isMissing(one));
    return isNever(value) ? this.wrappedTypes.of(resource.class) : value;
  }

  /** A collection's items: resources, or the bare models if it names no resource class. */
  items(evaluator: Evaluator, collection: ObjectValue): ArrayValue {
    return asArray(
      itemsOf(
        evaluator,
        collection.cells?.get("collection")?.value ?? this.#collected(evaluator, collection, undefined),
      ),
    );
  }

  /** The class of a collection's items. */
  collects(collection: ObjectValue): string | undefined {
    const { app } = this;
    const owner = app.project.findClass(collection.class);
    const property = app.project.members.of(collection.class).properties.get("collects");
    const attribute = owner &&
      readClassAttribute(
        app,
        { name: "Illuminate\\Http\\Resources\\Attributes\\Collects", parameters: ["class"] },
        owner,
        { inherited: true },
      );
    const guesses = ["", "Resource"].map((suffix) => collection.class.replace(/Collection$/, suffix)).filter((name) =>
      name !== collection.class
    );
    return knownString(collection.cells?.get("collects")?.value) ?? attribute?.text("class") ??
      knownString(property && defaultOf(app.deployment, property)) ??
      guesses.find((name) => app.project.findClass(name));
  }

  #collected(evaluator: Evaluator, collection: ObjectValue, given: Value | undefined): Value {
    const collects = this.collects(collection);
    if (!given && collects) return collectionOf(evaluator, listOf(instanceOf(collects)));
    const source = asArray(itemsOf(evaluator, given ?? this.wrappedTypes.of(collection.class)));
    // Of something that is not known, the usual is assumed: that its keys are numbers.
    const items = source.rest?.value.kind === "unknown" && source.entries.size === 0
      ? listOf(source.rest.value)
      : source;
    if (!collects) return collectionOf(evaluator, items);
    this.wrappedTypes.uses.report(evaluator, [collects, anyValue(items)]);
    const asResource = (item: Value): Value => {
      return mapAlternatives(
        item,
        (one) =>
          evaluator.project.isA(classOf(one) ?? "", JSON_RESOURCE)
            ? one
            : allocate(evaluator, collects, [["resource", one]]),
      );
    };
    return collectionOf(evaluator, mapValues(items, asResource));
  }

  addBehaviours(): void {
    const { library } = this.app;
    const wrappedBy = (call: Call): Value => this.wrapped(call.evaluator, call.self as ObjectValue);
    library.addBehaviour(JSON_RESOURCE, {
      methods: () => ({
        ...conditionalMethods(wrappedBy),
        ...this.#resourceMethods(wrappedBy),
        ...this.envelopes.methods(),
      }),
      otherMethods: (call) => call.evaluator.method(wrappedBy(call), call.name, call.arguments),
      index: (evaluator, object, key) => readIndex(evaluator, this.wrapped(evaluator, object), { key, quietly: false }),
      property: ({ evaluator, object, name, at }) => {
        if (name === "resource") return this.wrapped(evaluator, object);
        if (name === "with" || name === "additional") return EMPTY_ARRAY;
        return withPropertyTag(evaluator, evaluator.property(this.wrapped(evaluator, object), name, at), {
          object,
          name,
        });
      },
    });
    library.addBehaviour(RESOURCE_COLLECTION, {
      methods: () => this.#collectionMethods(),
      items: (evaluator, object) => this.items(evaluator, object),
      property: ({ evaluator, object, name }) =>
        name === "collection" ? collectionOf(evaluator, this.items(evaluator, object)) : undefined,
    });
    library.addBehaviour(MISSING_VALUE, { methods: { __construct: () => MISSING } });
    library.addBehaviour(MERGE_VALUE, {
      methods: { __construct: (call) => instanceOf(MERGE_VALUE, call.argument(0) ?? EMPTY_ARRAY) },
    });
    library.addBehaviour(MODEL, { methods: { toResource: (call) => this.#convert(call, call.self, "make") } });
    library.addBehaviour([ENUMERABLE, PAGINATORS.simple.contract, PAGINATORS.cursor.contract], {
      methods: {
        toResourceCollection: (call) =>
          this.#convert(call, anyValue(asArray(itemsOf(call.evaluator, call.self))), "collection"),
      },
    });
  }

  #resourceMethods(wrappedBy: (call: Call) => Value): HandlerTable {
    const resolve: Handler = (call) => {
      const { evaluator, self } = call;
      // One that is known to be sent in its own form is opened up, as the caller wants an array.
      return mapAlternatives(
        resolveResource(evaluator, self as ObjectValue),
        (one) => one.kind === "object" ? evaluator.method(one, "toArray") : one,
      );
    };
    return {
      __construct: (call) => {
        const { evaluator, self } = call;
        const given = call.argument(0, "resource") ?? NULL;
        hold(evaluator, self as ObjectValue, "resource", given);
        this.wrappedTypes.uses.report(evaluator, [classOf(self)!, given]);
        return NULL;
      },
      make: (call) => call.evaluator.create(call.className!, call.arguments),
      collection: (call) => call.evaluator.staticMethod(call.className!, "newCollection", call.arguments),
      newCollection: (call) =>
        call.evaluator.create(ANONYMOUS_COLLECTION, {
          at: call.at,
          positional: [call.argument(0, "resource") ?? NULL, string(call.className)],
        }),
      "resolve jsonSerialize": resolve,
      toArray: (call) =>
        mapAlternatives(wrappedBy(call), (one) => one.kind === "array" ? one : call.evaluator.method(one, "toArray")),
      "response toResponse": (call) => {
        const body = this.envelopes.bodyOf(call.evaluator, call.self as ObjectValue, this.app.jsonForm(call.at));
        return newResponse(call.evaluator, JSON_RESPONSE, { body: serialisedAs(body) });
      },
      toJson: "string",
    };
  }

  #collectionMethods(): HandlerTable {
    return {
      __construct: (call) => {
        const { evaluator } = call;
        const self = call.self as ObjectValue;
        const given = call.argument(0, "resource") ?? NULL;
        const collects = call.argument(1, "collects");
        if (collects) hold(evaluator, self, "collects", collects);
        this.wrappedTypes.uses.report(evaluator, [self.class, given]);
        const collection = this.#collected(
          evaluator,
          self,
          filterAlternatives(given, (one) => one.kind !== "null" && !isMissing(one)),
        );
        hold(evaluator, self, "collection", collection);
        hold(
          evaluator,
          self,
          "resource",
          mapAlternatives(given, (one) => {
            const kind = pageKindOf(this.app, classOf(one) ?? "");
            return isMissing(one) ? one : kind ? withCollection(evaluator, one, kind, collection) : collection;
          }),
        );
        return NULL;
      },
      toArray: (call) => this.items(call.evaluator, call.self as ObjectValue),
      count: "int",
      "preserveQuery withQuery": "static",
    };
  }

  /** `toResource()` and `toResourceCollection()`: by the argument, by `#[UseResource]`, or by the model's name. */
  #convert(call: Call, model: Value, method: "make" | "collection"): Value {
    const { app } = this;
    const { evaluator } = call;
    const args = { at: call.at, positional: [call.self] };
    const explicit = call.text(0, "resourceClass");
    if (explicit) return evaluator.staticMethod(explicit, method, args);
    const owner = app.models.of(model)?.declaration;
    if (!owner) return unknown("the model whose resource is wanted is not known", call.at);
    const stem = owner.name.replace("\\Models\\", "\\Http\\Resources\\");
    const existing = (...names: (string | undefined)[]): string | undefined => {
      return names.find((name) => name !== undefined && app.project.isA(name, JSON_RESOURCE));
    };
    const attribute = { name: eloquent("Attributes\\UseResourceCollection"), parameters: ["class"] };
    const marked = readClassAttribute(app, USE_RESOURCE, owner)?.text("class");
    const collection = method === "collection"
      ? existing(
        readClassAttribute(app, attribute, owner)?.text("class"),
        ...(marked ? [] : [`${stem}ResourceCollection`, `${stem}Collection`]),
      )
      : undefined;
    if (collection) return evaluator.create(collection, args);
    const resource = existing(marked, `${stem}Resource`, stem);
    return resource
      ? evaluator.staticMethod(resource, method, args)
      : unknown(`${shortName(owner.name)} has no resource class`, call.at);
  }
}
