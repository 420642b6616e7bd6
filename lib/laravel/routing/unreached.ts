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
    "get|post|put|patch|delete|options|any|match|view|(?:permanent)?redirect|(?:api)?(?:resource|singleton)s?";
  const macro = String
    .raw`(?<=\bRoute::)(?!is|has|pattern|model|bind|macro|middleware|alias|\w*Group|current|where)\w+\s*\(\s*['"][^'"]*['"]\s*,`;
  return new RegExp(String.raw`(?<=(?:::|->)\s*)(?:${[own, ...macroNames].join("|")})\s*\(|${macro}`, "i");
}

const NAMES_ROUTER = /\\Routing\\(?:Router|Registrar)\b/;

/** Where modules are kept that have no `composer.json` to say so. */
const MODULE_FOLDERS = ["Modules", "modules", "app-modules", "packages", "plugins"];

/** Call it at the end of the question that started the app. */
export function reportUnreached(table: RouteTable): void {
  const { evaluator, app: { project, discovery } } = table;
  const disabled = table.extensions.flatMap((extension) => extension.unusedFolders?.(evaluator) ?? []);
  const paths = possibleRouteFiles(project).filter((path) => {
    return /\bRoute::|\$\w*router\s*->/i.test(project.files.read(path)?.text ?? "") && !discovery.excludesFile(path) &&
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
  const inModules = MODULE_FOLDERS.map((folder) => `${folder}/**/{routes,Routes}/**.php`);
  const found = [...beside, ...inModules].flatMap((place) => files.quiet().phpFiles(place));
  // On some file systems, "modules" and "Modules" are one folder.
  const distinct = new Map([...found, ...project.ownFiles()].map((path) => [path.toLowerCase(), path]));
  return [...distinct.values()].filter((path) => !/(?:^|\/)(?:tests?|stubs?|workbench)\//i.test(path)).sort();
}

/** The call, if it is made on the router. */
function registrationAt(site: CallSite, { app }: RouteTable): Span | undefined {
  const { file, entry, expressions } = site;
  const call = expressions.findLast((expression) => methodName(expression) !== undefined);
  if (!call || !isAtItsName(site, call)) return undefined;
  // An app's macro or helper registers nothing until the app uses it. A package's is there for others to use.
  if (app.project.composer.isApp && (isInMacro(site) || takesUriFromCaller(site, call))) return undefined;
  const chain = [call];
  for (let link = call; link.kind === "methodCall"; link = link.object) chain.unshift(link.object);
  if (chain.some((link) => /^(?:current|get\w|input)/.test(methodName(link) ?? ""))) return undefined;
  const [root] = chain;
  const isFacade = root.kind === "staticCall" && root.class.kind === "className" &&
    app.library.unalias(root.class.name) === facade("Route");
  const isRouter = root.kind === "variable" && /router$/i.test(root.name) && (!entry || NAMES_ROUTER.test(file.text));
  return isFacade || isRouter ? call.at : undefined;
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
