import type { Span } from "../../base/diagnostic.ts";
import { declaredParameter } from "../../eval/declared.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { classOf, type ClosureValue, unknown } from "../../eval/value.ts";
import type { Change } from "../../sql/change.ts";
import type { App } from "../app.ts";
import { Connections } from "./connections.ts";
import type { Certainty, Database } from "./database.ts";

/** Text by which a callback could get at the schema. */
const REACHES_SCHEMA =
  /schema|statement|unprepared|\$this\s*->\s*\w+\s*\(|\b(?:self|static)::\w+\s*\(|\$(?:table|blueprint)\s*->/i;

/** What the handlers share while migrations run. */
export class Replay {
  readonly app: App;
  readonly evaluator: Evaluator;
  readonly connections: Connections;
  /** Where `Schema::` and `DB::` lead: the running migration's connection. */
  current: Database;
  /** The major version whose rules the running migration follows. */
  laravelVersion: number;
  morphKeyType = "int";
  /** The folders and files that hold migrations. */
  readonly places: string[] = ["database/migrations"];
  readonly #warned = new Set<string>();
  readonly #followed = new WeakSet<object>();

  constructor(app: App, evaluator: Evaluator) {
    this.app = app;
    this.laravelVersion = app.laravelVersion;
    this.evaluator = evaluator;
    this.connections = new Connections(app, evaluator);
    this.current = this.connections.default;
  }

  /** Whether the code that is running really runs. */
  get certainty(): Certainty {
    const { store, execution } = this.evaluator;
    return store.isCertain ? "sure" : execution.catchDepth > 0 ? "fallback" : "maybe";
  }

  apply(database: Database, change: Change, certainty: Certainty = this.certainty): void {
    this.evaluator.noteEffect();
    // Making what exists fails, and a `try` is there to let it.
    const mayFail = this.evaluator.execution.catchers.length > 0 && certainty === "sure";
    const isGuarded = mayFail && (change.kind === "create" || change.kind === "addColumn");
    database.apply(isGuarded ? { ...change, ifMissing: true } : change, certainty);
  }

  /** `reason` completes "columns may be missing because ...". It is given once for each file. */
  warn(reason: string, at: Span | undefined): void {
    const key = `${at?.file.path} ${reason}`;
    if (this.#warned.has(key)) return;
    this.#warned.add(key);
    this.app.diagnostics.warn("unread-migration", {
      message: `Columns may be missing or out of date, because ${reason}`,
      at,
      help: "add a schema dump, or declare the columns with @property",
    });
  }

  /** Runs the callbacks that were handed to unknown code, such as a query's `each()`, if they may change the schema. */
  followCallbacks(): void {
    const { evaluator } = this;
    for (const gap of evaluator.execution.gaps) {
      const { closure, why } = gap;
      if (!closure?.declaration || this.#followed.has(gap)) continue;
      this.#followed.add(gap);
      if (/(?:^|\\)Blueprint$/.test(firstParameterClass(evaluator, closure) ?? "")) this.warn(why.reason, why.at);
      else if (REACHES_SCHEMA.test(bodyText(closure))) {
        const positional = closure.declaration.parameters.map(() => unknown(why.reason, why.at));
        evaluator.store.maybe(() => void closure.invoke({ positional }));
      }
    }
  }
}

export function firstParameterClass(evaluator: Evaluator, { declaration }: ClosureValue): string | undefined {
  const parameter = declaration?.parameters[0];
  return parameter && classOf(declaredParameter(evaluator, parameter, { function: declaration }));
}

function bodyText({ declaration }: ClosureValue): string {
  return declaration?.body?.().statements.map(({ at }) => at.file.text.slice(at.start, at.end)).join("\n") ?? "";
}
