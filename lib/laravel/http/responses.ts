/** Response objects. One that has a JSON body keeps it in cells, with its status and its JSON flags. */
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { HandlerTable } from "../../eval/library.ts";
import { allocate, hold } from "../../eval/objects.ts";
import { loseArguments } from "../../eval/opaque.ts";
import { EMPTY_ARRAY } from "../../eval/values/array.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { isNull, mapAlternatives } from "../../eval/values/join.ts";
import {
  alternatives,
  FALSE,
  instanceOf,
  int,
  NULL,
  type ObjectValue,
  serialisedAs,
  STRING,
  string,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import * as ts from "../../types/type.ts";
import { decoded } from "../runtime/decoded.ts";
import { asEncoded, asWholeBody } from "../runtime/encoded.ts";
import { encodedWith } from "../runtime/json_flags.ts";
import type { JsonForm } from "../runtime/json_form.ts";
import type { Runtime } from "../runtime/mod.ts";
import { choose } from "../support/callbacks.ts";
import { CONDITIONABLE, facade, MACROABLE } from "../support/names.ts";

export const RESPONSABLE = "Illuminate\\Contracts\\Support\\Responsable";
export const RESPONSE = "Illuminate\\Http\\Response";
export const JSON_RESPONSE = "Illuminate\\Http\\JsonResponse";
export const BASE_RESPONSE = "Symfony\\Component\\HttpFoundation\\Response";
export const REDIRECT = "Illuminate\\Http\\RedirectResponse";
export const REDIRECTOR = "Illuminate\\Routing\\Redirector";
export const VIEW_FACTORY = "Illuminate\\Contracts\\View\\Factory";
export const VIEW = "Illuminate\\Contracts\\View\\View";

const BASE_JSON_RESPONSE = "Symfony\\Component\\HttpFoundation\\JsonResponse";
const FILE_RESPONSES = ["BinaryFileResponse", "StreamedResponse", "RedirectResponse"].map((name) =>
  `Symfony\\Component\\HttpFoundation\\${name}`
);
const FACTORY = "Illuminate\\Contracts\\Routing\\ResponseFactory";

const BODY = "#body";
const STATUS = "#status";
const FLAGS = "#flags";

const NO_FLAGS = int(0);

export function newResponse(
  evaluator: Evaluator,
  className: string,
  { body, status = int(200), flags = NO_FLAGS }: { body: Value; status?: Value; flags?: Value },
): Value {
  return allocate(evaluator, className, [[BODY, body], [STATUS, status], [FLAGS, flags]]);
}

/** `undefined` for a response that is known by its class alone. */
export function contentOf({ cells }: ObjectValue): { body: Value; status: Value } | undefined {
  return cells?.has(BODY) ? { body: cells.get(BODY)!.value, status: cells.get(STATUS)!.value } : undefined;
}

/** Whether a class of response cannot have a JSON body. */
export function isNeverJson({ project }: Evaluator, className: string): boolean {
  return [REDIRECT, REDIRECTOR, VIEW, ...FILE_RESPONSES].some((ancestor) => project.isA(className, ancestor));
}

/** What a JSON response sends. It makes `null` an empty object, and encodes a resource without its wrapper. */
export function encodedBody(app: Runtime, { cells }: ObjectValue, json: JsonForm): ts.Type {
  const types = alternatives(cells!.get(BODY)!.value).map((one) =>
    one.kind === "null" ? ts.object([]) : json.typeOf(asEncoded(app, asWholeBody(app, one), json))
  );
  return encodedWith(ts.unionOf(types), cells!.get(FLAGS)!.value, { catalog: app.catalog, json });
}

/** Where a variable holds one of several responses, each is changed: the others do not exist on this path. */
function change(call: Call, cell: string, value: Value): Value {
  const rivals = call.frame?.receivers;
  for (const one of rivals?.includes(call.self) ? rivals : [call.self]) {
    const held = one.kind === "object" ? one.cells?.get(cell) : undefined;
    if (held) call.evaluator.store.write(held, value);
  }
  return call.self;
}

/** The body that this JSON text is. */
function bodyOfText(call: Call, text: Value | undefined): Value {
  const data = call.invoke(string("json_decode"), text ?? NULL);
  return mapAlternatives(data, (one) => one.kind === "null" ? serialisedAs(ts.NULL) : one);
}

function factoryMethods(): HandlerTable {
  const jsonResponse = (call: Call): Value =>
    newResponse(call.evaluator, JSON_RESPONSE, {
      body: call.argument("data") ?? EMPTY_ARRAY,
      status: call.argument("status"),
      flags: call.argument("options"),
    });
  const response = (call: Call, body: Value, status = call.argument("status")): Value =>
    newResponse(call.evaluator, RESPONSE, { body, status });
  return {
    "json(data, status, headers, options)": jsonResponse,
    "make(content, status, headers)": (call) => response(call, call.argument("content") ?? string("")),
    "noContent(status, headers)": (call) => response(call, NULL, call.argument("status") ?? int(204)),
    "download file": `\\${FILE_RESPONSES[0]}`,
    "stream streamDownload eventStream": `\\${FILE_RESPONSES[1]}`,
    "view(view, data, status, headers)": (call) => response(call, STRING),
    // With a callback it is a script.
    "jsonp(callback, data, status, headers, options)": (call) =>
      mapAlternatives(
        call.argument("callback") ?? NULL,
        (callback) => callback.kind === "string" ? response(call, STRING) : jsonResponse(call),
      ),
    "redirect*": `\\${REDIRECT}`,
  };
}

/** The methods of every response. */
function responseMethods(): HandlerTable {
  return {
    "__construct(content, status, headers)": (call) => construct(call, call.argument("content") ?? string("")),
    "setStatusCode(code, text)": (call) => change(call, STATUS, call.argument("code") ?? NULL),
    "setContent(content)": (call) => change(call, BODY, call.argument("content") ?? NULL),
    setNotModified: (call) => (change(call, STATUS, int(304)), change(call, BODY, serialisedAs(ts.NULL))),
    getOriginalContent: ({ self }) => self.kind === "object" ? contentOf(self)?.body : undefined,
    "getStatusCode status getAge": "int",
    "getContent content statusText getProtocolVersion __toString": "string",
    "getCharset getEtag getCallback": "?string",
    macroCall: notUnderstood,
    "getMaxAge getTtl": "?int",
    "getDate getExpires getLastModified": "?\\DateTimeImmutable",
    getVary: "list<string>",
    [
      "isCacheable isFresh isValidateable isImmutable mustRevalidate hasVary isNotModified isInvalid isInformational " +
      "isSuccessful isRedirection isClientError isServerError isOk isForbidden isNotFound isRedirect isEmpty"
    ]: "bool",
    "closeOutputBuffers setContentSafe": "void",
    [
      "header withHeaders withoutHeader cookie withCookie withoutCookie withException prepare send sendHeaders " +
      "sendContent expire setProtocolVersion setCharset setPrivate setPublic setImmutable setDate setExpires setMaxAge " +
      "setStaleIfError setStaleWhileRevalidate setSharedMaxAge setTtl setClientTtl setLastModified setEtag setCache setVary"
    ]: "static",
  };
}

function construct(call: Call, body: Value, flags: Value = NO_FLAGS): Value {
  const { evaluator, self } = call;
  if (isNeverJson(evaluator, call.className!)) return NULL;
  hold(evaluator, self, { name: BODY, value: body });
  hold(evaluator, self, { name: STATUS, value: call.argument("status") ?? int(200) });
  hold(evaluator, self, { name: FLAGS, value: flags });
  // The constructor sets the body through the method that a subclass may override.
  const setter = isJsonResponse(evaluator, call.className!) ? "setData" : "setContent";
  if (evaluator.project.members.method(call.className!, setter)) evaluator.method(self, setter, positional(body));
  return NULL;
}

function constructJson(call: Call, flags?: Value): Value {
  const data = call.argument("data") ?? NULL;
  const isText = isTruthy(call.argument("json") ?? FALSE);
  return construct(call, choose(call, isText, [() => bodyOfText(call, data), () => data]), flags);
}

function sentBody(app: Runtime, { self, at }: Call): ts.Type | undefined {
  return self.kind === "object" && contentOf(self) ? encodedBody(app, self, app.jsonForm(at)) : undefined;
}

/** New flags apply to the body as the old ones have left it. */
function encodeAgain(app: Runtime, call: Call): Value {
  const type = sentBody(app, call);
  if (type) hold(call.evaluator, call.self, { name: BODY, value: serialisedAs(type) });
  return change(call, FLAGS, call.argument(0) ?? NO_FLAGS);
}

function jsonResponseMethods(app: Runtime): HandlerTable {
  const setText = (
    call: Call,
  ): Value => (change(call, FLAGS, NO_FLAGS), change(call, BODY, bodyOfText(call, call.argument(0))));
  return {
    "__construct(data, status, headers, json)": (call) => constructJson(call),
    "fromJsonString(data, status, headers)": (call) =>
      newResponse(call.evaluator, call.className!, {
        body: bodyOfText(call, call.argument("data")),
        status: call.argument("status"),
      }),
    "setData(data)": (call) =>
      change(
        call,
        BODY,
        mapAlternatives(
          call.argument("data") ?? EMPTY_ARRAY,
          (one) => one.kind === "null" ? serialisedAs(ts.NULL) : one,
        ),
      ),
    "setJson(json) setContent(content)": setText,
    "getData(assoc, depth)"(call) {
      const type = sentBody(app, call);
      const form = (asArrays: boolean) => () => decoded({ ...app, evaluator: call.evaluator }, type!, { asArrays });
      return type ? choose(call, isTruthy(call.argument("assoc") ?? FALSE), [form(true), form(false)]) : call.unknown();
    },
    "setEncodingOptions(encodingOptions)": (call) => encodeAgain(app, call),
    "withCallback setCallback(callback)": (call) =>
      isNull(call.argument("callback") ?? NULL) === false
        ? change(call, BODY, call.unknown("with a callback, the response is a script"))
        : call.self,
    getEncodingOptions: "int",
    hasEncodingOption: "bool",
  };
}

/** A macro that was not seen may do anything to the response. */
function notUnderstood(call: Call): Value | undefined {
  if (call.receiver?.kind !== "object" || !contentOf(call.receiver)) return undefined;
  const lost = unknown(`what ${call.description} does to the response is not known`, call.at);
  loseArguments(call.evaluator, { args: call.arguments }, lost);
  change(call, BODY, lost);
  return lost;
}

export function addResponses(app: Runtime): void {
  const { library } = app;
  library.addHierarchy({
    [BASE_RESPONSE]: [],
    [BASE_JSON_RESPONSE]: [BASE_RESPONSE],
    ...Object.fromEntries(FILE_RESPONSES.map((name) => [name, [BASE_RESPONSE]])),
    [RESPONSE]: [BASE_RESPONSE, MACROABLE],
    [JSON_RESPONSE]: [BASE_JSON_RESPONSE, MACROABLE],
    [REDIRECT]: [FILE_RESPONSES[2]],
    "Illuminate\\View\\View": [VIEW],
    "Illuminate\\Routing\\ResponseFactory": [FACTORY],
    [FACTORY]: [MACROABLE],
    [facade("Response")]: [FACTORY],
  });
  library.addBehaviour(FACTORY, { methods: factoryMethods });
  library.addBehaviour(BASE_RESPONSE, {
    methods: responseMethods,
    otherMethods: notUnderstood,
    property: ({ object, name }) => name === "original" ? contentOf(object)?.body : undefined,
    lose: (evaluator, object, lost) => void (contentOf(object) && hold(evaluator, object, { name: BODY, value: lost })),
  });
  library.addBehaviour(BASE_JSON_RESPONSE, { methods: () => jsonResponseMethods(app) });
  library.addBehaviour(JSON_RESPONSE, {
    methods: {
      "__construct(data, status, headers, options, json)": (call) => constructJson(call, call.argument("options")),
      "setEncodingOptions(options)": (call) => encodeAgain(app, call),
    },
  });
  library.addBehaviour(FILE_RESPONSES, {
    methods: { __construct: "void", "with* set* deleteFileAfterSend onlyInput exceptInput": "static" },
  });
  library.addBehaviour([REDIRECTOR, facade("Redirect")], {
    methods: { "to route action back away intended guest refresh secure *Route": `\\${REDIRECT}` },
  });
  library.addBehaviour(VIEW, { methods: { "with* nest": "static", render: "string" } });
  library.addHierarchy({ [REDIRECTOR]: [CONDITIONABLE] });
  library.addFunctions({
    "response(content, status, headers)": (call) =>
      call.argument("content") ?? call.argument("status")
        ? call.evaluator.method(instanceOf(FACTORY), "make", call.arguments)
        : instanceOf(FACTORY),
    "redirect(to, status, headers, secure)": (call) => instanceOf(call.argument("to") ? REDIRECT : REDIRECTOR),
    "back to_route to_action": `\\${REDIRECT}`,
    view: `\\${VIEW}`,
  });
}

/** Whether a response encodes whatever its body is as JSON, rather than only arrays and the like. */
export function isJsonResponse({ project }: Evaluator, className: string): boolean {
  return project.isA(className, BASE_JSON_RESPONSE);
}
