/** Loading the routes: those that `bootstrap/app.php` and the providers ask for, and the framework's own. */
import { positional } from "../../eval/arguments.ts";
import { knownPairs, valueAt } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { projectPath } from "../../eval/includes.ts";
import { classOf, FALSE, instanceOf, knownString, NULL, string, type Value } from "../../eval/values/value.ts";
import type { Moment } from "../boot/journal.ts";
import { callInjected } from "../boot/providers.ts";
import type { Heard } from "../boot/startup.ts";
import type { ModelStage } from "../models/mod.ts";
import { given } from "../support/callbacks.ts";
import { configValue } from "../support/config.ts";
import { BOOTSTRAP_FILE } from "../support/folders.ts";
import { APPLICATION, APPLICATION_BUILDER, CONTAINER_CONTRACT, facade, SERVICE_PROVIDER } from "../support/names.ts";
import { REQUEST } from "../http/request.ts";
import { lineageTexts } from "../source/mentions.ts";
import { injectedArguments } from "../source/sites.ts";
import { attributesIn, textAttribute } from "./arguments.ts";
import { flatItemsIn } from "./attributes.ts";
import type { RouteExtension } from "./extension.ts";
import { registrationPattern } from "./gaps.ts";
import { MIDDLEWARE_CONFIGURATION, readOwnKernel, resolvesKernel } from "./kernel.ts";
import { DEFAULT_ALIASES } from "./middleware.ts";
import { absentHeader, listenToProviders, MAY_MATTER, ROUTE_PROVIDER, withRouter } from "./provider_calls.ts";
import { loadRoutes, registerRoute, toRouter } from "./router.ts";
import type { RouteReading, RouteTable } from "./table.ts";

const ROUTING_PARAMETERS = ["using", "web", "api", "commands", "channels", "pages", "health", "apiPrefix", "then"];

export class RouteLoading {
  /** The `withRouting()` call. */
  #routing?: Call;
  /** What each route provider passed to `$this->routes()`. */
  readonly #callbacks = new Map<string | undefined, Value>();
  readonly #providers: Heard;
  /** What route files leave until the app has started. */
  readonly #last: (() => void)[] = [];
  readonly #whenBooted: (() => void)[] = [];

  /** Teaches the library the calls that say where the routes are. */
  constructor(app: ModelStage, reading: RouteReading, extensions: readonly RouteExtension[]) {
    const { library } = app;
    this.#providers = listenToProviders(app, extensions);
    library.addBehaviour([APPLICATION, CONTAINER_CONTRACT, facade("App")], {
      methods: reading.handlers({
        configure(_, { stack }) {
          for (const [name, target] of Object.entries(DEFAULT_ALIASES)) stack.aliases.set(name, target);
          return undefined;
        },
        "afterResolving resolving(abstract, callback)": withRouter,
        "booting booted(callback)": (call, table) => {
          const run = (): Value => call.invoke(call.argument("callback") ?? NULL, instanceOf(APPLICATION));
          this.#last.push(() => table.attempt(call.at, run));
          return NULL;
        },
        "call(callback, parameters, defaultMethod)": (call) => callInjected(call, call.argument("callback") ?? NULL),
      }),
    });
    library.addBehaviour(APPLICATION_BUILDER, {
      methods: reading.handlers({
        "withRouting(using, web, api, commands, channels, pages, health, apiPrefix, then)": (call, table) => {
          this.#routing = call;
          if (isFile(table, routingArgument(call, "channels"))) {
            this.#whenBooted.push(() => addBroadcastRoute(call, table));
          }
          return call.self;
        },
        "withBroadcasting(channels, attributes)": (call, table) => {
          this.#whenBooted.push(() => addBroadcastRoute(call, table, call.argument("attributes")));
          return call.self;
        },
        "withMiddleware(callback)"(call) {
          const callback = given(call, 0);
          if (callback) call.invoke(callback, instanceOf(MIDDLEWARE_CONFIGURATION));
          return call.self;
        },
      }),
    });
    library.addBehaviour(SERVICE_PROVIDER, {
      methods: reading.handlers({
        "callAfterResolving(name, callback)": withRouter,
        "loadRoutesFrom(path)": (call, table) => (loadRoutes(table, call.argument("path"), call.at), NULL),
      }),
    });
    library.addBehaviour(ROUTE_PROVIDER, {
      property: ({ name }) => name === "namespace" ? NULL : undefined,
      methods: reading.handlers({
        "routes(routesCallback)": (
          call,
        ) => (this.#callbacks.set(classOf(call.self), call.argument("routesCallback") ?? NULL), call.self),
        "boot setRootControllerNamespace": () => NULL,
        routesAreCached: () => FALSE,
      }),
      otherMethods: reading.handler(toRouter),
    });
    library.addBehaviour(facade("Broadcast"), {
      methods: reading.handlers({
        "routes channelRoutes userRoutes(attributes)": (call, table) =>
          addBroadcastRoute(call, table, call.argument("attributes")),
      }),
    });
    library.addBehaviour([REQUEST, facade("Request")], {
      methods: reading.handlers({ "header(key, default)": absentHeader }),
    });
  }

  /** Call it inside `evaluator.run()`. */
  start(table: RouteTable): void {
    const { evaluator, execution, app: { project, startup } } = table;
    if (/::\s*configure\s*\(/.test(project.files.read(BOOTSTRAP_FILE)?.text ?? "")) {
      // The start passes over a syntax error there, which here must be reported.
      project.files.parse(BOOTSTRAP_FILE);
      table.files.add(BOOTSTRAP_FILE);
    } else readOwnKernel(table);
    const { providers, gaps, untaken, failure } = startup.result();
    for (const gap of gaps) execution.gaps.push(gap);
    execution.untaken = [...untaken];
    this.#providers.play(evaluator, {
      onMoment: (moment) => this.#follow(table, moment),
      attempt: (at, makeCall) => table.attempt(at, makeCall),
    });
    if (failure) table.warn("Routes may be missing", failure.at, failure);
    table.isKernelResolved ||= providers.some((name) => lineageTexts(project, name).some(resolvesKernel));
    for (const { routes } of table.extensions) routes?.last?.(table);
  }

  /** The framework's and the packages' part at each moment of the start. */
  #follow(table: RouteTable, moment: Moment): void {
    const { project } = table.app;
    switch (moment.kind) {
      case "registered":
        for (const name of moment.classNames) table.providers.add(name);
        return table.extensions.forEach(({ routes }) => routes?.first?.(table));
      case "booted":
        return this.#afterProvider(table, moment.provider);
      case "allBooted":
        this.#loadConfigured(table);
        return this.#whenBooted.forEach((run) => run());
      case "ready":
        return addStorageRoutes(table);
      case "started":
        for (const run of this.#last) run();
        return;
      case "threw": {
        const { className, at } = moment;
        if (className === undefined) {
          if (!table.files.has(BOOTSTRAP_FILE)) return;
          table.warn("The routes after this are left out, because the code stops here", at);
        } else if (lineageTexts(project, className).some((text) => registrationPattern(table).test(text))) {
          const message = `Routes of ${className} may be missing, because its code stops here`;
          table.warn(message, at ?? project.findClass(className)?.at);
        }
      }
    }
  }

  #afterProvider(table: RouteTable, provider: Value): void {
    const { evaluator, app: { project } } = table;
    const declaration = project.findClass(classOf(provider) ?? "");
    if (!declaration) return;
    const { name, at } = declaration;
    if (lineageTexts(project, name).some((text) => MAY_MATTER.test(text))) table.files.add(at.file.path);
    if (!project.isA(name, ROUTE_PROVIDER)) return;
    // Every route provider loads what `withRouting()` names, before its own.
    this.#loadConfigured(table);
    const callback = this.#callbacks.get(name);
    table.attempt(at, () => {
      if (callback) callInjected({ evaluator, at }, callback);
      else if (project.members.method(name, "map")) evaluator.method(provider, "map", injectedArguments({ at }));
    });
  }

  #loadConfigured(table: RouteTable): void {
    const call = this.#routing;
    if (!call) return;
    const { at } = call;
    const [using, web, api, , , pages, health, apiPrefix, then] = ROUTING_PARAMETERS.map((name) =>
      routingArgument(call, name)
    );
    if (using && !then) return table.attempt(at, () => callInjected(call, using));
    const load = (files: Value | undefined): void => {
      // Of a list, Laravel skips the files that do not exist.
      const isSkipped = (file: Value): boolean => files?.kind === "array" && isFile(table, file) === false;
      for (const file of flatItemsIn(files)) if (!isSkipped(file)) loadRoutes(table, file, at);
    };
    const prefix = textAttribute(table, "prefix", { value: apiPrefix ?? string("api"), at });
    table.within({ middleware: ["api"], ...prefix }, () => load(api));
    if (health) registerRoute(call, table, { methods: ["GET"], uri: health, action: {} });
    table.within({ middleware: ["web"] }, () => load(web));
    if (pages) { for (const { routes } of table.extensions) routes?.pages?.(table, { path: pages, at }); }
    if (then) table.attempt(at, () => table.evaluator.call(then, positional(instanceOf(APPLICATION))));
  }
}

function routingArgument(call: Call, name: string): Value | undefined {
  const value = call.argument(name);
  return value?.kind === "null" ? undefined : value;
}

function isFile({ app }: RouteTable, path: Value | undefined): boolean | undefined {
  const text = knownString(path);
  if (text === undefined) return undefined;
  const inProject = projectPath(text);
  return inProject.endsWith(".php") && !inProject.startsWith("/") && app.project.files.read(inProject) !== undefined;
}

function addBroadcastRoute(call: Call, table: RouteTable, attributes?: Value): Value {
  const [uri, method] = call.name === "userRoutes" ? ["user-auth", "authenticateUser"] : ["auth", "authenticate"];
  const { at } = call;
  const group = isTruthy(attributes ?? NULL) === false ? { middleware: ["web"] } : attributesIn(table, attributes, at);
  const action = `\\Illuminate\\Broadcasting\\BroadcastController@${method}`;
  table.within(group, () => table.add({ methods: ["GET", "POST"], uri: `broadcasting/${uri}`, action, at }));
  return NULL;
}

/** A local disk with `'serve' => true` has routes for its files. The framework's default `local` disk is one. */
function addStorageRoutes(table: RouteTable): void {
  const { evaluator, app } = table;
  if (app.laravelVersion < 11 || !app.project.files.read(BOOTSTRAP_FILE)) return;
  const disks = knownPairs(configValue(evaluator, "filesystems.disks")) ?? [];
  const served = disks.filter(([, disk]) => {
    return knownString(valueAt(disk, "driver")) === "local" && isTruthy(valueAt(disk, "serve") ?? FALSE) !== false;
  }).map(([name, disk]) => ({ name, url: knownString(valueAt(disk, "url")) }));
  if (disks.every(([name]) => name !== "local")) served.unshift({ name: "local", url: undefined });
  for (const { name, url } of served) {
    const uri = `${url?.replace(/^(?:\w+:)?\/\/[^/]*|\/+$/g, "") ?? "storage"}/{path}`;
    table.add({ methods: ["GET"], uri, action: {}, attributes: { name: `storage.${name}` } });
    if (app.laravelVersion < 12) continue;
    table.add({ methods: ["PUT"], uri, action: {}, attributes: { name: `storage.${name}.upload` } });
  }
}
