/** What a `Blueprint` collects, and the changes that it comes to. */
import { isTruthy } from "../../eval/values/convert.ts";
import { type Host, knownString, type Value } from "../../eval/values/value.ts";
import type { Change, ColumnSpec, TableChange } from "../../sql/change.ts";
import type { Certainty, Database } from "./database.ts";

const GENERATED = ["virtualAs", "virtualAsJson", "storedAs", "storedAsJson"];

/** A column, or a foreign key on one. Any method that is called on it sets the attribute of that name. */
export class Definition implements Host {
  readonly key?: string;
  readonly blueprint: Blueprint;
  /** `undefined` if it is not known. */
  readonly name?: string;
  readonly attributes: Map<string, Value> = new Map();

  constructor(blueprint: Blueprint, name: string | undefined) {
    this.blueprint = blueprint;
    this.name = name;
  }

  /** `undefined` if the attribute is not set. One that may be true counts as true. */
  flag(attribute: string): boolean | undefined {
    const value = this.attributes.get(attribute);
    return !value || value.kind === "null" ? undefined : isTruthy(value) ?? true;
  }

  text(attribute: string): string | undefined {
    return knownString(this.attributes.get(attribute));
  }
}

/** The parts of a column that its method decides. Only raw SQL says whether it is nullable. */
export type ColumnType = Pick<ColumnSpec, "type" | "values" | "at"> & { readonly nullable?: boolean };

type ColumnCommand = { readonly kind: "column"; readonly definition: Definition; readonly type: ColumnType };

export type BlueprintCommand = TableChange | ColumnCommand | {
  readonly kind: "foreign";
  readonly definition: Definition;
};

export interface Step<What> {
  readonly what: What;
  readonly certainty: Certainty;
}

export class Blueprint implements Host {
  readonly key?: string;
  readonly table: string;
  readonly database: Database;
  commands: Step<BlueprintCommand>[] = [];
  /** Inside `$table->after()`, the column that the next one follows. */
  after?: string;
  isTemporary = false;

  constructor(table: string, database: Database) {
    this.table = table;
    this.database = database;
  }

  changes(laravelVersion: number): Step<Change>[] {
    if (this.isTemporary) return [];
    const { commands, table } = this;
    const isCreating = commands.some(({ what }) => what.kind === "create");
    const steps = commands.toSorted((a, b) => rank(a.what) - rank(b.what));
    const columns = steps.flatMap(({ what }) => what.kind === "column" ? what.definition : []);
    const keys = columns.filter((column) => column.flag("primary")).flatMap(({ name }) => name ?? []);
    steps.push({ what: { kind: "primaryKey", columns: keys }, certainty: commands[0]?.certainty ?? "sure" });

    /** Before Laravel 11 every change runs first, then every addition, then the other commands. */
    function rank(command: BlueprintCommand): number {
      if (command.kind === "create") return 0;
      if (command.kind !== "column") return command.kind === "foreign" ? 4 : 3;
      return isCreating ? 1 : laravelVersion >= 11 ? 3 : command.definition.flag("change") ? 1 : 2;
    }

    return steps.flatMap(({ what, certainty }) => {
      const change = what.kind === "column"
        ? this.#columnChange(what, { isCreating, keepsModifiers: laravelVersion < 11 })
        : what.kind === "foreign"
        ? this.#foreignKey(what.definition)
        : what;
      return change ? [{ what: { ...change, table }, certainty }] : [];
    });
  }

  /** The name that Laravel gives a foreign key. */
  foreignKeyName(columns: readonly string[]): string {
    return `${this.table}_${columns.join("_")}_foreign`.toLowerCase().replace(/[-.]/g, "_");
  }

  #foreignKey(definition: Definition): TableChange | undefined {
    const [{ name }, references] = [definition, definition.text("on")];
    if (name === undefined || references === undefined) return undefined;
    return {
      kind: "foreignKey",
      name,
      references,
      constraint: definition.text("index") ?? this.foreignKeyName([name]),
    };
  }

  #columnChange(
    { definition, type }: ColumnCommand,
    { isCreating, keepsModifiers }: { isCreating: boolean; keepsModifiers: boolean },
  ): TableChange {
    const { name } = definition;
    if (name === undefined) return { kind: "unknownColumns" };
    const { driver } = this.database;
    const isGenerated = GENERATED.some((attribute) => definition.flag(attribute)) && driver !== "pgsql";
    const written = type.nullable ?? definition.flag("nullable");
    const nullable = !definition.flag("autoIncrement") && (written ?? (isGenerated || type.type === "computed"));
    const after = isCreating ? undefined : definition.flag("first") ? null : definition.text("after");
    if (isCreating || !definition.flag("change")) {
      const isInvisible = definition.flag("invisible") && (driver === "mysql" || driver === "mariadb");
      return { kind: "addColumn", column: { name, ...type, nullable, isInvisible }, after };
    }
    if (keepsModifiers) return { kind: "changeColumn", name, patch: { ...type, nullable: written } };
    return { kind: "changeColumn", name, patch: { ...type, nullable }, after };
  }
}
