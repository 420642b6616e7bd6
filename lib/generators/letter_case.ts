import type { LetterCase } from "../config/enums.ts";
import { camel, snake, studly } from "../laravel/support/letter_case.ts";

export function inLetterCase(name: string, letterCase: LetterCase): string {
  return letterCase === "keep" ? name : { camel, snake, pascal: studly }[letterCase](name);
}
