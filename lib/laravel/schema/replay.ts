import type { Problem, Span } from "../../base/diagnostic.ts";
import { cached } from "../../base/memo.ts";
import { declaredParameter } from "../../eval/declared.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { classOf, type ClosureValue, unknown } from "../../eval/values/value.ts";
import type { Change } from "../../sql/change.ts";
import type { Cause } from "../../types/cause.ts";
import type { EloquentStage } from "../eloquent/mod.ts";
import { Connections } from "./connections.ts";
import type { Certainty, Database } from "./database.ts";
import { loadDump } from "./dumps.ts";
import type { SchemaExtension } from "./extension.ts";
import { SchemaReach } from "./reach.ts";

/** Text by which a callback could get at the schema. */
const REACHES_SCHEMA =
  /schema|statement|unprepared|\$this\s*->\s*\w+\s*\(|\b(?:self|static)::\w+\s*\(|\$(?:table|blueprint)\s*->/i;

/** What the handlers share while migrations run. */
export class Replay {
  readonly app: EloquentStage;
  readonly evaluator: Evaluator;
  readonly connections: Connections;
  /** Where `Schema::` and `DB::` lead: the running migration's connection. */
  current: Database;
  /** The major version whose rules the running migration follows. */
  laravelVersion: number;
  morphKeyType = "int";
  /** The folders and files of migrations that providers have added. */
  readonly places: string[] = [];
  readonly reach: SchemaReach;
  /** Whether something that may create tables could not be read. */
  mayMissTables = false;
  /** The running migration, and the database that records it. */
  #running?: { readonly name: string; readonly home: Database };
  readonly #dumped = new Map<Database, ReadonlySet<string> | undefined>();
  /** Warnings wait here until it is known that this replay is the one that counts. */
  #withheld?: [id: string, Problem][] = [];
  readonly #warned = new Set<string>();
  readonly #followed = new WeakSet<object>();

  constructor(app: EloquentStage, evaluator: Evaluator, extensions: readonly SchemaExtension[]) {
    this.app = app;
    this.laravelVersion = app.laravelVersion;
    this.evaluator = evaluator;
    this.connections = new Connections(app, evaluator, extensions);
    if (this.connections.isDriverAssumed) {
      app.diagnostics.warn("unknown-driver", {
        message: "The driver of the default connection in config/database.php is not known, so SQLite is assumed",
        help: 'set "database": { "driver": ... } in typeferry.json',
      });
    }
    this.current = this.connections.default;
    this.reach = new SchemaReach(app.project);
  }

  /** A connection's database, with its dump loaded. */
  open(connection: string | undefined): Database {
    const database = this.connections.named(connection);
    this.dumped(database);
    return database;
  }

  /** The migrations that a database's dump holds, if it has one. */
  dumped(database: Database): ReadonlySet<string> | undefined {
    return cached(this.#dumped, database, () => loadDump(this, database));
  }

  startMigration(name: string, home: Database): void {
    this.#running = { name, home };
    this.current = home;
    for (const database of this.connections.all()) database.startMigration();
  }

  #isInDump(database: Database): boolean {
    const [running, own] = [this.#running, this.dumped(database)];
    return !!running && !!own && (own.has(running.name) || this.dumped(running.home)?.has(running.name) === true);
  }

  /** Whether the code that is running really runs. */
  get certainty(): Certainty {
    const { store, execution } = this.evaluator;
    return store.isCertain ? "sure" : execution.catchDepth > 0 ? "fallback" : "maybe";
  }

  apply(database: Database, change: Change, certainty: Certainty = this.certainty): void {
    this.evaluator.noteEffect();
    if (this.#isInDump(database)) return;
    // Making what exists fails, and a `try` is there to let it.
    const mayFail = this.evaluator.execution.catchers.length > 0 && certainty === "sure";
    const isGuarded = mayFail && (change.kind === "create" || change.kind === "addColumn");
    database.apply(isGuarded ? { ...change, ifMissing: true } : change, certainty);
  }

  /** `reason` completes "columns may be missing because ...". It is given once for each file, and each place. */
  warn(reason: string, at: Span | undefined, cause?: Cause): void {
    const keys = [reason, at?.start].map((part) => `${at?.file.path} ${part}`);
    if (keys.some((key) => this.#warned.has(key))) return;
    for (const key of keys) this.#warned.add(key);
    const lacksPackage = cause?.kind === "missing-class" && this.app.project.composer.packages().length === 0;
    this.report("unread-migration", {
      message: `Columns may be missing or out of date, because ${reason}`,
      at,
      help: `${lacksPackage ? "run composer install, " : ""}add a schema dump, or declare the columns with @property`,
    });
  }

  warnOfSql(message: string, at: Span | undefined): void {
    this.mayMissTables = true;
    this.report("unread-sql", { message, at, help: "declare the columns that it changes with @property" });
  }

  report(id: string, problem: Problem): void {
    if (this.#withheld) this.#withheld.push([id, problem]);
    else this.app.diagnostics.warn(id, problem);
  }

  publishWarnings(): void {
    const withheld = this.#withheld ?? [];
    this.#withheld = undefined;
    for (const [id, problem] of withheld) this.report(id, problem);
  }

  /** Runs the callbacks that were handed to unknown code, such as a query's `each()`, if they may change the schema. */
  followCallbacks(): void {
    const { evaluator } = this;
    for (const gap of evaluator.execution.gaps) {
      const { closure, why } = gap;
      if (!closure?.declaration || this.#followed.has(gap)) continue;
      this.#followed.add(gap);
      if (/(?:^|\\)Blueprint$/.test(firstParameterClass(evaluator, closure) ?? "")) {
        this.warn(why.reason, why.at, why.cause);
      } else if (REACHES_SCHEMA.test(bodyText(closure))) {
        const positional = closure.declaration.parameters.map(() => unknown(why.reason, why.at, why.cause));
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
