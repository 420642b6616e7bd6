/** Query builders, of Eloquent and of the database itself. */
import type { Call } from "../../../eval/call.ts";
import { EMPTY_ARRAY } from "../../../eval/values/array.ts";
import { instanceOf, NULL, string, type Value } from "../../../eval/values/value.ts";
import { ANY_BUILDER, QUERY_BUILDER } from "../../eloquent/classes.ts";
import { facade } from "../../support/names.ts";
import type { Models } from "../models.ts";
import { making } from "./making.ts";
import { asBuilder, hasRecord, newBuilder, recordOf, setRecord, withFields } from "./record.ts";
import { doubting, type OnQuery, refinements } from "./refinements.ts";
import { results } from "./results.ts";
import { forwardToOwnBuilder, localScope } from "./scopes.ts";
import { EXPRESSION, UNNAMED } from "./selection.ts";

const CONNECTION = "Illuminate\\Database\\Connection";

export function onQueries(models: Models): OnQuery {
  return (handle) => (call) => {
    if (call.receiver?.kind !== "object") return undefined;
    const builder = asBuilder(call.evaluator, call.receiver);
    return handle({ call, builder, models, model: models.of(builder.typeArguments[0]) });
  };
}

export function addQueries(models: Models): void {
  const { library } = models.app;
  const on = onQueries(models);
  const raw = (call: Call): Value => instanceOf(EXPRESSION, call.argument("value") ?? NULL);
  library.addBehaviour(ANY_BUILDER, {
    methods: () => ({ ...refinements(models, on), ...results(on), ...making(on), "raw(value)": raw }),
    isLostToAnyCode: true,
    lose(evaluator, builder, lost) {
      if (hasRecord(builder)) setRecord(evaluator, builder, doubting(recordOf(builder), lost));
    },
    otherMethods: on((query) => {
      const { call, builder } = query;
      const answer = localScope(query) ?? forwardToOwnBuilder(query);
      const why = call.unknown(`${call.name}() may have changed the query, and is not known`);
      if (!answer) setRecord(call.evaluator, builder, doubting(recordOf(builder), why));
      return answer;
    }),
  });
  library.addBehaviour(EXPRESSION, { methods: { "__construct(value)": raw } });
  library.addBehaviour(facade("DB"), {
    methods: {
      "table(table, as)"(call) {
        const [name = UNNAMED, alias] = [call.text("table"), call.text("as")];
        const record = withFields(EMPTY_ARRAY, { table: string(alias ? `${name} as ${alias}` : name) });
        return newBuilder(call.evaluator, QUERY_BUILDER, instanceOf("stdClass"), record);
      },
      query: (call) => newBuilder(call.evaluator, QUERY_BUILDER, instanceOf("stdClass")),
      "raw(value)": raw,
      "transaction(callback, attempts)": (call) =>
        call.invoke(call.argument("callback") ?? call.unknown(), instanceOf(CONNECTION)),
    },
  });
}
