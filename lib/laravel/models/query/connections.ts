/** The `DB` facade and its connections, which start queries without a model. */
import type { Call } from "../../../eval/call.ts";
import type { HandlerTable } from "../../../eval/library.ts";
import { anyValue, EMPTY_ARRAY, listOf } from "../../../eval/values/array.ts";
import { either } from "../../../eval/values/join.ts";
import { instanceOf, knownString, NULL, string, type Value } from "../../../eval/values/value.ts";
import { QUERY_BUILDER } from "../../eloquent/classes.ts";
import { CONNECTION } from "../../schema/classes.ts";
import { given } from "../../support/callbacks.ts";
import type { Models } from "../models.ts";
import { plainRow } from "./hydration.ts";
import { recordOfSql } from "./raw_select.ts";
import { newBuilder, type QueryRecord, withFields } from "./record.ts";
import { driverOf, EXPRESSION, type RowSource, selectedRow, UNNAMED } from "./selection.ts";

/** A connection's type argument is its name, unless it is the default one. */
export function connectionNamed(name: Value | undefined): Value {
  return name ? instanceOf(CONNECTION, string(knownString(name) ?? UNNAMED)) : instanceOf(CONNECTION);
}

function nameOf({ self }: Call): Value | undefined {
  return self.kind === "object" ? self.typeArguments[0] : undefined;
}

export function raw(call: Call): Value {
  return instanceOf(EXPRESSION, call.argument("value") ?? NULL);
}

export function connectionMethods(models: Models): HandlerTable {
  const query = (call: Call): Value =>
    newBuilder(
      call.evaluator,
      QUERY_BUILDER,
      instanceOf("stdClass"),
      withFields(EMPTY_ARRAY, { connection: nameOf(call) }),
    );
  const source = (call: Call): RowSource => ({ models, connection: knownString(nameOf(call)) });
  const statement = (call: Call): QueryRecord | undefined => recordOfSql(call.text("query"), driverOf(source(call)));
  const row = (call: Call): Value => {
    const record = statement(call);
    return record ? plainRow(call.evaluator, source(call), record) : instanceOf("stdClass");
  };
  return {
    "connection(name)": (call) => connectionNamed(given(call, "name")),
    query,
    "table(table, as)": (call) => call.evaluator.method(query(call), "from", call.arguments),
    "select selectFromWriteConnection(query, ...)": (call) => listOf(row(call)),
    "selectOne(query, ...)": (call) => either(row(call), NULL),
    "scalar(query, ...)"(call) {
      const record = statement(call);
      return either(record ? anyValue(selectedRow(source(call), record).values) : call.unknown(), NULL);
    },
    "update delete affectingStatement transactionLevel": "int",
    "insert statement unprepared": "bool",
    "raw(value)": raw,
    "transaction(callback, attempts)": (call) =>
      call.invoke(call.argument("callback") ?? call.unknown(), connectionNamed(nameOf(call))),
  };
}
