/** What the router sends for the value that an action returns. */
import { positional } from "../../eval/arguments.ts";
import {
  alternatives,
  instanceOf,
  knownInt,
  type ObjectValue,
  type Single,
  type Value,
} from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import type { ModelStage } from "../models/mod.ts";
import { BASE_DATA, DATA_COLLECTION, wrapKey } from "../../packages/laravel_data/classes.ts";
import { ARRAYABLE, JSONABLE, STRINGABLE } from "../support/names.ts";
import type { JsonForm } from "../runtime/json_form.ts";
import { REQUEST } from "../http/request.ts";
import { BASE_RESPONSE, contentOf, isJsonResponse, isNeverJson, RESPONSABLE } from "../http/responses.ts";

/** One way in which an action answers with JSON, or with `null` for no content. */
export interface Answer {
  readonly type: ts.Type;
  readonly isError: boolean;
}

/** How many `Responsable` objects may hand on to one another. */
const MAX_HANDOVERS = 8;

/** Redirects, views, files and text give no answer. Call it inside the question that made the value. */
export function answersOf(app: ModelStage, returned: Value, json: JsonForm): Answer[] {
  const { project, payloads } = app;
  const success = (type: ts.Type): Answer[] => [{ type, isError: false }];

  function ofContent(one: Single, handovers: number): Answer[] {
    if (one.kind === "null" || (one.kind === "string" && one.value === "")) return success(ts.NULL);
    if (one.kind === "array" || one.kind === "unknown") return success(json.typeOf(one));
    if (one.kind !== "object") return [];
    const isA = (ancestor: string): boolean => project.isA(one.class, ancestor);
    if (isNeverJson(payloads, one.class) || isA(STRINGABLE) || one.class.startsWith("Inertia\\")) return [];
    if (isA(BASE_RESPONSE)) return ofResponse(one, handovers);
    if (isA(RESPONSABLE) && handovers < MAX_HANDOVERS) {
      const response = payloads.method(one, "toResponse", positional(instanceOf(REQUEST)));
      return alternatives(response).flatMap((inner) => ofContent(inner, handovers + 1));
    }
    const key = isA(BASE_DATA) || isA(DATA_COLLECTION) ? wrapKey(app) : undefined;
    if (key !== undefined) return success(ts.object([{ name: key, type: json.typeOf(one) }]));
    const isEncoded = [ARRAYABLE, JSONABLE, "JsonSerializable", "stdClass", "ArrayObject", BASE_DATA].some(isA);
    return isEncoded || project.missingAncestor(one.class) ? success(json.typeOf(one)) : [];
  }

  function ofResponse(response: ObjectValue, handovers: number): Answer[] {
    const content = contentOf(response);
    if (!content) return success(json.unknown("only the class of the response is known"));
    const statuses = alternatives(content.status).map(knownInt);
    const types = statuses.every((status) => status === 204) ? [ts.NULL] : alternatives(content.body).flatMap((one) => {
      // A JSON response sends `null` as an empty object, and encodes a resource without its wrapper.
      if (isJsonResponse(payloads, response.class)) return one.kind === "null" ? ts.object([]) : json.typeOf(one);
      return one.kind === "object" && project.isA(one.class, "JsonSerializable")
        ? json.typeOf(one)
        : ofContent(one, handovers).map(({ type }) => type);
    });
    const outcomes = new Set(statuses.map((status) => status !== undefined && status >= 400));
    return [...outcomes].flatMap((isError) => types.map((type) => ({ type, isError })));
  }

  return alternatives(returned).flatMap((one) => ofContent(one, 0));
}
