/** What one data object or collection sends, after `only()`, `except()`, `additional()` and `wrap()`. */
import { allArguments, positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { allocate, hold } from "../../eval/objects.ts";
import { ArrayBuilder, asArray, EMPTY_ARRAY, lookUp, mapValues } from "../../eval/values/array.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { either, mapAlternatives } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  FALSE,
  type Host,
  instanceOf,
  knownString,
  NULL,
  type ObjectValue,
  serialisedAs,
  STRING,
  string,
  TRUE,
  type Value,
} from "../../eval/values/value.ts";
import { JSON_RESPONSE, newResponse } from "../../laravel/http/responses.ts";
import { decoded } from "../../laravel/runtime/decoded.ts";
import type { JsonForm, Serialiser } from "../../laravel/runtime/json_form.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { spelledOut, withFields } from "../../laravel/runtime/spelled_out.ts";
import * as ts from "../../types/type.ts";
import { BASE_DATA, COLLECTIONS, DATA_COLLECTION, wrapKey } from "./classes.ts";
import { mappedName } from "./name_mapping.ts";

/** The names that were given, as keys; `null` before any was. */
const ONLY = "#only";
const EXCEPT = "#except";
const ADDITIONAL = "#additional";
/** A key, `null` for none, or `false` for that of the config. */
const WRAP = "#wrap";

const BEFORE: Readonly<Record<string, Value>> = {
  [ONLY]: NULL,
  [EXCEPT]: NULL,
  [ADDITIONAL]: EMPTY_ARRAY,
  [WRAP]: FALSE,
};

/** Marks an object that stands for the declared type of its class. */
const DECLARED: Host = { key: "declared" };

function stateOf({ cells }: ObjectValue, name: string): Value {
  return cells?.get(name)?.value ?? BEFORE[name];
}

/** An object that is known only by its class gets cells, in its variable too. */
function change(call: Call, name: string, next: (before: Value) => Value): Value | undefined {
  if (call.self.kind !== "object") return undefined;
  const self = call.self.cells
    ? call.self
    : { ...call.self, cells: allocate(call.evaluator, "", Object.entries(BEFORE)).cells };
  hold(call.evaluator, self, { name, value: next(stateOf(self, name)), before: BEFORE[name] });
  if (self !== call.self) call.frame?.replace(call.self, self);
  return self;
}

/** `'{a,b}'` is two names. Of `'a.b'` the first part is noted, with `false`. */
function withNames(before: Value, names: readonly Value[]): Value {
  return mapAlternatives(before, (one) => {
    const builder = new ArrayBuilder(asArray(one));
    for (const name of names.map(knownString)) {
      const [first, ...inner] = name?.split(".") ?? [];
      if (first === undefined || first === "*") builder.set(STRING, TRUE);
      else for (const part of first.match(/\w+/g) ?? []) builder.set(string(part), inner.length > 0 ? FALSE : TRUE);
    }
    return builder.build();
  });
}

export function sendingMethods(app: Runtime): HandlerTable {
  const partial = (name: string): Handler => (call) =>
    change(call, name, (before) => withNames(before, allArguments(call.arguments)));
  const partialWhen = (name: string): Handler => (call) => {
    const condition = call.argument("condition") ?? NULL;
    const holds = condition.kind === "closure" ? undefined : isTruthy(condition);
    return change(call, name, (before) => {
      const after = withNames(before, [call.argument(0) ?? NULL]);
      return holds === undefined ? either(before, after) : holds ? after : before;
    });
  };
  const transform: Handler = (call) => call.evaluator.method(call.self, "transform");
  const asValue = ({ evaluator }: Call, type: ts.Type): Value =>
    decoded({ evaluator, catalog: app.catalog }, type, { asArrays: true });
  return {
    "only onlyPermanently": partial(ONLY),
    "except exceptPermanently": partial(EXCEPT),
    "onlyWhen(only, condition, permanent)": partialWhen(ONLY),
    "exceptWhen(except, condition, permanent)": partialWhen(EXCEPT),
    // They concern lazy properties, which are optional anyway.
    "include* exclude*": "static",
    "additional(additional)": (call) =>
      change(
        call,
        ADDITIONAL,
        (before) => new ArrayBuilder().spread(before).spread(call.argument("additional") ?? EMPTY_ARRAY).build(),
      ),
    "wrap(key)": (call) => change(call, WRAP, () => call.argument("key") ?? NULL),
    withoutWrapping: (call) => change(call, WRAP, () => NULL),
    transform: (call) => asValue(call, transformed(app, call.self as ObjectValue, app.jsonForm(call.at))),
    "toArray jsonSerialize": transform,
    toJson: "string",
    "toResponse(request)": (call) =>
      newResponse(call.evaluator, JSON_RESPONSE, {
        body: serialisedAs(responseBody(app, call.self as ObjectValue, app.jsonForm(call.at))),
      }),
  };
}

/** The JSON of an object that differs from its class's type: by calls on it, or by an override of a step. */
export function changedData(app: Runtime): Serialiser {
  const { project, payloads } = app;
  return (object, json) => {
    if (object.kind !== "object" || object.host === DECLARED) return undefined;
    if (![BASE_DATA, ...COLLECTIONS].some((name) => project.isA(object.class, name))) return undefined;
    if (["jsonSerialize", "transform"].some((name) => project.members.method(object.class, name))) {
      return json.typeOf(payloads.run(() => payloads.method(object, "jsonSerialize")));
    }
    return Object.keys(BEFORE).some((name) => object.cells?.has(name)) ? transformed(app, object, json) : undefined;
  };
}

function transformed(app: Runtime, object: ObjectValue, json: JsonForm): ts.Type {
  return withAdded(app, visible(app, object, json), json.fieldsOf(added(object, stateOf(object, ADDITIONAL)).entries));
}

function added(object: ObjectValue, values: Value): ArrayValue {
  return mapValues(asArray(values), (value) => value.kind === "closure" ? value.invoke(positional(object)) : value);
}

function withAdded({ catalog }: Runtime, type: ts.Type, fields: readonly ts.Field[]): ts.Type {
  return fields.length === 0 ? type : ts.unionOf(
    ts.membersOf(type).map((member) => {
      const spelled = spelledOut(catalog, member);
      return spelled.kind === "object"
        ? withFields(member, spelled, { fields })
        : ts.intersection(member, ts.object(fields));
    }),
  );
}

/** Its class's type, less what `only()` and `except()` take away. A collection passes those on to its items. */
function visible(app: Runtime, object: ObjectValue, json: JsonForm): ts.Type {
  const [only, except] = [stateOf(object, ONLY), stateOf(object, EXCEPT)];
  const item = object.typeArguments.at(-1);
  if (only.kind === "null" && except.kind === "null") return json.typeOf({ ...object, host: DECLARED });
  if (!app.project.isA(object.class, BASE_DATA)) {
    const typeArguments = item?.kind === "object"
      ? [serialisedAs(visible(app, { ...item, cells: object.cells }, json))]
      : [];
    return json.typeOf({ ...instanceOf(object.class, ...typeArguments), host: DECLARED });
  }
  const declared = json.typeOf({ ...object, host: DECLARED });
  const spelled = spelledOut(app.catalog, declared);
  const owner = app.project.findClass(object.class);
  if (spelled.kind !== "object" || !owner) return json.unknown("the properties that are left out are not known");
  const properties = new Map(
    app.project.members.publicProperties(owner.name)
      .map((member) => [mappedName(app, member, { owner, direction: "output" }), member.declaration.name]),
  );
  const forms = alternatives(only).flatMap((kept) =>
    alternatives(except).map((dropped) => {
      const [without, fields]: [string[], ts.Field[]] = [[], []];
      for (const field of spelled.fields.filter(({ name }) => properties.has(name))) {
        const name = string(properties.get(field.name));
        const isKept = kept.kind === "array" ? lookUp(kept, name) : { value: TRUE };
        const isDropped = dropped.kind === "array" ? lookUp(dropped, name) : undefined;
        if (!isKept || (isDropped?.value === TRUE && !isDropped.optional)) without.push(field.name);
        else if ([isKept, isDropped].some((entry) => entry && entry.value !== TRUE)) {
          fields.push({ ...field, type: json.unknown("only() or except() takes some of its keys away") });
        } else if (isKept.optional || isDropped) fields.push({ ...field, optional: true });
      }
      return withFields(declared, spelled, { without, fields });
    })
  );
  return ts.unionOf(forms);
}

/** `toResponse()` wraps the properties, and puts what `with()` and `additional()` give beside the wrapper. */
function responseBody(app: Runtime, object: ObjectValue, json: JsonForm): ts.Type {
  const { project, payloads, catalog } = app;
  const isOwn = (name: string): boolean => project.members.method(object.class, name) !== undefined;
  const whole = isOwn("transform") ? json.typeOf(payloads.method(object, "transform")) : transformed(app, object, json);
  const configured = wrapKey(app);
  const fallback = isOwn("defaultWrap")
    ? payloads.run(() => payloads.method(object, "defaultWrap"), { keepsText: true })
    : configured
    ? string(configured)
    : NULL;
  const keys = alternatives(mapAlternatives(stateOf(object, WRAP), (one) => one.kind === "bool" ? fallback : one));
  return ts.unionOf(keys.map((key) => {
    const name = knownString(key);
    if (name === undefined && key.kind !== "null") return json.unknown("the key that it is wrapped in is not known");
    if (project.isA(object.class, DATA_COLLECTION)) {
      return name === undefined ? whole : ts.object([{ name, type: whole }]);
    }
    if (!project.isA(object.class, BASE_DATA)) {
      const [page, from, to] = [spelledOut(catalog, whole), configured ?? "data", name ?? "data"];
      const items = page.kind === "object" && from !== to ? page.fields.find((one) => one.name === from) : undefined;
      return page.kind === "object" && items
        ? withFields(whole, page, { without: [from], fields: [{ ...items, name: to }] })
        : whole;
    }
    if (name === undefined) return withWrappedLists(app, whole);
    if (isOwn("transform")) return ts.object([{ name, type: whole }]);
    const own = json.fieldsOf(added(object, isOwn("with") ? payloads.method(object, "with") : EMPTY_ARRAY).entries);
    const properties = ts.membersOf(visible(app, object, json)).map((member) => {
      const spelled = own.length > 0 ? spelledOut(catalog, member) : undefined;
      const without = own.map((field) => field.name).filter((key) =>
        !project.members.of(object.class).properties.has(key)
      );
      return spelled?.kind === "object" ? withFields(member, spelled, { without }) : member;
    });
    const wrapped = ts.object([{ name, type: withWrappedLists(app, ts.unionOf(properties)) }]);
    const additional = json.fieldsOf(added(object, stateOf(object, ADDITIONAL)).entries);
    return withAdded(app, withAdded(app, wrapped, own), additional);
  }));
}

/** In a response, the config's wrapper also goes around each of an object's own lists of data objects. */
function withWrappedLists(app: Runtime, type: ts.Type): ts.Type {
  const { catalog, project } = app;
  const key = wrapKey(app);
  if (key === undefined) return type;
  const isData = (item: ts.Type): boolean => item.kind === "reference" && project.isA(item.id, BASE_DATA);
  const wrapped = (member: ts.Type): ts.Type =>
    member.kind === "array" && isData(member.element) ? ts.object([{ name: key, type: member }]) : member;
  return ts.unionOf(
    ts.membersOf(type).map((member) => {
      const spelled = spelledOut(catalog, member);
      if (spelled.kind !== "object") return member;
      const fields = spelled.fields.flatMap((field) => {
        const changed = ts.unionOf(ts.membersOf(field.type).map(wrapped));
        return ts.sameType(changed, field.type) ? [] : { ...field, type: changed };
      });
      return withFields(member, spelled, { fields });
    }),
  );
}
