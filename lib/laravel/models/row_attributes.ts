/** What the attributes of a model hold in a row as its class reads it. */
import { cached, memoized, once } from "../../base/memo.ts";
import { either } from "../../eval/values/join.ts";
import { instanceOf, NULL, unknown } from "../../eval/values/value.ts";
import { accessorMethod, mutatedName } from "./accessors.ts";
import { attributesProperty } from "./attribute_reads.ts";
import { isClassCast } from "./casts.ts";
import { castOf, convert, type ModelAttribute } from "./conversion.ts";
import type { Model } from "./model.ts";
import { PLAIN } from "./state.ts";

export class RowAttributes {
  readonly #model: Model;
  /** The attributes whose accessors are running. */
  readonly #converting = new Set<string>();
  readonly #attributes = new Map<string, ModelAttribute | undefined>();

  constructor(model: Model) {
    this.#model = model;
  }

  /** A column or an accessor. */
  named(name: string): ModelAttribute | undefined {
    if (this.#attributes.has(name)) return this.#attributes.get(name);
    if (this.#converting.has(name)) return this.#endless(name);
    return cached(this.#attributes, name, () => this.converting(name, () => this.#readAttribute(name, false)));
  }

  /** Whether the project's code converts it, and may look at other attributes for that. */
  readonly runsCode: (name: string) => boolean = memoized((name: string) => {
    const model = this.#model;
    const cast = castOf(model, name);
    return accessorMethod(model.app, model.name, name) !== undefined ||
      (cast !== undefined && isClassCast(model.app, cast)) ||
      ["castAttribute", "getCastType"].some((method) => model.overridesInProject(method));
  });

  /** The same, as `$appends` gets it. */
  readonly appended: (name: string) => ModelAttribute | undefined = memoized((name: string) => {
    const attribute = this.named(name);
    const isApplied = !attribute?.accessor ||
      mutatedName(attribute.accessor, this.#model.settings.snakeAttributes) === name;
    return isApplied ? attribute : this.#readAttribute(name, true);
  });

  /** Runs an attribute's accessor, unless that is what asks. */
  converting<Result>(name: string, run: () => Result): Result | ModelAttribute {
    if (this.#converting.has(name)) return this.#endless(name);
    this.#converting.add(name);
    try {
      return run();
    } finally {
      this.#converting.delete(name);
    }
  }

  #endless(name: string): ModelAttribute {
    const endless = unknown(`the accessor of ${name} depends on itself`, this.#model.declaration.at);
    return { php: endless, json: endless, origin: "accessor", originKind: "plain-attribute" };
  }

  #readAttribute(name: string, isAppended: boolean): ModelAttribute | undefined {
    const method = accessorMethod(this.#model.app, this.#model.name, name);
    const isStored = this.#model.columnNames().has(name) || this.#model.settings.casts.has(name);
    if (!method && !isStored) return undefined;
    // A cast on a name that is no column is for a value that some query selects.
    const raw = this.#model.columnNames().has(name) || method
      ? this.#model.raw(name)
      : either(unknown(`${name} is no column of ${this.#model.tableName}`, this.#model.declaration.at), NULL);
    const stored = { model: instanceOf(this.#model.name), name, raw, attributes: this.#attributesAsRead() };
    const attribute = convert(this.#model, { ...stored, cast: castOf(this.#model, name), isAppended });
    return attribute.accessor || isStored ? attribute : undefined;
  }

  readonly #attributesAsRead = once(
    () => attributesProperty(this.#model, this.#model.baseline()),
    () => attributesProperty(this.#model, PLAIN),
  );
}
