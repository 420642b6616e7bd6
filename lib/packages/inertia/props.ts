/** From the array that a page is given to the type of the props that it receives. */
import { positional } from "../../eval/arguments.ts";
import { asArray, makeArray, mapValues } from "../../eval/values/array.ts";
import { either, mapAlternatives } from "../../eval/values/join.ts";
import {
  alternatives,
  type ArrayValue,
  instanceOf,
  NEVER,
  serialisedAs,
  type Single,
  type Value,
} from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import type { ActionStage } from "../../laravel/actions/mod.ts";
import { withPath } from "../../laravel/support/dot_paths.ts";
import { ARRAYABLE } from "../../laravel/support/names.ts";
import { RESPONSABLE } from "../../laravel/http/responses.ts";
import type { JsonForm } from "../../laravel/runtime/json_form.ts";
import { MISSING } from "../../laravel/resources/classes.ts";
import { injectedArguments } from "../../laravel/source/sites.ts";
import { PROP, propParts } from "./wrappers.ts";

/** Closures that return closures end here. */
const MAX_DEPTH = 16;

/** One object type for each shape that the props may have. Call it inside the question that made them. */
export function propsTypes(app: ActionStage, props: Value, json: JsonForm): ts.TypeOf<"object">[] {
  return alternatives(props).flatMap((one) => {
    const declared = one.kind === "unknown" && one.json?.kind === "reference"
      ? app.catalog.draft(app.catalog.recipe(one.json.id))
      : undefined;
    if (declared?.kind === "type" && declared.type.kind === "object") return declared.type;
    const { entries, rest } = asArray(resolved(app, unpacked(app, asArray(one)), { json, depth: 0 }));
    return { kind: "object", fields: json.fieldsOf(entries), rest: rest && json.typeOf(rest.value) };
  });
}

/** `'auth.user' => $user` is `'auth' => ['user' => $user]`. */
function unpacked(app: ActionStage, props: ArrayValue): ArrayValue {
  const dotted = [...props.entries].filter(([key]) => String(key).includes("."));
  const providers = [...props.entries].filter(([key, { value }]) => typeof key === "number" && value.kind === "object");
  if (dotted.length + providers.length === 0) return props;
  const entries = new Map(
    [...props.entries].filter(([key]) => ![...dotted, ...providers].some(([other]) => other === key)),
  );
  for (const [, { value }] of providers) {
    const provided = app.payloads.method(
      value,
      "toInertiaProperties",
      positional(instanceOf("Inertia\\RenderContext")),
    );
    for (const [key, entry] of asArray(provided).entries) entries.set(key, entry);
  }
  return dotted.reduce((array, [path, { value, optional }]) => {
    return withPath(array, String(path), optional ? either(value, MISSING) : value);
  }, makeArray(entries, { rest: props.rest }));
}

/** Inertia calls closures and asks responsable objects for their response, in nested arrays too. */
function resolved(app: ActionStage, value: Value, { json, depth }: { json: JsonForm; depth: number }): Value {
  const { payloads, project } = app;
  const inner = (next: Value): Value => resolved(app, next, { json, depth: depth + 1 });
  const resolveOne = (one: Single): Value => {
    if (one.kind === "array") return mapValues(one, inner);
    if (one.kind === "closure") {
      const args = one.declaration ? injectedArguments(one.declaration) : positional();
      return payloads.run(() => inner(one.invoke(args)), { givens: payloads.execution.givens });
    }
    if (one.kind !== "object") return one;
    if (one.class === PROP) return either(inner(propParts(one).value), propParts(one).isOptional ? MISSING : NEVER);
    if (project.isA(one.class, "Inertia\\ProvidesInertiaProperty")) {
      return inner(payloads.method(one, "toInertiaProperty", positional(instanceOf("Inertia\\PropertyContext"))));
    }
    if (!project.isA(one.class, RESPONSABLE) || project.isA(one.class, ARRAYABLE)) return one;
    const answers = app.actions.bodies.of(one, json);
    return answers.length > 0 ? serialisedAs(ts.union(...answers.map(({ type }) => type))) : one;
  };
  return depth > MAX_DEPTH ? value : mapAlternatives(value, resolveOne);
}
