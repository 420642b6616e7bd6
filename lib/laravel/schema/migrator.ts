/** Runs migrations, as `php artisan migrate` does on an empty database. */
import { isTruthy } from "../../eval/values/convert.ts";
import type { Cell } from "../../eval/values/store.ts";
import { knownString, NULL, unknown, type Value } from "../../eval/values/value.ts";
import { shortName } from "../../php/names.ts";
import { missingClass } from "../../types/cause.ts";
import { studly } from "../support/letter_case.ts";
import type { Heard } from "../boot/startup.ts";
import { isRationed, rationDataWork } from "./data_work.ts";
import type { Database } from "./database.ts";
import { inRunningOrder, type MigrationFile } from "./folders.ts";
import type { Batch } from "./plan.ts";
import type { Replay } from "./replay.ts";

const STEPS_PER_MIGRATION = 1_000_000;
const LARAVEL_11_RELEASE = "2024_03_12";

/** Text by which a migration chooses a connection of its own. */
const NAMES_CONNECTION = /(?:\$connection\s*=|::connection\s*\()\s*['"]/;

export class Migrator {
  readonly replay: Replay;
  readonly #providers: Heard;
  /** Config and static properties, which last as long as the PHP process would. */
  #shared: ReadonlyMap<string, Cell> = new Map();

  constructor(replay: Replay, providers: Heard) {
    this.replay = replay;
    this.#providers = providers;
  }

  /** Takes over what the providers have set up. Call it before `run`. */
  boot(): void {
    const { connections, evaluator } = this.replay;
    this.#evaluate(() => {
      this.#providers.play(evaluator);
      connections.publish();
      return NULL;
    });
  }

  run(batches: readonly Batch[]): void {
    const { replay } = this;
    replay.evaluator.rationing = rationDataWork(replay);
    const byDatabase = Map.groupBy(batches, ({ connection }) => replay.open(connection));
    for (const [database, own] of byDatabase) {
      for (const migration of inRunningOrder(own.flatMap(({ migrations }) => migrations))) {
        this.#runOn(database, migration);
      }
    }
  }

  #runOn(database: Database, { name, path }: MigrationFile): void {
    const { replay } = this;
    const { files } = replay.app.project;
    // One connection's dump lacks what its migrations have done on others.
    if (replay.dumped(database)?.has(name) && !NAMES_CONNECTION.test(files.read(path)?.text ?? "")) return;
    if (!replay.reach.mayChangeSchema(path)) return;
    replay.startMigration(name, database);
    const outcome = this.#evaluate(() => runMigration(replay, { name, path }));
    if (outcome.kind !== "unknown") return;
    replay.mayMissTables = true;
    const start = { file: files.read(path)!, start: 0, end: 0 };
    replay.warn(`this migration was not read to its end: ${outcome.reason}`, outcome.at ?? start, outcome.cause);
  }

  #evaluate(code: () => Value): Value {
    const { evaluator } = this.replay;
    return evaluator.run(() => {
      const { staticProperties } = evaluator.execution;
      for (const [name, cell] of this.#shared) staticProperties.set(name, cell);
      this.#shared = staticProperties;
      return code();
    }, { steps: STEPS_PER_MIGRATION, keepsText: true });
  }
}

/** Gives an unknown value if part of the migration was lost. */
function runMigration(replay: Replay, { name, path }: MigrationFile): Value {
  const { evaluator } = replay;
  const { project, store, execution } = evaluator;
  // A syntax error has a diagnostic of its own.
  if (!(replay.app.discovery.excludesFile(path) ? project.files.tryParse(path) : project.files.parse(path))) {
    return NULL;
  }
  const migration = instantiate(replay, { name, path });
  if (migration.kind !== "object") return migration;
  if (!project.members.method(migration.class, "up")) {
    const missing = project.missingAncestor(migration.class);
    return missing ? unknown(`the class ${missing} was not found`, undefined, missingClass(missing)) : NULL;
  }
  const ask = (method: string): Value | undefined => {
    const isAnswerable = project.members.method(migration.class, method) || !project.missingAncestor(migration.class);
    return isAnswerable ? evaluator.method(migration, method) : undefined;
  };
  const shouldRun = isTruthy(ask("shouldRun") ?? migration);
  if (shouldRun === false) return NULL;
  replay.current = replay.open(knownString(ask("getConnection")) || replay.current.name);
  // Such a migration has run on the app's databases under the old rules, whatever the app has been upgraded to since.
  const isOld = /^20\d\d_/.test(name) && name < LARAVEL_11_RELEASE && !project.findClass(migration.class)?.isAnonymous;
  replay.laravelVersion = Math.min(replay.app.laravelVersion, isOld ? 10 : Infinity);
  const up = (): void => {
    evaluator.method(migration, "up");
    if (store.isReachable) replay.followCallbacks();
  };
  if (shouldRun) up();
  else store.maybe(up);
  if (!store.isReachable) return execution.deadEnd ?? NULL;
  return execution.gaps.find(({ closure, why }) => {
    const { cause } = why;
    const isUnread = cause.kind === "unread-code" || (cause.kind === "limit" && cause.limit === "steps");
    return !closure && isUnread && !isRationed(replay, why);
  })?.why ?? NULL;
}

/** A file returns its migration, or declares a class named after itself without the date. */
function instantiate({ evaluator }: Replay, { name, path }: MigrationFile): Value {
  const returned = evaluator.file(path);
  if (returned.kind === "object" || returned.kind === "unknown") return returned;
  const className = studly(name.split("_").slice(4).join("_")).toLowerCase();
  const classes = evaluator.project.classesIn(path);
  const declaration = classes.find((one) => shortName(one.name).toLowerCase() === className) ??
    classes.find(({ methods }) => methods.has("up"));
  return declaration ? evaluator.create(declaration.name) : NULL;
}
