/** Query builders: which models a chain of calls ends in. */
import { listOf, mapOf } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { toKey } from "../../eval/values/array.ts";
import { either, mapAlternatives, widen } from "../../eval/values/join.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import {
  alternatives,
  ARRAY_KEY,
  BOOL,
  classOf,
  instanceOf,
  INT,
  NULL,
  NUMBER,
  type ObjectValue,
  STRING,
  type Value,
} from "../../eval/values/value.ts";
import { attributesNamed } from "../../project/members.ts";
import { readClassAttribute } from "../runtime/attributes.ts";
import { given, perhapsInvoke } from "../support/callbacks.ts";
import { collectionOf } from "../support/collection.ts";
import { COLLECTION, ELOQUENT_COLLECTION, facade, LAZY_COLLECTION } from "../support/names.ts";
import { type PageKind, paginatorOf } from "../pagination/paginators.ts";
import { ANY_BUILDER, BUILDER, eloquent, QUERY_BUILDER } from "../eloquent/classes.ts";
import { aggregate, aggregateValue, eagerLoad, type Loading, namesIn, select, selectNames } from "./loading.ts";
import type { Model } from "./model.ts";
import type { Models } from "./models.ts";
import { rowsOf } from "./pivots.ts";
import { asBuilder, changeView, newBuilder, withView } from "./query_state.ts";
import { marked, marksOf, PLAIN, unmarked, type View } from "./view.ts";

/** A call on a builder. */
interface Query extends Loading {
  readonly builder: ObjectValue;
  /** One of its results. */
  row(): Value;
}

/** `Model::query()`, with the model's own builder class if it has one. */
export function queryOf(call: Call, model: Model): ObjectValue {
  const { app, declaration, name } = model;
  const declared = app.project.members.method(name, "newEloquentBuilder")?.declaration.returnType;
  const attribute = readClassAttribute(
    app,
    { name: eloquent("Attributes\\UseEloquentBuilder"), parameters: ["builderClass"] },
    declaration,
    { inherited: true },
  );
  const className = attribute?.text("builderClass") ?? (declared?.kind === "class" ? declared.name : BUILDER);
  return newBuilder(call.evaluator, app.project.isA(className, BUILDER) ? className : BUILDER, instanceOf(name));
}

export function addQueries(models: Models): void {
  const { library } = models.app;
  const on = (handle: (query: Query) => Value | undefined): Handler => (call) => {
    if (call.receiver?.kind !== "object") return undefined;
    const builder = asBuilder(call.evaluator, call.receiver);
    return handle({ call, builder, model: models.of(builder.typeArguments[0]), row: () => rowsOf(models, builder) });
  };
  const table = (call: Call): Value => newBuilder(call.evaluator, QUERY_BUILDER, instanceOf("stdClass"));
  library.addBehaviour(ANY_BUILDER, {
    methods: { ...refinements(on), ...results(on) },
    otherMethods: on((query) => scope(query) ?? forwardToOwnBuilder(query)),
  });
  library.addBehaviour(facade("DB"), {
    methods: {
      "table query": table,
      transaction: (call) =>
        call.invoke(call.argument(0, "callback") ?? call.unknown(), instanceOf("Illuminate\\Database\\Connection")),
    },
  });
}

type On = (handle: (query: Query) => Value | undefined) => Handler;

/** The methods that return the builder. */
function refinements(on: On): HandlerTable {
  const changing = (change: (query: Query, view: View, values: readonly Value[]) => View): Handler =>
    on((query) => {
      // Closures among the arguments run first, and may change the builder themselves.
      const { call, builder } = query;
      return scope(query) ??
        changeView(call.evaluator, builder, (view) => change(query, view, call.arguments.positional));
    });
  const aggregating = (kind: string): Handler =>
    changing((query, view, values) => {
      const isBare = kind === "count" || kind === "exists";
      return aggregate(query, view, {
        values: isBare ? values : values.slice(0, 1),
        kind,
        column: isBare ? undefined : query.call.text(1),
      });
    });
  return {
    with: changing(eagerLoad),
    withWhereHas: changing((query, view, values) => eagerLoad(query, view, values.slice(0, 2))),
    withOnly: changing((query, view, values) => eagerLoad(query, marked(view, "without", "*"), values)),
    withoutEagerLoads: changing((_, view) =>
      marksOf(view, "with").reduce((before, [name]) => unmarked(before, "with", name), marked(view, "without", "*"))
    ),
    without: changing((_, view, values) => {
      return namesIn(values).items.reduce(
        (before, { name }) => marked(unmarked(before, "with", name), "without", name),
        view,
      );
    }),
    ...Object.fromEntries(
      ["count", "exists", "sum", "avg", "min", "max"].map((kind) => [`with${kind}`, aggregating(kind)]),
    ),
    select: changing((query, view, values) =>
      values.length === 0 ? view : select(query, view, { values, adds: false })
    ),
    addSelect: changing((query, view, values) => select(query, view, { values, adds: true })),
    selectSub: changing(({ call }, view) =>
      marked(marked(view, "is", "narrowed"), "add", call.text(1) ?? "", call.unknown("it is selected by a subquery"))
    ),
    selectRaw: changing(({ call, model }, view) =>
      selectNames(model, marked(view, "is", "narrowed"), call.text(0)?.split(/,(?![^(]*\))/) ?? [""])
    ),
    "join* leftJoin* rightJoin* crossJoin*": changing((_, view) => marked(view, "is", "joined")),
    "where* orWhere* having* orHaving* has orHas hasMorph doesntHave orDoesntHave onlyTrashed limit take skip offset forPage":
      changing(
        (_, view) => marked(view, "is", "constrained"),
      ),
    [
      "orderBy* latest oldest inRandomOrder reorder groupBy* distinct union* from* lock* sharedLock useIndex forceIndex " +
      "useWritePdo withCasts withTrashed withoutTrashed withGlobalScope withoutGlobalScope* scopes applyScopes " +
      "getQuery newQuery clone dump afterQuery beforeQuery"
    ]: changing((_, view) => view),
    "toBase getBaseQuery": on(({ call }) => newBuilder(call.evaluator, QUERY_BUILDER, instanceOf("stdClass"))),
  };
}

/** The methods that run the query. */
function results(on: On): HandlerTable {
  /** Several of them take the columns to select. */
  const rowWith = (query: Query, position: number): Value => {
    const columns = given(query.call, position, "columns");
    return columns && query.model
      ? withView(query.row(), select(query, PLAIN, { values: [columns], adds: false }))
      : query.row();
  };
  const many = ({ call, builder }: Query, row: Value): Value => {
    return collectionOf(
      call.evaluator,
      listOf(row),
      builder.class === QUERY_BUILDER ? COLLECTION : ELOQUENT_COLLECTION,
    );
  };
  const find = (otherwise: (query: Query) => Value[]): Handler =>
    on((query) =>
      mapAlternatives(query.call.argument(0, "id") ?? NULL, (id) => {
        // An id whose type is not known is taken for one id, as a list of them is nearly always typed or literal.
        const isList = id.kind === "array" || query.call.evaluator.project.isA(classOf(id) ?? "", COLLECTION);
        return isList ? many(query, rowWith(query, 1)) : either(rowWith(query, 1), ...otherwise(query));
      })
    );
  const page = (kind: PageKind): Handler =>
    on((query) =>
      paginatorOf(query.call.evaluator, kind, many(query, rowWith(query, 1)), {
        perPage: query.call.argument(0, "perPage"),
      })
    );
  const attribute = ({ call, row }: Query, position: number): Value => {
    const name = call.text(position)?.replace(/^.*(?:\.|\s+as\s+)/i, "");
    return name ? call.evaluator.property(row(), name, call.at) : call.unknown("the column is not known");
  };
  const visiting = (item: (query: Query) => Value): Handler =>
    on((query) => {
      const callback = query.call.arguments.positional.find(({ kind }) => kind === "closure");
      if (callback) perhapsInvoke(query.call, callback, item(query));
      return BOOL;
    });
  const lastCallback = (
    { call }: Query,
  ): Value[] => [perhapsInvoke(call, call.arguments.positional.at(-1) ?? call.unknown())];
  return {
    get: on((query) => many(query, rowWith(query, 0))),
    "findMany createMany makeMany hydrate fromQuery": on((query) => many(query, query.row())),
    "cursor lazy lazyById lazyByIdDesc": on(({ call, row }) =>
      collectionOf(call.evaluator, listOf(row()), LAZY_COLLECTION)
    ),
    first: on((query) => either(rowWith(query, 0), NULL)),
    firstWhere: on(({ row }) => either(row(), NULL)),
    "firstOrFail sole": on((query) => rowWith(query, 0)),
    firstOr: on((query) => either(query.row(), ...lastCallback(query))),
    find: find(() => [NULL]),
    "findOrFail findOrNew findSole": find(() => []),
    findOr: on((query) => either(query.row(), ...lastCallback(query))),
    "firstOrCreate firstOrNew createOrFirst updateOrCreate incrementOrCreate": on(({ row }) => row()),
    "create createQuietly forceCreate forceCreateQuietly make getModel getRelated newModelInstance": on(({ builder }) =>
      builder.typeArguments[0]
    ),
    paginate: page("length"),
    simplePaginate: page("simple"),
    cursorPaginate: page("cursor"),
    pluck: on((query) => {
      const keys = given(query.call, 1, "key") && mapAlternatives(attribute(query, 1), (key) => {
        return toKey(key) !== undefined || key.kind === "int" || key.kind === "string" ? widen(key) : ARRAY_KEY;
      });
      return collectionOf(query.call.evaluator, keys ? mapOf(keys, attribute(query, 0)) : listOf(attribute(query, 0)));
    }),
    value: on((query) => either(attribute(query, 0), NULL)),
    "valueOrFail soleValue": on((query) => attribute(query, 0)),
    "min max avg average": on(({ call, model }) => aggregateValue(call.name.toLowerCase(), model, call.text(0))),
    sum: on(({ model }) => either(NUMBER, model?.driver === "sqlite" ? INT : STRING)),
    "chunk chunkById chunkByIdDesc": visiting((query) => many(query, query.row())),
    "each eachById": visiting(({ row }) => row()),
    "count update upsert delete forceDelete restore increment* decrement* insertGetId insertOrIgnore insertUsing getCountForPagination":
      "int",
    "exists doesntExist insert updateOrInsert": "bool",
    "toSql toRawSql qualifyColumn implode": "string",
    truncate: "void",
  };
}

/** `$query->published()` runs the model's `scopePublished`, or its `published` that has `#[Scope]`. */
function scope({ call, model, builder }: Query): Value | undefined {
  if (!model) return undefined;
  const { members } = call.evaluator.project;
  const marked = members.method(model.name, call.name)?.declaration;
  const isMarked = marked && attributesNamed(marked, eloquent("Attributes\\Scope")).length > 0;
  const method = members.method(model.name, `scope${call.name}`)?.declaration ?? (isMarked ? marked : undefined);
  if (!method) return undefined;
  const args = { ...call.arguments, positional: [builder, ...call.arguments.positional], placeOf: undefined };
  const result = call.evaluator.method(instanceOf(model.name), method.name, args);
  // Scopes return their builder or nothing, apart from the odd one that runs the query.
  const endsQuery = alternatives(result).every((one) =>
    one.kind !== "null" && one.kind !== "unknown" && !call.evaluator.project.isA(classOf(one) ?? "", ANY_BUILDER)
  );
  return endsQuery ? result : builder;
}

/** A relation passes on to the related model's own builder class what it does not know itself. */
function forwardToOwnBuilder({ call, model, builder }: Query): Value | undefined {
  const { evaluator } = call;
  const own = model && queryOf(call, model);
  if (!own || own.class === builder.class || !evaluator.project.members.method(own.class, call.name)) return undefined;
  const result = evaluator.method(
    { ...own, cells: new Map([...own.cells!, ...builder.cells!]) },
    call.name,
    call.arguments,
  );
  return mapAlternatives(result, (one) => classOf(one) === own.class ? builder : one);
}
