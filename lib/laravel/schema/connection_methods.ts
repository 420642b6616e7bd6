/** The `DB` facade, connections and PDO: which driver they have, and the SQL that they are given. */
import type { Call } from "../../eval/call.ts";
import type { Handler } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { bool, int, knownInt, NULL, string, TRUE, type Value } from "../../eval/values/value.ts";
import { configValue } from "../support/config.ts";
import { facade } from "../support/names.ts";
import { CONNECTION_CONTRACT, EXPRESSION, GRAMMAR, MANAGER } from "./classes.ts";
import type { Database } from "./database.ts";
import { builderOf, connectionOf, databaseOf, forwardTo, grammarOf, pdoOf } from "./handles.ts";
import { runStatement } from "./raw_sql.ts";
import type { Replay } from "./replay.ts";

const ATTR_DRIVER_NAME = 16;

function expressionText(value: Value | undefined): Value | undefined {
  return value?.kind === "object" ? value.cells?.get("#sql")?.value ?? value : value;
}

function quoted({ driver }: Database, name: string | undefined): Value {
  const quote = driver === "mysql" || driver === "mariadb" ? "`" : '"';
  return string(name?.split(".").map((part) => quote + part.replaceAll(quote, quote + quote) + quote).join("."));
}

/** A text as SQL spells it. */
function literal(call: Call): Value {
  const text = call.text(0);
  return string(text === undefined || text.includes("\\") ? undefined : `'${text.replaceAll("'", "''")}'`);
}

export function addConnections(replay: Replay): void {
  const { evaluator } = replay;
  function on(use: (database: Database, call: Call) => Value | undefined): Handler {
    return (call) => {
      evaluator.noteEffect();
      return use(databaseOf(call, replay), call);
    };
  }

  function sql(result: (call: Call) => Value): Handler {
    return on((database, call) => {
      replay.followCallbacks();
      runStatement(replay, { database, sql: expressionText(call.argument(0)) ?? NULL, at: call.at });
      return result(call);
    });
  }

  const raw: Handler = (call) => allocate(evaluator, EXPRESSION, [["#sql", call.argument("value") ?? NULL]]);
  const rows = sql((call) => call.unknown("it depends on the rows of a table"));
  const { library } = evaluator;
  library.addBehaviour([facade("DB"), MANAGER], {
    methods: {
      "connection reconnect(name)": on((current, call) =>
        connectionOf(evaluator, replay.open(call.text("name") ?? current.name))
      ),
      getDefaultConnection: on(({ name }) => string(name)),
      "setDefaultConnection(name)": on((_, call) => (replay.current = replay.open(call.text("name")), NULL)),
      "*": forwardTo(() => connectionOf(evaluator, replay.current)),
    },
  });
  library.addBehaviour(CONNECTION_CONTRACT, {
    methods: {
      getDriverName: on(({ driver }) => string(driver)),
      getName: on(({ name }) => string(name)),
      getTablePrefix: on(({ prefix }) => string(prefix)),
      // MariaDB also answers to the mysql driver.
      isMaria: on(({ driver }) => bool(driver === "mysql" ? undefined : driver === "mariadb")),
      "getConfig(option)": on(({ name, driver }, call) => {
        const option = call.text("option");
        if (option === "name" || option === "driver") return string(option === "name" ? name : driver);
        return configValue(evaluator, `database.connections.${name}${option === undefined ? "" : `.${option}`}`);
      }),
      "getQueryGrammar getSchemaGrammar": on(grammarOf),
      getSchemaBuilder: on(builderOf),
      "getPdo getReadPdo getRawPdo": on(pdoOf),
      "transaction(callback, attempts)": on((database, call) =>
        call.invoke(call.argument("callback") ?? NULL, connectionOf(evaluator, database))
      ),
      "afterCommit withoutPretending(callback)": (call) => call.invoke(call.argument("callback") ?? NULL),
      "pretend listen": "mixed",
      pretending: () => bool(false),
      "raw(value)": raw,
      "escape(value, binary)": literal,
      "statement(query, bindings) unprepared(query)": sql(() => TRUE),
      "affectingStatement select selectOne scalar insert update delete(query, ...)": rows,
    },
  });
  library.addBehaviour(EXPRESSION, {
    methods: { "__construct(value)": raw, "getValue __toString": ({ self }) => expressionText(self) },
  });
  library.addBehaviour(GRAMMAR, {
    methods: {
      "wrap(value)": on((database, call) => quoted(database, call.text("value"))),
      "wrapTable(table, prefix)": on((database, call) => {
        const table = call.text("table");
        return quoted(database, table && database.prefix + table);
      }),
      getTablePrefix: on(({ prefix }) => string(prefix)),
    },
  });
  library.addBehaviour("PDO", {
    constants: { ATTR_DRIVER_NAME: int(ATTR_DRIVER_NAME) },
    methods: {
      "getAttribute(attribute)": on(({ driver }, call) => {
        if (knownInt(call.argument("attribute")) !== ATTR_DRIVER_NAME) return undefined;
        return string(driver === "mariadb" ? "mysql" : driver);
      }),
      "exec(statement) query prepare(query, ...)": rows,
      "quote(string, type)": literal,
    },
  });
}
