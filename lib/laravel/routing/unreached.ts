/** Code that registers routes, and that the start of the app never came to. */
import { holds, type Span } from "../../base/diagnostic.ts";
import { isInFolder, joinPath } from "../../base/paths.ts";
import { listed } from "../../base/text.ts";
import type { Expression } from "../../php/ast.ts";
import { namedFolders } from "../../project/autoload.ts";
import type { Project } from "../../project/project.ts";
import { facade } from "../support/names.ts";
import { type CallSite, findSites } from "../source/sites.ts";
import { SwitchedOff } from "./switched_off.ts";
import type { RouteTable } from "./table.ts";

/** The router's methods that add a route, as opposed to a group, and macros that take a path and an action as those do. */
function addingPattern({ macroNames }: RouteTable): RegExp {
  const own =
    "get|post|put|patch|delete|options|any|match|view|fallback|(?<=::)route|(?:permanent)?redirect|(?:api)?(?:resource|singleton)s?";
  const macro = String
    .raw`(?<=\bRoute::)(?!is|has|uses|input|pattern|model|bind|macro|middleware|alias|\w*Group|current|where)\w+\s*\(\s*['"][^'"]*['"]\s*,`;
  return new RegExp(String.raw`(?<=(?:::|->)\s*)(?:${[own, ...macroNames].join("|")})\s*\(|${macro}`, "i");
}

const COMMAND = "Illuminate\\Console\\Command";
const ROUTER_CLASS = /\\Routing\\(?:Router|Registrar)\b/;
const NAMES_ROUTER = /\bRoute(?:::|\s+as\b)|router(?:\s*->|['"])|\\Routing\\(?:Router|Registrar)\b/i;
const ROUTE_FILE = /(?:^|\/)routes(?:\/|\.php$)/i;
const FOR_TESTS = /(?:^|\/)(?:[Tt]ests?|[Ss]tubs?|workbench)\/|Test(?:Case)?\.php$/;

/** Where modules are kept that have no `composer.json` to say so. */
const MODULE_FOLDERS = ["Modules", "modules", "app-modules", "packages", "plugins", "platform", "addons", "extensions"];

/** Call it at the end of the question that started the app. */
export function reportUnreached(table: RouteTable): void {
  const { evaluator, app: { project, discovery } } = table;
  const disabled = table.extensions.flatMap((extension) => extension.unusedFolders?.(evaluator) ?? []);
  const paths = possibleRouteFiles(project).filter((path) => {
    const mayRegister = ROUTE_FILE.test(path) || NAMES_ROUTER.test(project.files.read(path)?.text ?? "");
    return mayRegister && !discovery.excludesFile(path) &&
      !disabled.some((folder) => isInFolder(path, folder)) &&
      (!table.files.has(path) || project.outlines(path).length > 0);
  });
  const missed = findSites(project, addingPattern(table), paths).flatMap((site) => {
    const at = registrationAt(site, table);
    const extent = site.entry?.function.extent ?? { file: site.file, start: 0, end: Infinity };
    return at && !table.hasReached(extent) && !table.problems.some((problem) => holds(problem.at, at)) ? at : [];
  });
  if (missed.length === 0) return;

  const switchedOff = new SwitchedOff(evaluator);
  for (const [variable, places] of Map.groupBy(missed, (at) => switchedOff.variableFor(at))) {
    const files = listed([...new Set(places.map(({ file }) => file.path))]);
    if (variable === undefined) {
      const message = `The routes in ${files} are left out, because no code that can be followed loads them`;
      const first = project.composer.packages().length === 0
        ? "if a package loads them, run composer install, or "
        : "";
      const help = `${first}pass the output of php artisan route:list --json with --routes-from\n` +
        'if they are not in use, name the files under "exclude" in typeferry.json';
      table.problems.push({ message, at: places[0], help });
    } else if (variable !== null && places.every(({ file }) => !table.files.has(file.path))) {
      const message = `The routes in ${files} are left out, because ${variable} switches them off by default`;
      const help = `give ${variable} a value under "env" in typeferry.json, which also says that it is meant to be off`;
      if (!table.app.config.env.has(variable)) table.notes.push({ message, at: places[0], help });
    }
  }
}

function possibleRouteFiles(project: Project): string[] {
  const { composer, files } = project;
  const homes = [
    ...composer.ownPackages.map(({ folder }) => folder),
    ...namedFolders(composer.own).map((folder) => joinPath(folder, "..")),
  ];
  const beside = [...new Set(homes)].filter((home) => !home.startsWith(".."))
    .flatMap((home) => ["routes", "routes.php"].map((name) => joinPath(home, name)));
  const inModules = MODULE_FOLDERS.flatMap((
    folder,
  ) => [`${folder}/**/{routes,Routes}/**.php`, `${folder}/**/routes.php`]);
  const found = [...beside, ...inModules].flatMap((place) => files.quiet().phpFiles(place));
  // On some file systems, "modules" and "Modules" are one folder.
  const distinct = new Map([...found, ...project.ownFiles()].map((path) => [path.toLowerCase(), path]));
  return [...distinct.values()].filter((path) => !FOR_TESTS.test(path)).sort();
}

/** The call, if it is made on the router. */
function registrationAt(site: CallSite, { app }: RouteTable): Span | undefined {
  const { entry, expressions } = site;
  const call = expressions.findLast((expression) => methodName(expression) !== undefined);
  if (!call || !isAtItsName(site, call)) return undefined;
  // An app's macro or helper registers nothing until the app uses it. A package's is there for others to use.
  if (app.project.composer.isApp && (isInMacro(site) || takesUriFromCaller(site, call))) return undefined;
  const chain = [call];
  for (let link = call; link.kind === "methodCall"; link = link.object) chain.unshift(link.object);
  if (chain.some((link) => /^(?:current|get\w|input)/.test(methodName(link) ?? ""))) return undefined;
  // What a command registers as it runs is gone when it ends.
  if (entry?.owner && app.project.isA(entry.owner.name, COMMAND)) return undefined;
  const [root] = chain;
  const isFacade = root.kind === "staticCall" && root.class.kind === "className" &&
    app.library.unalias(root.class.name) === facade("Route");
  const isOnRouter = isFacade || chain.slice(0, -1).some((link) => isRouter(link, site));
  return (isOnRouter && methodName(call) !== "route") || looksLikeRoute(site, call) ? call.at : undefined;
}

/** A variable or a property, by its name or its type, or what the container is asked for. */
function isRouter(expression: Expression, { file, entry }: CallSite): boolean {
  const isNamedSo = (name: string): boolean => /router$/i.test(name) && (!entry || ROUTER_CLASS.test(file.text));
  const isKey = (key: Expression | undefined): boolean =>
    key?.kind === "classConstant"
      ? key.class.kind === "className" && isRouterClass(key.class.name)
      : key?.kind === "literal" && key.value === "router";
  switch (expression.kind) {
    case "variable": {
      const type = entry?.function.parameters.find(({ name }) => name === expression.name)?.type;
      return (type?.kind === "class" && isRouterClass(type.name)) || isNamedSo(expression.name);
    }
    case "property":
      return expression.name.kind === "literal" && isNamedSo(String(expression.name.value));
    case "index":
      return isKey(expression.index);
    case "call":
    case "methodCall":
    case "staticCall": {
      const isLookUp = expression.kind === "call" || methodName(expression) === "make";
      return isLookUp && expression.arguments !== "callable" && isKey(expression.arguments[0]?.value);
    }
    default:
      return false;
  }
}

function isRouterClass(name: string): boolean {
  return name.startsWith("Illuminate\\") && ROUTER_CLASS.test(name);
}

/** A package's way to add a route: in a route file, a path and an action that are handed to anything. */
function looksLikeRoute({ file, entry, expressions }: CallSite, call: Expression): boolean {
  if (entry || !ROUTE_FILE.test(file.path) || !("arguments" in call) || call.arguments === "callable") return false;
  const [uri, action] = call.arguments.map(({ value }) => value);
  if (uri?.kind !== "literal" || !action) return false;
  if (call.kind === "staticCall") {
    const isStatement = expressions[0].at.start === call.at.start;
    return methodName(call) === "route" && action.kind === "literal" && isStatement;
  }
  const first = action.kind === "array" ? action.items[0]?.value : action;
  return call.kind === "methodCall" && call.object.kind === "variable" &&
    (action.kind === "closure" ||
      (first?.kind === "classConstant" && first.name.kind === "literal" && first.name.value === "class") ||
      (first?.kind === "literal" && /^[\w\\]+@\w+$/.test(String(first.value))));
}

/** As opposed to within a string among its arguments. */
function isAtItsName({ expressions }: CallSite, call: Expression): boolean {
  return expressions.at(-1) === call || ("name" in call && expressions.at(-1) === call.name);
}

function takesUriFromCaller({ entry }: CallSite, call: Expression): boolean {
  const { file, start, end } = ("arguments" in call && call.arguments !== "callable" && call.arguments[0]?.value.at) ||
    call.at;
  const variables: readonly string[] = file.text.slice(start, end).match(/(?<=\$)\w+/g) ?? [];
  return entry?.function.parameters.some(({ name }) => variables.includes(name)) ?? false;
}

/** A mixin's methods give macros. */
function isInMacro({ entry, expressions }: CallSite): boolean {
  const givesClosure = entry?.function.body?.().statements.some((one) =>
    one.kind === "return" && one.value?.kind === "closure"
  );
  return givesClosure || expressions.some((one) => methodName(one) === "macro");
}

function methodName(expression: Expression): string | undefined {
  const isCall = expression.kind === "staticCall" || expression.kind === "methodCall";
  return isCall && expression.name.kind === "literal" ? String(expression.name.value) : undefined;
}
