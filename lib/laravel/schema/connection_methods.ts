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
      runStatement(replay, { database, sql: expressionText(call.argument(0, "query")) ?? NULL, at: call.at });
      return result(call);
    });
  }

  const raw: Handler = (call) => allocate(evaluator, EXPRESSION, [["#sql", call.argument(0, "value") ?? NULL]]);
  const rows = sql((call) => call.unknown("it depends on the rows of a table"));
  const { library } = evaluator;
  library.addBehaviour([facade("DB"), MANAGER], {
    methods: {
      "connection reconnect": on((current, call) =>
        connectionOf(evaluator, replay.open(call.text(0, "name") ?? current.name))
      ),
      getDefaultConnection: on(({ name }) => string(name)),
      setDefaultConnection: on((_, call) => (replay.current = replay.open(call.text(0, "name")), NULL)),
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
      getConfig: on(({ name, driver }, call) => {
        const option = call.text(0, "option");
        if (option === "name" || option === "driver") return string(option === "name" ? name : driver);
        return configValue(evaluator, `database.connections.${name}${option === undefined ? "" : `.${option}`}`);
      }),
      "getQueryGrammar getSchemaGrammar": on(grammarOf),
      getSchemaBuilder: on(builderOf),
      "getPdo getReadPdo getRawPdo": on(pdoOf),
      transaction: on((database, call) =>
        call.invoke(call.argument(0, "callback") ?? NULL, connectionOf(evaluator, database))
      ),
      "afterCommit withoutPretending": (call) => call.invoke(call.argument(0, "callback") ?? NULL),
      "pretend listen": "mixed",
      pretending: () => bool(false),
      raw,
      escape: literal,
      "statement unprepared": sql(() => TRUE),
      "affectingStatement select selectOne scalar insert update delete": rows,
    },
  });
  library.addBehaviour(EXPRESSION, {
    methods: { __construct: raw, "getValue __toString": ({ self }) => expressionText(self) },
  });
  library.addBehaviour(GRAMMAR, {
    methods: {
      wrap: on((database, call) => quoted(database, call.text(0, "value"))),
      wrapTable: on((database, call) => {
        const table = call.text(0, "table");
        return quoted(database, table && database.prefix + table);
      }),
      getTablePrefix: on(({ prefix }) => string(prefix)),
    },
  });
  library.addBehaviour("PDO", {
    constants: { ATTR_DRIVER_NAME: int(ATTR_DRIVER_NAME) },
    methods: {
      getAttribute: on(({ driver }, call) => {
        if (knownInt(call.argument(0, "attribute")) !== ATTR_DRIVER_NAME) return undefined;
        return string(driver === "mariadb" ? "mysql" : driver);
      }),
      "exec query prepare": rows,
      quote: literal,
    },
  });
}
