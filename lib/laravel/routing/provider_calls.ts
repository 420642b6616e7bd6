/** The calls on the router and its kin that are kept from the start of the app, until the routes are asked for. */
import type { Call } from "../../eval/call.ts";
import type { Handler, Library } from "../../eval/library.ts";
import { FALSE, instanceOf, NULL, type Value } from "../../eval/values/value.ts";
import type { BootStage } from "../boot/mod.ts";
import type { Heard } from "../boot/startup.ts";
import { REQUEST } from "../http/request.ts";
import { APPLICATION, APPLICATION_BUILDER, CONTAINER_CONTRACT, facade, SERVICE_PROVIDER } from "../support/names.ts";
import type { RouteExtension } from "./extension.ts";
import { addMiddlewareParameters, KERNEL_CONTRACT } from "./kernel.ts";
import { ROUTER, ROUTER_CONTRACT } from "./router.ts";
import { URL_GENERATORS } from "./url_defaults.ts";

export const ROUTE_PROVIDER = "Illuminate\\Foundation\\Support\\Providers\\RouteServiceProvider";

/** What a provider says that matters to the routes. */
export const MAY_MATTER: RegExp = /route|defaults\s*\(|Middleware(?:ToGroup|Priority)?\s*\(/i;

/** A callback that waits for the router runs at once. Those that wait for other services have nothing to do with routes. */
export function withRouter(call: Call): Value | undefined {
  const name = call.text(0);
  if (name !== "router" && name !== ROUTER) return undefined;
  call.invoke(call.argument("callback") ?? NULL, instanceOf(ROUTER), instanceOf(APPLICATION));
  return NULL;
}

/** The table is the one that `route:list` shows and `route:cache` stores, and the console sends no headers. */
export function absentHeader(call: Call): Value | undefined {
  return call.argument("key") && (call.argument("default") ?? NULL);
}

export function listenToProviders({ startup }: BootStage, extensions: readonly RouteExtension[]): Heard {
  return startup.listen({
    interest: { pattern: MAY_MATTER },
    prepare({ library }, keep) {
      addKeptCalls(library, keep);
      for (const [className, calls] of extensions.flatMap(({ routeCalls = {} }) => Object.entries(routeCalls))) {
        library.addBehaviour(className, { methods: Object.fromEntries(Object.keys(calls).map((key) => [key, keep])) });
      }
    },
  });
}

function addKeptCalls(library: Library, keep: Handler): void {
  const keepAndGoOn: Handler = (call) => void keep(call);
  library.addBehaviour([ROUTER, ROUTER_CONTRACT, facade("Route"), KERNEL_CONTRACT], { methods: { "*": keep } });
  library.addBehaviour(facade("Broadcast"), { methods: { "routes channelRoutes userRoutes": keep } });
  library.addBehaviour(URL_GENERATORS, { methods: { defaults: keep } });
  library.addBehaviour(APPLICATION, { methods: { configure: keepAndGoOn } });
  library.addBehaviour(APPLICATION_BUILDER, {
    methods: { "withRouting withBroadcasting withMiddleware": keepAndGoOn },
  });
  library.addBehaviour([facade("App"), CONTAINER_CONTRACT], {
    methods: { "afterResolving resolving(abstract, callback)": withRouter },
  });
  library.addBehaviour(SERVICE_PROVIDER, {
    methods: { loadRoutesFrom: keep, "callAfterResolving(name, callback)": withRouter },
  });
  library.addBehaviour(ROUTE_PROVIDER, {
    property: ({ name }) => name === "namespace" ? NULL : undefined,
    methods: { routes: keep, "boot setRootControllerNamespace": () => NULL, routesAreCached: () => FALSE },
    otherMethods: keep,
  });
  library.addBehaviour(facade("Route"), { methods: { getFacadeRoot: () => instanceOf(ROUTER) } });
  library.addFunctions({
    "request(key, default)": (call) => call.argument("key") ? call.unknown() : instanceOf(REQUEST),
  });
  library.addBehaviour([REQUEST, facade("Request")], { methods: { "header(key, default)": absentHeader } });
  addMiddlewareParameters(library);
}
