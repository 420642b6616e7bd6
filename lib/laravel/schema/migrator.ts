/** Finds the migrations and runs them, as `php artisan migrate` does on an empty database. */
import { fileNameOf, folderOf, isAbsolutePath } from "../../base/paths.ts";
import { compareText } from "../../base/text.ts";
import { isTruthy } from "../../eval/convert.ts";
import type { Cell } from "../../eval/store.ts";
import { knownString, NULL, unknown, type Value } from "../../eval/value.ts";
import { shortName } from "../../php/names.ts";
import { studly } from "../framework/letter_case.ts";
import type { Providers } from "../providers.ts";
import { loadDump } from "./raw_sql.ts";
import { SchemaReach } from "./reach.ts";
import type { Replay } from "./replay.ts";

const STEPS_PER_MIGRATION = 1_000_000;
const LARAVEL_11_RELEASE = "2024_03_12";

/** What makes a provider matter to the schema. */
const PROVIDER_PATTERN =
  /loadMigrationsFrom|['"]migrator['"]|MorphKeyType|morphUsing|\b(?:Blueprint|Schema|DB|Connection)::(?:macro|mixin)|Schema\\Builder/i;

export function migrate(replay: Replay, providers: Providers): void {
  const { evaluator, connections } = replay;
  /** Config and static properties, which last as long as the PHP process would. */
  let shared: ReadonlyMap<string, Cell> = new Map();
  function run(code: () => Value, steps?: number): Value {
    return evaluator.run(() => {
      const { staticProperties } = evaluator.execution;
      for (const [name, cell] of shared) staticProperties.set(name, cell);
      shared = staticProperties;
      return code();
    }, { steps });
  }

  run(() => (connections.publish(), providers.boot(PROVIDER_PATTERN), NULL), STEPS_PER_MIGRATION);
  const applied = loadDump(replay);
  const reach = new SchemaReach(evaluator.project);
  for (const [name, path] of findMigrations(replay)) {
    if (applied.has(name) || !reach.mayChangeSchema(path)) continue;
    replay.current = connections.default;
    for (const database of connections.all()) database.startMigration();
    const outcome = run(() => runMigration(replay, { name, path }), STEPS_PER_MIGRATION);
    if (outcome.kind === "unknown") {
      const start = { file: evaluator.project.files.read(path)!, start: 0, end: 0 };
      replay.warn(`this migration was not read to its end: ${outcome.reason}`, outcome.at ?? start);
    }
  }
}

/** Names and paths, in name order whatever the folder. Subfolders do not count, and of two with one name the last does. */
function findMigrations({ places, app: { project: { files } } }: Replay): [string, string][] {
  // The app's own folder comes last, so that a published migration replaces the package's.
  const paths = [...places.slice(1), places[0]].filter((place) => !isAbsolutePath(place) && !place.startsWith(".."))
    .flatMap((place) => {
      if (place.endsWith(".php")) return files.glob(place);
      if (place.includes("*")) return files.glob(`${place}/*_*.php`);
      return files.list(place).filter((path) => folderOf(path) === place && /^[^.].*_.*\.php$/.test(fileNameOf(path)));
    });
  const byName = new Map(paths.map((path) => [fileNameOf(path).slice(0, -".php".length), path]));
  return [...byName].sort(([a], [b]) => compareText(a, b));
}

/** Gives an unknown value if part of the migration was lost. */
function runMigration(replay: Replay, { name, path }: { name: string; path: string }): Value {
  const { evaluator, connections } = replay;
  const { project, store, execution } = evaluator;
  // A syntax error has a diagnostic of its own.
  if (!project.files.parse(path)) return NULL;
  const migration = instantiate(replay, { name, path });
  if (migration.kind !== "object") return migration;
  if (!project.members.method(migration.class, "up")) {
    const missing = project.missingAncestor(migration.class);
    return missing ? unknown(`the class ${missing} was not found`) : NULL;
  }
  const ask = (method: string): Value | undefined => {
    const isAnswerable = project.members.method(migration.class, method) || !project.missingAncestor(migration.class);
    return isAnswerable ? evaluator.method(migration, method) : undefined;
  };
  const shouldRun = isTruthy(ask("shouldRun") ?? migration);
  if (shouldRun === false) return NULL;
  replay.current = connections.named(knownString(ask("getConnection")));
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
  return execution.gaps.find(({ closure, why }) => !closure && /steps|included|cannot be read|goto/.test(why.reason))
    ?.why ?? NULL;
}

/** A file returns its migration, or declares a class named after itself without the date. */
function instantiate({ evaluator }: Replay, { name, path }: { name: string; path: string }): Value {
  const returned = evaluator.file(path);
  if (returned.kind === "object" || returned.kind === "unknown") return returned;
  const className = studly(name.split("_").slice(4).join("_")).toLowerCase();
  const classes = evaluator.project.classesIn(path);
  const declaration = classes.find((one) => shortName(one.name).toLowerCase() === className) ??
    classes.find(({ methods }) => methods.has("up"));
  return declaration ? evaluator.create(declaration.name) : NULL;
}
