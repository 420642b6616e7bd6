/** Services whose answers depend on the running app, so that only their types can be told. */
import { loseArguments } from "../../eval/opaque.ts";
import type { Call } from "../../eval/call.ts";
import { either } from "../../eval/values/join.ts";
import type { Handler, HandlerTable, Library } from "../../eval/library.ts";
import { BOOL, FALSE, instanceOf, NEVER, NULL, STRING, unknown, type Value } from "../../eval/values/value.ts";
import { given, perhapsInvoke } from "./callbacks.ts";
import { facade, MACROABLE } from "./names.ts";

const CONTRACTS = "Illuminate\\Contracts";
const DISK = "Illuminate\\Filesystem\\FilesystemAdapter";
const LOCK = "Illuminate\\Contracts\\Cache\\Lock";
const COOKIE = "Symfony\\Component\\HttpFoundation\\Cookie";
const VERDICT = "Illuminate\\Auth\\Access\\Response";
const HTML = "Illuminate\\Support\\HtmlString";

/** Their classes, by the names under which the container knows them. */
export const SERVICES = {
  cache: "Illuminate\\Cache\\Repository",
  cookie: "Illuminate\\Cookie\\CookieJar",
  encrypter: "Illuminate\\Encryption\\Encrypter",
  files: "Illuminate\\Filesystem\\Filesystem",
  filesystem: "Illuminate\\Filesystem\\FilesystemManager",
  hash: "Illuminate\\Hashing\\HashManager",
  log: "Illuminate\\Log\\LogManager",
  session: "Illuminate\\Session\\Store",
  url: "Illuminate\\Routing\\UrlGenerator",
} as const;

/** What is stored came from the same callback, on this request or an earlier one. */
function remembered(call: Call): Value {
  return perhapsInvoke(call, call.argument("callback") ?? NULL);
}

function stored(place: string): Handler {
  return (call) => call.unknown(`what ${place} holds is not known`);
}

/** A helper that gives its service without an argument, stores an array, and reads anything else. */
function storeHelper(className: string, place: string): Handler {
  return (call) => {
    const key = given(call, 0);
    return !key ? instanceOf(className) : key.kind === "array" && place === "the session" ? NULL : stored(place)(call);
  };
}

/** A lock gives what its callback does, or without one whether it was acquired. */
function underLock(failure: Value): Handler {
  return (call: Call) => {
    const callback = given(call, "callback");
    return callback ? either(perhapsInvoke(call, callback), failure) : BOOL;
  };
}

export function addServices(library: Library): void {
  function add(classNames: readonly string[], methods: HandlerTable): void {
    library.addHierarchy(Object.fromEntries(classNames.map((name) => [name, [MACROABLE]])));
    library.addBehaviour(classNames, { methods });
  }

  library.addFunctions({
    "route action asset secure_asset secure_url bcrypt encrypt csrf_token": "string",
    "mix csrf_field method_field": HTML,
    "report report_if report_unless info": "void",
    event: "array|null",
    // What they give is not followed, but neither they nor it change a model that they are handed.
    "broadcast dispatch dispatch_sync policy context dump"(call) {
      const lost = { ...unknown(`what ${call.description} returns is not known`, call.at), isHarmless: true };
      loseArguments(call.evaluator, { args: call.arguments }, lost);
      return lost;
    },
    "url(path, parameters, secure)": (call) => given(call, 0) ? STRING : instanceOf(SERVICES.url),
    "logger(message, context)": (call) => given(call, 0) ? NULL : instanceOf(SERVICES.log),
    "cookie(name, value, minutes, path, domain, secure, httpOnly, raw, sameSite)": (call) =>
      instanceOf(given(call, 0) ? COOKIE : SERVICES.cookie),
    "session(key, default)": storeHelper(SERVICES.session, "the session"),
    "cache(key, default)": storeHelper(SERVICES.cache, "the cache"),
    old: stored("the session"),
  });
  add([facade("Cache"), SERVICES.cache, "Illuminate\\Cache\\CacheManager", `${CONTRACTS}\\Cache\\Repository`], {
    "remember(key, ttl, callback) flexible(key, ttl, callback, lock, alwaysDefer)": remembered,
    "rememberForever sear(key, callback)": remembered,
    "get pull": stored("the cache"),
    "has missing put set add forever forget delete flush clear putMany boolean": "bool",
    "increment decrement": "int|bool",
    string: "string",
    integer: "int",
    "store driver tags memo": SERVICES.cache,
    "lock restoreLock": LOCK,
  });
  add([LOCK], {
    "get(callback)": underLock(FALSE),
    "block(seconds, callback)": underLock(NEVER),
    release: "bool",
    owner: "string",
  });
  add([facade("Session"), SERVICES.session, "Illuminate\\Session\\SessionManager", `${CONTRACTS}\\Session\\Session`], {
    "get pull remove getOldInput": stored("the session"),
    "remember(key, callback)": remembered,
    "has hasAny exists missing hasOldInput isStarted regenerate invalidate migrate": "bool",
    "token getId getName": "string",
    previousUrl: "string|null",
    "all only except": "array<string, mixed>",
    "put push flash now reflash keep forget flush save regenerateToken": "void",
  });
  add([
    facade("Storage"),
    SERVICES.filesystem,
    DISK,
    ...["Filesystem", "Cloud", "Factory"].map((name) => `${CONTRACTS}\\Filesystem\\${name}`),
  ], {
    "disk drive cloud build": DISK,
    "url temporaryUrl path": "string",
    get: "string|null",
    "mimeType checksum putFile putFileAs": "string|false",
    put: "string|bool",
    "size lastModified": "int",
    "exists missing fileExists directoryExists delete copy move append prepend makeDirectory deleteDirectory": "bool",
    providesTemporaryUrls: "bool",
    "files allFiles directories allDirectories": "list<string>",
    "download response": "Symfony\\Component\\HttpFoundation\\StreamedResponse",
  });
  add([facade("URL"), SERVICES.url, `${CONTRACTS}\\Routing\\UrlGenerator`], {
    "to secure asset secureAsset assetFrom route signedRoute temporarySignedRoute action query": "string",
    "current full previous previousPath": "string",
    "hasValid* isValidUrl": "bool",
    "force* useOrigin defaults": "void",
  });
  add([facade("Hash"), SERVICES.hash, `${CONTRACTS}\\Hashing\\Hasher`], {
    make: "string",
    "check needsRehash isHashed": "bool",
  });
  add([facade("Crypt"), SERVICES.encrypter, `${CONTRACTS}\\Encryption\\Encrypter`], {
    "encrypt encryptString decryptString getKey generateKey": "string",
  });
  add([facade("Gate"), "Illuminate\\Auth\\Access\\Gate", `${CONTRACTS}\\Auth\\Access\\Gate`], {
    "allows denies check any none has": "bool",
    "authorize inspect allowIf denyIf": VERDICT,
    "forUser define policy before after": "Illuminate\\Auth\\Access\\Gate",
  });
  add([VERDICT], { "allowed denied": "bool", message: "string|null", "allow deny* authorize": "static" });
  add([facade("Log"), SERVICES.log, "Illuminate\\Log\\Logger"], {
    "emergency alert critical error warning notice info debug log": "void",
    "channel stack driver build withContext shareContext": SERVICES.log,
  });
  add([facade("Cookie"), SERVICES.cookie], {
    get: "string|array|null",
    "has hasQueued": "bool",
    "make forever forget": COOKIE,
    "queue unqueue expire": "void",
  });
  add([facade("Vite"), "Illuminate\\Foundation\\Vite"], {
    "asset content useCspNonce hotFile": "string",
    "manifestHash cspNonce": "string|null",
    isRunningHot: "bool",
  });
  add([facade("RateLimiter"), "Illuminate\\Cache\\RateLimiter"], {
    tooManyAttempts: "bool",
    "hit increment remaining retriesLeft availableIn": "int",
    clear: "void",
  });
  add(["Illuminate\\Mail\\Markdown"], { "render renderText parse": HTML });
  add([HTML], { "toHtml __toString": "string", "isEmpty isNotEmpty": "bool" });
  // Their text depends on the locale and on the server's ICU data.
  add(["Illuminate\\Support\\Number"], {
    "format spell spellOrdinal ordinal percentage currency fileSize abbreviate forHumans": "string",
    "defaultLocale defaultCurrency": "string",
    "clamp trim": "int|float",
    parse: "int|float|false",
    parseInt: "int|false",
    parseFloat: "float|false",
    pairs: "list<array{int|float, int|float}>",
  });
}
