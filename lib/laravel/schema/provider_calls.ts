/** What providers say about the schema: where migrations are, macros for them, and the type of morph keys. */
import { once } from "../../base/memo.ts";
import type { Call } from "../../eval/call.ts";
import { instanceOf, NULL, string, type Value } from "../../eval/values/value.ts";
import type { BootStage } from "../boot/mod.ts";
import type { Heard } from "../boot/startup.ts";
import { APPLICATION, facade, SERVICE_PROVIDER } from "../support/names.ts";
import { BUILDER, CONNECTION_CONTRACT, MANAGER, MIGRATOR } from "./classes.ts";
import { Connections } from "./connections.ts";
import { findDumps } from "./dumps.ts";
import { connectionOf, databaseOf } from "./handles.ts";

const MAY_MATTER =
  /loadMigrationsFrom|['"]migrator['"]|MorphKeyType|morphUsing|\b(?:Blueprint|Schema|DB|Connection)::(?:macro|mixin)|Schema\\Builder/i;

function migrator(call: Call): Value | undefined {
  return call.text(0) === "migrator" ? instanceOf(MIGRATOR) : undefined;
}

function withMigrator(call: Call): Value | undefined {
  const [service, callback] = [migrator(call), call.argument("callback")];
  return service && callback && (call.invoke(callback, service, instanceOf(APPLICATION)), NULL);
}

/** The app's folders are settled before its providers run, so one that a provider moves is read as well. */
function useDatabasePath(call: Call): undefined {
  const path = call.text("path");
  if (path === undefined || !call.frame?.scope.self) return;
  call.evaluator.method(instanceOf(MIGRATOR), "path", { positional: [string(`${path}/migrations`)], at: call.at });
}

export function listenToProviders(app: BootStage): Heard {
  return app.startup.listen({
    interest: { pattern: MAY_MATTER },
    prepare(evaluator, keep) {
      const { library } = evaluator;
      library.addFunctions({ "app(abstract, parameters) resolve(name, parameters)": migrator });
      library.addBehaviour([facade("App"), APPLICATION], {
        methods: {
          "make(abstract, parameters) get(id) offsetGet(key)": migrator,
          "afterResolving resolving(abstract, callback)": withMigrator,
          "useDatabasePath(path)": useDatabasePath,
        },
      });
      library.addBehaviour(SERVICE_PROVIDER, {
        methods: { loadMigrationsFrom: keep, "callAfterResolving(name, callback)": withMigrator },
      });
      library.addBehaviour(MIGRATOR, { methods: { path: keep } });
      library.addBehaviour([facade("Schema"), BUILDER], {
        methods: { "defaultMorphKeyType morphUsingUuids morphUsingUlids macro mixin": keep },
      });

      // A provider may choose a folder by the driver.
      const connections = once(() => new Connections(app, evaluator, []));
      const connection = (call: Call): Value => connectionOf(evaluator, connections().named(call.text(0)));
      const getDriverName = (call: Call): Value => string(databaseOf(call, { current: connections().default }).driver);
      library.addBehaviour([facade("DB"), MANAGER], {
        methods: { "connection(name)": connection, getDriverName, "macro mixin": keep },
      });
      library.addBehaviour(facade("Schema"), { methods: { "getConnection()": connection } });
      library.addBehaviour(CONNECTION_CONTRACT, { methods: { getDriverName } });
      return () => {
        if (app.config.database.driver || findDumps(evaluator).size > 0) connections().publish();
      };
    },
  });
}
