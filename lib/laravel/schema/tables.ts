/** The tables of every database once the migrations have run, and which of them a model means. */
import { cached, once } from "../../base/memo.ts";
import { escapePattern } from "../../base/paths.ts";
import type { Database } from "./database.ts";
import { eitherColumn } from "./draft_table.ts";
import { databasePath, TENANT } from "./folders.ts";
import type { Replay } from "./replay.ts";
import { type Absence, type Column, type Table, UNKNOWN_TYPE } from "./schema.ts";
import { ownPlaces, sqlScripts, strayFolders, upwardText } from "./strays.ts";

/** The table that the migrator makes for itself. */
const MIGRATION_LOG: Table = {
  name: "migrations",
  kind: "table",
  isPartial: false,
  columns: new Map(
    Object.entries({ id: "integer", migration: "varchar", batch: "integer" })
      .map(([name, type]) => [name, { name, type, nullable: false }]),
  ),
};

export class Tables {
  readonly #replay: Replay;
  /** The connections that migrations have used, then those that have a dump. */
  readonly #others: readonly string[];
  readonly #snapshots = new Map<Database, ReadonlyMap<string, Table>>();
  readonly #isFinal: boolean;

  /** Unless `isFinal`, the replay is under way, and may yet be replaced by another. */
  constructor(replay: Replay, { isFinal = false } = {}) {
    const { connections } = replay;
    this.#isFinal = isFinal;
    this.#replay = replay;
    const used = connections.all().filter((database) => database.tableNames().length > 0).map(({ name }) => name);
    this.#others = [...new Set([...used.sort(), ...[...connections.dumps.keys()].sort()])];
  }

  /** Warns of what the replay could not read. */
  reported(): this {
    if (this.#isFinal) this.#replay.publishWarnings();
    return this;
  }

  of(connection: string | undefined): ReadonlyMap<string, Table> {
    const database = this.#replay.open(connection);
    return cached(this.#snapshots, database, () => database.snapshot());
  }

  /**
   * A second connection often leads to the same database, as a replica or with other credentials, and apps switch
   * connections as they run. So a table that its own connection lacks is looked for on the others.
   */
  find(name: string, connection: string | undefined): Table | undefined {
    const bare = name.replace(/^.*\.| as .*$/gi, "");
    const on = (one: string | undefined): Table | undefined => this.of(one).get(name) ?? this.of(one).get(bare);
    let found = on(connection);
    // Without a connection of its own, a model is a tenant's or the app's, depending on the request.
    if (connection === undefined && this.#others.includes(TENANT)) found = eitherTable(found, on(TENANT));
    for (const other of [undefined, ...this.#others]) {
      if (found && found.kind !== "altered") break;
      found = eitherTable(found, on(other));
    }
    return found ?? this.#inOtherCase(bare, connection) ?? (name === MIGRATION_LOG.name ? MIGRATION_LOG : undefined);
  }

  /** Only PostgreSQL tells `Users` from `users` on every system. */
  #inOtherCase(name: string, connection: string | undefined): Table | undefined {
    if (this.#replay.open(connection).driver === "pgsql") return undefined;
    return [...this.of(connection).values()].find((table) => table.name.toLowerCase() === name.toLowerCase());
  }

  whyAbsent(name: string, connection: string | undefined): Absence {
    const replay = this.#replay;
    const gone = replay.open(connection).gone.get(name) ?? replay.connections.default.gone.get(name);
    if (gone) return gone;
    const path = this.#scripts().find(({ created }) => created.includes(replay.open(connection).prefix + name))?.path;
    if (path) return { kind: "scripted", path };
    const creation = new RegExp(
      String.raw`(?:create|(?<!::)table)\w*['"]?\s*[(,=][^;]*?['"]${escapePattern(name)}['"]|create_${
        escapePattern(name)
      }_table`,
      "i",
    );
    const mention = this.#migrations().find(({ path, text }) =>
      /create/i.test(text) && creation.test(`${path} ${text}`)
    );
    return mention
      ? { kind: "mentioned", path: mention.path }
      : { kind: replay.mayMissTables ? "unread" : "uncreated" };
  }

  /** All of the project's own, whether or not they were run, and without their `down()`. */
  readonly #migrations = once(() => {
    const { project } = this.#replay.evaluator;
    return strayFolders(project, ownPlaces(project), new Set()).flatMap(({ migrations }) => migrations)
      .map(({ path }) => ({ path, text: upwardText(project.files, path) }));
  });

  readonly #scripts = once(() => {
    const { evaluator, connections } = this.#replay;
    const dumps = [...connections.dumps.values()];
    return sqlScripts(evaluator.project, [databasePath(evaluator, ""), "install", "sql"]).filter(({ path }) =>
      !dumps.includes(path)
    );
  });
}

/** The table that a row of either may come from. One that is only altered adds its columns to the other. */
export function eitherTable(first: Table | undefined, second: Table | undefined): Table | undefined {
  if (!first || !second || first === second) return first ?? second;
  const either = (name: string): Column => {
    const [one, other] = [first.columns.get(name), second.columns.get(name)];
    if (!one || !other) {
      return (one ? second : first).kind === "altered" ? (one ?? other)! : { ...(one ?? other)!, mayBeDropped: true };
    }
    const type = one.type === other.type ? one.type : UNKNOWN_TYPE;
    return { ...eitherColumn(one, other), type, mayBeDropped: one.mayBeDropped || other.mayBeDropped };
  };
  const created = [first, second].filter(({ kind }) => kind !== "altered");
  const names = [...created, first, second].flatMap(({ columns }) => [...columns.keys()]);
  return {
    ...created[0] ?? first,
    columns: new Map(names.map((name) => [name, either(name)])),
    isPartial: created.length === 0 || created.some(({ isPartial }) => isPartial),
  };
}
