/** Query builders, of Eloquent and of the database itself. */
import type { HandlerTable } from "../../../eval/library.ts";
import { loseArguments } from "../../../eval/opaque.ts";
import { string, unknown } from "../../../eval/values/value.ts";
import { ANY_BUILDER } from "../../eloquent/classes.ts";
import { CONNECTION, CONNECTION_CONTRACT, MANAGER } from "../../schema/classes.ts";
import { facade } from "../../support/names.ts";
import type { Models } from "../models.ts";
import { columnResults } from "./column_results.ts";
import { connectionMethods, connectionNamed, raw } from "./connections.ts";
import { afterCallbacks } from "./fetching.ts";
import { making } from "./making.ts";
import { asBuilder, doubting, hasRecord, recordOf, setRecord, textField } from "./record.ts";
import { type OnQuery, refinements } from "./refinements.ts";
import { results } from "./results.ts";
import { forwardToMacro, forwardToOwnBuilder, localScope } from "./scopes.ts";
import { EXPRESSION } from "./selection.ts";

export function onQueries(models: Models): OnQuery {
  return (handle) => (call) => {
    if (call.receiver?.kind !== "object") return undefined;
    const builder = asBuilder(call.evaluator, call.receiver);
    const connection = textField(recordOf(builder), "connection");
    return handle({ call, builder, models, model: models.of(builder.typeArguments[0]), connection });
  };
}

/** What a builder tells of itself, and the steps that it mostly takes on its own. */
function internals(on: OnQuery): HandlerTable {
  return {
    "raw(value)": raw,
    getConnection: on(({ model, connection = model?.connection }) =>
      connectionNamed(connection === undefined ? undefined : string(connection))
    ),
    "applyAfterQueryCallbacks(result)": on((query) =>
      afterCallbacks(query, query.call.argument("result") ?? query.call.unknown())
    ),
    // These change the models that they are given.
    "eagerLoadRelations initRelation match matchOne matchMany"(call) {
      const lost = unknown(`what ${call.name}() does to its models is not followed`, call.at);
      loseArguments(call.evaluator, { args: call.arguments }, lost);
      return lost;
    },
    "hasNamedScope hasGlobalMacro": "bool",
    "toSql toRawSql qualifyColumn": "string",
    "qualifyColumns getColumns removedScopes": "list<string>",
    "getLimit getOffset": "?int",
    "getBindings cleanBindings prepareValueAndOperator fillForInsert": "list<mixed>",
    "getRawBindings getEagerLoads": "array<string, mixed>",
    "castBinding getMacro getGlobalMacro getRelation getProcessor getGrammar explain macroCall": "mixed",
    "__construct onDelete applyBeforeQueryCallbacks": "void",
    "dd ddRawSql": "never",
  };
}

export function addQueries(models: Models): void {
  const { library } = models.app;
  const on = onQueries(models);
  library.addBehaviour(ANY_BUILDER, {
    methods: () => ({ ...refinements(on), ...results(on), ...columnResults(on), ...making(on), ...internals(on) }),
    isLostToAnyCode: true,
    lose(evaluator, builder, lost) {
      if (hasRecord(builder)) setRecord(evaluator, builder, doubting(recordOf(builder), lost));
    },
    otherMethods: on((query) => {
      const { call, builder } = query;
      const answer = localScope(query) ?? forwardToOwnBuilder(query) ?? forwardToMacro(query);
      const why = call.unknown(`${call.name}() may have changed the query, and is not known`);
      if (!answer) setRecord(call.evaluator, builder, doubting(recordOf(builder), why));
      return answer;
    }),
  });
  library.addBehaviour(EXPRESSION, { methods: { "__construct(value)": raw } });
  library.addBehaviour([facade("DB"), MANAGER, CONNECTION, CONNECTION_CONTRACT], {
    methods: () => connectionMethods(models),
  });
}
