/** A resource as the whole response. The steps are those of Laravel's `ResourceResponse`, which an app may extend. */
import { type Arguments, positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { hold } from "../../eval/objects.ts";
import { asArray, EMPTY_ARRAY, fromPairs, valueAt } from "../../eval/values/array.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { eitherOf, mapAlternatives, same } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  classOf,
  instanceOf,
  int,
  knownBool,
  knownString,
  NULL,
  type ObjectValue,
  serialisedAs,
  string,
  type Value,
} from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import { REQUEST } from "../http/request.ts";
import { JSON_RESPONSE, newResponse } from "../http/responses.ts";
import {
  pageArray,
  type PageKind,
  pageKindOf,
  PAGINATORS,
  resourcePage,
  resourcePageInfo,
} from "../pagination/paginators.ts";
import { decoded } from "../runtime/decoded.ts";
import type { JsonForm } from "../runtime/json_form.ts";
import { spelledOut } from "../runtime/spelled_out.ts";
import { JSON_RESOURCE, PAGINATED_RESPONSE, RESOURCE_COLLECTION, RESOURCE_RESPONSE } from "./classes.ts";
import type { Resources } from "./instances.ts";
import { resolvedType, resolveResource } from "./resolve.ts";

const KIND = "#kind";

/** Code by which `toArray()` may change what goes around it. */
const CHANGES_ENVELOPE =
  /this->(?:with|additional)\b|(?:self|static)::\$?(?:wrap|withoutWrapping)\b|Resource::(?:wrap|withoutWrapping)\b/;

export class Envelopes {
  readonly #resources: Resources;

  constructor(resources: Resources) {
    this.#resources = resources;
  }

  /** The resource's own part. */
  methods(): HandlerTable {
    return {
      "response(request)": (call) => call.evaluator.method(call.self, "toResponse", request()),
      "toResponse(request)": ({ evaluator, self, at }) =>
        evaluator.store.fork(
          this.#pageKinds(self as ObjectValue).map((kind) => () => {
            const response = evaluator.create(kind ? PAGINATED_RESPONSE : RESOURCE_RESPONSE, positional(self));
            hold(evaluator, response, { name: KIND, value: kind ? string(kind) : NULL });
            return evaluator.method(response, "toResponse", { ...request(), at });
          }),
        ),
      "with(request)": (call) => added(call.evaluator, call.self as ObjectValue, "with"),
      "additional(data)"(call) {
        const value = call.argument("data") ?? EMPTY_ARRAY;
        hold(call.evaluator, call.self, { name: "additional", value, before: EMPTY_ARRAY });
        return call.self;
      },
      jsonOptions: () => int(0),
      withResponse: "void",
    };
  }

  addResponseClasses(): void {
    const { library } = this.#resources.app;
    library.addBehaviour(RESOURCE_RESPONSE, {
      methods: () => ({
        "__construct(resource)": (call) => {
          hold(call.evaluator, call.self, { name: "resource", value: call.argument("resource") ?? NULL });
          return NULL;
        },
        "toResponse(request)": (call) => this.#onResource(call, (resource) => this.#respond(call, resource)),
        "wrap(data, with, additional)": (call) =>
          this.#onResource(call, (resource) => {
            const json = this.#resources.app.jsonForm(call.at);
            const extras = mergedRecursively(call.evaluator, [call.argument("with"), call.argument("additional")]);
            const data = json.typeOf(call.argument("data") ?? EMPTY_ARRAY);
            return this.#asArray(call, this.#wrapped(call, resource, { data, extras, json }));
          }),
        wrapper: (call) =>
          this.#onResource(call, (resource) => this.#resources.wrapping.cellOf(call.evaluator, resource.class).value),
        calculateStatus: () => int(200),
      }),
    });
    library.addBehaviour(PAGINATED_RESPONSE, { methods: () => this.#paginationMethods() });
  }

  #paginationMethods(): HandlerTable {
    const { app } = this.#resources;
    const onKind = (call: Call, use: (kind: PageKind, resource: ObjectValue) => Value): Value =>
      this.#onResource(call, (resource) => eitherOf(this.#kindsOf(call, resource).map((kind) => use(kind, resource))));
    const part = (key: string) => (call: Call) =>
      onKind(call, (kind, resource) => valueAt(resourcePageInfo(app, kind, pageOf(resource)), key)!);
    return {
      "paginationInformation(request)": (call) =>
        onKind(call, (kind, resource) => {
          const { evaluator, self } = call;
          const paginated = pageArray(app, kind, pageOf(resource));
          const standard = fromPairs([
            ["links", evaluator.method(self, "paginationLinks", positional(paginated))],
            ["meta", evaluator.method(self, "meta", positional(paginated))],
          ]);
          const isCustom = app.project.members.method(resource.class, "paginationInformation") ??
            knownBool(evaluator.method(resource, "hasMacro", positional(string("paginationInformation"))));
          return isCustom
            ? evaluator.method(resource, "paginationInformation", positional(instanceOf(REQUEST), paginated, standard))
            : standard;
        }),
      "paginationLinks(paginated)": part("links"),
      "meta(paginated)": part("meta"),
    };
  }

  #onResource(call: Call, use: (resource: ObjectValue) => Value): Value {
    const { evaluator, self } = call;
    return evaluator.store.fork(
      alternatives(evaluator.property(self, "resource")).map((one) => () =>
        one.kind === "object" && evaluator.project.isA(one.class, JSON_RESOURCE)
          ? use(one)
          : call.unknown("the response's resource is not known")
      ),
    );
  }

  /** The kinds of paginator that a resource may hold, with `undefined` for none. What is not known may be any. */
  #pageKinds(resource: ObjectValue): (PageKind | undefined)[] {
    const { app } = this.#resources;
    if (!app.project.isA(resource.class, RESOURCE_COLLECTION)) return [undefined];
    const any = [undefined, ...Object.keys(PAGINATORS) as PageKind[]];
    const held = pageOf(resource);
    if (!held) return any;
    return [
      ...new Set(
        alternatives(held).flatMap((one) => one.kind === "unknown" ? any : pageKindOf(app, classOf(one) ?? "")),
      ),
    ];
  }

  /** The same for a paginated response, whose resource surely holds one. */
  #kindsOf({ self }: Call, resource: ObjectValue): PageKind[] {
    const chosen = knownString((self as ObjectValue).cells?.get(KIND)?.value) as PageKind | undefined;
    const kinds = chosen ? [chosen] : this.#pageKinds(resource).filter((kind) => kind !== undefined);
    return kinds.length > 0 ? kinds : ["length"];
  }

  #respond(call: Call, resource: ObjectValue): Value {
    const { app } = this.#resources;
    const { evaluator, self } = call;
    const { members } = app.project;
    const json = app.jsonForm(call.at);
    const data = resolvedType(resource, json);
    // The data has its type already. Resolving is only for what else it may do.
    if (members.lineage(resource.class).some(({ at }) => CHANGES_ENVELOPE.test(at.file.text))) {
      resolveResource(evaluator, resource);
    }
    const isPaginated = app.project.isA(call.className!, PAGINATED_RESPONSE);
    const info = isPaginated ? evaluator.method(self, "paginationInformation", request()) : EMPTY_ARRAY;
    const [own, additional] = [
      evaluator.method(resource, "with", request()),
      added(evaluator, resource, "additional"),
    ];
    const all = (): ArrayValue => mergedRecursively(evaluator, [info, own, additional]);
    const body = members.method(call.className!, "wrap")
      ? evaluator.method(
        self,
        "wrap",
        positional(this.#asArray(call, data), ...isPaginated ? [all()] : [own, additional]),
      )
      : serialisedAs(
        (isPaginated
          ? this.#standardPage(call, resource, { data, info, extras: [own, additional], json })
          : undefined) ??
          this.#wrapped(call, resource, { data, extras: all(), json }),
      );
    const response = newResponse(evaluator, JSON_RESPONSE, {
      body,
      status: evaluator.method(self, "calculateStatus"),
      flags: evaluator.method(resource, "jsonOptions"),
    });
    evaluator.method(resource, "withResponse", positional(instanceOf(REQUEST), response));
    return response;
  }

  /** `PaginatedCollection<T>` or one of its kin, if the page is as Laravel makes it. */
  #standardPage(
    call: Call,
    resource: ObjectValue,
    { data, info, extras, json }: { data: ts.Type; info: Value; extras: readonly Value[]; json: JsonForm },
  ): ts.Type | undefined {
    const { app } = this.#resources;
    const [kind, ...others] = this.#kindsOf(call, resource);
    const isUnderData = alternatives(call.evaluator.method(call.self, "wrapper"))
      .every((key) => key.kind === "null" || knownString(key) === "data");
    if (data.kind !== "array" || others.length > 0 || !isUnderData || !same(info, resourcePageInfo(app, kind))) {
      return undefined;
    }
    return this.#beside(call, resourcePage(app, kind, data.element), {
      extras: mergedRecursively(call.evaluator, extras),
      json,
    });
  }

  /** Data goes under the wrapper unless it has that key. Without a wrapper, it goes under `data` if anything is added. */
  #wrapped(
    call: Call,
    resource: ObjectValue,
    { data, extras, json }: { data: ts.Type; extras: ArrayValue; json: JsonForm },
  ): ts.Type {
    const { evaluator } = call;
    const under = (key: string): ts.Type =>
      this.#beside(call, ts.object([{ name: key, type: data }]), { extras, json });
    const forms = alternatives(evaluator.method(call.self, "wrapper")).flatMap((wrapper) => {
      const key = knownString(wrapper);
      const isSet = isTruthy(wrapper);
      const unwrapped = isSet ? [] : possibilities(isTruthy(extras)).map((adds) => adds ? under("data") : data);
      if (isSet === false) return unwrapped;
      if (key === undefined) return [this.#beside(call, ts.record(data), { extras, json }), ...unwrapped];
      return possibilities(
        this.#resources.wrapping.isForced(evaluator, resource.class) ? false : this.#hasKey(data, key),
      )
        .map((hasKey) => hasKey ? this.#beside(call, data, { extras, json }) : under(key));
    });
    return ts.unionOf(forms);
  }

  /** `undefined` if it has at times. Keys that are not known are taken for others. */
  #hasKey(data: ts.Type, key: string): boolean | undefined {
    const answers = ts.membersOf(spelledOut(this.#resources.app.catalog, data)).map((member) => {
      const field = member.kind === "object" ? member.fields.find(({ name }) => name === key) : undefined;
      return field?.optional ? undefined : field !== undefined;
    });
    return new Set(answers).size > 1 ? undefined : answers.length > 0 && answers[0];
  }

  /** A type with further keys, as `array_merge_recursive` adds them. */
  #beside(call: Call, type: ts.Type, { extras, json }: { extras: ArrayValue; json: JsonForm }): ts.Type {
    const { catalog } = this.#resources.app;
    const fields = json.fieldsOf(extras.entries);
    const rest = extras.rest && json.typeOf(extras.rest.value);
    if (fields.length === 0 && !rest) return type;
    if (type.kind === "object" && !rest && fields.every(({ name }) => type.fields.every((one) => one.name !== name))) {
      return ts.object([...type.fields, ...fields]);
    }
    /** Whether two objects share only keys that hold objects, so that merging them is their intersection. */
    const areApart = (left: ts.Type, right: readonly ts.Field[]): boolean =>
      ts.membersOf(spelledOut(catalog, left)).every((one) =>
        one.kind === "object" && right.every(({ name, type }) => {
          const twin = one.fields.find((field) => field.name === name);
          return !twin || (type.kind === "object"
            ? areApart(twin.type, type.fields)
            : type.kind === "record" && type.value.kind === "unknown");
        })
      );
    return type.kind === "record" || areApart(type, fields)
      ? ts.intersection(type, ts.object(fields, rest && ts.UNKNOWN))
      : json.typeOf(mergedRecursively(call.evaluator, [this.#asArray(call, type), extras]));
  }

  #asArray({ evaluator }: Call, type: ts.Type): Value {
    return decoded({ evaluator, catalog: this.#resources.app.catalog }, type, { asArrays: true });
  }
}

/** What a collection holds, which may be a paginator. */
function pageOf({ cells }: ObjectValue): Value | undefined {
  return cells?.get("resource")?.value;
}

function request(): Arguments {
  return positional(instanceOf(REQUEST));
}

function possibilities(answer: boolean | undefined): boolean[] {
  return answer === undefined ? [false, true] : [answer];
}

/** `$with` or `$additional`. Laravel's class starts them empty, which they still are on a path that has not set them. */
function added(evaluator: Evaluator, resource: ObjectValue, name: string): Value {
  const value = resource.cells?.get(name)?.value ?? evaluator.property(resource, name);
  return mapAlternatives(value, (one) => one.kind === "null" ? EMPTY_ARRAY : one);
}

function mergedRecursively(evaluator: Evaluator, arrays: readonly (Value | undefined)[]): ArrayValue {
  const filled = arrays.map((array) => asArray(array ?? EMPTY_ARRAY)).filter((array) => isTruthy(array) !== false);
  return filled.length < 2
    ? filled[0] ?? EMPTY_ARRAY
    : asArray(evaluator.call(string("array_merge_recursive"), positional(...filled)));
}
