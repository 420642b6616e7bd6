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
import { REQUEST } from "../http/request.ts";
import { BASE_RESPONSE, contentOf, encodedBody, isJsonResponse, isNeverJson, RESPONSABLE } from "../http/responses.ts";
import type { ModelStage } from "../models/mod.ts";
import { asEncoded, asWholeBody } from "../runtime/encoded.ts";
import type { JsonForm } from "../runtime/json_form.ts";
import { hasTwoForms } from "../runtime/serialisers.ts";
import { ARRAYABLE, JSONABLE, STRINGABLE } from "../support/names.ts";
import type { ActionExtension } from "./extension.ts";

/** One way in which a request is answered with JSON, or with `null` for no content. */
export interface Ending {
  readonly type: ts.Type;
  /** Absent if it is not known. A value that is no response has 200, although the router may make that 201. */
  readonly status?: number;
  readonly isError: boolean;
  readonly isThrown?: boolean;
  /** Whether Laravel's own exception handling made it. */
  readonly isStandard?: boolean;
}

/** A class of our own, which marks the responses that Laravel's own exception handling makes. */
export const STANDARD_RESPONSE = "Illuminate\\Http\\StandardErrorResponse";

/** How many `Responsable` objects may hand on to one another. */
const MAX_HANDOVERS = 8;

/** The way from what an action returns to what is sent. */
interface Sending {
  readonly handovers: number;
  /** Told of each answer that gives no ending. */
  onOther?(): void;
}

export class Bodies {
  readonly #app: ModelStage;
  readonly #extensions: readonly ActionExtension[];

  constructor(app: ModelStage, extensions: readonly ActionExtension[]) {
    this.#app = app;
    this.#extensions = extensions.filter(({ bodiesOf }) => bodiesOf);
  }

  /** Redirects, views, files and text give no ending. Call it inside the question that made the value. */
  of(returned: Value, json: JsonForm, { handovers = 0, onOther }: Partial<Sending> = {}): Ending[] {
    return alternatives(returned).flatMap((one) => {
      const endings = this.#ofContent(one, json, { handovers, onOther });
      if (endings.length === 0) onOther?.();
      return endings;
    });
  }

  #ofContent(one: Single, json: JsonForm, sending: Sending): Ending[] {
    const { project, payloads } = this.#app;
    const { handovers } = sending;
    const success = (type: ts.Type): Ending[] => [{ type, status: 200, isError: false }];
    if (one.kind === "null" || (one.kind === "string" && one.value === "")) return success(ts.NULL);
    if (one.kind === "array" || one.kind === "unknown") return success(json.typeOf(asEncoded(this.#app, one, json)));
    if (one.kind !== "object") return [];
    const isA = (ancestor: string): boolean => project.isA(one.class, ancestor);
    if (isNeverJson(payloads, one.class) || isA(STRINGABLE)) return [];
    if (isA(BASE_RESPONSE)) return this.#ofResponse(one, json, sending);
    for (const extension of this.#extensions) {
      const types = extension.bodiesOf!(this.#app, one, json);
      if (types) return types.flatMap(success);
    }
    if (isA(RESPONSABLE) && handovers < MAX_HANDOVERS) {
      const response = payloads.method(one, "toResponse", positional(instanceOf(REQUEST)));
      return this.of(response, json, { ...sending, handovers: handovers + 1 });
    }
    const isEncoded = [ARRAYABLE, JSONABLE, "JsonSerializable", "stdClass", "ArrayObject"].some(isA);
    return isEncoded || project.missingAncestor(one.class) ? success(json.typeOf(asWholeBody(this.#app, one))) : [];
  }

  #ofResponse(response: ObjectValue, json: JsonForm, sending: Sending): Ending[] {
    const { project, payloads } = this.#app;
    const content = contentOf(response);
    if (!content) return [{ type: json.unknown("only the class of the response is known"), isError: false }];
    const statuses = alternatives(content.status).map(knownInt);
    const types = statuses.every((status) => status === 204)
      ? [ts.NULL]
      : isJsonResponse(payloads, response.class)
      ? [encodedBody(this.#app, response, json)]
      : alternatives(content.body).flatMap((one) =>
        one.kind === "object" && project.isA(one.class, "JsonSerializable")
          ? json.typeOf(this.#inPlainResponse(one))
          : this.of(one, json, sending).map(({ type }) => type)
      );
    const isStandard = response.class === STANDARD_RESPONSE;
    return statuses.flatMap((status) =>
      types.map((type) => ({ type, status, isError: status !== undefined && status >= 400, isStandard }))
    );
  }

  /** Unlike a JSON response, a plain one asks for `toArray()` before `jsonSerialize()`, though after `toJson()`. */
  #inPlainResponse(object: ObjectValue): Value {
    const { project, payloads } = this.#app;
    const isByArray = !project.isA(object.class, JSONABLE) && hasTwoForms(payloads, object.class);
    return isByArray ? payloads.method(object, "toArray") : asWholeBody(this.#app, object);
  }
}
