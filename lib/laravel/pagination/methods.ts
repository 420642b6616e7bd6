/** The methods of the three paginators, and their JSON. */
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import { signatureResult } from "../../eval/dispatch.ts";
import type { Access, Handler, HandlerTable } from "../../eval/library.ts";
import { anyValue, ArrayBuilder, asArray, listOf, lookUp } from "../../eval/values/array.ts";
import { allocate } from "../../eval/objects.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { valueOfJson } from "../../eval/values/json_values.ts";
import { alternatives, INT, int, NULL, type ObjectValue, STRING, string, type Value } from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import type { JsonForm } from "../runtime/json_form.ts";
import type { Runtime } from "../runtime/mod.ts";
import { given } from "../support/callbacks.ts";
import { orNull } from "../support/dot_paths.ts";
import { ARRAYABLE, COLLECTION, JSONABLE, TAPPABLE } from "../support/names.ts";
import { likeItsArray } from "../support/plain_items.ts";
import {
  fillPaginator,
  LINK,
  ownPage,
  pageArray,
  pageCollection,
  pageItems,
  type PageKind,
  pageKindOf,
  pageNumber,
  PAGINATORS,
} from "./paginators.ts";
import { collectionOf } from "../support/collection.ts";

const CURSOR = "Illuminate\\Pagination\\Cursor";
const VIEW = "Illuminate\\Contracts\\View\\View";

/** What changes nothing that is sent, or only the text of an address. */
const SIGNATURES: HandlerTable = {
  "withQueryString appends withPath setPath onEachSide setPageName setCursorName": "static",
  "hasMorePagesWhen escapeWhenCastingToString": "static",
  "lastPage currentPage count resolveCurrentPage": "int",
  "firstItem lastItem": "?int",
  "hasPages hasMorePages onFirstPage onLastPage isEmpty isNotEmpty offsetExists": "bool",
  "url path getPageName getCursorName resolveCurrentPath toJson toPrettyJson toHtml __toString": "string",
  "nextPageUrl previousPageUrl": "?string",
  getUrlRange: "array<int, string>",
  "nextCursor previousCursor cursor resolveCurrentCursor": `?${CURSOR}`,
  getCursorForItem: CURSOR,
  "getOptions getParametersForItem": "array<string, mixed>",
  "resolveQueryString viewFactory": "mixed",
  "links render": VIEW,
  "currentPathResolver currentPageResolver currentCursorResolver queryStringResolver viewFactoryResolver": "void",
  "defaultView defaultSimpleView useTailwind useBootstrap useBootstrapThree useBootstrapFour useBootstrapFive": "void",
};

/** What a subclass reads. */
function property({ evaluator, object, name }: Access): Value | undefined {
  if (name === "items") return pageCollection(evaluator, object);
  if (name === "perPage" || name === "total") return pageNumber(object, name);
  return /^(?:currentPage|lastPage|onEachSide)$/.test(name)
    ? INT
    : /^(?:path|pageName)$/.test(name)
    ? STRING
    : undefined;
}

/** One that is only known by its type cannot hold a change, so the caller's variables get one that can. */
function holding(app: Runtime, call: Call, collection: Value): ObjectValue {
  const { evaluator, frame } = call;
  const [self, kind] = [call.self as ObjectValue, pageKindOf(app, call.className!)!];
  const paginator = fillPaginator(evaluator, self.cells ? self : allocate(evaluator, self.class), { kind, collection });
  if (paginator !== self) frame?.replace(self, paginator);
  return paginator;
}

function own({ evaluator, self }: Call): Value {
  return pageCollection(evaluator, self as ObjectValue);
}

/** The collection, for code that may change it. */
function handedOut(app: Runtime, call: Call): Value {
  const collection = own(call);
  holding(app, call, collection);
  return collection;
}

function methods(app: Runtime): HandlerTable {
  const onCollection = (method?: string): Handler => (call) => {
    const collection = own(call);
    const paginator = holding(app, call, collection);
    call.evaluator.method(collection, method ?? call.name, call.arguments);
    return paginator;
  };
  return {
    ...SIGNATURES,
    getCollection: (call) => handedOut(app, call),
    "setCollection(collection)": (call) => holding(app, call, call.argument("collection") ?? call.unknown()),
    "through(callback)": onCollection("transform"),
    "loadMorph loadMorphCount(relation, relations)": onCollection(),
    "offsetSet(key, value)": onCollection("put"),
    "offsetUnset(key)": onCollection("forget"),
    "offsetGet(key)": (call) => call.evaluator.method(own(call), "get", call.arguments),
    getIterator: (call) => call.evaluator.method(own(call), "getIterator"),
    items: (call) => pageItems(call.evaluator, call.self as ObjectValue),
    perPage: ({ self }) => pageNumber(self, "perPage"),
    total: ({ self }) => pageNumber(self, "total"),
    "fragment(fragment)": (call) => given(call, "fragment") ? call.self : signatureResult(call, "?string"),
    linkCollection: (call) => collectionOf(call.evaluator, listOf(valueOfJson(LINK))),
    toArray(call) {
      const page = new ArrayBuilder(pageArray(app, pageKindOf(app, call.className!)!, call.self));
      return page.put("data", { value: call.evaluator.method(own(call), "toArray") }).build();
    },
    jsonSerialize: ({ evaluator, self }) => evaluator.method(self, "toArray"),
  };
}

function constructing(kind: PageKind): Handler {
  return (call) => {
    const { evaluator, self } = call;
    const collection = mapAlternatives(call.argument("items") ?? NULL, (one) => {
      const isCollection = one.kind === "object" && evaluator.project.isA(one.class, COLLECTION);
      const items = isCollection ? one : call.invoke(string("collect"), one);
      // The others take a slice, and so have a collection of their own.
      return kind === "length" ? items : evaluator.method(items, "slice", positional(int(0), INT));
    });
    const numbers = {
      perPage: call.argument("perPage"),
      total: kind === "length" ? call.argument("total") : undefined,
    };
    if (self.kind === "object" && self.cells) fillPaginator(evaluator, self, { kind, collection, ...numbers });
    return NULL;
  };
}

function pageJson(app: Runtime, paginator: ObjectValue, kind: PageKind, json: JsonForm): ts.Type {
  const { payloads } = app;
  const items = payloads.run(() => likeItsArray(payloads, pageCollection(payloads, paginator)));
  const isList = alternatives(items).every((one) => one.kind === "array" && one.isList);
  const data = json.typeOf(isList ? listOf(anyValue(asArray(items))) : items);
  return ownPage(app, kind, { paginator, data });
}

export function addPaginators(app: Runtime): void {
  const { library, project, payloads } = app;
  const common = [ARRAYABLE, JSONABLE, "JsonSerializable", "Countable", "ArrayAccess", TAPPABLE];
  library.addHierarchy({
    ...Object.fromEntries(Object.values(PAGINATORS).map((one) => [one.class, [one.contract, ...common]])),
    [PAGINATORS.length.contract]: [PAGINATORS.simple.contract],
    [PAGINATORS.simple.contract]: ["IteratorAggregate"],
    [PAGINATORS.cursor.contract]: ["IteratorAggregate"],
  });
  library.addBehaviour([PAGINATORS.simple.contract, PAGINATORS.cursor.contract], {
    items: pageItems,
    index: (evaluator, object, key) => orNull(lookUp(pageItems(evaluator, object), key)),
    property,
    methods: () => methods(app),
    otherMethods: (call) => call.evaluator.method(handedOut(app, call), call.name, call.arguments),
  });
  library.addBehaviour(PAGINATORS.length.class, {
    methods: { "__construct(items, total, perPage, currentPage, options)": constructing("length") },
  });
  library.addBehaviour(PAGINATORS.simple.class, {
    methods: { "__construct(items, perPage, currentPage, options)": constructing("simple") },
  });
  library.addBehaviour(PAGINATORS.cursor.class, {
    methods: { "__construct(items, perPage, cursor, options)": constructing("cursor") },
  });
  library.addBehaviour(CURSOR, { methods: { encode: "string" } });
  app.serialisers.add((object, json) => {
    const kind = pageKindOf(app, object.class);
    if (!kind || object.kind !== "object") return undefined;
    if (["toArray", "jsonSerialize"].some((name) => project.members.method(object.class, name)?.declaration.body)) {
      return json.typeOf(payloads.run(() => payloads.method(object, "jsonSerialize")));
    }
    // The length-aware paginator fulfils the simple contract too.
    const kinds: PageKind[] = object.class === PAGINATORS.simple.contract ? [kind, "length"] : [kind];
    return ts.union(...kinds.map((one) => pageJson(app, object, one, json)));
  });
}
