/** API resources: the type of what `toArray()` sends. */
import { anyValue, listOf } from "../../eval/values/array.ts";
import { filterAlternatives } from "../../eval/values/join.ts";
import { alternatives, instanceOf, isNever, type ObjectValue } from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import { opaqueClass } from "../../types/cause.ts";
import * as ts from "../../types/type.ts";
import { readClassAttribute } from "../../laravel/runtime/attributes.ts";
import { namedAfter, type Recipe } from "../../laravel/runtime/catalog.ts";
import { documentationOf } from "../../laravel/source/documentation.ts";
import type { Generator } from "../generator.ts";
import type { JsonForm, Slot } from "../../laravel/runtime/json_form.ts";
import { ANONYMOUS_COLLECTION, isMissing, JSON_RESOURCE, MISSING_VALUE } from "../../laravel/resources/classes.ts";
import type { Resources } from "../../laravel/resources/instances.ts";
import { keepsKeys, resolveResource } from "../../laravel/resources/resolve.ts";
import { resourceShape } from "./shape.ts";
import { TS_RESOURCE } from "../../packages/ts_publish.ts";

export const RESOURCES: Generator = {
  name: "resources",
  open(app) {
    const { resources } = app;
    return {
      serialiser(object, json) {
        if (object.class === MISSING_VALUE) return { type: ts.NEVER, optional: true };
        return object.kind === "object" && app.project.isA(object.class, JSON_RESOURCE)
          ? resourceSlot(resources, object, json)
          : undefined;
      },
      list: () =>
        app.discovery.subclasses(app.config.resources, [JSON_RESOURCE]).filter(({ isAbstract }) => !isAbstract)
          .map((owner) => recipeFor(resources, owner)),
    };
  },
};

function recipeFor(resources: Resources, owner: ClassDecl): Recipe {
  const { app } = resources;
  return {
    id: owner.name,
    home: !owner.isAbstract && app.discovery.lists(owner, app.config.resources) ? "resources" : undefined,
    source: owner,
    build() {
      const custom = readClassAttribute(app, TS_RESOURCE, owner);
      const named = namedAfter(owner);
      return {
        ...named,
        kind: "type",
        name: custom?.text("name") ?? named.name,
        model: app.models.namedIn(named.name),
        role: "resource",
        doc: documentationOf(owner.doc, custom?.text("description")),
        parameters: [],
        type: resourceShape(resources, owner),
      };
    },
  };
}

/** A resource inside another value. One that wraps `null` is sent as that, and one that wraps nothing is left out. */
function resourceSlot(resources: Resources, object: ObjectValue, json: JsonForm): Slot {
  const held = object.cells?.get("resource")?.value;
  const cases = held ? alternatives(held) : [];
  const isEmpty = held !== undefined &&
    isNever(filterAlternatives(held, (one) => one.kind !== "null" && !isMissing(one)));
  const type = ts.union(
    isEmpty ? ts.NEVER : ownType(resources, object, json),
    cases.some(({ kind }) => kind === "null") ? ts.NULL : ts.NEVER,
  );
  return { type, optional: cases.some(isMissing) };
}

function ownType(resources: Resources, object: ObjectValue, json: JsonForm): ts.Type {
  const { project, payloads, discovery, config, catalog } = resources.app;
  const owner = project.findClass(object.class);
  if (owner && !owner.isAnonymous) {
    return discovery.excludes(owner, config.resources)
      ? json.unknown(`${owner.name} is excluded`, opaqueClass(owner.name))
      : catalog.refer(recipeFor(resources, owner));
  }
  if (!object.cells) return json.unknown("it is declared as any resource", { kind: "declared" });
  return json.typeOf(payloads.run(() => {
    if (object.class !== ANONYMOUS_COLLECTION) return resolveResource(payloads, object);
    const items = resources.items(payloads, object);
    const isKeyed = keepsKeys(payloads, { class: resources.collects(object) ?? "" }) ||
      items.rest?.key.kind === "string" ||
      [...items.entries.keys()].some((key) => typeof key === "string");
    const item = anyValue(items);
    return isKeyed ? items : listOf(isNever(item) ? instanceOf(resources.collects(object) ?? "") : item);
  }));
}
