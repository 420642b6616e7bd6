/** The types that are written for a model, and the type of a model that code has loaded in a certain way. */
import { cached } from "../../base/memo.ts";
import type { ModelAlias } from "../../config/models.ts";
import { asArray } from "../../eval/values/array.ts";
import { same } from "../../eval/values/join.ts";
import { instanceOf, type ObjectValue } from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import { namedAfter, type Recipe } from "../../laravel/runtime/catalog.ts";
import { documentationOf } from "../../laravel/source/documentation.ts";
import { pluralStudly } from "../../laravel/support/inflector.ts";
import type { JsonForm } from "../../laravel/runtime/json_form.ts";
import { inLetterCase } from "../letter_case.ts";
import { barePage } from "../../laravel/pagination/paginators.ts";
import { entriesOf, isOpen, type ModelEntries, type ModelEntry } from "../../laravel/models/entries.ts";
import { warnOfMissingTable } from "./missing_tables.ts";
import type { Model } from "../../laravel/models/model.ts";
import { PLAIN, viewOf } from "../../laravel/models/view.ts";

const PARTS: Readonly<Record<ModelEntry["group"], string>> = {
  column: "",
  accessor: "Mutators",
  relation: "Relations",
};

export class ModelTypes {
  readonly #entries = new Map<Model, ModelEntries>();
  /** The views that are being converted. A relation that eager-loads itself would never end. */
  readonly #open: ObjectValue[] = [];

  /** Every declaration that a model gets. */
  recipesFor(model: Model): Recipe[] {
    const { split, aliases } = model.app.config.models;
    const parts = split ? this.#groupsOf(model).map((group) => this.#part(model, group)) : [];
    return [...parts, this.#whole(model), ...aliases.map((alias) => this.#alias(model, alias))];
  }

  typeOf(model: Model, object: ObjectValue, json: JsonForm): ts.Type {
    const whole = model.app.catalog.refer(this.#whole(model));
    const view = viewOf(object);
    if (view === PLAIN || this.#open.some((outer) => same(outer, object))) return whole;
    const declared = this.#declaredEntries(model);
    const plain = entriesOf(model, PLAIN);
    const actual = entriesOf(model, view);
    const isUnchanged = (key: string): boolean =>
      actual.has(key) && plain.has(key) && same(actual.get(key)!.value, plain.get(key)!.value);
    // A key that only becomes required can stay in the base type.
    const kept = [...declared].filter(([key, entry]) =>
      !plain.has(key) || (isUnchanged(key) && (entry.optional || !actual.get(key)!.optional))
    );
    const added = [...actual].filter(([key, entry]) =>
      !isUnchanged(key) || !entry.optional !== !plain.get(key)!.optional
    );
    const dropped = [...declared].filter(([key]) => !kept.some(([other]) => other === key));
    const keys = (entries: [string, ModelEntry][]): ts.Type =>
      ts.union(...entries.map(([key, entry]) => ts.literal(keyIn(model, key, entry))));

    this.#open.push(object);
    const fields = added.flatMap(([key, entry]) => fieldOf(model, key, entry, json)).map((
      { name, type, optional },
    ) => ({ name, type, optional }));
    this.#open.pop();
    const base = dropped.length === 0
      ? whole
      : kept.length < dropped.length
      ? ts.builtIn("Pick", whole, keys(kept))
      : ts.builtIn("Omit", whole, keys(dropped));
    const more = isOpen(view) ? [ts.record(json.unknown("the query selects columns that are not known"))] : [];
    const parts = [...(kept.length > 0 ? [base] : []), ...(fields.length > 0 ? [ts.object(fields)] : []), ...more];
    return parts.length > 0 ? ts.intersection(...parts) : ts.object([]);
  }

  /** The entries of `toArray()`, which the model may have changed by overriding it. */
  #declaredEntries(model: Model): ModelEntries {
    return cached(this.#entries, model, () => {
      const { project, payloads } = model.app;
      const { declaration, name } = model;
      const entries = entriesOf(model, PLAIN);
      for (const ancestor of model.unseenAncestors) model.app.losses.noteUnseen(ancestor, declaration.at);
      warnOfMissingTable(model);
      const custom = ["jsonSerialize", "toArray"].find((method) => project.members.method(name, method));
      const returned = custom ? asArray(payloads.run(() => payloads.method(instanceOf(name), custom))) : undefined;
      if (!returned || (returned.rest && returned.entries.size === 0)) return entries;
      return new Map([...returned.entries].map(([key, entry]): [string, ModelEntry] => {
        const before = entries.get(String(key));
        const isKept = before && (same(before.value, entry.value) || model.overrides().has(String(key)));
        return [
          String(key),
          isKept
            ? { ...before, optional: entry.optional }
            : { ...entry, group: before?.group ?? "accessor", origin: `${custom}()` },
        ];
      }));
    });
  }

  #groupsOf(model: Model): ModelEntry["group"][] {
    return [...new Set(["column" as const, ...[...this.#declaredEntries(model).values()].map(({ group }) => group)])];
  }

  #fields(model: Model, keep: (entry: ModelEntry, key: string) => boolean): ts.Field[] {
    const json = model.app.jsonForm(model.declaration.at);
    const fields = [...this.#declaredEntries(model)].filter(([key, entry]) => keep(entry, key)).flatMap((
      [key, entry],
    ) => fieldOf(model, key, entry, json));
    // A change of letter case can make two keys one.
    return [...new Map(fields.map((field) => [field.name, field])).values()];
  }

  #recipe(model: Model, { suffix, name }: { suffix: string; name?: string }, type: () => ts.Type): Recipe {
    const { app: { discovery, config }, declaration } = model;
    return {
      id: suffix ? `${model.name}:${suffix}` : model.name,
      home: discovery.lists(declaration, config.models) ? "models" : undefined,
      source: declaration,
      build() {
        const named = namedAfter(declaration);
        const doc = suffix === "" ? named.doc : undefined;
        return {
          ...named,
          doc,
          kind: "type",
          name: name ?? named.name + suffix,
          model: named.name,
          role: "model",
          parameters: [],
          type: type(),
        };
      },
    };
  }

  #part(model: Model, group: ModelEntry["group"]): Recipe {
    return this.#recipe(
      model,
      { suffix: PARTS[group] },
      () => ts.object(this.#fields(model, (entry) => entry.group === group)),
    );
  }

  #whole(model: Model): Recipe {
    const { config, catalog } = model.app;
    if (!config.models.split) {
      return this.#recipe(model, { suffix: "" }, () => ts.object(this.#fields(model, () => true)));
    }
    return this.#recipe(
      model,
      { suffix: "All" },
      () => ts.intersection(...this.#groupsOf(model).map((group) => catalog.refer(this.#part(model, group)))),
    );
  }

  #alias(model: Model, alias: ModelAlias): Recipe {
    const { app } = model;
    const whole = (): ts.Type => app.catalog.refer(this.#whole(model));
    const { name } = namedAfter(model.declaration);
    const plural = pluralStudly(name) === name ? `${name}List` : pluralStudly(name);
    switch (alias) {
      case "plural":
        return this.#recipe(model, { suffix: "Plural", name: plural }, () => ts.array(whole()));
      case "array":
        return this.#recipe(model, { suffix: "Array" }, () => ts.array(whole()));
      case "paginated":
        return this.#recipe(
          model,
          { suffix: "Paginated", name: `${plural}Paginated` },
          () => barePage(app, "length", whole()),
        );
      case "result":
        return this.#recipe(model, { suffix: "Result" }, () => ts.object([{ name: "data", type: whole() }]));
      case "fillable":
        return this.#recipe(model, { suffix: "Fillable" }, () => ts.object(fillableFields(model)));
    }
  }
}

function keyIn({ app: { config } }: Model, key: string, { group }: ModelEntry): string {
  return inLetterCase(key, group === "relation" ? config.models.relationCase : config.models.columnCase);
}

function fieldOf(model: Model, key: string, entry: ModelEntry, json: JsonForm): ts.Field[] {
  const options = model.app.config.models;
  return json.fieldsOf([[keyIn(model, key, entry), entry]]).map((field) => {
    const isOptionalNull = options.nullable === "optional" && ts.isNullable(field.type) &&
      !ts.isKeyword(field.type, "null");
    const described = model.declaration.doc?.properties.find(({ variable }) => variable === key)?.description;
    const doc = documentationOf(entry.group === "relation" ? undefined : entry.declaration?.doc, described);
    const summary = [doc?.summary, options.docs ? entry.origin : ""].filter(Boolean).join("\n\n");
    return {
      ...field,
      ...(isOptionalNull && { type: ts.withoutNull(field.type), optional: true }),
      ...((summary || doc) && { doc: { ...doc, summary } }),
      origin: entry.origin,
      originKind: entry.originKind,
    };
  });
}

/** What mass assignment takes, hidden attributes included. */
function fillableFields(model: Model): ts.Field[] {
  const { fillable, guarded } = model.settings;
  const names = fillable.length > 0
    ? fillable
    : guarded.includes("*")
    ? []
    : [...model.columnNames()].filter((name) => !guarded.includes(name));
  const json = model.app.jsonForm(model.declaration.at);
  const visible = entriesOf(model, PLAIN);
  return [...new Set(names)].flatMap((name) => {
    const attribute = model.attribute(name);
    const entry = visible.get(name) ??
      (attribute &&
        {
          value: attribute.json,
          group: "column" as const,
          origin: attribute.origin,
          originKind: attribute.originKind,
        });
    return entry ? fieldOf(model, name, entry, json) : [];
  });
}
