import type { Problem } from "../../base/diagnostic.ts";
import { hasRawBytes } from "../../base/text.ts";
import { backingValue } from "../../eval/constants.ts";
import { knownInt, knownString } from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import type { Runtime } from "./mod.ts";
import { whyUnknown } from "../source/why_unknown.ts";

/** What a case is in JSON: its value, or for a unit enum its name, as an Eloquent cast sends it. */
export function caseValue({ deployment }: Runtime, owner: ClassDecl, name: string): string | number | Problem {
  const value = backingValue(deployment, { kind: "case", class: owner.name, name });
  const known = value ? knownString(value) ?? knownInt(value) : name;
  const { value: expression, at } = owner.cases.get(name)!;
  const subject = `the value of ${owner.name}::${name}`;
  if (typeof known === "string" && hasRawBytes(known)) {
    return { message: `Cannot write ${subject}: it is not valid UTF-8`, at, help: "save the file as UTF-8" };
  }
  if (known !== undefined) return known;
  const cause = whyUnknown(deployment, expression!, { self: owner, origin: owner, static: owner.name });
  const help = "use a constant expression whose classes are part of this project, and integers below 2^53";
  return { message: `Cannot evaluate ${subject}: ${cause.reason}`, at: cause.at, help };
}
