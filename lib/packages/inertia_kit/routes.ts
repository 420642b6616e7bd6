/** inertiaKIT's file routes and actions, as its generator would write them. */
import { knownPairs, knownValues } from "../../eval/values/array.ts";
import { knownString, NULL, type Value } from "../../eval/values/value.ts";
import type { FunctionDecl, Parameter } from "../../php/ast.ts";
import { configValue } from "../../laravel/support/config.ts";
import { studly } from "../../laravel/support/letter_case.ts";
import { MODEL } from "../../laravel/support/names.ts";
import { matchesWildcard } from "../../base/text.ts";
import { REQUEST } from "../../laravel/http/request.ts";
import { serverPageFiles } from "./pages.ts";
import { flatTextsIn, joinUri, middlewareIn } from "../../laravel/routing/attributes.ts";
import type { RouteDraft, RouteTable } from "../../laravel/routing/table.ts";

const CONTROLLERS = "App\\Http\\Controllers\\Generated\\Pages";
const IGNORED_BY_DEFAULT = ["auth/*", "settings/*", "welcome", "dashboard"];

/** The words that get an underscore in a route's name. */
const RESERVED = new Set(
  ("break case class const continue debugger default delete do else export extends finally for function if import in " +
    "instanceof let new return super switch this throw try typeof var void while with").split(" "),
);

export function addInertiaKitRoutes(table: RouteTable): void {
  const { app, evaluator } = table;
  const serverFiles = serverPageFiles(app);
  const isRequired = app.project.composer.requires("joshcirre/inertiakit") !== undefined;
  const components = isRequired
    ? app.project.files.list("resources/js/pages").filter((path) => path.endsWith(".tsx"))
    : [];
  if (serverFiles.length + components.length === 0) return;
  const configured = configValue(evaluator, "inertiakit.ignore");
  const ignored = configured ? flatTextsIn(evaluator, configured) : IGNORED_BY_DEFAULT;
  const pages = new Set<string>();
  for (const path of [...serverFiles, ...components]) {
    const page = path.replace(/^resources\/js\/pages\/|\.server\.php$|\.tsx$/gi, "");
    if (pages.has(page) || ignored.some((pattern) => matchesWildcard(pattern, page))) continue;
    pages.add(page);
    const file = path.endsWith(".php") ? app.project.files.read(path) : undefined;
    const at = file && { file, start: 0, end: 0 };
    table.attempt(at, () => addPage(table, { page, definition: file ? evaluator.file(path) : NULL, at }));
  }
}

function addPage(
  table: RouteTable,
  { page, definition, at }: { page: string; definition: Value; at: RouteDraft["at"] },
): void {
  const { evaluator, app: { project } } = table;
  const held = (name: string): Value | undefined =>
    definition.kind === "object" ? definition.cells?.get(name)?.value : undefined;
  const segments = page.split("/");
  const words = segments.map((segment) => segment.replace(/^\[(.+)\]$/, "$1"));
  const uri = page.replace(/(?:^|\/)index$/, "").replace(/\[([^/]+)\]/g, "{$1}");
  const name = words.map((word) => RESERVED.has(word) ? `${word}_` : word).join(".");
  const middleware = ["web", ...middlewareIn(evaluator, held("#middleware"))];
  const classOf = ({ type }: Parameter): string => type?.kind === "class" ? type.name : "";
  const taking = (callback: FunctionDecl | undefined, className: string): Parameter[] =>
    callback?.parameters.filter((one) => classOf(one) !== "" && project.isA(classOf(one), className)) ?? [];

  function add(verb: string, route: { uri: string; method: string; name: string; callback?: FunctionDecl }): void {
    const action = `${CONTROLLERS}\\${studly(words.join("_"))}Controller@${route.method}`;
    const attributes = { name: route.name, middleware };
    const draft = table.add({ methods: [verb], uri: route.uri, action, attributes, at: route.callback?.at ?? at });
    for (const parameter of taking(route.callback, MODEL)) draft.bound.set(parameter.name, classOf(parameter));
  }

  add("GET", { uri, method: "index", name, callback: declarationOf(held("#loader")) });
  const actions = knownPairs(held("#actions"));
  if (at && !actions) table.warn("The actions of this page are left out, because they are not known", at, definition);
  for (const [method, pair] of actions ?? []) {
    const [written, closure] = knownValues(pair) ?? [];
    const callback = declarationOf(closure);
    const [model] = taking(callback, MODEL);
    const guessed = !model ? "POST" : taking(callback, REQUEST).length > 0 ? "PUT" : "DELETE";
    const verb = knownString(written) ?? "action";
    add(verb === "action" ? guessed : verb, {
      uri: joinUri(uri, String(method), model && `{${model.name}}`),
      method: String(method),
      name: `${name}.${method}`,
      callback,
    });
  }
}

function declarationOf(value: Value | undefined): FunctionDecl | undefined {
  return value?.kind === "closure" ? value.declaration : undefined;
}
