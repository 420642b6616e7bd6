/** API resources: the type of what `toArray()` sends. */
import { anyValue, listOf, mapValues } from "../../eval/values/array.ts";
import { eitherOf, mapAlternatives } from "../../eval/values/join.ts";
import {
  type ArrayValue,
  instanceOf,
  isNever,
  knownString,
  type ObjectValue,
  type Value,
} from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import { opaqueClass } from "../../types/cause.ts";
import * as ts from "../../types/type.ts";
import { readClassAttribute } from "../../laravel/runtime/attributes.ts";
import { namedAfter, type Recipe } from "../../laravel/runtime/catalog.ts";
import { documentationOf } from "../../laravel/source/documentation.ts";
import type { Generator } from "../generator.ts";
import type { JsonForm } from "../../laravel/runtime/json_form.ts";
import { ANONYMOUS_COLLECTION, JSON_RESOURCE, MERGE_VALUE, MISSING_VALUE } from "../../laravel/resources/classes.ts";
import { withOwnModel } from "../../laravel/resources/changes.ts";
import { keepsKeys, renumbered } from "../../laravel/resources/filter.ts";
import { type Resources, whyLost } from "../../laravel/resources/instances.ts";
import { overridesResolving, RESOLVED, resolveResource, sendsModelAsItIs } from "../../laravel/resources/resolve.ts";
import { Differences, typeOfResult } from "./differences.ts";
import { resourceShape } from "./shape.ts";
import { TS_RESOURCE } from "../../packages/ts_publish.ts";

interface ResourceTools {
  readonly resources: Resources;
  readonly differences: Differences;
}

export const RESOURCES: Generator = {
  name: "resources",
  open(app) {
    const { resources } = app;
    const differences = new Differences(resources);
    return {
      serialiser(object, json) {
        if (object.kind !== "object") return undefined;
        // Only a resource's `filter()` takes these out. Anywhere else they are encoded like any object.
        if (object.class === MISSING_VALUE) return ts.object([]);
        if (object.class === MERGE_VALUE) {
          return ts.object([{ name: "data", type: json.typeOf(object.typeArguments[0]) }]);
        }
        return app.project.isA(object.class, JSON_RESOURCE)
          ? typeOf(object, { resources, differences, json })
          : undefined;
      },
      list: () =>
        app.discovery.subclasses(app.config.resources, [JSON_RESOURCE]).filter(({ isAbstract }) => !isAbstract)
          .map((owner) => recipeFor(owner, { resources, differences })),
    };
  },
};

function recipeFor(owner: ClassDecl, { resources, differences }: ResourceTools): Recipe {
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
        type: differences.declaring(() => resourceShape(resources, owner)),
      };
    },
  };
}

function typeOf(
  object: ObjectValue,
  { resources, differences, json }: ResourceTools & { json: JsonForm },
): ts.Type {
  const { app } = resources;
  const { project, payloads, discovery, config, catalog } = app;
  if (resources.wrappedTypes.isSearching) return json.unknown("what the resource wraps is not known yet");
  const owner = project.findClass(object.class);
  const lost = whyLost(object);
  if (lost) return json.typeOf(lost);
  if (owner && !owner.isAnonymous && discovery.excludes(owner, config.resources)) {
    return json.unknown(`${owner.name} is excluded`, opaqueClass(owner.name));
  }
  const resource = { ...object, host: undefined };
  if (object.host !== RESOLVED && project.members.method(object.class, "jsonSerialize")) {
    return typeOfResult(app, json, () => payloads.method(resource, "jsonSerialize"));
  }
  const isPlainList = object.cells && project.isA(object.class, ANONYMOUS_COLLECTION) &&
    !overridesResolving(payloads, object.class);
  if (isPlainList) {
    return typeOfResult(app, json, () => {
      const lists = resources.itemLists(payloads, resource);
      const filled = lists.filter((items) => !isNever(anyValue(items)));
      return eitherOf((filled.length > 0 ? filled : lists).map((items) => itemsAsSent(resources, resource, items)));
    });
  }
  const isAnyResource = !owner || (owner.isAbstract && !overridesResolving(payloads, owner.name));
  if (isAnyResource && !object.cells) return json.unknown("it is declared as any resource", { kind: "declared" });
  const held = object.cells?.get("resource")?.value;
  if (object.class === JSON_RESOURCE && held && sendsModelAsItIs(app, object.class, held)) return json.typeOf(held);
  return owner && !owner.isAnonymous
    ? differences.typeOf(resource, catalog.refer(recipeFor(owner, { resources, differences })))
    : typeOfResult(app, json, () => resolveResource(payloads, withOwnModel(payloads, resource, false)));
}

/** What `resolve()` gives for a plain list of resources, without the work of resolving each. */
function itemsAsSent(resources: Resources, collection: ObjectValue, items: ArrayValue): Value {
  const { payloads, project } = resources.app;
  const item = anyValue(items);
  const some = isNever(item)
    ? listOf(instanceOf(knownString(resources.collects(payloads, collection)) ?? ""))
    : items.isList
    ? listOf(item)
    : items;
  const resolved = mapValues(
    some,
    (value) =>
      mapAlternatives(
        value,
        (one) => one.kind === "object" && project.isA(one.class, JSON_RESOURCE) ? { ...one, host: RESOLVED } : one,
      ),
  );
  const keeps = keepsKeys(payloads, collection);
  // Keys that may be numbers or text are taken for the usual.
  const isDoubtful = keeps === false && resolved.entries.size === 0 && resolved.rest?.key.kind === "union";
  return isDoubtful ? listOf(anyValue(resolved)) : renumbered(resolved, keeps);
}
