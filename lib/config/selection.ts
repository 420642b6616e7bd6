import { described, LINE, listOf, type Setting } from "./setting.ts";

/** Which classes get a type. An item is a class name, a file, a folder, or a glob for any of them. */
export interface Selection {
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

export const SELECTION: { readonly [Key in keyof Selection]: Setting<Selection[Key]> } = {
  include: described("Only these classes, files, folders or globs. Empty means all.", listOf(LINE), []),
  exclude: described("Not these classes, files, folders or globs.", listOf(LINE), []),
};
