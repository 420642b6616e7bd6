/** A model's own additions to its queries: local and global scopes, and its builder class. */
import { positional } from "../../../eval/arguments.ts";
import type { Call } from "../../../eval/call.ts";
import type { Evaluator } from "../../../eval/evaluator.ts";
import { asArray, fromPairs } from "../../../eval/values/array.ts";
import { isTruthy } from "../../../eval/values/convert.ts";
import { mapAlternatives } from "../../../eval/values/join.ts";
import {
  alternatives,
  classOf,
  instanceOf,
  NULL,
  type ObjectValue,
  string,
  TRUE,
  type Value,
} from "../../../eval/values/value.ts";
import { attributesNamed } from "../../../project/members.ts";
import { ANY_BUILDER, BUILDER, eloquent, QUERY_BUILDER } from "../../eloquent/classes.ts";
import { readClassAttribute } from "../../runtime/attributes.ts";
import type { GlobalScope } from "../hooks.ts";
import type { Model } from "../model.ts";
import { withOwnStart } from "./own_start.ts";
import {
  arrayField,
  fieldOf,
  newBuilder,
  type QueryRecord,
  recordOf,
  sharing,
  withFields,
  withoutFields,
} from "./record.ts";
import { UNNAMED } from "./selection.ts";

/** A call on a builder. */
export interface QueryCall {
  readonly call: Call;
  readonly builder: ObjectValue;
  readonly model?: Model;
}

export function builderClassOf({ app, declaration, name }: Model): string {
  const { members } = app.project;
  const method = members.method(name, "newEloquentBuilder");
  const declared = method?.declaration.returnType;
  const attribute = readClassAttribute(
    app,
    { name: eloquent("Attributes\\UseEloquentBuilder"), parameters: ["builderClass"] },
    declaration,
    { inherited: true },
  );
  const made = (): string | undefined =>
    classOf(app.deployment.run(() => app.deployment.method(instanceOf(name), "newEloquentBuilder")));
  const className = attribute?.text("builderClass") ?? (declared?.kind === "class" ? declared.name : method && made());
  return className && app.project.isA(className, BUILDER) ? className : BUILDER;
}

/** `Model::query()`. */
export function queryOf(evaluator: Evaluator, model: Model, record?: QueryRecord): ObjectValue {
  return newBuilder(evaluator, model.builderClass(), instanceOf(model.name), record);
}

/** `$query->published()` runs the model's `scopePublished`, or its `published` that has `#[Scope]`. */
export function localScope({ call, model, builder }: QueryCall): Value | undefined {
  if (!model) return undefined;
  const { project } = call.evaluator;
  const marked = project.members.method(model.name, call.name)?.declaration;
  const isMarked = marked && attributesNamed(marked, eloquent("Attributes\\Scope")).length > 0;
  const method = project.members.method(model.name, `scope${call.name}`)?.declaration ??
    (isMarked ? marked : undefined);
  if (!method) return undefined;
  const args = { ...call.arguments, positional: [builder, ...call.arguments.positional], placeOf: undefined };
  const result = call.evaluator.method(instanceOf(model.name), method.name, args);
  // Scopes return their builder or nothing, apart from the odd one that runs the query.
  const endsQuery = alternatives(result).every((one) =>
    one.kind !== "null" && one.kind !== "unknown" && !project.isA(classOf(one) ?? "", ANY_BUILDER)
  );
  return endsQuery ? result : builder;
}

/** A relation passes on to the related model's own builder class what it does not know itself. */
export function forwardToOwnBuilder({ call, model, builder }: QueryCall): Value | undefined {
  const { evaluator } = call;
  const className = model?.builderClass();
  if (!className || className === builder.class || !evaluator.project.members.method(className, call.name)) {
    return undefined;
  }
  const result = evaluator.method(sharing(builder, queryOf(evaluator, model!)), call.name, call.arguments);
  return mapAlternatives(result, (one) => classOf(one) === className ? builder : one);
}

/** A relation passes a call on to the macros of Eloquent's builder, and that to those of the base builder. */
export function forwardToMacro({ call, builder }: QueryCall): Value | undefined {
  const { evaluator } = call;
  const hasMacro = (className: string): boolean =>
    isTruthy(evaluator.method(instanceOf(className), "hasMacro", positional(string(call.name)))) === true;
  const className = builder.class === QUERY_BUILDER ? undefined : [BUILDER, QUERY_BUILDER].find(hasMacro);
  if (!className) return undefined;
  const inner = sharing(builder, newBuilder(evaluator, className, builder.typeArguments[0]));
  const result = evaluator.method(inner, call.name, call.arguments);
  // Eloquent's builder drops what the base builder gives.
  return className === QUERY_BUILDER
    ? builder
    : mapAlternatives(result, (one) => classOf(one) === BUILDER ? builder : one);
}

/** A record after a global scope. What the scope does that is not followed is taken to be a condition. */
export function afterScope(model: Model, record: QueryRecord, { scope, isSure }: GlobalScope): QueryRecord {
  const { payloads } = model.app;
  const after = payloads.run(() => {
    const builder = queryOf(payloads, model, record);
    const apply = (): Value =>
      scope.kind === "closure"
        ? scope.invoke(positional(builder))
        : payloads.method(scope, "apply", positional(builder, instanceOf(model.name)));
    if (isSure) apply();
    else payloads.store.maybe(apply);
    return payloads.store.isReachable ? recordOf(builder) : NULL;
  });
  return after.kind === "array" ? withoutFields(after, "doubt", "callbacks") : record;
}

export function withGlobalScopes(model: Model, given: QueryRecord): QueryRecord {
  const record = withOwnStart(model, given);
  const { entries: off } = arrayField(record, "unscoped");
  return model.hooks().shapingScopes().reduce((before, scope) => {
    const removals = [off.get("*"), scope.name === undefined ? undefined : off.get(scope.name)];
    if (removals.some((one) => one && !one.optional)) return before;
    const isSure = scope.isSure && !removals.some(Boolean) && !off.has(UNNAMED);
    return asArray(afterScope(model, before, { ...scope, isSure }));
  }, record);
}

/** `applyScopes()`, for the steps that come after it. */
export function withScopesApplied(model: Model | undefined, record: QueryRecord): QueryRecord {
  if (!model?.hooks().shapingScopes().length) return record;
  return withFields(withGlobalScopes(model, record), {
    unscoped: fromPairs([["*", TRUE]]),
    doubt: fieldOf(record, "doubt")?.value,
    callbacks: fieldOf(record, "callbacks")?.value,
  });
}
