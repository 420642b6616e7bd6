/** Settings that name code, and match none: most likely a slip, because of which types vanish or stay. */
import { joinPath } from "../base/paths.ts";
import type { Selection } from "../config/selection.ts";
import type { Codebase } from "../laravel/source/codebase.ts";

/** The config's lists of classes to take and to leave, each with its key; `undefined` for those of all generators. */
export function selectionsOf({ config }: Codebase): [section: string | undefined, Selection][] {
  // The client's lists are of routes.
  const sections = Object.entries(config).filter(([key, section]) => key !== "client" && section?.include);
  return [[undefined, config], ...sections];
}

export function reportIdleSettings(app: Codebase): void {
  const { config, discovery, project } = app;
  const warn = (path: readonly (string | number)[], item: string, help: string): void => {
    const message = `"${item}" in "${path.slice(0, -1).join(".")}" matches nothing`;
    app.diagnostics.warn("unmatched-setting", { message, at: app.locateSetting(path), help });
  };
  for (const [index, place] of config.paths.entries()) {
    if (project.files.phpFiles(joinPath(place)).length > 0) continue;
    warn(["paths", index], place, "give a folder, a PHP file or a glob, from the project root");
  }
  for (const [section, selection] of selectionsOf(app)) {
    for (const list of ["include", "exclude"] as const) {
      for (const [index, item] of selection[list].entries()) {
        if (discovery.matchesAnything(item)) continue;
        const help = "give a class, a namespace, a file or a folder of the project, or remove the item";
        warn([...section ? [section] : [], list, index], item, help);
      }
    }
  }
}
