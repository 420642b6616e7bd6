/** Finding a model's relations, and what each one holds once it is loaded. */
import { positional } from "../../eval/arguments.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { identify, snapshot } from "../../eval/identities.ts";
import { declaredReturn, documentedProperty } from "../../eval/declared.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { anyArray, anyValue, asArray, EMPTY_ARRAY, fromPairs, listOf, valueAt } from "../../eval/values/array.ts";
import { either, eitherOf, filterAlternatives, mapAlternatives, withoutNull } from "../../eval/values/join.ts";
import {
  alternatives,
  ARRAY_KEY,
  type ArrayValue,
  classOf,
  type Entry,
  instanceOf,
  INT,
  isNever,
  knownString,
  NEVER,
  NULL,
  type ObjectValue,
  unknown,
  UNSET,
  type Value,
} from "../../eval/values/value.ts";
import type { Block, Expression, FunctionDecl } from "../../php/ast.ts";
import { unionMembers } from "../../php/php_type.ts";
import { ELOQUENT_COLLECTION, MODEL } from "../support/names.ts";
import { snake } from "../support/letter_case.ts";
import { eloquent, RELATION, relationClass, type RelationKind, SOFT_DELETES } from "../eloquent/classes.ts";
import type { Model } from "./model.ts";
import { collectionClassFor } from "./query/collection_class.ts";
import { recordsBehind } from "./query/eager_loads.ts";
import { rowByOwnBuilder } from "./query/fetching.ts";
import { hydrate } from "./query/hydration.ts";
import { arrayField, fieldOf, hasField, type QueryRecord, recordOf, settled, textField } from "./query/record.ts";
import { isOneRow, selectedRow } from "./query/selection.ts";
import { marked, marksIn, type ModelState, modelValue, PLAIN, unmarked } from "./state.ts";

/** A method that is no relation is found out well within this many steps, or is not worth following. */
const STEPS = 5000;

/** The cells for a relation's own model, and for the name of the method that has defined it. */
export const [PARENT, NAME] = ["#parent", "#name"];

export interface Relation {
  readonly owner: Model;
  readonly method: FunctionDecl;
  /** Its key in JSON. */
  readonly key: string;
  /** What its method returns: usually one relation object. */
  readonly builders: readonly ObjectValue[];
  readonly isMany: boolean;
}

export function readRelation(owner: Model, name: string): Relation | undefined {
  const { project, deployment } = owner.app;
  const member = project.members.method(owner.name, name);
  if (!member || !mayBeRelation(owner, member.declaration)) return undefined;
  const { declaration: method, origin } = member;
  const self = instanceOf(owner.name);
  const isRelation = (one: Value): one is ObjectValue => one.kind === "object" && project.isA(one.class, RELATION);
  let returned = deployment.run(() => deployment.method(self, method.name), { steps: STEPS });
  if (!alternatives(returned).some(isRelation)) {
    returned = deployment.run(() =>
      declaredReturn(deployment, { function: method, self: member.owner, origin, static: owner.name })
    );
  }
  const builders = alternatives(returned).filter(isRelation);
  if (builders.length === 0) return undefined;
  const key = owner.settings.snakeAttributes ? snake(method.name) : method.name;
  return { owner, method, key, builders, isMany: builders.some((builder) => isToMany(owner, builder)) };
}

function mayBeRelation({ app: { project, discovery } }: Model, method: FunctionDecl): boolean {
  if (method.visibility !== "public" || method.isStatic || !method.body || discovery.ignores(method)) return false;
  if (
    method.parameters.some((one) => !one.default && !one.isVariadic) ||
    /^(?:scope[A-Z]|__|get.+Attribute$|\w*[tT]oArray$|jsonSerialize$)/.test(method.name)
  ) return false;
  if (!method.returnType) return returnsCall(method.body().statements);
  return unionMembers(method.returnType).some((type) => {
    if (type.kind !== "class") return type.kind === "keyword" && type.name === "mixed";
    return project.isA(type.name, RELATION) || /\\Contracts\\Database\\/.test(type.name);
  });
}

/** Whether an untyped method can return what a method of `$this` gave it. */
function returnsCall(block: Block): boolean {
  const mayBeCall = ({ kind }: Expression): boolean =>
    ["methodCall", "staticCall", "variable", "ternary", "match", "call", "new"].includes(kind);
  return block.some((statement) => {
    if (statement.kind === "if") return returnsCall(statement.then) || returnsCall(statement.else);
    if (statement.kind === "switch") return statement.cases.some(({ body }) => returnsCall(body));
    return statement.kind === "return" && statement.value !== undefined && mayBeCall(statement.value);
  });
}

export function isKind({ app }: Pick<Model, "app">, builder: ObjectValue, ...kinds: RelationKind[]): boolean {
  return kinds.some((kind) => app.project.isA(builder.class, relationClass(kind)));
}

export function isToMany(owner: Pick<Model, "app">, builder: ObjectValue): boolean {
  return isKind(owner, builder, "HasMany", "MorphMany", "HasManyThrough", "BelongsToMany");
}

/** The models that a relation leads to, as their classes read them. */
export function relatedModels(relation: Relation): Value {
  return eitherOf(relation.builders.map((builder) => targetsOf(relation, builder)));
}

/** What `$model->relation` gives. `mark` tells how it was loaded, and `state` is that of `$model`. */
export function relationValue(relation: Relation, mark: ArrayValue = EMPTY_ARRAY, state: ModelState = PLAIN): Value {
  const { owner } = relation;
  const orphan = mark.entries.get("orphan");
  return eitherOf(relation.builders.flatMap((builder) =>
    recordsBehind(mark, recordOf(builder)).map((record) => {
      const targets = targetsOf(relation, builder);
      const holder = fieldOf(record, "inverse") && modelValue(owner.name, asHolder(owner, state));
      const related = isKind(owner, builder, "BelongsToMany", "HasOneOrManyThrough")
        ? undefined
        : owner.models.of(targets);
      const rows = (related && rowByOwnBuilder(related, settled(record))) ??
        hydrate(owner.models, targets, record, holder);
      if (isToMany(owner, builder)) return collectionType(owner, rows);
      if (!isKind(owner, builder, "BelongsTo", "HasOne", "MorphOne", "HasOneThrough")) {
        return either(rows, listOf(rows), NULL);
      }
      const missing = orphan || mayBeMissing(owner, builder, record)
        ? standIn(owner, builder, { targets, record, state, orphan })
        : NEVER;
      return either(orphan && !orphan.optional ? NEVER : rows, missing);
    })
  ));
}

function collectionType({ models }: Model, rows: Value): Value {
  const className = collectionClassFor(models, rows);
  // The items are given outright, or a subclass's docblock would stand in for them.
  return instanceOf(className, INT, rows, ...className === ELOQUENT_COLLECTION ? [] : [listOf(rows)]);
}

/** The state in which a model is sent below one of its own relations: with its attributes, and perhaps no relation. */
function asHolder(owner: Model, state: ModelState): ModelState {
  const attributes = unmarked(state, (aspect, name) => aspect === "relation" || (aspect === "is" && name === "exact"));
  return marksIn(owner.baseline(), "relation")
    .reduce((before, [name]) => marked(before, "relation", name, UNSET), attributes);
}

/** The model whose method has made a relation. */
export function parentOf({ cells }: ObjectValue): Value {
  return cells?.get(PARENT)?.value ?? instanceOf(MODEL);
}

/** `null`, or the new model of `withDefault()`. */
function standIn(
  owner: Model,
  builder: ObjectValue,
  { targets, record, state: parentState, orphan }: {
    targets: Value;
    record: QueryRecord;
    state: ModelState;
    orphan?: Entry;
  },
): Value {
  const fallback = fieldOf(recordOf(builder), "default");
  if (!fallback) return NULL;
  const { payloads } = owner.app;
  const made = mapAlternatives(targets, (target) => {
    const model = owner.models.of(target);
    if (!model) return target;
    return payloads.run(() => {
      // `loadMissing()` goes on to load the relations of such a model too.
      const state = fieldOf(record, "missing") ? model.blankState() : marked(model.blankState(), "is", "exact");
      const blank = identify(payloads, modelValue(model.name, state));
      const isCallback = alternatives(fallback.value).some(({ kind }) => kind !== "array" && kind !== "bool");
      const values = isCallback ? anyArray(unknown("a callback fills the default model")) : asArray(fallback.value);
      const parent = modelValue(owner.name, asHolder(owner, parentState));
      const key = either(
        orphan && !orphan.optional ? NEVER : parentKey(payloads, model, { builder, parent }) ?? NEVER,
        orphan ? NULL : NEVER,
      );
      for (const one of [linkingAttributes(payloads, model, builder, isNever(key) ? undefined : key), values]) {
        payloads.method(blank, "forceFill", positional(one));
      }
      return snapshot(payloads, blank);
    });
  });
  return either(made, fallback.optional ? NULL : NEVER);
}

function mayBeMissing(owner: Model, builder: ObjectValue, record: QueryRecord): boolean {
  // No constraint stops the parent of a polymorphic relation from being deleted.
  if (!isKind(owner, builder, "BelongsTo") || isKind(owner, builder, "MorphTo")) return true;
  const column = owner.table?.columns.get(textField(record, "foreignKey") ?? "");
  const parent = owner.models.of(builder.typeArguments[0]);
  if (fieldOf(record, "constrained") || fieldOf(record, "joins") || !column || column.nullable || !parent) return true;
  // Rows that are made into one are matched with one child at most.
  if (isOneRow(record) || fieldOf(record, "grouped")) return true;
  const { usual: start } = parent.ownStart();
  if (fieldOf(start, "constrained") || fieldOf(start, "joins")) return true;
  if (fieldOf(record, "columns") || fieldOf(start, "columns")) {
    // Without its key, a parent that was read is matched with no child.
    const { values } = selectedRow({ models: owner.models, model: parent }, record);
    const key = values.entries.get(textField(record, "ownerKey") ?? parent.settings.primaryKey ?? "");
    if (!key || key.optional) return true;
  }
  const isOff = (name: string | undefined): boolean =>
    ["*", name ?? "*"].map((key) => arrayField(record, "unscoped").entries.get(key)).some((one) =>
      one && !one.optional
    );
  const hidesDeleted = owner.app.project.isA(parent.name, SOFT_DELETES) && !hasField(record, "trashed") &&
    !isOff(eloquent("SoftDeletingScope"));
  return hidesDeleted || parent.hooks().scopes().some(({ name }) => !isOff(name));
}

/** The attribute of its own model that a relation to one model is found by. */
export function keyColumnOf({ owner, builders: [builder], isMany }: Relation): string | undefined {
  if (isMany) return undefined;
  const record = recordOf(builder);
  if (isKind(owner, builder, "BelongsTo")) return textField(record, "foreignKey");
  return fieldOf(record, "localKey") ? textField(record, "localKey") : owner.settings.primaryKey;
}

/** The key of a `hasOne`'s or a `hasMany`'s parent as code reads it: after its cast, and `null` if it has none. */
function parentKey(
  evaluator: Evaluator,
  { models }: Model,
  { builder, parent = parentOf(builder) }: { builder: ObjectValue; parent?: Value },
): Value | undefined {
  const owner = models.of(parent);
  const record = recordOf(builder);
  const name = fieldOf(record, "localKey") ? textField(record, "localKey") : owner?.settings.primaryKey;
  return owner && name !== undefined ? evaluator.property(parent, name) : undefined;
}

/** The attributes that tie a new model to the parent of a `hasOne`, a `hasMany` or their polymorphic kin. */
export function linkingAttributes(evaluator: Evaluator, model: Model, builder: ObjectValue, given?: Value): Value {
  if (!isKind(model, builder, "HasOneOrMany")) return EMPTY_ARRAY;
  const names = (["foreignKey", "morphType"] as const).flatMap((field) => textField(recordOf(builder), field) ?? []);
  if (names.length === 0) return anyArray(unknown("the relation's keys are not known"));
  const key = given ?? parentKey(evaluator, model, { builder });
  return fromPairs(names.map((name) => {
    const suiting = model.columnNames().has(name) ? withoutNull(model.raw(name)) : ARRAY_KEY;
    const isKey = key && name === textField(recordOf(builder), "foreignKey");
    return [name, isKey ? mapAlternatives(key, (one) => one.kind === "unknown" ? suiting : one) : suiting];
  }));
}

function targetsOf(relation: Relation, builder: ObjectValue): Value {
  const { owner, method } = relation;
  const [declared = NEVER] = builder.typeArguments;
  const isConcrete = (one: Value): boolean => owner.models.named(classOf(one))?.declaration.isAbstract === false;
  if (!isNever(declared) && alternatives(declared).every(isConcrete)) return declared;
  const found = eitherOf([
    filterAlternatives(documentedTargets(relation), isConcrete),
    ...(isKind(owner, builder, "MorphTo") ? morphTargets(owner, recordOf(builder)) : []),
  ]);
  if (!isNever(found)) return found;
  return declared.kind === "object" && !isKind(owner, builder, "MorphTo")
    ? declared
    : unknown(`the model that ${method.name}() leads to is not known`, method.at);
}

/** From `@return MorphTo<Post|Video, $this>`, or from `@property`. */
function documentedTargets({ owner, method }: Relation): Value {
  const { deployment, project } = owner.app;
  const { owner: self, origin } = project.members.method(owner.name, method.name)!;
  return deployment.run(() => {
    const returned = declaredReturn(deployment, { function: method, self, origin, static: owner.name });
    const property = documentedProperty(deployment, instanceOf(owner.name), method.name) ?? NULL;
    return either(
      mapAlternatives(returned, (one) => one.kind === "object" ? one.typeArguments[0] ?? NULL : NULL),
      mapAlternatives(
        property,
        (one) => owner.models.named(classOf(one)) ? one : anyValue(asArray(itemsOf(deployment, one))),
      ),
    );
  });
}

/** The models that have a `morphOne` or `morphMany` back to this one. */
function morphTargets(owner: Model, options: ArrayValue): Value[] {
  const typeColumn = knownString(valueAt(options, "morphType"));
  const leadsBack = (builder: ObjectValue): boolean => {
    return isKind(owner, builder, "MorphOneOrMany") &&
      owner.app.project.isA(owner.name, classOf(builder.typeArguments[0]) ?? "?") &&
      knownString(valueAt(recordOf(builder), "morphType")) === typeColumn;
  };
  return owner.models.all().filter((model) => model.relations().some(({ builders }) => builders.some(leadsBack)))
    .map(({ name }) => instanceOf(name));
}
