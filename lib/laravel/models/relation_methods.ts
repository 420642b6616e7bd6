/** The methods that a relation has besides a builder's. */
import { positional } from "../../eval/arguments.ts";
import { identify } from "../../eval/identities.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { forEachEntry } from "../../eval/loops.ts";
import { ArrayBuilder, asArray, EMPTY_ARRAY, fromPairs, list, listOf, valueAt } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { mapAlternatives, withoutNull } from "../../eval/values/join.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import {
  ARRAY_KEY,
  instanceOf,
  knownString,
  NULL,
  type ObjectValue,
  string,
  TRUE,
  UNSET,
  type Value,
} from "../../eval/values/value.ts";
import { shortName } from "../../php/names.ts";
import { given } from "../support/callbacks.ts";
import { collectionOf } from "../support/collection.ts";
import { camel } from "../support/letter_case.ts";
import { arrayOrArguments } from "../support/name_lists.ts";
import { BUILDER, QUERY_BUILDER, RELATION, relationClass } from "../eloquent/classes.ts";
import type { Models } from "./models.ts";
import { assignAttribute } from "./attribute_writes.ts";
import { setRelation } from "./loaded_relations.ts";
import { onQueries } from "./query/mod.ts";
import {
  arrayField,
  asBuilder,
  doubting,
  fieldOf,
  newBuilder,
  recordOf,
  setRecord,
  settled,
  textField,
  withEntries,
  withFields,
} from "./query/record.ts";
import type { Query, QueryChange } from "./query/refinements.ts";
import { ALL_OWN, selectingByDefault, UNNAMED } from "./query/selection.ts";
import { addPendingThrough, named, type RelationOptions } from "./relation_definitions.ts";
import { isKind, isToMany, linkingAttributes, NAME, parentOf } from "./relations.ts";

/** Gives the child its key and, if it is given a model or `null`, the relation. */
function associate({ call: { evaluator }, builder, models }: Query, parent: Value): Value {
  const object = parentOf(builder);
  const model = models.of(object);
  if (!model || object.kind !== "object") return object;
  const instance = { model, object };
  const foreignKey = textField(recordOf(builder), "foreignKey");
  // The key is taken as code reads it. A parent that is new, or was read without it, has none to give.
  const keyOf = (one: ObjectValue): Value | undefined => {
    const owner = models.of(one);
    const key = textField(recordOf(builder), "ownerKey") ?? owner?.settings.primaryKey;
    return owner && key !== undefined ? evaluator.property(one, key) : undefined;
  };
  for (
    const column of (["foreignKey", "morphType"] as const).flatMap((field) => textField(recordOf(builder), field) ?? [])
  ) {
    const suiting = withoutNull(model.raw(column));
    const key = mapAlternatives(parent, (one) => {
      if (one.kind !== "object") return one;
      const read = column === foreignKey ? keyOf(one) : undefined;
      return mapAlternatives(read ?? suiting, (held) => held.kind === "unknown" ? suiting : held);
    });
    assignAttribute(evaluator, instance, column, key);
  }
  const name = knownString(builder.cells?.get(NAME)?.value);
  const held = mapAlternatives(parent, (one) => one.kind === "object" || one.kind === "null" ? one : UNSET);
  return name === undefined ? object : setRelation(evaluator, instance, name, held);
}

function save({ call, builder, models }: Query, given: Value): Value {
  const { evaluator, at } = call;
  const object = identify(evaluator, given);
  const model = models.of(object);
  if (model) evaluator.method(object, "forceFill", positional(linkingAttributes(evaluator, model, builder)));
  if (model) evaluator.method(object, /Quietly$/i.test(call.name) ? "saveQuietly" : "save", { positional: [], at });
  return object;
}

/** The relation that leads back to the parent: the one that is named, or the first of Laravel's guesses. */
function inverseOf({ call, builder, model, models }: Query): Value | undefined {
  const parent = models.of(parentOf(builder));
  if (given(call, "relation") || !parent) return given(call, "relation");
  const key = textField(recordOf(builder), "foreignKey") ?? "";
  const guesses = [
    textField(recordOf(builder), "morphType")?.replace(/_type$/, ""),
    camel(key.slice(0, key.lastIndexOf(parent.settings.primaryKey ?? "id"))),
    camel(shortName(parent.name)),
    "owner",
    parent === model ? "parent" : undefined,
  ];
  return string(guesses.find((name) => name && model?.relation(name)));
}

/** `morphWith()` and its kin, which take something for each class. `apply` gives it to that class's query. */
function byClass(apply: (call: Call, builder: ObjectValue, detail: Value) => void): QueryChange {
  return (record, { call, models }) => {
    const { entries, rest } = asArray(call.argument(0) ?? NULL);
    const morphs = [...entries].map(([className, { value, optional }]) => {
      const model = models.named(`${className}`);
      const name = model?.name ?? `${className}`;
      const before = arrayField(record, "morphs").entries.get(name)?.value ??
        withFields(EMPTY_ARRAY, { columns: fieldOf(record, "columns")?.value });
      const builder = newBuilder(call.evaluator, model?.builderClass() ?? BUILDER, instanceOf(name), asArray(before));
      apply(call, builder, value);
      return [name, { value: settled(recordOf(builder)), optional }] as const;
    });
    const changed = withEntries(record, "morphs", morphs);
    return rest ? doubting(changed, call.unknown(`the classes that ${call.name}() is given are not known`)) : changed;
  };
}

const CHANGES: Readonly<Record<string, QueryChange>> = {
  "withPivotValue(column, value)"(record, { call, builder, models }) {
    const name = call.text("column");
    const { entries, rest } = name === undefined
      ? asArray(call.argument("column") ?? NULL)
      : fromPairs([[name, call.argument("value") ?? NULL]]);
    const constrained = withFields(record, { constrained: TRUE, pivotColumns: rest && listOf(call.unknown()) });
    // A pivot gets the value as it was given, without selecting it. A polymorphic one does not get it.
    const values = isKind(models, builder, "MorphToMany") ? [] : [...entries];
    return withEntries(constrained, "pivotValues", values.map(([key, entry]) => [`${key}`, entry]));
  },
  "ofMany latestOfMany oldestOfMany": (record, query) => selectingByDefault(query, record, ALL_OWN),
  "chaperone inverse(relation)": (record, query) => withFields(record, { inverse: inverseOf(query) }),
  "withoutChaperone withoutInverse": (record) => withFields(record, { inverse: NULL }),
  "morphWith(with)": byClass((call, builder, names) => call.evaluator.method(builder, "with", positional(names))),
  "morphWithCount(withCount)": byClass((call, builder, names) =>
    call.evaluator.method(builder, "withCount", positional(names))
  ),
  "constrain(callbacks)": byClass((call, builder, callback) => call.invoke(callback, builder)),
  "addConstraints addEagerConstraints": (record) => withFields(record, { constrained: TRUE }),
  withTrashedParents: (record) => record,
};

/** What a relation tells of itself, and the steps of Eloquent's own that leave its rows as they are. */
const ANSWERS: HandlerTable = {
  [
    `getForeignKeyName getQualifiedForeignKeyName getRelationName getTable getMorphType getMorphClass getMorphAlias
    getOwnerKeyName getQualifiedOwnerKeyName getParentKeyName getQualifiedParentKeyName getLocalKeyName
    getQualifiedLocalKeyName getFirstKeyName getQualifiedFirstKeyName getQualifiedFarKeyName getSecondLocalKeyName
    getForeignPivotKeyName getQualifiedForeignPivotKeyName getRelatedPivotKeyName getQualifiedRelatedPivotKeyName
    getRelatedKeyName getQualifiedRelatedKeyName getQualifiedMorphType getQualifiedMorphTypeName getExistenceCompareKey
    getPivotAccessor getPivotClass qualifyPivotColumn qualifySubSelectColumn getRelationCountHash`
  ]: "string",
  "createdAt updatedAt relatedUpdatedAt getMorphedModel getInverseRelationship": "?string",
  "is isNot isOneOfMany hasPivotColumn getInverse throughParentSoftDeletes requiresMorphMap": "bool",
  getPivotColumns: "list<string>",
  getParentKey: "int|string|null",
  [
    `getRelationExistenceQuery getRelationExistenceCountQuery getRelationExistenceQueryForSelfRelation
    getRelationExistenceQueryForSelfJoin getRelationExistenceQueryForThroughSelfRelation getOneOfManySubQuery
    getOneOfManySubQuerySelectColumns getDictionary createModelByType newPivot newExistingPivot`
  ]: "mixed",
  "touchIfTouching requireMorphMap addOneOfManySubQueryConstraints addOneOfManyJoinSubQueryConstraints": "void",
  "morphMap enforceMorphMap": "array<string, string>",
};

export function addRelationMethods(models: Models): void {
  const { library } = models.app;
  const on = onQueries(models);
  const withOptions = (options: (call: Call, builder: ObjectValue) => RelationOptions): Handler => (call) => {
    if (call.receiver?.kind !== "object") return undefined;
    const builder = asBuilder(call.evaluator, call.receiver);
    return setRecord(call.evaluator, builder, withFields(recordOf(builder), options(call, builder)));
  };
  const changing = (change: QueryChange): Handler =>
    on((query) => setRecord(query.call.evaluator, query.builder, change(recordOf(query.builder), query)));
  const withColumns = (columns: (call: Call) => readonly Value[]): Handler =>
    withOptions((call, builder) => {
      const all = new ArrayBuilder().spread(valueAt(recordOf(builder), "pivotColumns") ?? EMPTY_ARRAY);
      for (const column of columns(call)) all.spread(column.kind === "string" ? list([column]) : column);
      return { pivotColumns: all.build() };
    });
  library.addBehaviour(RELATION, {
    methods: () => ({
      ...ANSWERS,
      ...Object.fromEntries(Object.entries(CHANGES).map(([names, change]) => [names, changing(change)])),
      "withDefault(callback)": withOptions((call) => ({ default: call.argument("callback") ?? TRUE })),
      "as(accessor)": withOptions((call) => ({ accessor: call.argument("accessor") })),
      "using(class)": withOptions((call) => ({ using: named(call, call.argument("class")) })),
      "withPivot(columns)": withColumns((call) => [arrayOrArguments(call)]),
      "withTimestamps(createdAt, updatedAt)": withColumns((call) =>
        ["created_at", "updated_at"].map((name, index) => given(call, index) ?? string(name)).filter((
          { kind },
        ) => kind === "string")
      ),
      one({ receiver, evaluator }) {
        if (receiver?.kind !== "object") return undefined;
        const kind = isKind(models, receiver, "MorphMany")
          ? "MorphOne"
          : isKind(models, receiver, "HasManyThrough")
          ? "HasOneThrough"
          : "HasOne";
        return { ...asBuilder(evaluator, receiver), class: relationClass(kind) };
      },
      getResults: on(({ call, builder, models }) =>
        call.evaluator.method(builder, isToMany(models, builder) ? "get" : "first")
      ),
      // Without a callback these give a proxy of the relation's builder, so the relation is left behind.
      "when unless(value, callback, default)": on(({ call, builder }) =>
        call.argument("callback")
          ? undefined
          : call.evaluator.method(call.evaluator.method(builder, "getQuery"), call.name, call.arguments)
      ),
      getEager: on(({ call, builder }) => call.evaluator.method(builder, "get")),
      newRelatedInstanceFor: on(({ call, builder }) => call.evaluator.method(builder, "make")),
      "noConstraints(callback)": (call) => call.invoke(call.argument("callback") ?? call.unknown()),
      allRelatedIds: (call) => collectionOf(call.evaluator, listOf(ARRAY_KEY)),
      "newPivotStatement newPivotStatementForId newPivotQuery": on(({ call, builder, model }) => {
        const table = string(textField(recordOf(builder), "pivotTable") ?? UNNAMED);
        const record = withFields(EMPTY_ARRAY, {
          table,
          connection: model?.connection ? string(model.connection) : undefined,
        });
        return newBuilder(call.evaluator, QUERY_BUILDER, instanceOf("stdClass"), record);
      }),
      "attach attachOrFail touch": "void",
      "detach detachOrFail updateExistingPivot updateExistingPivotOrFail rawUpdate": "int",
      // What is detached keeps its position among the keys that were there.
      "sync syncOrFail syncWithoutDetaching syncWithoutDetachingOrFail syncWithPivotValues syncWithPivotValuesOrFail":
        "array{attached: list<int|string>, detached: list<int|string>|array<string, int|string>, updated: list<int|string>}",
      "toggle toggleOrFail": "array{attached: list<int|string>, detached: list<int|string>}",
      "getParent getChild": on(({ builder }) => parentOf(builder)),
      "associate(model)": on((query) => associate(query, query.call.argument("model") ?? NULL)),
      "dissociate disassociate": on((query) => associate(query, NULL)),
      "save saveQuietly(model, pivotAttributes, touch)": on((query) =>
        save(query, query.call.argument("model") ?? NULL)
      ),
      "saveMany saveManyQuietly(models, pivotAttributes)": on((query) => {
        const { evaluator } = query.call;
        const given = query.call.argument("models") ?? NULL;
        forEachEntry(evaluator, asArray(itemsOf(evaluator, given)), (model) => void save(query, model));
        return given;
      }),
    }),
  });
  addPendingThrough(models);
}
