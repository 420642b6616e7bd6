import { anyFormOf, described, LINE, optional, section, type Setting } from "./setting.ts";

/** TypeScript that stands in for an inferred type, with the module that the names in it come from. */
export type TypeOverride = string | { readonly type: string; readonly import: string | undefined };

export const TYPE_OVERRIDE: Setting<TypeOverride> = anyFormOf(
  LINE,
  section<Exclude<TypeOverride, string>>({
    type: described("The TypeScript type.", LINE),
    import: optional("The module that the names in the type are imported from.", LINE),
  }),
);
