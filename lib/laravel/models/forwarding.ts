/** The methods of a model that start a query. */
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import { change } from "../../eval/identities.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { EMPTY_ARRAY, fromPairs, knownValues } from "../../eval/values/array.ts";
import { either, mapAlternatives } from "../../eval/values/join.ts";
import { instanceOf, NULL, type ObjectValue, STRING, TRUE, UNSET, type Value } from "../../eval/values/value.ts";
import { missingClass } from "../../types/cause.ts";
import { BUILDER } from "../eloquent/classes.ts";
import { isPrototype } from "../eloquent/settings.ts";
import { arrayOrArguments } from "../support/name_lists.ts";
import { withAnyColumns } from "./attribute_writes.ts";
import type { Models } from "./models.ts";
import {
  fieldOf,
  hasRecord,
  newBuilder,
  type QueryRecord,
  recordOf,
  withFields,
  withoutScopes,
} from "./query/record.ts";
import { queryOf } from "./query/scopes.ts";
import { type OnInstance, widened } from "./state.ts";

/** A call that no method takes goes to a new query. If that does not know it either, it may have changed the model. */
export function otherMethod(models: Models, call: Call): Value | undefined {
  const { project } = models.app;
  const { evaluator, receiver } = call;
  // A trait that cannot be read has a warning of its own, and is not taken to undo what the model declares.
  const missing = isPrototype(receiver) ? project.missingAncestor(receiver.class) : undefined;
  const fromUnseen = (name: string): Value =>
    call.unknown(`${call.name}() may come from ${name}, which was not found`, missingClass(name));
  if (missing) return fromUnseen(missing);
  const model = models.of(call.self);
  if (!model) return undefined;
  const query = queryOf(evaluator, model);
  const result = evaluator.method(query, call.name, call.arguments);
  if (result.kind !== "unknown" || !isDoubted(query)) return result;
  const [unseen] = model.unseenAncestors;
  const lost = unseen
    ? fromUnseen(unseen)
    : call.unknown(`${call.name}() may have changed the model, and is not known`);
  // The warning about the missing class stands for the rest: that a method which is asked for a value may do more.
  const isQuestion = unseen !== undefined && !call.arguments.isResultUnused;
  if (receiver?.kind === "object" && receiver.identity) {
    change(evaluator, receiver, (state) => isQuestion ? withAnyColumns(model, state) : widened(state, lost));
  }
  return unseen ? lost : result;
}

export function forwarding(on: OnInstance): HandlerTable {
  const starting = (record: QueryRecord): Handler => on(({ call, model }) => queryOf(call.evaluator, model, record));
  const withoutLoads = { loads: fromPairs([["*", UNSET]]), bare: TRUE };
  const calling = (method: string): Handler =>
    on(({ call, model }) => {
      const args = call.argument(0) ? [arrayOrArguments(call)] : [];
      return call.evaluator.method(queryOf(call.evaluator, model), method, { positional: args, at: call.at });
    });
  return {
    "query newQuery on onWriteConnection": starting(EMPTY_ARRAY),
    "newQueryWithoutScopes newQueryForRestoration": starting(withoutScopes(EMPTY_ARRAY)),
    newQueryWithoutRelationships: starting(withFields(EMPTY_ARRAY, withoutLoads)),
    newModelQuery: starting(withoutScopes(withFields(EMPTY_ARRAY, withoutLoads))),
    "newQueryWithoutScope(scope)": on(({ call, model }) =>
      call.evaluator.method(queryOf(call.evaluator, model), "withoutGlobalScope", call.arguments)
    ),
    "all(columns)": calling("get"),
    "with(relations)": calling("with"),
    "newEloquentBuilder(query)": on(({ call, model }) => newBuilder(call.evaluator, BUILDER, instanceOf(model.name))),
    "registerGlobalScopes(builder)": (call) => call.argument("builder"),
    "resolveRouteBindingQuery(query, value, field)": (call) =>
      mapAlternatives(
        call.argument("query") ?? NULL,
        (query) => call.evaluator.method(query, "where", positional(STRING, call.argument("value") ?? NULL)),
      ),
    "resolveRouteBinding resolveSoftDeletableRouteBinding(value, field)": on(({ call, model, object }) => {
      if (!model.overridesInProject("resolveRouteBindingQuery")) return either(instanceOf(model.name), NULL);
      const args = positional(
        queryOf(call.evaluator, model),
        call.argument("value") ?? NULL,
        call.argument("field") ?? NULL,
      );
      return call.evaluator.method(call.evaluator.method(object, "resolveRouteBindingQuery", args), "first");
    }),
    "callNamedScope(scope, parameters)": on(({ call, model }) => {
      const [query, ...others] = knownValues(call.argument("parameters") ?? NULL) ?? [];
      const name = call.text("scope");
      const isKnown = query && name !== undefined && model.overridesMethod(`scope${name}`);
      return isKnown ? call.evaluator.method(call.self, `scope${name}`, positional(query, ...others)) : undefined;
    }),
  };
}

function isDoubted(query: ObjectValue): boolean {
  return hasRecord(query) && fieldOf(recordOf(query), "doubt") !== undefined;
}
