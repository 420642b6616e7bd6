import { SELECTION, type Selection } from "./selection.ts";
import { described, FLAG, oneOf, section, type Setting } from "./setting.ts";

export type LetterCase = "keep" | "camel" | "snake" | "pascal";

export const LETTER_CASE: Setting<LetterCase> = oneOf("keep", "camel", "snake", "pascal");

export interface EnumsConfig extends Selection {
  readonly style: "const" | "union" | "native";
  readonly aliases: boolean;
  readonly helpers: "none" | "each" | "generic" | "both";
  readonly metadata: boolean;
  readonly defineEnum: boolean;
  readonly methods: "marked" | "all";
  readonly staticMethods: "marked" | "all";
  readonly methodCase: LetterCase;
}

export const ENUMS: Setting<EnumsConfig> = section<EnumsConfig>({
  ...SELECTION,
  style: described(
    "An `as const` object with a type, a union type alone, or a TypeScript enum.",
    oneOf("const", "union", "native"),
    "const",
  ),
  aliases: described("Adds StatusType (the values) and StatusKind (the case names).", FLAG, false),
  helpers: described(
    "Adds StatusUtils for each enum, one generic EnumUtils, or both.",
    oneOf("none", "each", "generic", "both"),
    "none",
  ),
  metadata: described("Adds _cases, _methods and _static to each enum object.", FLAG, false),
  defineEnum: described("Wraps each enum object in defineEnum() from @tolki/enum. Implies metadata.", FLAG, false),
  methods: described("Which public instance methods have their results written.", oneOf("marked", "all"), "marked"),
  staticMethods: described("Which public static methods have their results written.", oneOf("marked", "all"), "marked"),
  methodCase: described("The letter case of method names.", LETTER_CASE, "camel"),
});
