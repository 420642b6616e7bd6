/** Laravel Folio: a route for each Blade page. */
import type { Span } from "../base/diagnostic.ts";
import { knownPairs } from "../eval/values/array.ts";
import type { Call } from "../eval/call.ts";
import { projectPath } from "../eval/includes.ts";
import { instanceOf, knownString, NULL, type Value } from "../eval/values/value.ts";
import { shortName } from "../php/names.ts";
import { camel } from "../laravel/support/letter_case.ts";
import { matchesWildcard } from "../base/text.ts";
import { type Middleware, middlewareIn } from "../laravel/routing/attributes.ts";
import { RouteDraft, type RouteTable } from "../laravel/routing/table.ts";
import type { Package } from "./package.ts";

const FACADE = "Laravel\\Folio\\Folio";
const EXTENSION = ".blade.php";

/** A folder of pages, as the chain on `Folio::path()` describes it. */
interface Mount {
  readonly key?: string;
  path?: Value;
  uri?: Value;
  domain?: Value;
  /** Lists of middleware, by a pattern for the pages' paths. */
  middleware?: Value;
  readonly at?: Span;
}

/** `[id]`, `[...ids]`, `[User]`, `[Post:slug]`, `[.App.Post-slug]` or `[User|author]`, as a parameter. */
function parameterIn(segment: string): { name: string; field?: string; className?: string } | undefined {
  const found = /^\[(?:\.\.\.)?([\w.]+)(?:[:-](\w+))?(?:(?:\||-\$)\$?(\w+))?\]$/.exec(segment);
  if (!found) return undefined;
  const [, subject, field, variable] = found;
  if (!/^[A-Z]|\./.test(subject)) return { name: subject };
  const className = subject.includes(".")
    ? subject.replace(/^\./, "").replaceAll(".", "\\")
    : `App\\Models\\${subject}`;
  return { name: variable ?? camel(shortName(className)), field, className };
}

/** What a page says of itself with `name()` and `middleware()`. */
function declaredBy({ evaluator, app }: RouteTable, path: string): { name?: string; middleware: Middleware[] } {
  const { files } = app.project;
  const declared: ReturnType<typeof declaredBy> = { middleware: [] };
  if (!files.read(path)?.text.includes("Laravel\\Folio")) return declared;
  for (const statement of files.parse(path)?.statements() ?? []) {
    const call = statement.kind === "expression" ? statement.expression : undefined;
    if (call?.kind !== "call" || call.callee.kind !== "functionName" || call.arguments === "callable") continue;
    const [{ name }, [first]] = [call.callee, call.arguments];
    if (!first || !name.startsWith("Laravel\\Folio\\")) continue;
    const value = evaluator.run(() => evaluator.expression(first.value));
    if (shortName(name) === "name") declared.name = knownString(value);
    if (shortName(name) === "middleware") declared.middleware.push(...middlewareIn(evaluator, value));
  }
  return declared;
}

function pagesOf(table: RouteTable, mount: Mount): RouteDraft[] {
  const { evaluator, app: { project } } = table;
  const written = mount.path ? knownString(mount.path) : "resources/views/pages";
  const base = mount.uri && knownString(mount.uri);
  if (written === undefined || (mount.uri && base === undefined)) {
    table.warn("These pages are left out, because their folder or URI is not known", mount.at);
    return [];
  }
  const folder = projectPath(written);
  const paths = folder.startsWith("/") ? [] : project.files.list(folder).filter((path) => path.endsWith(EXTENSION));
  return paths.map((path) => {
    const page = path.slice(folder.length + 1);
    const segments = page.slice(0, -EXTENSION.length).replace(/(?:^|\/)index$/, "").split("/");
    const parameters = segments.map(parameterIn);
    const { name, middleware } = declaredBy(table, path);
    const shared = (knownPairs(mount.middleware) ?? []).filter(([pattern]) => matchesWildcard(String(pattern), page));
    const draft = new RouteDraft({
      methods: ["GET"],
      uri: segments.map((segment, index) => parameters[index] ? `{${parameters[index].name}}` : segment).join("/"),
      action: {},
      attributes: {
        prefix: base,
        domain: knownString(mount.domain),
        name,
        middleware: ["web", ...middlewareIn(evaluator, ...shared.map(([, list]) => list)), ...middleware],
      },
      at: { file: project.files.read(path)!, start: 0, end: 0 },
    });
    for (const { name, field, className } of parameters.filter((one) => one !== undefined)) {
      if (field) draft.fields.set(name, field);
      if (className) draft.bound.set(name, className);
    }
    return draft;
  });
}

function mountPages(table: RouteTable, mount: Mount): Value {
  table.addLater(() => pagesOf(table, mount));
  return { ...instanceOf(FACADE), host: mount };
}

function describeMount(call: Call, table: RouteTable): Value {
  const { receiver, at } = call;
  const mounted = receiver?.kind === "object" && receiver.host ? receiver : mountPages(table, { at });
  const part = call.name.toLowerCase();
  if (mounted.kind === "object") Object.assign(mounted.host!, { [part]: call.argument(0) });
  return mounted;
}

function mountWithOptions(call: Call, table: RouteTable): Value {
  const [path, uri, middleware] = ["path", "uri", "middleware"].map((name) => call.argument(name));
  return mountPages(table, { path: path === NULL ? undefined : path, uri, middleware, at: call.at });
}

export const FOLIO: Package = {
  name: "laravel/folio",
  installEarly: (library) => library.addNamespaces("Laravel\\Folio"),
  listensFor: /Folio/i,
  routeCalls: {
    [FACADE]: {
      "path(path) uri(uri) domain(domain) middleware(middleware)": describeMount,
      "route(path, uri, middleware)": mountWithOptions,
    },
  },
  routes: { pages: mountPages },
};
