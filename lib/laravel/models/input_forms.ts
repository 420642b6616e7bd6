/**
 * Validation lets `"5"` and `true` pass for an integer. Such forms are noted where they arise, so that a column that
 * is given the input holds its natural form only.
 */
import { either, filterAlternatives, mapAlternatives, withoutNull } from "../../eval/values/join.ts";
import { alternatives, isNever, NEVER, type Single, type Value } from "../../eval/values/value.ts";

type ScalarValue = Extract<Single, { kind: "bool" | "int" | "float" | "string" }>;

type OtherForm = ScalarValue & { readonly isOtherForm: true };

export type Form = "number" | "string" | "bool";

export function formOf({ kind }: Single): Form | undefined {
  return kind === "int" || kind === "float" ? "number" : kind === "string" || kind === "bool" ? kind : undefined;
}

/** A scalar as one more way of sending an input. */
export function asOtherForm(one: Single): Single {
  // With a pattern, it does not swallow other text where two paths meet.
  const text = one.kind === "string" && one.value === undefined ? { pattern: [{ holds: "string" as const }] } : {};
  return { ...one, ...text, isOtherForm: true } as OtherForm;
}

function isOtherForm(one: Single): one is OtherForm {
  return "isOtherForm" in one;
}

/** A value without those of its other forms that a column does not hold, unless it has no others. */
export function inNaturalForm(value: Value, held: Value): Value {
  if (!alternatives(value).some(isOtherForm)) return value;
  const forms = alternatives(held).map(formOf);
  const natural = filterAlternatives(value, (one) => !isOtherForm(one) || forms.includes(formOf(one)));
  return mapAlternatives(
    either(natural, isNever(withoutNull(natural)) ? value : NEVER),
    (one) => isOtherForm(one) ? { kind: one.kind, value: one.value } as ScalarValue : one,
  );
}
