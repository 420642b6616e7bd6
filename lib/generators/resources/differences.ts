/** What one resource sends where its class's type, which is that of a row as read from the database, does not hold. */
import { cached } from "../../base/memo.ts";
import { allocate } from "../../eval/objects.ts";
import { anyValue } from "../../eval/values/array.ts";
import { filterAlternatives, same } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  classOf,
  instanceOf,
  isNever,
  NULL,
  type ObjectValue,
  type Value,
} from "../../eval/values/value.ts";
import { isAbsent, JSON_RESOURCE, RESOURCE_COLLECTION } from "../../laravel/resources/classes.ts";
import type { Resources } from "../../laravel/resources/instances.ts";
import { overridesResolving, resolveResource } from "../../laravel/resources/resolve.ts";
import { asEncoded } from "../../laravel/runtime/encoded.ts";
import { JsonForm } from "../../laravel/runtime/json_form.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { admits, spelledOut, withFields } from "../../laravel/runtime/spelled_out.ts";
import * as ts from "../../types/type.ts";

/** The type of what some code gives, which leaves no trace on the objects that it is given. `never` if it throws. */
export function typeOfResult(app: Runtime, json: JsonForm, code: () => Value): ts.Type {
  const { payloads } = app;
  let type: ts.Type | undefined;
  const failure = payloads.run(() => {
    payloads.store.aside(() => type = json.typeOf(asEncoded(app, code(), json)));
    return NULL;
  }, { at: json.at });
  return type ?? json.typeOf(failure);
}

export class Differences {
  readonly #resources: Resources;
  /** It warns of nothing, as most of its types are only compared. */
  readonly #quiet = (): JsonForm => new JsonForm(this.#resources.app.serialisers.inOrder());
  readonly #usual = new Map<string, ts.Type>();
  readonly #known = new Map<string, { wrapped: ts.Type; sent: ts.Type }[]>();
  readonly #running = new Set<string>();

  constructor(resources: Resources) {
    this.#resources = resources;
  }

  /** The type of one instance, given that of its class. */
  typeOf(resource: ObjectValue, named: ts.Type): ts.Type {
    const held = resource.cells?.get("resource")?.value;
    // Inside its own type, a resource is taken for the usual one.
    if (!held || this.#running.has(resource.class) || this.#isBeingDeclared(named)) return named;
    this.#running.add(resource.class);
    try {
      if (this.#resources.app.project.isA(resource.class, RESOURCE_COLLECTION)) {
        return this.#ofCollection(resource, named);
      }
      const present = filterAlternatives(held, (one) => !isAbsent(one));
      const ofNull = alternatives(held).some(({ kind }) => kind === "null") ? this.#ofNull(resource, named) : undefined;
      if (isNever(present)) return ofNull ?? named;
      return ts.union(this.#ofWrapped(resource.class, present, named), ofNull ?? ts.NEVER);
    } finally {
      this.#running.delete(resource.class);
    }
  }

  #isBeingDeclared(named: ts.Type): boolean {
    return named.kind !== "reference" || this.#resources.app.catalog.isBuilding(named.id);
  }

  /** Only `filter()` makes a resource of `null` that `null`. Elsewhere it is resolved, and mostly fails on reading. */
  #ofNull({ class: className }: ObjectValue, named: ts.Type): ts.Type | undefined {
    const sent = this.#sent(className, NULL, ts.NULL);
    const fails = ts.isKeyword(sent, "never") || hasUnknown(sent);
    return fails ? undefined : this.#against(named, sent, className);
  }

  #ofWrapped(className: string, wrapped: Value, named: ts.Type): ts.Type {
    const { payloads, models } = this.#resources.app;
    if (!alternatives(wrapped).every((one) => models.of(one))) return named;
    const type = this.#quiet().typeOf(wrapped);
    if (ts.membersOf(type).every(({ kind }) => kind === "reference")) return named;
    const sent = overridesResolving(payloads, className) ? this.#sent(className, wrapped, type) : undefined;
    return sent ? this.#against(named, sent, className) : type;
  }

  #ofCollection(collection: ObjectValue, named: ts.Type): ts.Type {
    const { app } = this.#resources;
    const { payloads } = app;
    let isUsual = true;
    payloads.run(() => {
      const items = this.#resources.items(payloads, collection);
      const item = anyValue(items);
      const [own, usual] = [collection, instanceOf(collection.class)].map((one) =>
        this.#resources.collects(payloads, one)
      );
      isUsual = same(own, usual) && !hasNamedKeys(items) &&
        alternatives(item).every((one) =>
          !(app.models.of(one) || app.project.isA(classOf(one) ?? "", JSON_RESOURCE)) ||
          this.#quiet().typeOf(one).kind === "reference"
        );
      return NULL;
    });
    if (isUsual) return named;
    const sent = typeOfResult(app, this.#quiet(), () => resolveResource(payloads, collection));
    return this.#against(named, sent, collection.class);
  }

  /** What any instance of a class sends for this value, whose own type is `wrapped`. */
  #sent(className: string, value: Value, wrapped: ts.Type): ts.Type {
    const { app } = this.#resources;
    const known = cached(this.#known, className, () => []);
    const found = known.find((one) => ts.sameType(one.wrapped, wrapped));
    if (found) return found.sent;
    const sent = typeOfResult(
      app,
      this.#quiet(),
      () => resolveResource(app.payloads, allocate(app.payloads, className, [["resource", value]])),
    );
    known.push({ wrapped, sent });
    return sent;
  }

  /** The named type with the keys that it does not admit. What a user has declared in place of the inferred stays. */
  #against(named: ts.Type, sent: ts.Type, className: string): ts.Type {
    const { app } = this.#resources;
    const { catalog, payloads } = app;
    if (ts.isKeyword(sent, "never")) return named;
    const declared = spelledOut(catalog, named);
    if (!hasUnknown(declared) && admits(catalog, declared, sent)) return named;
    const usual = spelledOut(
      catalog,
      cached(
        this.#usual,
        className,
        () => typeOfResult(app, this.#quiet(), () => resolveResource(payloads, instanceOf(className))),
      ),
    );
    const own = spelledOut(catalog, sent);
    if (declared.kind !== "object" || usual.kind !== "object" || own.kind !== "object") {
      const isOpen = hasUnknown(usual) && !hasUnknown(sent) && app.project.isA(className, RESOURCE_COLLECTION);
      const isInferred = admits(catalog, declared, usual) || own.kind === "tuple";
      return isOpen || (isInferred && !admits(catalog, usual, sent)) ? sent : named;
    }
    const [given, inferred, written] = [own, usual, declared].map(({ fields }) =>
      new Map(fields.map((one) => [one.name, one]))
    );
    if (inferred.size !== written.size || [...inferred.keys()].some((name) => !written.has(name))) return named;
    const fields = own.fields.flatMap((field) => {
      const [before, stated] = [inferred.get(field.name), written.get(field.name)];
      if (!before || !stated) return declared.rest ? [] : field;
      const isOverridden = !ts.sameType(before.type, stated.type);
      // An attribute that only other queries add is `null` here, which the named type allows for.
      if (field.type.kind === "unknown" && field.type.cause?.kind === "missing-attribute") return [];
      const isOpen = hasUnknown(before.type) && !hasUnknown(field.type) &&
        app.project.isA(className, RESOURCE_COLLECTION);
      const type = isOverridden || (!isOpen && admits(catalog, before.type, field.type)) ? stated.type : field.type;
      return type === stated.type && (stated.optional || !field.optional) ? [] : { ...field, type };
    });
    const absent = declared.fields.filter(({ name, optional }) => !optional && !given.has(name));
    if (own.rest && !declared.rest) return sent;
    return withFields(named, declared, { without: absent.map(({ name }) => name), fields });
  }
}

function hasUnknown(type: ts.Type): boolean {
  return ts.descendantsOf(type).some(({ kind }) => kind === "unknown");
}

function hasNamedKeys({ entries, rest }: ArrayValue): boolean {
  return rest?.key.kind === "string" || [...entries.keys()].some((key) => typeof key === "string");
}
