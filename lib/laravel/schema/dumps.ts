/** The files that `php artisan schema:dump` writes, one for each connection. */
import { unicodeText } from "../../base/encoding.ts";
import { fileNameOf, folderOf } from "../../base/paths.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { knownString } from "../../eval/values/value.ts";
import { readScript } from "../../sql/script.ts";
import type { Dialect } from "../../sql/tokens.ts";
import { configValue } from "../support/config.ts";
import type { Database } from "./database.ts";
import { databasePath } from "./folders.ts";
import { notUnderstood, withoutPrefix } from "./raw_sql.ts";
import type { Replay } from "./replay.ts";

/** A dump's first statements show which program wrote it. */
const HEAD_LENGTH = 4096;

/** Each dump's path, by its connection. Laravel prefers a `.dump` to an `.sql`. */
export function findDumps(evaluator: Evaluator): ReadonlyMap<string, string> {
  const folder = databasePath(evaluator, "schema");
  return new Map(
    evaluator.project.files.list(folder).toReversed().flatMap((path): [string, string][] => {
      const connection = /^(.+)-schema\.(?:sql|dump)$/.exec(fileNameOf(path))?.[1];
      return connection && folderOf(path) === folder ? [[connection, path]] : [];
    }),
  );
}

/** A connection's driver may be a deployment's choice, and then the config's default need not be the dump's. */
function dialectOf(sql: string, { driver }: Database): Dialect {
  const head = sql.slice(0, HEAD_LENGTH);
  if (/^\/\*!\d{5} /m.test(head)) return driver === "mariadb" ? driver : "mysql";
  return /^SELECT pg_catalog\./m.test(head) ? "pgsql" : driver;
}

/** Loads a connection's dump, if it has one that can be read, and gives the names of the migrations that it holds. */
export function loadDump(replay: Replay, database: Database): ReadonlySet<string> | undefined {
  const { app, evaluator } = replay;
  const path = replay.connections.dumps.get(database.name);
  const saved = path === undefined ? undefined : app.project.files.read(path);
  if (!saved) return undefined;
  if (saved.text.startsWith("PGDMP")) {
    replay.mayMissTables = true;
    replay.report("unread-sql", {
      message: `${saved.path} is in PostgreSQL's binary format, so only the migrations are read`,
      help: `replace it with the text that "pg_restore --file" writes, as ${database.name}-schema.sql`,
    });
    return undefined;
  }
  const file = { path: saved.path, text: unicodeText(saved.text) };
  const log = ["database.migrations.table", "database.migrations"]
    .map((key) => knownString(configValue(evaluator, key))).find(Boolean) ?? "migrations";
  const { changes, unread, inserted } = readScript(file.text, dialectOf(file.text, database), {
    rowsOf: (database.prefix + log).replace(/^.*\./, ""),
  });
  for (const change of changes) {
    if (!("table" in change && change.table.startsWith("sqlite_"))) {
      database.apply(withoutPrefix(change, database), "sure");
    }
  }
  // The list of migrations is the migrator's own, and a replay without a dump has none.
  database.apply({ kind: "drop", table: log }, "sure");
  database.gone.clear();
  for (const span of unread) replay.warnOfSql(notUnderstood(file.text.slice(span.start, span.end)), { file, ...span });
  if (changes.length === 0 && unread.length === 0 && file.text.trim() !== "") {
    replay.mayMissTables = true;
    replay.report("unread-sql", {
      message: `No table was found in ${file.path}`,
      help: 'write it again with "php artisan schema:dump", as plain SQL',
    });
  }
  return new Set(inserted);
}
