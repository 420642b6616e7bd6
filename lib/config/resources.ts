import { SELECTION, type Selection } from "./selection.ts";
import { described, FLAG, oneOf, section, type Setting } from "./setting.ts";

export interface ResourcesConfig extends Selection {
  readonly guessTypes: boolean;
  readonly fallback: "unknown" | "any" | "never";
}

export const RESOURCES: Setting<ResourcesConfig> = section<ResourcesConfig>({
  ...SELECTION,
  guessTypes: described("Types an unknown field by its name: *_count is a number, is_* a boolean.", FLAG, false),
  fallback: described("The type of a field that stays unknown.", oneOf("unknown", "any", "never"), "unknown"),
});
