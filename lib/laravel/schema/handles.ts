/** The PHP objects that stand for a database: its connection, its schema builder, its grammar and its PDO. */
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { Handler } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { type Host, instanceOf, type Value } from "../../eval/values/value.ts";
import { BUILDER, CONNECTION_CLASSES, GRAMMAR } from "./classes.ts";
import type { Database } from "./database.ts";
import type { Replay } from "./replay.ts";

class Handle implements Host {
  readonly key: string;
  readonly database: Database;

  constructor(database: Database) {
    this.key = database.name;
    this.database = database;
  }
}

/** It is allocated so that its class is exact, and `instanceof` has an answer. */
export function connectionOf(evaluator: Evaluator, database: Database): Value {
  return { ...allocate(evaluator, CONNECTION_CLASSES[database.driver]), host: new Handle(database) };
}

export function builderOf(database: Database): Value {
  return { ...instanceOf(BUILDER), host: new Handle(database) };
}

export function grammarOf(database: Database): Value {
  return { ...instanceOf(GRAMMAR), host: new Handle(database) };
}

export function pdoOf(database: Database): Value {
  return { ...instanceOf("PDO"), host: new Handle(database) };
}

/** The database that a call is about. */
export function databaseOf({ self }: Call, replay: Pick<Replay, "current">): Database {
  return self.kind === "object" && self.host instanceof Handle ? self.host.database : replay.current;
}

/** What a facade does with a call. */
export function forwardTo(target: (evaluator: Evaluator) => Value): Handler {
  return ({ evaluator, name, arguments: args }) => {
    evaluator.noteEffect();
    return evaluator.method(target(evaluator), name, args);
  };
}
