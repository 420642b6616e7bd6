/** Settings that name code, and match none: most likely a slip, because of which types vanish or stay. */
import { joinPath } from "../base/paths.ts";
import { matchesWildcard } from "../base/text.ts";
import { TOOL_ROUTES } from "../config/client.ts";
import type { Selection } from "../config/selection.ts";
import type { Codebase } from "../laravel/source/codebase.ts";
import { shortName } from "../php/names.ts";
import type { Project } from "../project/project.ts";
import type { Route } from "../types/routes.ts";

/** The config's lists of classes to take and to leave, each with its key; `undefined` for those of all generators. */
export function selectionsOf({ config }: Codebase): [section: string | undefined, Selection][] {
  // The client's lists are of routes.
  const sections = Object.entries(config).filter(([key, section]) => key !== "client" && section?.include);
  return [[undefined, config], ...sections];
}

function warnOfIdle(app: Codebase, path: readonly (string | number)[], item: string, help: string): void {
  const message = `"${item}" in "${path.slice(0, -1).join(".")}" matches nothing`;
  app.diagnostics.warn("unmatched-setting", { message, at: app.locateSetting(path), help });
}

export function reportIdleSettings(app: Codebase): void {
  const { config, discovery, project } = app;
  for (const [index, place] of config.paths.entries()) {
    if (project.files.phpFiles(joinPath(place)).length > 0) continue;
    warnOfIdle(app, ["paths", index], place, "give a folder, a PHP file or a glob, from the project root");
  }
  for (const [section, selection] of selectionsOf(app)) {
    for (const list of ["include", "exclude"] as const) {
      for (const [index, item] of selection[list].entries()) {
        if (discovery.matchesAnything(item)) continue;
        const help = "give a class, a namespace, a file or a folder of the project, or remove the item";
        warnOfIdle(app, [...section ? [section] : [], list, index], item, help);
      }
    }
  }
  for (const key of config.mappings.keys()) {
    if (isMistakenClass(project, key.replace(/^\\|:.*/g, ""))) {
      warnOfIdle(app, ["mappings", key], key, "give the full name of a class, or remove the mapping");
    }
  }
}

/** Outside the project's own namespaces, a class may be that of a package which is not installed. */
function isMistakenClass(project: Project, name: string): boolean {
  const isMentioned = (path: string): boolean => project.files.read(path)?.text.includes(shortName(name)) === true;
  return project.composer.own.psr4.some(({ prefix }) => prefix !== "" && name.startsWith(prefix)) &&
    !project.outlineOf(name) && !project.ownFiles().some(isMentioned);
}

/** For the lists of patterns in one section of the config. */
export function reportIdlePatterns(app: Codebase, section: "routes" | "client", routes: readonly Route[]): void {
  const { config, project } = app;
  const names = routes.flatMap(({ name }) => name ?? []);
  const uris = routes.map(({ uri }) => uri);
  const check = (path: readonly string[], patterns: readonly string[], texts: readonly string[]): void => {
    for (const [index, pattern] of patterns.entries()) {
      const isMatched = texts.some((text) => matchesWildcard(pattern, text));
      if (isMatched || mayBeElsewhere(project, pattern)) continue;
      const help = "typeferry inspect routes lists the routes; mend the pattern, or remove it";
      warnOfIdle(app, [section, ...path, index], pattern, help);
    }
  };
  if (section === "client") {
    for (const list of ["include", "exclude"] as const) check([list], config.client[list], [...names, ...uris]);
    return;
  }
  const texts = {
    names,
    uris: uris.flatMap((uri) => uri === "/" ? [uri, ""] : [uri, `/${uri}`]),
    middleware: routes.flatMap(({ middleware }) => middleware),
  };
  for (const list of ["only", "except"] as const) {
    for (const key of ["names", "uris", "middleware"] as const) {
      check([list, key], config.routes[list][key], texts[key]);
    }
  }
}

/** Whether a pattern may be meant for the routes of a package that is not installed, or of another environment. */
function mayBeElsewhere({ files }: Project, pattern: string): boolean {
  if (TOOL_ROUTES.includes(pattern)) return true;
  const word = /[a-z]{4,}/i.exec(pattern)?.[0];
  const inPackageName = new RegExp(String.raw`"[\w.-]+/[\w.-]*${word}|"${word}[\w.-]*/[\w.-]+"`, "i");
  const spelled = pattern.split("*")[0].replace(/^\/|[./]$/g, "");
  const textOf = (path: string): string => files.quiet().read(path)?.text ?? "";
  return (word !== undefined && ["composer.json", "composer.lock"].some((path) => inPackageName.test(textOf(path)))) ||
    (spelled !== "" && files.phpFiles("routes").some((path) => textOf(path).includes(spelled)));
}
