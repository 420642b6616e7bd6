/** Fits TypeScript that a user wrote into a file where its names may be called something else. */
import { joinPath, relativePath } from "../base/paths.ts";
import { codeAndHoles } from "../types/script.ts";

/** Built-in types that a user means by these names, even where a PHP class has taken one. */
export const BUILT_IN_TYPES: ReadonlySet<string> = new Set(
  ("Array ReadonlyArray Record Partial Required Readonly Pick Omit Exclude Extract NonNullable Date File Blob " +
    "Object Map Set Promise Error").split(" "),
);

/** A name that is neither a member (`a.b`) nor a key or parameter (`{ b: `, `(b?: `). */
const TYPE_NAME =
  /(?<![\p{ID_Continue}$]|[^.]\.)(?!(?<=(?:[{;,(\n]|readonly)\s*)[\p{ID_Continue}$]+\??\s*:)[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

export function renameTypes(code: string, rename: (name: string) => string): string {
  let renamed = "";
  let end = 0;
  for (const { 0: name, index } of codeAndHoles(code).matchAll(TYPE_NAME)) {
    renamed += code.slice(end, index) + rename(name);
    end = index + name.length;
  }
  return renamed + code.slice(end);
}

/** A relative specifier starts at the out folder, so that it holds in every layout. */
export function specifierFrom(folder: string, specifier: string): string {
  if (folder === "" || !/^\.\.?(?:\/|$)/.test(specifier)) return specifier;
  const path = relativePath(folder, joinPath(specifier));
  return /^\.\.(?:\/|$)/.test(path) ? path : `./${path}`;
}
