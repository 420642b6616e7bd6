/** Rules as text of which only parts may be known, such as `"unique:users,email,$id"`. */
import { toText } from "../../eval/values/convert.ts";
import { fromPattern } from "../../eval/string_patterns.ts";
import type { Value } from "../../eval/values/value.ts";

/** Stands for any text. It is a noncharacter, so no source has it. */
export const GAP = "\uffff";

export function textWithGaps(value: Value): string {
  const pattern = value.kind === "string" ? value.pattern : undefined;
  return toText(value) ?? pattern?.map((part) => typeof part === "string" ? part : GAP).join("") ?? GAP;
}

export function fromTextWithGaps(text: string): Value {
  return fromPattern(text.split(/(\uffff)/).filter(Boolean).map((part) => part === GAP ? { holds: "anything" } : part));
}
