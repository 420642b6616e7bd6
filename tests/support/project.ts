import { check } from "./check.ts";

export const OUT = "resources/js/typeferry";

/**
 * A project from class sources, each put where PSR-4 wants it: `{ Enums: ["enum A {}"] }` gives `app/Enums/A.php`.
 * `uses` goes at the top of each. A key with a dot in it is a path, and its value is that file.
 */
export function app(folders, uses = "") {
  return Object.fromEntries(
    Object.entries(folders).flatMap(([folder, sources]) => {
      if (folder.includes(".")) return [[folder, sources]];
      return [sources].flat().map((source) => {
        const [, name] = /(?<!::)\b(?:class|enum|interface|trait) ([A-Z]\w*)/.exec(source);
        return [`app/${folder}/${name}.php`, `namespace App\\${folder.replaceAll("/", "\\")}; ${uses}\n${source}`];
      });
    }),
  );
}

/** The modules in the default output folder, by name without `.ts`. */
export function modules(files, options) {
  return Object.fromEntries(
    Object.entries(check(files, options)).map((
      [path, text],
    ) => [path.replace(`${OUT}/`, "").replace(/\.ts$/, ""), text]),
  );
}

/** The right-hand side of `export type Name = ...`, on one line and without comments. */
export function typeIn(module, name) {
  const found = new RegExp(`^export type ${name}(?:<[^=]*>)? =([^]*?);\\n(?![ }])`, "m").exec(module ?? "");
  return found?.[1].replace(/\/\*\*[^]*?\*\//g, "").replace(/\s+/g, " ").replace(/; \}/g, " }").replace(
    /^ (?:\| )?/,
    "",
  );
}

/** The names of the types that a module exports. */
export function typeNames(module) {
  return [...(module ?? "").matchAll(/^export (?:type|interface) (\w+)/gm)].map(([, name]) => name);
}
