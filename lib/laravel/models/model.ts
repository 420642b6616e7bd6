/** One model class, and what its attributes hold. Everything is worked out when it is first asked for. */
import { cached, once } from "../../base/memo.ts";
import type { Driver } from "../../config/models.ts";
import { positional } from "../../eval/arguments.ts";
import { anyArray, fromPairs } from "../../eval/values/array.ts";
import { either, isNull } from "../../eval/values/join.ts";
import {
  classOf,
  instanceOf,
  NEVER,
  NULL,
  serialisedAs,
  STRING,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import type { ClassDecl, FunctionDecl } from "../../php/ast.ts";
import { builtIn, type OriginKind } from "../../types/type.ts";
import type { ModelStage } from "./mod.ts";
import { CARBON } from "../support/names.ts";
import { mappedType } from "../runtime/overrides.ts";
import type { Column, Table } from "../schema/schema.ts";
import { accessorMethod, applyAccessor } from "./accessors.ts";
import { applyCast, isClassCast, serialisedInModel, type Stored } from "./casts.ts";
import { isDateColumn, rawValue } from "./columns.ts";
import type { Models } from "./models.ts";
import { DocumentedAttributes } from "./documented.ts";
import type { CastResult, FieldOverride, ModelStorage } from "./extension.ts";
import { addsGlobalScope } from "./global_scopes.ts";
import { fieldOverrides } from "./overrides.ts";
import { tablesUsing } from "./pivot_tables.ts";
import { readRelation, type Relation } from "./relations.ts";
import type { ModelSettings } from "../eloquent/settings.ts";

export interface ModelAttribute {
  /** What `$model->name` gives. */
  readonly php: Value;
  /** What `toArray()` puts under the name. */
  readonly json: Value;
  /** Where its type comes from, for people. */
  readonly origin: string;
  readonly originKind?: OriginKind;
  readonly accessor?: FunctionDecl;
}

export class Model {
  readonly app: ModelStage;
  readonly models: Models;
  readonly declaration: ClassDecl;
  readonly #tableName?: string;
  readonly #documented: DocumentedAttributes;
  readonly #attributes = new Map<string, ModelAttribute | undefined>();
  readonly #relations = new Map<string, Relation | undefined>();
  #table?: { readonly found: Table | undefined };

  /** `tableName` is for a pivot, whose table is the relation's choice. */
  constructor(models: Models, declaration: ClassDecl, tableName?: string) {
    this.app = models.app;
    this.models = models;
    this.declaration = declaration;
    this.#tableName = tableName;
    this.#documented = new DocumentedAttributes(models.app.payloads, declaration.name);
  }

  get name(): string {
    return this.declaration.name;
  }

  /** False while its constructor is being evaluated, when nothing else can be asked of it. */
  get isReady(): boolean {
    return this.app.modelSettings.isReady(this.declaration);
  }

  get settings(): ModelSettings {
    return this.app.modelSettings.of(this.declaration);
  }

  get tableName(): string | undefined {
    return this.#tableName ?? this.settings.table;
  }

  get table(): Table | undefined {
    return (this.#table ??= { found: this.#findTable() }).found;
  }

  #findTable(): Table | undefined {
    const own = this.models.table(this.tableName, this.connection);
    if (own || this.#tableName !== undefined) return own;
    const [name, ...others] = this.pivotTables();
    return others.length === 0 ? this.models.table(name, this.connection) : undefined;
  }

  /** The tables of the relations that use it as their pivot. */
  readonly pivotTables: () => readonly string[] = once(() => tablesUsing(this));

  get connection(): string | undefined {
    return this.#storage().connection ?? this.settings.connection;
  }

  /** Whether its rows are kept in something that has no columns. */
  get isTableless(): boolean {
    return this.#storage().isTableless ?? this.app.schema().connections().isSchemaless(this.connection);
  }

  readonly #storage = once<ModelStorage>(() => {
    const ancestors = [...this.app.project.ancestors(this.name)];
    return Object.assign({}, ...this.models.extensions.map((one) => one.storage?.(this.app, ancestors)));
  }, () => ({}));

  /** Its parents and traits whose source was not found. An interface adds nothing, so it does not count. */
  get unseenAncestors(): string[] {
    const { project } = this.app;
    return project.declaredAncestors(this.name)
      .flatMap(({ parent, traits }) => [...traits, ...(parent ? [parent] : [])]).filter((name) =>
        !project.hasClass(name)
      );
  }

  get driver(): Driver {
    return this.app.schema().connections().named(this.connection).driver;
  }

  readonly hasGlobalScopes: () => boolean = once(() =>
    this.app.project.declaredAncestors(this.name).some(addsGlobalScope)
  );

  readonly overrides: () => ReadonlyMap<string, FieldOverride> = once(() => fieldOverrides(this.app, this.declaration));

  /** The names of its columns. Without a table, those that `@property` declares; failing that, `$fillable`. */
  readonly columnNames: () => ReadonlySet<string> = once(() => {
    const { table } = this;
    if (table && !table.isPartial) return new Set(table.columns.keys());
    const documented = this.#documentedColumns();
    const { primaryKey, fillable, casts, dates } = this.settings;
    const guessed = documented.length > 0
      ? documented
      : [primaryKey ?? [], ...fillable, ...casts.keys(), ...dates].flat();
    return new Set([...guessed.filter((name) => !name.includes("->")), ...table?.columns.keys() ?? []]);
  });

  /** Whether neither the schema nor a docblock says what its columns are. */
  get isUndeclared(): boolean {
    return this.table?.isPartial !== false && this.#documentedColumns().length === 0;
  }

  /** `$this->attributes`. */
  readonly rawAttributes: () => Value = once(() => {
    if (!this.table) return anyArray(unknown(`no migration creates the table of ${this.name}`, this.declaration.at));
    return fromPairs([...this.columnNames()].map((name) => [name, this.raw(name)]));
  });

  /** A column's value before any cast. */
  raw(name: string): Value {
    const column = this.table?.columns.get(name);
    if (column) return either(rawValue(column, this.driver), column.nullable ? NULL : NEVER);
    if (this.table && !this.columnNames().has(name)) return NULL;
    const lost = unknown(`no migration creates the column ${this.tableName ?? this.name}.${name}`, this.declaration.at);
    const documented = this.#documented.declared(name);
    const isRequired = documented ? isNull(documented) === false : name === this.settings.primaryKey;
    return isRequired ? lost : either(lost, NULL);
  }

  /** A column or an accessor. */
  attribute(name: string): ModelAttribute | undefined {
    return cached(this.#attributes, name, () => {
      const endless = unknown(`the accessor of ${name} depends on itself`, this.declaration.at);
      this.#attributes.set(name, { php: endless, json: endless, origin: "accessor", originKind: "plain-attribute" });
      return this.#readAttribute(name);
    });
  }

  /** By the name of its method. */
  relation(name: string): Relation | undefined {
    const key = name.toLowerCase();
    return cached(this.#relations, key, () => {
      this.#relations.set(key, undefined);
      return readRelation(this, key);
    });
  }

  relations(): Relation[] {
    return [...this.app.project.members.of(this.name).methods.keys()].flatMap((name) => this.relation(name) ?? []);
  }

  #readAttribute(name: string): ModelAttribute | undefined {
    const { app } = this;
    const method = accessorMethod(app, this.name, name);
    const isColumn = this.columnNames().has(name);
    if (!method && !isColumn && !this.settings.casts.has(name)) return undefined;
    const column = this.table?.columns.get(name);
    const cast = this.#castOf(name, column);
    // A cast on a name that is no column is for a value that some query selects.
    const raw = isColumn || method
      ? this.raw(name)
      : either(unknown(`${name} is no column of ${this.tableName}`, this.declaration.at), NULL);
    const stored: Stored = { model: instanceOf(this.name), name, raw, attributes: this.rawAttributes() };
    const origins = [column ? `column ${column.type}` : "", cast ? `cast ${cast}` : ""];

    const accessed = method && applyAccessor(app, method, stored);
    if (method && !accessed && !isColumn && cast === undefined) return undefined;
    const uncast = (): CastResult =>
      this.settings.casts.has(name)
        ? { php: unknown(`the cast of ${name} cannot be evaluated`, this.declaration.at) }
        : this.#uncast(stored, column);
    let result = cast === undefined ? uncast() : applyCast(app, cast, stored);
    if (accessed) {
      // `toArray()` asks a cast class before it asks an accessor.
      result = {
        php: accessed,
        json: cast !== undefined && isClassCast(app, cast) ? result.json ?? result.php : undefined,
      };
      origins.push("accessor");
    }
    const php = this.#documented.sharpened(name, result.php);
    if (php !== result.php) origins.push("@property");
    const json = result.json ?? serialisedInModel(app, php, (date) => this.#serialisedDate(date));
    const isCastColumn = column && !accessed && /^[a-z:]+$/.test(cast ?? "");
    const originKind = php !== result.php
      ? undefined
      : !cast
      ? "plain-attribute"
      : isCastColumn
      ? "cast-column"
      : undefined;
    return {
      php,
      json,
      origin: origins.filter(Boolean).join(", ") || "$fillable",
      originKind,
      accessor: accessed && method,
    };
  }

  #documentedColumns(): string[] {
    return this.#documented.columns((name) => this.relation(name) !== undefined);
  }

  #castOf(name: string, column: Column | undefined): string | undefined {
    const { casts, primaryKey, isIncrementing, keyType, dates } = this.settings;
    if (casts.has(name)) return casts.get(name);
    if (dates.includes(name)) return "datetime";
    if (name !== primaryKey) return undefined;
    // A trait that cannot be seen is the likely reason why a text key is not declared as one.
    const isDoubtful = column && rawValue(column, this.driver).kind === "string" &&
      this.unseenAncestors.length > 0;
    return (isIncrementing && !isDoubtful) || !column ? keyType : undefined;
  }

  #uncast({ raw }: Stored, column: Column | undefined): CastResult {
    const isDate = column && isDateColumn(column) && this.app.config.models.dates === "Date";
    const type = column && (mappedType(this.app, "column", [column.type]) ?? (isDate ? builtIn("Date") : undefined));
    return { php: raw, json: type && either(serialisedAs(type), column.nullable ? NULL : NEVER) };
  }

  #serialisedDate(date: Value): Value {
    const { config, project, payloads } = this.app;
    if (config.models.dates === "Date") return serialisedAs(builtIn("Date"));
    if (!project.members.method(this.name, "serializeDate")) {
      return mappedType(this.app, "class", [...project.ancestors(classOf(date) ?? CARBON)]) ? date : STRING;
    }
    return payloads.run(() => payloads.method(instanceOf(this.name), "serializeDate", positional(date)));
  }
}
