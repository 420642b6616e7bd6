/** The connections of `config/database.php`, each with its tables. */
import { cached } from "../../base/memo.ts";
import { type Driver, DRIVERS } from "../../config/models.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { knownString, string } from "../../eval/value.ts";
import type { App } from "../app.ts";
import { configValue, setConfigValue } from "../framework/config.ts";
import { Database } from "./database.ts";

function asDriver(name: string | undefined): Driver | undefined {
  return DRIVERS.find((driver) => driver === name);
}

export class Connections {
  readonly default: Database;
  readonly #evaluator: Evaluator;
  readonly #byName = new Map<string, Database>();

  constructor(app: App, evaluator: Evaluator) {
    this.#evaluator = evaluator;
    const override = app.config.database.driver;
    const written = this.#setting("default");
    const driver = override ?? this.#driverOf(written ?? "");
    if (!driver && app.project.files.read("config/database.php")) {
      app.diagnostics.warn("unknown-driver", {
        message: "The driver of the default connection in config/database.php is not known, so SQLite is assumed",
        help: 'set "database": { "driver": ... } in typeferry.json',
      });
    }
    // A connection that is named after its driver gives way to the one named after the override.
    const name = override && (written === undefined || asDriver(written)) ? override : written ?? "sqlite";
    this.default = this.#open(name, driver ?? "sqlite");
    this.#byName.set(name, this.default).set(written ?? name, this.default);
  }

  named(name: string | undefined): Database {
    if (!name) return this.default;
    return cached(this.#byName, name, () => this.#open(name, this.#driverOf(name) ?? this.default.driver));
  }

  all(): Database[] {
    return [...new Set(this.#byName.values())];
  }

  /** Makes `config()` agree about the default connection, for the rest of the current question. */
  publish(): void {
    setConfigValue(this.#evaluator, "database.default", string(this.default.name));
    for (const [name, { driver }] of this.#byName) {
      setConfigValue(this.#evaluator, `database.connections.${name}.driver`, string(driver));
    }
  }

  #open(name: string, driver: Driver): Database {
    return new Database(name, { driver, prefix: this.#setting(`connections.${name}.prefix`) ?? "" });
  }

  #driverOf(name: string): Driver | undefined {
    return asDriver(this.#setting(`connections.${name}.driver`)) ?? asDriver(name);
  }

  #setting(key: string): string | undefined {
    return knownString(configValue(this.#evaluator, `database.${key}`));
  }
}
