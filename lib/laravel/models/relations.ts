/** Finding a model's relations, and what each one holds once it is loaded. */
import { listOf, valueAt } from "../../eval/values/array.ts";
import { declaredReturn, documentedProperty } from "../../eval/declared.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { anyValue, asArray } from "../../eval/values/array.ts";
import { either, eitherOf, filterAlternatives, mapAlternatives } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  classOf,
  instanceOf,
  INT,
  isNever,
  knownString,
  NEVER,
  NULL,
  type ObjectValue,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import type { Block, Expression, FunctionDecl } from "../../php/ast.ts";
import { unionMembers } from "../../php/php_type.ts";
import { ELOQUENT_COLLECTION } from "../support/names.ts";
import { snake } from "../support/letter_case.ts";
import { RELATION, relationClass, type RelationKind, SOFT_DELETES } from "../eloquent/classes.ts";
import type { Model } from "./model.ts";
import { rowsOf } from "./pivots.ts";
import { builderOptions, builderView, withView } from "./query_state.ts";
import { hasMark, PLAIN, unmarked, type View } from "./view.ts";

/** A method that is no relation is found out well within this many steps, or is not worth following. */
const STEPS = 5000;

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
    /^(?:scope[A-Z]|__|get.+Attribute$)/.test(method.name)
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

/** The models that a relation leads to, without any view. */
export function relatedModels(relation: Relation): Value {
  return eitherOf(relation.builders.map((builder) => targetsOf(relation, builder)));
}

/** What `$model->relation` gives. `view` is what the code that loaded it asked for. */
export function relationValue(relation: Relation, view: View = PLAIN): Value {
  const { owner } = relation;
  return eitherOf(relation.builders.map((builder) => {
    const rows = withView(
      rowsOf(owner.models, builder, targetsOf(relation, builder)),
      unmarked(view, "is", "constrained"),
    );
    if (isToMany(owner, builder)) return instanceOf(ELOQUENT_COLLECTION, INT, rows);
    if (!isKind(owner, builder, "BelongsTo", "HasOne", "MorphOne", "HasOneThrough")) {
      return either(rows, listOf(rows), NULL);
    }
    const isConstrained = [view, builderView(builder)].some((one) => hasMark(one, "is", "constrained") !== false);
    return either(rows, mayBeMissing(owner, builder, isConstrained) ? NULL : NEVER);
  }));
}

function mayBeMissing(owner: Model, builder: ObjectValue, isConstrained: boolean): boolean {
  const options = builderOptions(builder);
  const has = (name: string): boolean => options.entries.has(name) && !options.entries.get(name)!.optional;
  if (has("default")) return false;
  // No constraint stops the parent of a polymorphic relation from being deleted.
  if (isConstrained || !isKind(owner, builder, "BelongsTo") || isKind(owner, builder, "MorphTo")) return true;
  const column = owner.table?.columns.get(knownString(valueAt(options, "foreignKey")) ?? "");
  const parent = owner.models.of(builder.typeArguments[0]);
  if (!column || column.nullable || !parent) return true;
  return !has("unscoped") &&
    (parent.hasGlobalScopes() || (!has("trashed") && owner.app.project.isA(parent.name, SOFT_DELETES)));
}

function targetsOf(relation: Relation, builder: ObjectValue): Value {
  const { owner, method } = relation;
  const [declared = NEVER] = builder.typeArguments;
  const isConcrete = (one: Value): boolean => owner.models.named(classOf(one))?.declaration.isAbstract === false;
  if (!isNever(declared) && alternatives(declared).every(isConcrete)) return declared;
  const found = eitherOf([
    filterAlternatives(documentedTargets(relation), isConcrete),
    ...(isKind(owner, builder, "MorphTo") ? morphTargets(owner, builderOptions(builder)) : []),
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
      knownString(valueAt(builderOptions(builder), "morphType")) === typeColumn;
  };
  return owner.models.all().filter((model) => model.relations().some(({ builders }) => builders.some(leadsBack)))
    .map(({ name }) => instanceOf(name));
}
