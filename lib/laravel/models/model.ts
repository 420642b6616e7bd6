/** One model class: its table, columns and relations. Everything is worked out when it is first asked for. */
import { cached, memoized, once } from "../../base/memo.ts";
import type { Driver } from "../../config/models.ts";
import { asArray } from "../../eval/values/array.ts";
import { either, isNull } from "../../eval/values/join.ts";
import { NULL, unknown, UNSET, type Value } from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import { hasOwnMethod } from "../../project/own_methods.ts";
import { BUILDER, PIVOT } from "../eloquent/classes.ts";
import { type ModelSettings, settingOf } from "../eloquent/settings.ts";
import type { Table } from "../schema/schema.ts";
import { lineageTexts } from "../source/mentions.ts";
import { studly } from "../support/letter_case.ts";
import type { NameList } from "../support/name_lists.ts";
import { ELOQUENT_COLLECTION } from "../support/names.ts";
import { accessorMethod, attributeMethod } from "./accessors.ts";
import { storedValue } from "./columns.ts";
import type { ModelAttribute } from "./conversion.ts";
import { DocumentedAttributes } from "./documented.ts";
import type { FieldOverride, ModelStorage } from "./extension.ts";
import { generatedColumns } from "./generated_columns.ts";
import { Hooks } from "./hooks.ts";
import { blankState } from "./lifecycle.ts";
import { declaredList, type ListName } from "./lists.ts";
import type { ModelStage } from "./mod.ts";
import type { Models } from "./models.ts";
import { type OfferedKey, readOfferedKeys } from "./offered_keys.ts";
import { fieldOverrides } from "./overrides.ts";
import { tablesUsing } from "./pivot_tables.ts";
import { aggregateColumns, readScopedAggregate } from "./query/aggregates.ts";
import { readCollectionClass } from "./query/collection_class.ts";
import { type Loads, loadsIn } from "./query/eager_loads.ts";
import { readBaseline } from "./query/hydration.ts";
import { NO_OWN_START, type OwnStart, readOwnStart } from "./query/own_start.ts";
import type { QueryRecord } from "./query/record.ts";
import { builderClassOf } from "./query/scopes.ts";
import type { Selected } from "./query/selection.ts";
import { readRelation, type Relation } from "./relations.ts";
import { RowAttributes } from "./row_attributes.ts";
import { type ModelState, overlaid, PLAIN } from "./state.ts";

export class Model {
  readonly app: ModelStage;
  readonly models: Models;
  readonly declaration: ClassDecl;
  readonly documented: DocumentedAttributes;
  readonly row: RowAttributes = new RowAttributes(this);
  /** The rows that its own builder has given, by query. One that is still being worked out has none. */
  readonly fetched: { readonly record: QueryRecord; row?: Value }[] = [];
  readonly #relations = new Map<string, Relation | undefined>();
  readonly #fullStates = new WeakMap<ModelState, ModelState>();
  #table?: { readonly found: Table | undefined };

  constructor(models: Models, declaration: ClassDecl) {
    this.app = models.app;
    this.models = models;
    this.declaration = declaration;
    this.documented = new DocumentedAttributes(models.app.payloads, declaration.name);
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
    return this.settings.table;
  }

  get table(): Table | undefined {
    return (this.#table ??= { found: this.#findTable() }).found;
  }

  #findTable(): Table | undefined {
    const own = this.models.table(this.tableName, this.connection);
    if (own || this.name === PIVOT) return own;
    const [name, ...others] = this.pivotTables();
    return others.length === 0 ? this.models.table(name, this.connection) : undefined;
  }

  /** The tables of the relations that use it as their pivot. */
  readonly pivotTables: () => readonly string[] = once(() => tablesUsing(this), () => []);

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

  readonly hooks: () => Hooks = once(() => new Hooks(this));

  readonly builderClass: () => string = once(() => builderClassOf(this), () => BUILDER);

  readonly collectionClass: () => string = once(() => readCollectionClass(this), () => ELOQUENT_COLLECTION);

  readonly ownStart: () => OwnStart = once(() => readOwnStart(this), () => NO_OWN_START);

  /** What `$with` loads. */
  readonly defaultLoads: () => Loads = once(() => {
    const { deployment: evaluator } = this.app;
    return asArray(
      evaluator.run(() => loadsIn({ evaluator, model: this }, settingOf(this.settings.prototype, "with"))),
    );
  }, () => PLAIN);

  /** What its global scopes make of an aggregate over its rows; `UNSET` where they leave it alone. */
  readonly scopedAggregate: () => Value = once(() => readScopedAggregate(this), () => UNSET);

  /** What `$withCount` selects. */
  readonly defaultCounts: () => Selected = once(() => {
    const relations = settingOf(this.settings.prototype, "withCount");
    return aggregateColumns({ models: this.models, model: this }, { relations, column: "*", kind: "count" });
  }, () => []);

  /** What every query of its own does to a row. An instance's state tells how it differs from that. */
  readonly baseline: () => ModelState = once(() => readBaseline(this), () => PLAIN);

  /** An instance's marks on top of those. */
  withBaseline(state: ModelState): ModelState {
    const baseline = this.baseline();
    if (baseline.entries.size === 0 || state.entries.size === 0) return overlaid(baseline, state);
    if (!this.#fullStates.has(state)) this.#fullStates.set(state, overlaid(baseline, state));
    return this.#fullStates.get(state)!;
  }

  readonly blankState: () => ModelState = once(() => blankState(this), () => PLAIN);

  readonly generatedColumns: () => ReturnType<typeof generatedColumns> = once(() => generatedColumns(this));

  readonly offeredKeys: () => ReadonlyMap<string, OfferedKey> = once(() => readOfferedKeys(this), () => new Map());

  readonly declaredList: (list: ListName) => NameList = memoized((list: ListName) => declaredList(this, list));

  /** Whether its class, a parent or a trait has a method of this name. */
  readonly overridesMethod: (name: string) => boolean = memoized((name: string) => {
    return this.app.project.members.method(this.name, name)?.declaration.body !== undefined;
  });

  /** The same, unless it is a package's. */
  readonly overridesInProject: (name: string) => boolean = memoized((name: string) => {
    return hasOwnMethod(this.app.project, this.name, name);
  });

  readonly hasSetter: (name: string) => boolean = memoized((name: string) => {
    return this.overridesInProject("setAttribute") || this.overridesMethod(`set${studly(name)}Attribute`) ||
      attributeMethod(this.app, this.name, name) !== undefined;
  });

  /** The relations that its accessors may load on their way. The others are not mentioned as properties of its own. */
  readonly relationsItReads: () => readonly Relation[] = once(() => {
    const text = lineageTexts(this.app.project, this.name).join("\n");
    const read = new Set([...text.matchAll(/\$this\s*\??->\s*(\w+)\b(?!\s*\()/g)].map(([, name]) => name));
    return this.relations().filter(({ method }) => read.has(method.name));
  });

  /** Whether `toArray()` runs code of its own for a row as it is read. */
  readonly sendsAccessors: () => boolean = once(() =>
    this.settings.appends.length > 0 ||
    [...this.columnNames()].some((name) => accessorMethod(this.app, this.name, name) !== undefined)
  );

  /** Whether an attribute's accessor is marked to be left out. */
  isIgnored(name: string): boolean {
    const accessor = this.attribute(name)?.accessor;
    return accessor !== undefined && this.app.discovery.ignores(accessor);
  }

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

  /** A column's value before any cast. */
  readonly raw: (name: string) => Value = memoized((name: string) => {
    const column = this.table?.columns.get(name);
    if (column) return storedValue(column, this.driver);
    if (this.table && !this.columnNames().has(name)) return NULL;
    const lost = unknown(`no migration creates the column ${this.tableName ?? this.name}.${name}`, this.declaration.at);
    const documented = this.documented.declared(name);
    const isRequired = documented ? isNull(documented) === false : name === this.settings.primaryKey;
    return isRequired ? lost : either(lost, NULL);
  });

  /** A column or an accessor, in a row as it is read. */
  attribute(name: string): ModelAttribute | undefined {
    return this.row.named(name);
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

  #documentedColumns(): string[] {
    return this.documented.columns((name) => this.relation(name) !== undefined);
  }
}
