/** What one resource sends where its class's type, which is that of a row as read from the database, does not hold. */
import { cached } from "../../base/memo.ts";
import { identify, snapshot } from "../../eval/identities.ts";
import { allocate } from "../../eval/objects.ts";
import { anyValue, mapValues } from "../../eval/values/array.ts";
import { stateOf } from "../../eval/values/identity.ts";
import { filterAlternatives, mapAlternatives, same } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  bool,
  classOf,
  instanceOf,
  isNever,
  isStateful,
  knownBool,
  NULL,
  type ObjectValue,
  type Value,
} from "../../eval/values/value.ts";
import { fieldOverrides } from "../../laravel/models/overrides.ts";
import { copyWith, withOwnModel } from "../../laravel/resources/changes.ts";
import { isAbsent, JSON_RESOURCE, RESOURCE_COLLECTION } from "../../laravel/resources/classes.ts";
import type { Resources } from "../../laravel/resources/instances.ts";
import { resolveResource, sendsModelAsItIs } from "../../laravel/resources/resolve.ts";
import { asEncoded } from "../../laravel/runtime/encoded.ts";
import { JsonForm } from "../../laravel/runtime/json_form.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { admits, spelledOut, withFields } from "../../laravel/runtime/spelled_out.ts";
import { collectionOf } from "../../laravel/support/collection.ts";
import * as ts from "../../types/type.ts";
import { declaresShape } from "./shape.ts";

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

/** Resources that change the model of the next one would have no end. */
const MAX_NESTING = 4;

export class Differences {
  readonly #resources: Resources;
  readonly #usual = new Map<string, ts.Type>();
  readonly #known = new Map<string, { wrapped: Value; sent: ts.Type }[]>();
  /** How many instances are being compared, one inside the other. */
  #nesting = 0;
  /** Whether it is for the type of a class. That cannot wait for the types of others, which may be waiting for it. */
  #isDeclaring = false;

  constructor(resources: Resources) {
    this.#resources = resources;
  }

  /** Works out the type of a class, in the same way whatever asked for it. */
  declaring(work: () => ts.Type, nesting = 0): ts.Type {
    const before = this.#isDeclaring;
    this.#isDeclaring = true;
    try {
      return this.#atNesting(nesting, work);
    } finally {
      this.#isDeclaring = before;
    }
  }

  /** The type of one instance, given that of its class. */
  typeOf(resource: ObjectValue, named: ts.Type): ts.Type {
    const { app } = this.#resources;
    const held = this.#resources.changes.unrehearsed(resource);
    if (!held || this.#nesting >= MAX_NESTING || declaresShape(app, resource.class)) return named;
    return this.#atNesting(this.#nesting + 1, () => {
      if (app.project.isA(resource.class, RESOURCE_COLLECTION)) return this.#ofCollection(resource, named);
      const present = filterAlternatives(held, (one) => !isAbsent(one));
      const ofNull = alternatives(held).some(({ kind }) => kind === "null") ? this.#ofNull(resource, named) : undefined;
      if (isNever(present)) return ofNull ?? named;
      return ts.union(this.#ofWrapped(resource.class, present, named), ofNull ?? ts.NEVER);
    });
  }

  #atNesting(nesting: number, work: () => ts.Type): ts.Type {
    const before = this.#nesting;
    this.#nesting = nesting;
    try {
      return work();
    } finally {
      this.#nesting = before;
    }
  }

  /** A form that warns of nothing, as most of its types are only compared. */
  #quiet(): JsonForm {
    return new JsonForm(this.#resources.app.serialisers.inOrder());
  }

  #resolved(resource: () => Value): ts.Type {
    const { app } = this.#resources;
    return typeOfResult(app, this.#quiet(), () => resolveResource(app.payloads, resource()));
  }

  /** Only `filter()` makes a resource of `null` that `null`. Elsewhere it is resolved, and mostly fails on reading. */
  #ofNull({ class: className }: ObjectValue, named: ts.Type): ts.Type | undefined {
    const sent = this.#sent(className, NULL);
    return ts.isKeyword(sent, "never") || ts.hasUnknown(sent) ? undefined : this.#against(named, sent, className);
  }

  #ofWrapped(className: string, wrapped: Value, named: ts.Type): ts.Type {
    const { payloads, models } = this.#resources.app;
    const all = alternatives(wrapped);
    if (!all.every((one) => models.of(one)) || all.every((one) => stateOf(one as ObjectValue).entries.size === 0)) {
      return named;
    }
    if (sendsModelAsItIs(this.#resources.app, className, wrapped)) {
      const type = this.#quiet().typeOf(wrapped);
      return type.kind === "reference" ? named : type;
    }
    return this.#against(named, this.#sent(className, payloads.run(() => snapshot(payloads, wrapped))), className);
  }

  #ofCollection(collection: ObjectValue, named: ts.Type): ts.Type {
    const resources = this.#resources;
    const { payloads, models, project } = resources.app;
    const isUsualItem = (item: Value): boolean =>
      !(models.of(item) || project.isA(classOf(item) ?? "", JSON_RESOURCE)) ||
      this.#quiet().typeOf(item).kind === "reference";
    if (resources.changes.mayChange(collection.class)) {
      return this.#against(named, this.#resolved(() => this.#withOwnModels(collection)), collection.class);
    }
    const hasOwnForm = alternatives(collection.cells?.get("collection")?.value ?? NULL)
      .some((one) => project.members.method(classOf(one) ?? "", "jsonSerialize"));
    const isUsual = payloads.run(() => {
      const items = resources.items(payloads, collection);
      const [own, usual] = [collection, instanceOf(collection.class)].map((one) => resources.collects(payloads, one));
      return bool(
        !hasOwnForm && same(own, usual) && resources.itemLists(payloads, collection).every(hasUsualKeys) &&
          alternatives(anyValue(items)).every(isUsualItem),
      );
    });
    return knownBool(isUsual) === false
      ? this.#against(named, this.#resolved(() => collection), collection.class)
      : named;
  }

  #withOwnModels(collection: ObjectValue): Value {
    const { payloads } = this.#resources.app;
    const items = mapValues(
      this.#resources.items(payloads, collection),
      (item) => mapAlternatives(item, (one) => one.kind === "object" ? withOwnModel(payloads, one, true) : one),
    );
    return copyWith(payloads, collection, ["collection", collectionOf(payloads, items)]);
  }

  /** What any instance of a class sends for this value. */
  #sent(className: string, wrapped: Value): ts.Type {
    const known = cached(this.#known, `${className} ${this.#nesting} ${this.#isDeclaring}`, () => []);
    const found = known.find((one) => same(one.wrapped, wrapped));
    if (found) return found.sent;
    const { app: { payloads }, changes } = this.#resources;
    const sent = this.#resolved(() =>
      allocate(payloads, className, [[
        "resource",
        changes.mayChange(className) ? identify(payloads, wrapped) : wrapped,
      ]])
    );
    if (!isStateful(wrapped)) known.push({ wrapped, sent });
    return sent;
  }

  /** What a class sends for the usual row, before any override. Inside a class's type, its own resources are the usual. */
  #inferred(className: string): ts.Type {
    const nesting = this.#isDeclaring ? Infinity : 0;
    return cached(
      this.#usual,
      `${className} ${nesting}`,
      () => this.declaring(() => this.#resolved(() => instanceOf(className)), nesting),
    );
  }

  /** The named type, with the keys of what is sent that it does not admit. */
  #against(named: ts.Type, sent: ts.Type, className: string): ts.Type {
    const { app } = this.#resources;
    const { catalog, project } = app;
    const declared = spelledOut(catalog, this.#isDeclaring ? this.#inferred(className) : named);
    // A collection's class may leave open what its items are, which an instance knows.
    const knowsMore = (before: ts.Type, now: ts.Type): boolean =>
      project.isA(className, RESOURCE_COLLECTION) && ts.hasUnknown(before) && !ts.hasUnknown(now);
    if (ts.isKeyword(sent, "never") || (admits(catalog, declared, sent) && !knowsMore(declared, sent))) return named;
    const differs = (before: ts.Type, now: ts.Type): boolean => knowsMore(before, now) || !admits(catalog, before, now);
    const [usual, own] = [this.#inferred(className), sent].map((type) => spelledOut(catalog, type));
    if (
      declared.kind !== "object" || usual.kind !== "object" || own.kind !== "object" || (own.rest && !declared.rest)
    ) {
      return differs(usual, sent) ? sent : named;
    }
    const [given, before, stated] = [own, usual, declared].map(({ fields }) =>
      new Map(fields.map((one) => [one.name, one]))
    );
    const overrides = fieldOverrides(app, project.findClass(className)!);
    const fields = own.fields.flatMap((field) => {
      const [was, is] = [before.get(field.name), stated.get(field.name)];
      if (!was || !is) return declared.rest ? [] : field;
      // What a user has put in place of the inferred stays. An attribute that only other queries add is `null` here.
      const stays = overrides.has(field.name) || !ts.sameType(was.type, is.type) || !differs(was.type, field.type) ||
        (field.type.kind === "unknown" && field.type.cause?.kind === "missing-attribute");
      return stays && (is.optional || !field.optional) ? [] : { ...field, type: stays ? is.type : field.type };
    });
    const without = declared.fields.filter(({ name, optional }) => !optional && !given.has(name)).map(({ name }) =>
      name
    );
    return withFields(named, declared, { without, fields });
  }
}

/** Keys that may be numbers or text are not known, and are taken for those of a list. */
function hasUsualKeys({ entries, rest, isList }: ArrayValue): boolean {
  return isList || (entries.size === 0 && rest?.key.kind === "union");
}
