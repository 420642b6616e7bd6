/** Response objects. One that has a JSON body keeps it, with its status, in cells. */
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { EMPTY_ARRAY } from "../../eval/values/array.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import type { Handler, HandlerTable, Library } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { instanceOf, INT, int, NULL, type ObjectValue, STRING, string, type Value } from "../../eval/values/value.ts";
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

export function newResponse(
  evaluator: Evaluator,
  className: string,
  { body, status = int(200) }: { body: Value; status?: Value },
): Value {
  return allocate(evaluator, className, [[BODY, body], [STATUS, status]]);
}

/** `undefined` for a response that is known by its class alone. */
export function contentOf({ cells }: ObjectValue): { body: Value; status: Value } | undefined {
  return cells?.has(BODY) ? { body: cells.get(BODY)!.value, status: cells.get(STATUS)!.value } : undefined;
}

/** Whether a class of response cannot have a JSON body. */
export function isNeverJson({ project }: Evaluator, className: string): boolean {
  return [REDIRECT, REDIRECTOR, VIEW, ...FILE_RESPONSES].some((ancestor) => project.isA(className, ancestor));
}

/** Where a variable holds one of several responses, each is changed: the others do not exist on this path. */
function setter(cell: string): Handler {
  return (call) => {
    const rivals = call.frame?.receivers;
    for (const one of rivals?.includes(call.self) ? rivals : [call.self]) {
      const held = one.kind === "object" ? one.cells?.get(cell) : undefined;
      if (held) call.evaluator.store.write(held, call.argument(0) ?? NULL);
    }
    return call.self;
  };
}

function factoryMethods(): HandlerTable {
  const making = (className: string, parameter: string, empty: Value): Handler => (call) => {
    return newResponse(call.evaluator, className, {
      body: call.argument(0, parameter) ?? empty,
      status: call.argument(1, "status"),
    });
  };
  return {
    json: making(JSON_RESPONSE, "data", EMPTY_ARRAY),
    make: making(RESPONSE, "content", string("")),
    noContent: (call) =>
      newResponse(call.evaluator, RESPONSE, { body: NULL, status: call.argument(0, "status") ?? int(204) }),
    "download file": `\\${FILE_RESPONSES[0]}`,
    "stream streamDownload eventStream": `\\${FILE_RESPONSES[1]}`,
    view: (call) => newResponse(call.evaluator, RESPONSE, { body: STRING, status: call.argument(2, "status") }),
    // With a callback it is a script.
    jsonp: (call) =>
      mapAlternatives(call.argument(0, "callback") ?? NULL, (callback) => {
        const status = call.argument(2, "status");
        return callback.kind === "string"
          ? newResponse(call.evaluator, RESPONSE, { body: STRING, status })
          : newResponse(call.evaluator, JSON_RESPONSE, { body: call.argument(1, "data") ?? EMPTY_ARRAY, status });
      }),
    "redirect*": `\\${REDIRECT}`,
  };
}

export function addResponses(library: Library): void {
  library.addHierarchy({
    [BASE_RESPONSE]: [],
    [BASE_JSON_RESPONSE]: [BASE_RESPONSE],
    ...Object.fromEntries(FILE_RESPONSES.map((name) => [name, [BASE_RESPONSE]])),
    [RESPONSE]: [BASE_RESPONSE],
    [JSON_RESPONSE]: [BASE_JSON_RESPONSE],
    [REDIRECT]: [FILE_RESPONSES[2]],
    "Illuminate\\View\\View": [VIEW],
    "Illuminate\\Routing\\ResponseFactory": [FACTORY],
    [FACTORY]: [MACROABLE],
    [facade("Response")]: [FACTORY],
  });
  library.addBehaviour(FACTORY, { methods: factoryMethods });
  library.addBehaviour(BASE_RESPONSE, {
    methods: {
      __construct(call: Call) {
        const { evaluator, self } = call;
        if (self.kind !== "object" || !self.cells || isNeverJson(evaluator, self.class)) return NULL;
        const isJson = evaluator.project.isA(self.class, BASE_JSON_RESPONSE);
        const body = call.argument(0, isJson ? "data" : "content") ?? (isJson ? EMPTY_ARRAY : string(""));
        self.cells.set(BODY, evaluator.store.allocate(body));
        self.cells.set(STATUS, evaluator.store.allocate(call.argument(1, "status") ?? int(200)));
        return NULL;
      },
      setStatusCode: setter(STATUS),
      "setData setContent": setter(BODY),
      "getData getOriginalContent": ({ self }) => self.kind === "object" ? contentOf(self)?.body : undefined,
      "getStatusCode status": () => INT,
      "header with* without* cookie set* deleteFileAfterSend onlyInput exceptInput": "static",
    },
  });
  library.addBehaviour([REDIRECTOR, facade("Redirect")], {
    methods: { "to route action back away intended guest refresh secure *Route": `\\${REDIRECT}` },
  });
  library.addBehaviour(VIEW, { methods: { "with* nest": "static", render: "string" } });
  library.addHierarchy({ [REDIRECTOR]: [CONDITIONABLE] });
  library.addFunctions({
    response: (call) =>
      call.argument(0, "content")
        ? call.evaluator.method(instanceOf(FACTORY), "make", call.arguments)
        : instanceOf(FACTORY),
    redirect: (call) => instanceOf(call.argument(0, "to") ? REDIRECT : REDIRECTOR),
    "back to_route to_action": `\\${REDIRECT}`,
    view: `\\${VIEW}`,
  });
}

/** Whether a response encodes whatever its body is as JSON, rather than only arrays and the like. */
export function isJsonResponse({ project }: Evaluator, className: string): boolean {
  return project.isA(className, BASE_JSON_RESPONSE);
}
