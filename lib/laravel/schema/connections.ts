/** The connections of `config/database.php`, each with its tables. */
import { cached } from "../../base/memo.ts";
import { joinPath } from "../../base/paths.ts";
import { type Driver, DRIVERS } from "../../config/models.ts";
import { knownValues } from "../../eval/values/array.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { knownString, string } from "../../eval/values/value.ts";
import type { BootStage } from "../boot/mod.ts";
import { configValue, setConfigValue } from "../support/config.ts";
import { appFolder } from "../support/folders.ts";
import { Database } from "./database.ts";
import { findDumps } from "./dumps.ts";
import type { SchemaExtension, Tenancy } from "./extension.ts";

/** Databases whose collections have no columns to declare. */
const SCHEMALESS = /mongo|dynamo|elastic|opensearch|couch|firestore|arango|neo4j/i;

function asDriver(name: string | undefined): Driver | undefined {
  return DRIVERS.find((driver) => driver === name);
}

export class Connections {
  readonly default: Database;
  /** Each dump's path, by its connection. */
  readonly dumps: ReadonlyMap<string, string>;
  readonly isDriverAssumed: boolean;
  readonly #evaluator: Evaluator;
  readonly #extensions: readonly SchemaExtension[];
  readonly #byName = new Map<string, Database>();

  constructor(app: BootStage, evaluator: Evaluator, extensions: readonly SchemaExtension[]) {
    this.#extensions = extensions;
    this.#evaluator = evaluator;
    const override = app.config.database.driver;
    this.dumps = findDumps(evaluator);
    const written = (override ? undefined : this.#dumpedInsteadOfSqlite(app)) ?? this.#setting("default");
    const driver = override ?? this.#driverOf(written ?? "");
    this.isDriverAssumed = !driver && !this.isSchemaless(written) && this.#configText() !== undefined;
    // A connection that is named after its driver gives way to the one named after the override.
    const name = override && (written === undefined || asDriver(written)) ? override : written ?? "sqlite";
    this.default = this.#open(name, driver ?? "sqlite");
    this.#byName.set(name, this.default).set(written ?? name, this.default);
  }

  named(written: string | undefined): Database {
    const name = written?.replace(/::(?:read|write)$/, "");
    if (!name) return this.default;
    return cached(this.#byName, name, () => this.#open(name, this.#driverOf(name) ?? this.default.driver));
  }

  isConfigured(name: string): boolean {
    return configValue(this.#evaluator, `database.connections.${name}`)?.kind === "array";
  }

  isSchemaless(name: string | undefined): boolean {
    const connection = name ?? this.#setting("default");
    return SCHEMALESS.test(this.#setting(`connections.${connection}.driver`) ?? connection ?? "");
  }

  tenancy(): Tenancy[] {
    return this.#extensions.flatMap((extension) => extension.tenancy?.(this.#evaluator) ?? []);
  }

  /** In an app with tenants, the connection of what they share. */
  get landlord(): string {
    const configured = this.tenancy().map(({ landlord }) => landlord).find(Boolean);
    return configured ?? (this.isConfigured("landlord") ? "landlord" : this.default.name);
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

  /**
   * Many apps keep the skeleton's `env('DB_CONNECTION', 'sqlite')` and choose a server in `.env`. If the one dump is that
   * server's, and no class asks for its connection by name, it is the default.
   */
  #dumpedInsteadOfSqlite({ project, config }: BootStage): string | undefined {
    const [name, ...others] = this.dumps.keys();
    if (!asDriver(name) || others.length > 0 || this.#setting("default") !== "sqlite") return undefined;
    const text = this.#configText();
    if (config.env.has("DB_CONNECTION") || (text && /['"]default['"]\s*=>\s*['"]sqlite/.test(text))) return undefined;
    const asksByName = new RegExp(String.raw`\$connection\s*=\s*['"]${name}['"]`);
    return project.ownFiles().some((path) => asksByName.test(project.files.read(path)?.text ?? "")) ? undefined : name;
  }

  #open(name: string, driver: Driver): Database {
    const prefix = this.#setting(`connections.${name}.prefix`) ?? "";
    return new Database(name, { driver, prefix, searchPath: driver === "pgsql" ? this.#searchPath(name) : [] });
  }

  /** A list, or text with commas. Before Laravel 9 its key was `schema`. */
  #searchPath(name: string): string[] {
    const [path = []] = ["search_path", "schema"].map((key) => {
      const value = configValue(this.#evaluator, `database.connections.${name}.${key}`);
      return (knownValues(value) ?? [value]).flatMap((one) => knownString(one)?.match(/[^\s,"']+/g) ?? []);
    }).filter((schemas) => schemas.length > 0);
    return path.filter((schema) => schema !== "$user");
  }

  #driverOf(name: string): Driver | undefined {
    return asDriver(this.#setting(`connections.${name}.driver`)) ?? asDriver(name);
  }

  #configText(): string | undefined {
    return this.#evaluator.project.files.read(joinPath(appFolder(this.#evaluator, "config"), "database.php"))?.text;
  }

  #setting(key: string): string | undefined {
    return knownString(configValue(this.#evaluator, `database.${key}`));
  }
}
