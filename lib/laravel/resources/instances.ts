/** What resource objects do: they pass reads and calls on to what they wrap. */
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import { withPropertyTag } from "../../eval/declared.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { resident } from "../../eval/identities.ts";
import { itemsOf, readIndex, writeIndex } from "../../eval/indexing.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { allocate, hold } from "../../eval/objects.ts";
import { defaultOf } from "../../eval/properties.ts";
import { asArray, EMPTY_ARRAY, listOf, mapValues } from "../../eval/values/array.ts";
import { either, eitherOf, filterAlternatives, mapAlternatives } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  bool,
  classOf,
  derivedFrom,
  instanceOf,
  int,
  isNever,
  knownString,
  NEVER,
  NULL,
  type ObjectValue,
  type Single,
  string,
  TRUE,
  unknown,
  type UnknownValue,
  type Value,
} from "../../eval/values/value.ts";
import { shortName } from "../../php/names.ts";
import type { ModelStage } from "../models/mod.ts";
import { fillPaginator, pageCollection, pageKindOf, paginatorOf, withCollection } from "../pagination/paginators.ts";
import { readClassAttribute } from "../runtime/attributes.ts";
import { collectionOf } from "../support/collection.ts";
import { ENUMERABLE } from "../support/names.ts";
import { WrappedChanges } from "./changes.ts";
import {
  addResourceClasses,
  ANONYMOUS_COLLECTION,
  isAbsent,
  isMissing,
  JSON_RESOURCE,
  MERGE_VALUE,
  MISSING,
  MISSING_VALUE,
  RESOURCE_COLLECTION,
} from "./classes.ts";
import { conditionalMethods, protectedConditionalMethods } from "./conditionals.ts";
import { addConversions } from "./conversion.ts";
import { Envelopes } from "./envelopes.ts";
import { filteringMethods, keepsKeys } from "./filter.ts";
import { resolvedItems, resolvingMethods } from "./resolve.ts";
import { WrappedTypes } from "./wrapped.ts";
import { Wrapping } from "./wrapping.ts";

const COLLECTS = { name: "Illuminate\\Http\\Resources\\Attributes\\Collects", parameters: ["class"] };

/** Why nothing is known of what a resource sends, after a call on it that was not understood. */
const LOST = "#lost";

export function whyLost({ cells }: ObjectValue): UnknownValue | undefined {
  return alternatives(cells?.get(LOST)?.value ?? NULL).find((one) => one.kind === "unknown");
}

export function addResources(app: ModelStage): Resources {
  const resources = new Resources(app);
  addResourceClasses(app.library);
  addConversions(app);
  resources.addBehaviours();
  return resources;
}

export class Resources {
  readonly app: ModelStage;
  readonly wrappedTypes: WrappedTypes;
  readonly wrapping: Wrapping;
  readonly changes: WrappedChanges;
  readonly #envelopes = new Envelopes(this);

  constructor(app: ModelStage) {
    this.app = app;
    this.wrappedTypes = new WrappedTypes(app);
    this.wrapping = new Wrapping(app);
    this.changes = new WrappedChanges(app);
  }

  /** `$resource->resource`, which may be `null` or missing. */
  held(evaluator: Evaluator, resource: ObjectValue): Value {
    const held = resource.cells?.get("resource")?.value;
    if (held && held.kind !== "unknown") return held;
    if (!this.app.project.isA(resource.class, RESOURCE_COLLECTION)) {
      const usual = this.wrappedTypes.of(resource.class);
      return this.changes.mayChange(resource.class)
        ? resident(evaluator, `wrapped by ${resource.class}`, usual)
        : usual;
    }
    const given = resource.class === ANONYMOUS_COLLECTION ? [] : alternatives(this.wrappedTypes.of(resource.class));
    // A paginator can do all that a collection can, so it stands in where that is not known.
    const kind = given.map((one) => pageKindOf(this.app, classOf(one) ?? "")).find(Boolean) ?? "length";
    return paginatorOf(evaluator, kind, collectionOf(evaluator, this.items(evaluator, resource)));
  }

  /** What it wraps, as its own code sees it. That code does not run on a `null` that it may wrap, unless it is sure to. */
  wrapped(evaluator: Evaluator, resource: ObjectValue): Value {
    const held = this.held(evaluator, resource);
    const value = held.kind === "null" ? held : filterAlternatives(held, (one) => !isAbsent(one));
    return isNever(value) ? this.wrappedTypes.of(resource.class) : value;
  }

  /** A collection's items: resources, or the bare models if it names no resource class. */
  items(evaluator: Evaluator, collection: ObjectValue): ArrayValue {
    const held = collection.cells?.get("collection")?.value;
    return asArray(itemsOf(evaluator, held ?? this.#collected(evaluator, collection, undefined)));
  }

  /** The same for each of the collections that it may have been given. */
  itemLists(evaluator: Evaluator, collection: ObjectValue): ArrayValue[] {
    const held = collection.cells?.get("collection")?.value;
    return held
      ? alternatives(held).map((one) => asArray(itemsOf(evaluator, one)))
      : [this.items(evaluator, collection)];
  }

  /** The name of the class of a collection's items, or `null` if it has none. */
  collects(evaluator: Evaluator, collection: ObjectValue): Value {
    // On an object without cells, a declared `string` would be the whole answer.
    return this.app.project.members.method(collection.class, "collects")
      ? evaluator.method(collection.cells ? collection : allocate(evaluator, collection.class), "collects")
      : this.#declaredCollects(evaluator, collection);
  }

  #declaredCollects(evaluator: Evaluator, collection: ObjectValue): Value {
    const { app } = this;
    const { project } = app;
    const owner = project.findClass(collection.class);
    const attribute = owner && readClassAttribute(app, COLLECTS, owner, { inherited: true })?.text("class");
    const property = project.members.of(collection.class).properties.get("collects");
    const own = collection.cells?.get("collects")?.value ?? (property ? defaultOf(app.deployment, property) : NULL);
    if (attribute || own.kind !== "null") return attribute ? string(attribute) : own;
    const isGiven = !collection.cells &&
      (project.isA(collection.class, ANONYMOUS_COLLECTION) ||
        project.members.lineage(collection.class).some(({ at }) => /this->collects\s*=[^=]/.test(at.file.text)));
    if (isGiven) return unknown(`${shortName(collection.class)} is given the class of its items`, owner?.at);
    const guess = ["", "Resource"].map((suffix) => collection.class.replace(/Collection$/, suffix))
      .find((name) => name !== collection.class && evaluator.project.findClass(name));
    return guess ? string(guess) : NULL;
  }

  #collected(evaluator: Evaluator, collection: ObjectValue, given: Value | undefined): Value {
    const classes = alternatives(this.collects(evaluator, collection));
    const asResource = (item: Single | undefined, collects: Single): Value => {
      const className = knownString(collects)?.replace(/^\\/, "");
      if (
        item && (collects.kind === "null" || evaluator.project.isA(classOf(item) ?? "", className ?? JSON_RESOURCE))
      ) {
        return item;
      }
      if (className === undefined) {
        return collects.kind === "unknown"
          ? derivedFrom(collects)
          : unknown("the class of the collection's items is not known");
      }
      if (!item) return instanceOf(className);
      this.wrappedTypes.uses.report(evaluator, [className, item]);
      return allocate(evaluator, className, [["resource", item]]);
    };
    if (!given && classes.every(({ kind }) => kind !== "null")) {
      return collectionOf(evaluator, listOf(eitherOf(classes.map((one) => asResource(undefined, one)))));
    }
    const source = asArray(itemsOf(evaluator, given ?? this.wrappedTypes.of(collection.class)));
    // Of something that is not known, the usual is assumed: that its keys are numbers.
    const items = source.rest?.value.kind === "unknown" && source.entries.size === 0
      ? listOf(source.rest.value)
      : source;
    return collectionOf(
      evaluator,
      mapValues(
        items,
        (item) => mapAlternatives(item, (one) => eitherOf(classes.map((name) => asResource(one, name)))),
      ),
    );
  }

  /** An empty collection of models stays of its class when it is mapped, which shows if that has a JSON form of its own. */
  #keptIfEmpty(evaluator: Evaluator, given: Single): Value {
    const { project } = this.app;
    const isPage = given.kind === "object" && pageKindOf(this.app, given.class);
    return mapAlternatives(isPage ? pageCollection(evaluator, given) : given, (one) => {
      const className = classOf(one) ?? "";
      return project.isA(className, ENUMERABLE) && project.members.method(className, "jsonSerialize")
        ? evaluator.create(className, positional())
        : NEVER;
    });
  }

  addBehaviours(): void {
    const { library } = this.app;
    const wrappedBy = (call: Call): Value => this.wrapped(call.evaluator, call.self as ObjectValue);
    library.addBehaviour(JSON_RESOURCE, {
      isShapedBySubclass: true,
      methods: () => ({
        ...conditionalMethods(wrappedBy),
        ...protectedMethods({ ...protectedConditionalMethods(wrappedBy), ...filteringMethods() }),
        ...resolvingMethods(this.app, wrappedBy),
        ...this.#resourceMethods(),
        ...this.#envelopes.methods(),
        ...this.wrapping.methods(),
      }),
      otherMethods: (call) => this.#forward(call),
      index: (evaluator, object, key) => readIndex(evaluator, this.wrapped(evaluator, object), { key, quietly: false }),
      property: ({ evaluator, object, name, at, quietly }) => {
        if (name === "resource") return this.wrapped(evaluator, object);
        if (name === "with" || name === "additional") return EMPTY_ARRAY;
        const wrapped = this.wrapped(evaluator, object);
        if (wrapped.kind === "null") return quietly ? NULL : evaluator.raise(instanceOf("ErrorException"), at);
        const proven = evaluator.property(wrapped, name, at);
        return withPropertyTag(evaluator, proven, { object, name });
      },
      staticProperty: (evaluator, className, name) =>
        name === "wrap" && evaluator.purpose === "payloads" ? this.wrapping.cellOf(evaluator, className) : undefined,
    });
    library.addBehaviour(RESOURCE_COLLECTION, {
      methods: () => this.#collectionMethods(),
      items: (evaluator, object) => this.items(evaluator, object),
      property: ({ evaluator, object, name }) => {
        if (name === "collects") return this.#declaredCollects(evaluator, object);
        return name === "collection" ? collectionOf(evaluator, this.items(evaluator, object)) : undefined;
      },
    });
    library.addBehaviour(ANONYMOUS_COLLECTION, {
      methods: {
        "__construct(resource, collects)": (call) => {
          hold(call.evaluator, call.self, { name: "collects", value: call.argument("collects") ?? NULL });
          preserveKeys(call, call.self, bool(keepsKeys(call.evaluator, call.self as ObjectValue)));
          return this.#constructCollection(call);
        },
        "preserveKeys(value)": (call) => preserveKeys(call, call.self, call.argument("value") ?? TRUE),
      },
    });
    library.addBehaviour(MISSING_VALUE, { methods: { __construct: () => MISSING, isMissing: () => TRUE } });
    library.addBehaviour(MERGE_VALUE, {
      methods: { "__construct(data)": (call) => instanceOf(MERGE_VALUE, call.argument("data") ?? EMPTY_ARRAY) },
    });
    this.#envelopes.addResponseClasses();
  }

  /** A method that what it wraps has no answer for either may be a macro, which can change the resource. */
  #forward(call: Call): Value {
    const { evaluator, self, frame } = call;
    const wrapped = this.wrapped(evaluator, self as ObjectValue);
    if (wrapped.kind === "null") return evaluator.raise(instanceOf("Error"), call.at);
    const result = evaluator.method(wrapped, call.name, call.arguments);
    const isTaken = (one: Single): boolean => {
      const className = classOf(one) ?? "";
      return evaluator.project.members.method(className, call.name) !== undefined ||
        evaluator.library.methodHandlers(evaluator.project.ancestors(className), call.name).some((found) =>
          !found.isWildcard
        );
    };
    if (result.kind === "unknown" && frame && frame.scope.this !== self && !alternatives(wrapped).some(isTaken)) {
      const value = call.unknown(`what ${call.description} does to the resource is not known`);
      hold(evaluator, self, { name: LOST, value, before: NULL });
      hold(evaluator, self, { name: "additional", value, before: EMPTY_ARRAY });
    }
    return result;
  }

  #resourceMethods(): HandlerTable {
    return {
      "__construct(resource)": (call) => {
        const { evaluator, self } = call;
        const given = call.argument("resource") ?? NULL;
        startEmpty(call);
        hold(evaluator, self, { name: "resource", value: given });
        this.wrappedTypes.uses.report(evaluator, [classOf(self)!, given]);
        this.changes.rehearse(evaluator, self as ObjectValue, given);
        return NULL;
      },
      make: (call) => call.evaluator.create(call.className!, call.arguments),
      "collection(resource)": (call) => {
        const { evaluator, className } = call;
        const collection = evaluator.staticMethod(className!, "newCollection", call.arguments);
        return keepsKeys(evaluator, { class: className! }) ? preserveKeys(call, collection, TRUE) : collection;
      },
      "newCollection(resource)": (call) =>
        call.evaluator.create(ANONYMOUS_COLLECTION, {
          at: call.at,
          positional: [call.argument("resource") ?? NULL, string(call.className)],
        }),
      "getRouteKey getRouteKeyName offsetGet macroCall": (call) => this.#forward(call),
      "offsetSet(offset, value)": (call) => {
        const { evaluator, self } = call;
        const write = { key: call.argument("offset"), value: call.argument("value") ?? NULL, at: call.at };
        const value = writeIndex(evaluator, this.held(evaluator, self as ObjectValue), write);
        hold(evaluator, self, { name: "resource", value });
        return NULL;
      },
      offsetUnset: (call) => (this.#forward(call), NULL),
      offsetExists: "bool",
      "resolveRouteBinding resolveChildRouteBinding": (call) => call.evaluator.raise(instanceOf("Exception"), call.at),
    };
  }

  #constructCollection(call: Call): Value {
    const { evaluator } = call;
    const self = call.self as ObjectValue;
    const given = call.argument("resource") ?? NULL;
    startEmpty(call);
    // A paginator is about to lose the items that it has now.
    const asGiven = mapAlternatives(given, (one) => {
      const kind = pageKindOf(this.app, classOf(one) ?? "");
      return kind && one.kind === "object" && one.cells
        ? withCollection(evaluator, one, kind, pageCollection(evaluator, one))
        : one;
    });
    this.wrappedTypes.uses.report(evaluator, [self.class, asGiven]);
    hold(evaluator, self, { name: "resource", value: evaluator.method(self, "collectResource", positional(given)) });
    return NULL;
  }

  #collectionMethods(): HandlerTable {
    return {
      "__construct(resource)": (call) => this.#constructCollection(call),
      "collectResource(resource)": (call) => {
        const { evaluator } = call;
        const self = call.self as ObjectValue;
        const given = call.argument("resource") ?? NULL;
        const present = filterAlternatives(given, (one) => !isAbsent(one));
        const collection = isNever(present)
          ? this.#collected(evaluator, self, present)
          : mapAlternatives(present, (one) =>
            either(this.#collected(evaluator, self, one), this.#keptIfEmpty(evaluator, one)));
        hold(evaluator, self, { name: "collection", value: collection });
        return mapAlternatives(given, (one) => {
          if (isMissing(one) || one.kind === "unknown") return one;
          const kind = pageKindOf(this.app, classOf(one) ?? "");
          if (!kind || one.kind !== "object") return collection;
          // The paginator itself gets the resources, whoever else holds it.
          if (one.cells) return fillPaginator(evaluator, one, { kind, collection });
          const paginator = withCollection(evaluator, one, kind, collection);
          call.frame?.replace(one, paginator);
          return paginator;
        });
      },
      collects: (call) => this.#declaredCollects(call.evaluator, call.self as ObjectValue),
      "toArray(request)": (call) => resolvedItems(this.app, call, this.items(call.evaluator, call.self as ObjectValue)),
      jsonOptions: ({ evaluator, self }) =>
        mapAlternatives(this.collects(evaluator, self as ObjectValue), (one) => {
          const className = knownString(one);
          return className ? evaluator.method(allocate(evaluator, className), "jsonOptions") : int(0);
        }),
      getIterator: ({ evaluator, self }) => collectionOf(evaluator, this.items(evaluator, self as ObjectValue)),
      count: "int",
      "preserveQuery withQuery": "static",
    };
  }
}

/** The cells are made with the object, so that they add nothing on the paths where it does not exist. */
function startEmpty({ evaluator, self }: Call): void {
  for (const name of ["with", "additional"]) {
    if (self.kind === "object" && !self.cells?.has(name)) hold(evaluator, self, { name, value: EMPTY_ARRAY });
  }
}

function preserveKeys({ evaluator }: Call, collection: Value, value: Value): Value {
  hold(evaluator, collection, { name: "preserveKeys", value });
  return collection;
}

/** Called from outside the class, these are passed on to what it wraps: a collection has its own `when` and `filter`. */
function protectedMethods(table: HandlerTable): HandlerTable {
  const guarded = (handler: Handler): Handler => (call) => {
    const scope = call.frame?.scope;
    const isInside = !scope || call.evaluator.project.isA(classOf(scope.this) ?? scope.static ?? "", JSON_RESOURCE);
    return isInside ? handler(call) : undefined;
  };
  return Object.fromEntries(
    Object.entries(table).map(([key, handler]) => [key, typeof handler === "string" ? handler : guarded(handler)]),
  );
}
