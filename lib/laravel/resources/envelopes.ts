/** What goes around a resource when it is the whole response: `data`, `links`, `meta`, `with()` and `additional()`. */
import { cached, once } from "../../base/memo.ts";
import { positional } from "../../eval/arguments.ts";
import { asArray, EMPTY_ARRAY } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { defaultOf } from "../../eval/properties.ts";
import { Cell } from "../../eval/values/store.ts";
import {
  alternatives,
  type ArrayValue,
  classOf,
  instanceOf,
  knownString,
  NULL,
  type ObjectValue,
  string,
  type Value,
} from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import type { Heard } from "../boot/startup.ts";
import { REQUEST } from "../http/request.ts";
import type { JsonForm } from "../runtime/json_form.ts";
import {
  isPlainPage,
  pageArray,
  type PageKind,
  pageKindOf,
  resourcePage,
  resourcePageInfo,
} from "../pagination/paginators.ts";
import { ANONYMOUS_COLLECTION, hold, JSON_RESOURCE } from "./classes.ts";
import type { Resources } from "./instances.ts";
import { resolveResource } from "./resolve.ts";

export class Envelopes {
  readonly #resources: Resources;
  readonly #providers: Heard;

  constructor(resources: Resources) {
    this.#resources = resources;
    this.#providers = resources.app.startup.listen({
      interest: { pattern: /withoutWrapping|::wrap\(/ },
      prepare: ({ library }, keep) =>
        library.addBehaviour(JSON_RESOURCE, { methods: { "wrap withoutWrapping": keep } }),
    });
  }

  methods(): HandlerTable {
    const setWrap = (call: Call, key: Value): Value => {
      call.evaluator.store.write(this.#wrapCell(call.evaluator, call.className!), key);
      call.evaluator.noteEffect();
      return NULL;
    };
    return {
      wrap: (call) => setWrap(call, call.argument(0, "value") ?? NULL),
      withoutWrapping: (call) => setWrap(call, NULL),
      with: (call) => call.evaluator.property(call.self, "with"),
      additional(call) {
        hold(call.evaluator, call.self as ObjectValue, "additional", call.argument(0, "data") ?? EMPTY_ARRAY);
        return call.self;
      },
    };
  }

  /** The body of `$resource->toResponse()`. */
  bodyOf(evaluator: Evaluator, resource: ObjectValue, json: JsonForm): ts.Type {
    const { app } = this.#resources;
    const request = instanceOf(REQUEST);
    const extras = mergedRecursively(evaluator, [
      evaluator.method(resource, "with", positional(request)),
      evaluator.property(resource, "additional"),
    ]);
    const held = resource.cells && app.project.isA(resource.class, "Traversable")
      ? alternatives(this.#resources.held(evaluator, resource))
      : [NULL];
    const kinds = new Set(held.map((one) => pageKindOf(app, classOf(one) ?? "")));
    const wraps = alternatives(this.#wrapCell(evaluator, resource.class).value).map(knownString);
    evaluator.noteEffect();
    return ts.union(
      ...[...kinds].flatMap((kind) =>
        wraps.map((wrap) => this.#envelope(evaluator, resource, { json, kind, wrap, extras }))
      ),
    );
  }

  #envelope(
    evaluator: Evaluator,
    resource: ObjectValue,
    { json, kind, wrap, extras }: { json: JsonForm; kind?: PageKind; wrap?: string; extras: ArrayValue },
  ): ts.Type {
    const { app } = this.#resources;
    const data = ts.withoutNull(json.typeOf(resource));
    const page = kind && this.#resources.held(evaluator, resource);
    const isCustomPage = kind && app.project.members.method(resource.class, "paginationInformation");
    const info = isCustomPage
      ? evaluator.method(
        resource,
        "paginationInformation",
        positional(instanceOf(REQUEST), pageArray(app, kind, page), resourcePageInfo(app, kind, page)),
      )
      : kind && resourcePageInfo(app, kind, page);
    const added = info ? mergedRecursively(evaluator, [info, extras]) : extras;
    const hasOwnKey = wrap !== undefined && this.#hasKey(evaluator, resource, wrap) &&
      !this.#isForced(evaluator, resource);
    const key = hasOwnKey ? undefined : wrap ?? (isTruthy(added) === false ? undefined : "data");
    if (key === "data" && kind && !isCustomPage && isPlainPage(page) && data.kind === "array") {
      return beside(resourcePage(app, kind, data.element), extras, json);
    }
    return beside(key === undefined ? data : ts.object([{ name: key, type: data }]), added, json);
  }

  #hasKey(evaluator: Evaluator, { class: className }: ObjectValue, key: string): boolean {
    if (className === ANONYMOUS_COLLECTION) return false;
    const sent = evaluator.remember(`keys of ${className}`, () => resolveResource(evaluator, instanceOf(className)));
    return alternatives(sent).every((one) => {
      const array = one.kind === "object" ? evaluator.method(one, "toArray") : one;
      return array.kind === "array" && array.entries.has(key) && !array.entries.get(key)!.optional;
    });
  }

  #isForced(evaluator: Evaluator, { class: className }: ObjectValue): boolean {
    const property = evaluator.project.members.of(className).properties.get("forceWrapping");
    return property !== undefined && isTruthy(defaultOf(evaluator, property)) === true;
  }

  /** A static property is shared with the parent, unless the class declares it again. */
  #declarer(className: string): string {
    return this.#resources.app.project.members.of(className).properties.get("wrap")?.owner.name ?? JSON_RESOURCE;
  }

  #wrapCell(evaluator: Evaluator, className: string): Cell {
    const declarer = this.#declarer(className);
    return cached(evaluator.execution.staticProperties, `${declarer}::wrap`, () => {
      const property = evaluator.project.members.of(declarer).properties.get("wrap");
      return new Cell(this.#bootWraps().get(declarer) ?? (property ? defaultOf(evaluator, property) : string("data")));
    });
  }

  /** What providers have set `$wrap` to, by the class that declares it. */
  readonly #bootWraps = once(() =>
    new Map(
      this.#providers.calls().map(({ call }) => [this.#declarer(call.className!), call.argument(0, "value") ?? NULL]),
    )
  );
}

function mergedRecursively(evaluator: Evaluator, arrays: readonly Value[]): ArrayValue {
  const filled = arrays.map(asArray).filter((array) => isTruthy(array) !== false);
  return filled.length < 2
    ? filled[0] ?? EMPTY_ARRAY
    : asArray(evaluator.call(string("array_merge_recursive"), positional(...filled)));
}

/** A type with further keys. Where both have a key, as with `meta`, Laravel merges the two, as an intersection does. */
function beside(type: ts.Type, extras: ArrayValue, json: JsonForm): ts.Type {
  const fields = json.fieldsOf(extras.entries);
  const rest = extras.rest && json.typeOf(extras.rest.value);
  if (fields.length === 0 && !rest) return type;
  const isDisjoint = type.kind === "object" && !rest &&
    fields.every(({ name }) => type.fields.every((field) => field.name !== name));
  return isDisjoint
    ? ts.object([...type.fields, ...fields])
    : ts.intersection(type, ts.object(fields, rest && ts.UNKNOWN));
}
