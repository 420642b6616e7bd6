/** The current request. */
import { anyArray, ArrayBuilder, listOf, normalizeKey } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { either, mapAlternatives, widen } from "../../eval/values/join.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import {
  alternatives,
  EACH_KEY,
  instanceOf,
  knownString,
  NULL,
  STRING,
  string,
  unknown,
  type UnknownValue,
  type Value,
} from "../../eval/values/value.ts";
import type { ModelStage } from "../models/mod.ts";
import { resolved } from "../support/callbacks.ts";
import { ARRAYABLE, CARBON, CONDITIONABLE, facade, MACROABLE, STRINGABLE } from "../support/names.ts";
import { arrayOrArguments, namesIn } from "../support/name_lists.ts";
import { currentUser } from "./auth.ts";
import { allocate } from "../../eval/objects.ts";

export const REQUEST = "Illuminate\\Http\\Request";
export const FORM_REQUEST = "Illuminate\\Foundation\\Http\\FormRequest";
export const UPLOADED_FILE = "Illuminate\\Http\\UploadedFile";
export const ROUTE = "Illuminate\\Routing\\Route";
export const INPUT_BAG = "Symfony\\Component\\HttpFoundation\\InputBag";

/** The cell that marks a request which code has made, and no client has sent. */
const MADE = "#made";

/** Something that a client chose, wherever in the request it stands. */
export function requestInput({ at }: Pick<Call, "at">): UnknownValue {
  return unknown("it is the request's input, which may be anything", at, { kind: "request-input" });
}

export function isRequestInput({ cause }: UnknownValue): boolean {
  return cause.kind === "request-input";
}

export function isMadeByCode(request: Value | undefined): boolean {
  return alternatives(request ?? NULL).some((one) => one.kind === "object" && one.cells?.has(MADE));
}

function inputAt(call: Pick<Call, "at" | "receiver">, inputKey: UnknownValue["inputKey"]): Value {
  return isMadeByCode(call.receiver) ? requestInput(call) : { ...requestInput(call), inputKey };
}

/** All the input of the request that a method is called on. */
export function wholeInput(call: Pick<Call, "at" | "receiver">): Value {
  return anyArray(inputAt(call, EACH_KEY));
}

/** `input('title')`, or without a key, `input()`. */
export function inputUnderKey(call: Call): Value {
  if (!call.argument("key")) return wholeInput(call);
  const key = call.text("key");
  const hasDefault = (call.argument("default") ?? NULL).kind !== "null";
  return key === undefined || key.includes(".") || hasDefault ? requestInput(call) : inputAt(call, normalizeKey(key));
}

/** `array()` and `collect()` take one field, or a list of keys. */
function fieldOrPicked(call: Call): Value {
  const key = call.argument("key");
  return !key || key.kind === "array" ? wholeInput(call) : anyArray(requestInput(call));
}

/** `only('search', 'role')`; with `fillsIn`, `all('search', 'role')`, which gives `null` for what is missing. */
function picked(fillsIn: boolean): Handler {
  return (call) => {
    const { items, isComplete } = namesIn(arrayOrArguments(call));
    if (!isComplete || items.length === 0 || items.some(({ name }) => name.includes("."))) {
      return wholeInput(call);
    }
    return items.reduce(
      (builder, { name }) => builder.set(string(name), inputAt(call, normalizeKey(name)), !fillsIn),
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
    return call.argument("key")
      ? either(value, widen(resolved(call, call.argument("default"))), mayBeArray ? NULL : value)
      : mayBeArray
      ? wholeInput(call)
      : anyArray(requestInput(call));
  };
}

function madeByCode({ evaluator }: Call, className: string): Value {
  return allocate(evaluator, className, [[MADE, NULL]]);
}

function inputBag(call: Call): Value {
  return isMadeByCode(call.receiver) ? madeByCode(call, INPUT_BAG) : instanceOf(INPUT_BAG);
}

function requestMethods(app: ModelStage): HandlerTable {
  const enumOf = (call: Call): Value =>
    mapAlternatives(call.argument("enumClass") ?? NULL, (name) => {
      return knownString(name) ? instanceOf(knownString(name)!) : call.unknown("the enum is not known");
    });
  return {
    "user(guard)": (call) => currentUser(app, call, call.argument("guard")),
    "input get post(key, default)": inputUnderKey,
    "json(key, default)": (call) => call.argument("key") ? inputUnderKey(call) : inputBag(call),
    // These may be a route's parameter, or an earlier request's input.
    "old __get offsetGet": (call) => call.argument(0) ? requestInput(call) : anyArray(requestInput(call)),
    "all toArray": picked(true),
    only: picked(false),
    except: wholeInput,
    "query(key, default)": parameter(true),
    "header cookie server(key, default)": parameter(false),
    "enum(key, enumClass, default)": (call) => either(enumOf(call), call.argument("default") ?? NULL),
    "enums(key, enumClass)": (call) => listOf(enumOf(call)),
    route: (call) =>
      call.argument(0) ? call.unknown("the route parameter may be text or a bound model") : instanceOf(ROUTE),
    session: (call) => call.invoke(string("session")),
    "array(key)": fieldOrPicked,
    "collect(key)": (call) => call.invoke(string("collect"), fieldOrPicked(call)),
    "string str": `\\${STRINGABLE}`,
    date: `?\\${CARBON}`,
    file: `?\\${UPLOADED_FILE}`,
    integer: "int",
    float: "float",
    // A `*` does not cover a name that another table has in full.
    "has expectsJson wantsJson": "bool",
    "boolean has* filled anyFilled isNotFilled missing exists is routeIs fullUrlIs isMethod* isJson ajax pjax secure expects* wants* accepts* inertia prefetch isPrecognitive authorize":
      "bool",
    "method getMethod path decodedPath url fullUrl* root host getHost httpHost schemeAndHttpHost getScheme* getLocale getContent getRequestUri getPathInfo":
      "string",
    "ip getClientIp userAgent bearerToken segment getQueryString getPreferredLanguage": "?string",
    "segments keys ips": "list<string>",
    "merge mergeIfMissing replace instance": "static",
    initialize: "void",
    __construct({ self, evaluator, frame, arguments: { written } }: Call) {
      // The container writes no arguments, and `parent::__construct()` has a frame.
      if (written && !frame && self.kind === "object") self.cells?.set(MADE, evaluator.store.allocate(NULL));
      return NULL;
    },
    "create duplicate": (call) => madeByCode(call, REQUEST),
  };
}

export function addRequest(app: ModelStage): void {
  const { library } = app;
  library.addHierarchy({
    [REQUEST]: [ARRAYABLE, "ArrayAccess", CONDITIONABLE, MACROABLE],
    [FORM_REQUEST]: [REQUEST],
    "Illuminate\\Foundation\\Auth\\EmailVerificationRequest": [FORM_REQUEST],
    [UPLOADED_FILE]: ["SplFileInfo"],
    [INPUT_BAG]: [],
  });
  library.addBehaviour([REQUEST, facade("Request")], {
    methods: () => requestMethods(app),
    property: ({ name, at }) => unknown(`${name} is the request's input, which may be anything`, at),
  });
  library.addBehaviour(INPUT_BAG, {
    methods: { "all(key)": (call) => call.argument("key") ? anyArray(requestInput(call)) : wholeInput(call) },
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
    "request(key, default)"(call) {
      const key = call.argument("key");
      return !key ? instanceOf(REQUEST) : key.kind === "array" ? picked(false)(call) : requestInput(call);
    },
  });
}
