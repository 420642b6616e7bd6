/** The types that are written for a model, and the type of a model that code has loaded in a certain way. */
import { cached } from "../../base/memo.ts";
import type { ModelAlias } from "../../config/models.ts";
import { stateOf, withState } from "../../eval/values/identity.ts";
import { same } from "../../eval/values/join.ts";
import { instanceOf, isStateful, type ObjectValue, type Value } from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import { namedAfter, type Recipe } from "../../laravel/runtime/catalog.ts";
import { documentationOf } from "../../laravel/source/documentation.ts";
import { pluralStudly } from "../../laravel/support/inflector.ts";
import type { JsonForm } from "../../laravel/runtime/json_form.ts";
import { inLetterCase } from "../letter_case.ts";
import { barePage } from "../../laravel/pagination/paginators.ts";
import { jsonOf, type ModelEntry, type ModelJson } from "../../laravel/models/entries.ts";
import { warnOfMissingTable } from "./missing_tables.ts";
import type { Model } from "../../laravel/models/model.ts";
import { isLooser, variantOf } from "./variant.ts";

const PARTS: Readonly<Record<ModelEntry["group"], string>> = {
  column: "",
  accessor: "Mutators",
  relation: "Relations",
};

/** How many states of one model are remembered with what they send. */
const MAX_REMEMBERED = 64;

export class ModelTypes {
  readonly #entries = new Map<Model, ModelJson>();
  readonly #variants = new Map<Model, { readonly state: Value; readonly json: ModelJson }[]>();
  /** The instances that are being converted. A relation that eager-loads itself would never end. */
  readonly #open: ObjectValue[] = [];
  /** The named type that a variant admits all of. */
  readonly #admitted = new WeakMap<ts.Type, ts.Type>();

  /** Every declaration that a model gets. */
  recipesFor(model: Model): Recipe[] {
    const { split, aliases } = model.app.config.models;
    const parts = split ? this.#groupsOf(model).map((group) => this.#part(model, group)) : [];
    return [...parts, this.#whole(model), ...aliases.map((alias) => this.#alias(model, alias))];
  }

  typeOf(model: Model, object: ObjectValue, json: JsonForm): ts.Type {
    const whole = model.app.catalog.refer(this.#whole(model));
    const fixed = withState(object, stateOf(object));
    if (fixed.typeArguments.length === 0 || this.#open.some((outer) => same(outer, fixed))) return whole;
    this.#open.push(fixed);
    try {
      const fieldsOf = (key: string, entry: ModelEntry): ts.Field[] =>
        fieldOf(model, key, entry, json).map((field) => ({ ...field, type: this.#withoutCovered(field.type) }));
      const both = { declared: this.#declared(model), actual: this.#actual(model, object) };
      const type = variantOf(whole, { ...both, json, fieldsOf, keyOf: (key, entry) => keyIn(model, key, entry) });
      if (type !== whole && isLooser(both)) this.#admitted.set(type, whole);
      return type;
    } finally {
      this.#open.pop();
    }
  }

  /** `User | Omit<User, 'email'> & { email?: string }` says no more than its second member. */
  #withoutCovered(type: ts.Type): ts.Type {
    if (type.kind !== "union") return type;
    const covers = (wide: ts.Type, narrow: ts.Type): boolean =>
      wide.kind === "array" && narrow.kind === "array"
        ? covers(wide.element, narrow.element)
        : this.#admitted.has(wide) && ts.sameType(this.#admitted.get(wide)!, narrow);
    return ts.unionOf(type.members.filter((one) => !type.members.some((other) => other !== one && covers(other, one))));
  }

  #actual(model: Model, object: ObjectValue): ModelJson {
    const state = stateOf(object);
    const known = cached(this.#variants, model, () => []);
    const found = known.find((one) => same(one.state, state))?.json;
    if (found) return found;
    const json = jsonOf(model, object);
    if (!isStateful(state) && known.length < MAX_REMEMBERED) known.push({ state, json });
    return json;
  }

  /** What a row sends as its class reads it. */
  #declared(model: Model): ModelJson {
    return cached(this.#entries, model, () => {
      for (const ancestor of model.unseenAncestors) model.app.losses.noteUnseen(ancestor, model.declaration.at);
      warnOfMissingTable(model);
      return jsonOf(model, instanceOf(model.name));
    });
  }

  #groupsOf(model: Model): ModelEntry["group"][] {
    return [...new Set(["column" as const, ...[...this.#declared(model).entries.values()].map(({ group }) => group)])];
  }

  /** Keys that are not known go with the columns. */
  #object(model: Model, group?: ModelEntry["group"]): ts.Type {
    const json = model.app.jsonForm(model.declaration.at);
    const { entries, further } = this.#declared(model);
    const fields = [...entries].filter(([, entry]) => entry.group === (group ?? entry.group))
      .flatMap(([key, entry]) => fieldOf(model, key, entry, json));
    const rest = further && (group ?? "column") === "column" ? json.typeOf(further) : undefined;
    // A change of letter case can make two keys one.
    return ts.object([...new Map(fields.map((field) => [field.name, field])).values()], rest);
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
      () => this.#object(model, group),
    );
  }

  #whole(model: Model): Recipe {
    const { config, catalog } = model.app;
    if (!config.models.split) {
      return this.#recipe(model, { suffix: "" }, () => this.#object(model));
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
  const visible = jsonOf(model, instanceOf(model.name)).entries;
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
