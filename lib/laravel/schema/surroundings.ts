/** What else migrations and providers ask: of the app, of a model, of themselves. */
import { knownValues } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { projectPath } from "../../eval/includes.ts";
import { exceptionOf } from "../../eval/statements.ts";
import { Confluence } from "../../eval/values/store.ts";
import { knownString, NEVER, NULL, string, TRUE, type Value } from "../../eval/values/value.ts";
import { resolved } from "../support/callbacks.ts";
import { APPLICATION, facade, MODEL, SERVICE_PROVIDER } from "../support/names.ts";
import { SERVICES } from "../support/services.ts";
import { addDeclaredAnswers } from "../eloquent/mod.ts";
import { MIGRATION, MIGRATOR } from "./classes.ts";
import { builderOf, connectionOf } from "./handles.ts";
import type { Replay } from "./replay.ts";

/** As `try` and `catch`: the callback surely runs, and its replacement only might. */
function rescue(call: Call): Value {
  const { execution, store } = call.evaluator;
  const end = new Confluence(store);
  const exception = exceptionOf({ evaluator: call.evaluator, store }, end, () => {
    end.arrive(call.invoke(call.argument("callback") ?? NULL));
  });
  execution.catchDepth++;
  const replacement = store.isReachable ? resolved(call, call.argument("rescue"), exception) : NEVER;
  execution.catchDepth--;
  return end.settle(replacement);
}

export function addSurroundings(replay: Replay): void {
  const { app, evaluator } = replay;
  const { library } = evaluator;

  function loadMigrations(call: Call): Value {
    evaluator.noteEffect();
    const paths = call.argument(0) ?? NULL;
    for (const path of (knownValues(paths) ?? [paths]).map(knownString)) {
      if (path !== undefined) replay.places.push(projectPath(path));
      else if (!evaluator.project.files.isVendor(call.at?.file.path ?? "")) {
        replay.warn("a folder of migrations is not known", call.at);
      }
    }
    return NULL;
  }

  /** The container's names for what migrations use. */
  function service(call: Call): Value | undefined {
    const name = call.text(0);
    if (name !== "db.schema" && name !== "db.connection") return undefined;
    evaluator.noteEffect();
    return name === "db.schema" ? builderOf(replay.current) : connectionOf(evaluator, replay.current);
  }

  library.addFunctions({
    "app(abstract, parameters) resolve(name, parameters)": service,
    "rescue(callback, rescue, report)": rescue,
  });
  library.addBehaviour([facade("App"), APPLICATION], {
    methods: {
      runningInConsole: () => TRUE,
      "make(abstract, parameters) get(id) offsetGet(key)": service,
    },
  });
  library.addBehaviour(SERVICE_PROVIDER, {
    methods: { "loadMigrationsFrom(paths)": loadMigrations },
  });
  library.addBehaviour(MIGRATOR, { methods: { "path(path)": loadMigrations } });
  library.addBehaviour(MIGRATION, {
    property: ({ name }) => name === "connection" ? NULL : undefined,
    methods: { getConnection: ({ self }) => evaluator.property(self, "connection"), shouldRun: () => TRUE },
  });
  library.addBehaviour([facade("File"), SERVICES.files], {
    methods: { "get(path, lock)": (call) => evaluator.call(string("file_get_contents"), call.arguments) },
  });
  addDeclaredAnswers(library, app.modelSettings);
  library.addBehaviour(MODEL, {
    methods: {
      getConnection({ className }) {
        const model = app.modelSettings.named(className);
        return model && connectionOf(evaluator, replay.open(model.connection));
      },
    },
  });
}
