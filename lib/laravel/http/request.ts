/** The current request. */
import { anyArray, ArrayBuilder, listOf } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { either, mapAlternatives, widen } from "../../eval/values/join.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import {
  instanceOf,
  knownString,
  NULL,
  partsOf,
  STRING,
  string,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import type { ModelStage } from "../models/mod.ts";
import { resolved } from "../support/callbacks.ts";
import { ARRAYABLE, CARBON, CONDITIONABLE, facade, MACROABLE, STRINGABLE } from "../support/names.ts";
import { namesIn } from "../models/loading.ts";
import { currentUser } from "./auth.ts";

export const REQUEST = "Illuminate\\Http\\Request";
export const FORM_REQUEST = "Illuminate\\Foundation\\Http\\FormRequest";
export const UPLOADED_FILE = "Illuminate\\Http\\UploadedFile";
export const ROUTE = "Illuminate\\Routing\\Route";

export function requestInput(call: Call): Value {
  return call.unknown("it is the request's input, which may be anything", { kind: "request-input" });
}

/** Whether a value is the input as the client sent it, whole or with some keys picked from it. */
export function isRequestInput(value: Value): boolean {
  if (value.kind === "unknown") return value.cause.kind === "request-input";
  return value.kind === "array" && partsOf(value).length > 0 && partsOf(value).every(isRequestInput);
}

/** `only('search', 'role')`; with `fillsIn`, `all('search', 'role')`, which gives `null` for what is missing. */
function picked(fillsIn: boolean): Handler {
  return (call) => {
    const { items, isComplete } = namesIn(call.arguments.positional);
    if (!isComplete || items.length === 0 || items.some(({ name }) => name.includes("."))) {
      return anyArray(requestInput(call));
    }
    return items.reduce(
      (builder, { name }) => builder.set(string(name), requestInput(call), !fillsIn),
      new ArrayBuilder(),
    )
      .build();
  };
}

/** A query parameter is text or an array of it; a header or a cookie is text. */
function parameter(mayBeArray: boolean): Handler {
  return (call) => {
    const value = mayBeArray ? either(STRING, anyArray(requestInput(call))) : STRING;
    // Middleware turns an empty parameter into `null`.
    return call.argument(0)
      ? either(value, widen(resolved(call, call.argument(1, "default"))), mayBeArray ? NULL : value)
      : anyArray(requestInput(call));
  };
}

function requestMethods(app: ModelStage): HandlerTable {
  const enumOf = (call: Call): Value =>
    mapAlternatives(call.argument(1, "enumClass") ?? NULL, (name) => {
      return knownString(name) ? instanceOf(knownString(name)!) : call.unknown("the enum is not known");
    });
  return {
    user: (call) => currentUser(app, call, call.argument(0, "guard")),
    "input get post json old __get offsetGet": (call) =>
      call.argument(0) ? requestInput(call) : anyArray(requestInput(call)),
    "all toArray": picked(true),
    only: picked(false),
    except: (call) => anyArray(requestInput(call)),
    query: parameter(true),
    "header cookie server": parameter(false),
    enum: (call) => either(enumOf(call), call.argument(2, "default") ?? NULL),
    enums: (call) => listOf(enumOf(call)),
    route: (call) =>
      call.argument(0) ? call.unknown("the route parameter may be text or a bound model") : instanceOf(ROUTE),
    session: (call) => call.invoke(string("session")),
    array: (call) => anyArray(requestInput(call)),
    collect: (call) => call.invoke(string("collect"), anyArray(requestInput(call))),
    "string str": `\\${STRINGABLE}`,
    date: `?\\${CARBON}`,
    file: `?\\${UPLOADED_FILE}`,
    integer: "int",
    float: "float",
    "boolean has* filled anyFilled isNotFilled missing exists is routeIs fullUrlIs isMethod* isJson ajax pjax secure expects* wants* accepts* inertia prefetch isPrecognitive authorize":
      "bool",
    "method getMethod path decodedPath url fullUrl* root host getHost httpHost schemeAndHttpHost getScheme* getLocale getContent getRequestUri getPathInfo":
      "string",
    "ip getClientIp userAgent bearerToken segment getQueryString getPreferredLanguage": "?string",
    "segments keys ips": "list<string>",
    "merge mergeIfMissing replace instance": "static",
  };
}

export function addRequest(app: ModelStage): void {
  const { library } = app;
  library.addHierarchy({
    [REQUEST]: [ARRAYABLE, "ArrayAccess", CONDITIONABLE, MACROABLE],
    [FORM_REQUEST]: [REQUEST],
    "Illuminate\\Foundation\\Auth\\EmailVerificationRequest": [FORM_REQUEST],
    [UPLOADED_FILE]: ["SplFileInfo"],
  });
  library.addBehaviour([REQUEST, facade("Request")], {
    methods: () => requestMethods(app),
    property: ({ name, at }) => unknown(`${name} is the request's input, which may be anything`, at),
  });
  library.addBehaviour(UPLOADED_FILE, {
    methods: {
      "getClient* hashName path getRealPath": "string",
      "store* put*": "string|false",
      getSize: "int",
      "extension getMimeType": "?string",
      isValid: "bool",
    },
  });
  library.addBehaviour(ROUTE, {
    methods: {
      "getName getDomain getPrefix": "?string",
      "uri getActionName getActionMethod": "string",
      "named hasParameter": "bool",
    },
  });

  library.addBehaviour(facade("Route"), {
    methods: { "has is currentRouteNamed": "bool", currentRouteName: "?string" },
  });

  library.addFunctions({
    request(call) {
      const key = call.argument(0, "key");
      return !key ? instanceOf(REQUEST) : key.kind === "array" ? picked(false)(call) : requestInput(call);
    },
  });
}
