/** The places where an app sets its middleware up: `withMiddleware()`, an HTTP kernel of its own, and the router. */
import { allArguments } from "../../eval/arguments.ts";
import { knownPairs } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import type { Library } from "../../eval/library.ts";
import { defaultOf } from "../../eval/properties.ts";
import { FALSE, string, type Value } from "../../eval/values/value.ts";
import { flatTextsIn, textOf, textsByKey } from "./attributes.ts";
import { DEFAULT_ALIASES, MIDDLEWARE_HIERARCHY, type MiddlewareStack, THROTTLE_WITH_REDIS } from "./middleware.ts";
import { ROUTER } from "./router.ts";
import type { RouteReading, RouteTable, TableHandler } from "./table.ts";

export const MIDDLEWARE_CONFIGURATION = "Illuminate\\Foundation\\Configuration\\Middleware";
const KERNEL = "Illuminate\\Foundation\\Http\\Kernel";
export const KERNEL_CONTRACT = "Illuminate\\Contracts\\Http\\Kernel";

/** The most that a configuring method has. */
const POSITIONS = [0, 1, 2, 3];

/** A handler that is given the texts in each of its parameters, and gives its object back. */
function configuring(change: (stack: MiddlewareStack, texts: string[][], call: Call) => void): TableHandler {
  return (call, { stack }) => {
    change(stack, POSITIONS.map((position) => flatTextsIn(call.evaluator, call.argument(position))), call);
    return call.self;
  };
}

function changeGroup(
  { groups }: MiddlewareStack,
  name: string,
  { added = [], removed = [] }: { added?: readonly string[]; removed?: readonly string[] },
): void {
  groups.set(name, [...(groups.get(name) ?? []).filter((one) => !removed.includes(one)), ...added]);
}

/** Puts a middleware into the priority list, before the first or after the last of some others. */
function prioritise(
  stack: MiddlewareStack,
  name: string,
  { beside, isAfter }: { beside: string[]; isAfter: boolean },
): void {
  const { priority } = stack;
  if (priority.includes(name)) return;
  const places = beside.map((other) => priority.indexOf(other)).filter((place) => place >= 0);
  const place = places.length === 0 ? priority.length : isAfter ? Math.max(...places) + 1 : Math.min(...places);
  stack.priority = priority.toSpliced(place, 0, name);
}

const addToGroup = configuring((stack, [[name], added]) => changeGroup(stack, name, { added }));
const removeFromGroup = configuring((stack, [[name], removed]) => {
  changeGroup(stack, name, { removed });
});
const setGroup = configuring((stack, [[name], members]) => stack.groups.set(name, members));
const addGlobal = configuring((stack, [added]) => stack.global = [...stack.global, ...added]);

const CONFIGURATION_METHODS: Readonly<Record<string, TableHandler>> = {
  "append prepend use(middleware)": addGlobal,
  "remove(middleware)": configuring((stack, [removed]) => {
    stack.global = stack.global.filter((one) => !removed.includes(one));
  }),
  "replace(search, replace)": configuring((stack, [removed, added]) => {
    stack.global = [...stack.global.filter((one) => !removed.includes(one)), ...added];
  }),
  "group(group, middleware)": setGroup,
  "appendToGroup prependToGroup(group, middleware)": addToGroup,
  "removeFromGroup(group, middleware)": removeFromGroup,
  "replaceInGroup(group, search, replace)": configuring((stack, [[name], removed, added]) => {
    changeGroup(stack, name, { added, removed });
  }),
  "web api(append, prepend, remove, replace)": configuring((stack, [last, first, removed, others], call) => {
    changeGroup(stack, call.name, { added: [...first, ...others, ...last], removed });
  }),
  "alias(aliases)": configuring((stack, _, call) => {
    for (const [name, target] of textsByKey(call.evaluator, call.argument("aliases"))) {
      stack.aliases.set(name, target);
    }
  }),
  "priority(priority)": configuring((stack, [priority]) => stack.priority = priority),
  "prependToPriorityList(before, prepend)": configuring((stack, [beside, [name]]) => {
    prioritise(stack, name, { beside, isAfter: false });
  }),
  "appendToPriorityList(after, append)": configuring((stack, [beside, [name]]) => {
    prioritise(stack, name, { beside, isAfter: true });
  }),
  "throttleWithRedis() throttleApi(limiter, redis)": configuring(({ aliases }, _, call) => {
    const usesRedis = call.name !== "throttleApi" || isTruthy(call.argument(1) ?? FALSE);
    if (usesRedis && aliases.get("throttle") === DEFAULT_ALIASES.throttle) aliases.set("throttle", THROTTLE_WITH_REDIS);
  }),
};

const KERNEL_METHODS: Readonly<Record<string, TableHandler>> = {
  "pushMiddleware prependMiddleware(middleware)": addGlobal,
  "appendMiddlewareToGroup prependMiddlewareToGroup(group, middleware)": addToGroup,
  "prependToMiddlewarePriority appendToMiddlewarePriority(middleware)": configuring((stack, [[name]], call) => {
    prioritise(stack, name, { beside: [...stack.priority], isAfter: call.name.startsWith("append") });
  }),
};

/** The properties of `app/Http/Kernel.php`, in an app with the structure of Laravel 10. */
export function readOwnKernel({ evaluator, stack }: RouteTable): void {
  const { project } = evaluator;
  const kernel = project.classesIn("app/Http/Kernel.php").find(({ name }) => project.isA(name, KERNEL));
  if (!kernel) return;
  const property = (name: string): Value | undefined => {
    const member = project.members.of(kernel.name).properties.get(name);
    return member && defaultOf(evaluator, member);
  };
  stack.global = flatTextsIn(evaluator, property("middleware"));
  for (const [name, members] of knownPairs(property("middlewareGroups")) ?? []) {
    stack.groups.set(String(name), flatTextsIn(evaluator, members));
  }
  for (const aliases of [property("routeMiddleware"), property("middlewareAliases")]) {
    for (const [name, target] of textsByKey(evaluator, aliases)) stack.aliases.set(name, target);
  }
  const priority = property("middlewarePriority");
  if (priority) stack.priority = flatTextsIn(evaluator, priority);
}

/** Whether a provider's source takes the HTTP kernel from the container. */
export function resolvesKernel(text: string): boolean {
  return text.includes("Http\\Kernel") &&
    /(?:\b(?:make|app|resolve)\(|app\[)\s*[\w\\]*Kernel\w*::class|function boot\([^)]*Kernel/.test(text);
}

/** `Authorize::using('update', 'post')` and the like: the class with its parameters. */
function withParameters(call: Call): Value {
  const given = allArguments(call.arguments);
  if (given.some((value) => value.kind !== "array" && textOf(call.evaluator, value) === undefined)) {
    return string(undefined);
  }
  const parameters = [...call.name === "relative" ? ["relative"] : [], ...flatTextsIn(call.evaluator, ...given)];
  const isBare = call.name === "absolute" && parameters.length === 0;
  return string(isBare ? call.className : `${call.className}:${parameters.join(",")}`);
}

export function addKernel(library: Library, reading: RouteReading): void {
  library.addHierarchy({ ...MIDDLEWARE_HIERARCHY, [KERNEL]: [KERNEL_CONTRACT] });
  library.addBehaviour(MIDDLEWARE_CONFIGURATION, {
    methods: () => reading.handlers(CONFIGURATION_METHODS),
    otherMethods: (call) => call.self,
  });
  library.addBehaviour(KERNEL_CONTRACT, { methods: () => reading.handlers(KERNEL_METHODS) });
  library.addBehaviour(ROUTER, {
    methods: reading.handlers({
      "aliasMiddleware(name, class)"(call, { stack, bareStack }) {
        const [name, target] = [call.text("name"), call.text("class")];
        if (name && target) { for (const { aliases } of [stack, bareStack]) aliases.set(name, target); }
        return call.self;
      },
      "middlewareGroup(name, middleware)": setGroup,
      "pushMiddlewareToGroup prependMiddlewareToGroup(group, middleware)": addToGroup,
      "removeMiddlewareFromGroup(group, middleware)": removeFromGroup,
    }),
  });
  addMiddlewareParameters(library);
}

export function addMiddlewareParameters(library: Library): void {
  library.addBehaviour(Object.values(DEFAULT_ALIASES), {
    methods: { "using with redirectTo relative absolute": withParameters },
  });
}
