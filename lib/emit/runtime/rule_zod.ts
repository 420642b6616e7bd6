/** Attaches checks to Zod's schemas. */
import * as z from "zod";
import { type Check, fieldFailure, type FormChecks, formFailures } from "./rule_engine.ts";
import { cleaned, isInherited } from "./rule_values.ts";

/** Cleans a value and checks it before `schema` sees it, so that a rule's message comes before one about the type. */
export function field<Schema extends z.ZodType>(
  schema: Schema,
  checks: readonly Check[] = [],
  { trims = true } = {},
): z.ZodType<z.output<Schema>, z.input<Schema>> {
  const isNullable = schema instanceof z.ZodNullable;
  const checked: z.ZodType = z.preprocess((value, context) => {
    const message = fieldFailure(value, checks, { trims, isNullable });
    if (message !== undefined) context.addIssue({ code: "custom", message });
    return cleaned(value, trims, isNullable);
  }, schema);
  return checked as z.ZodType<z.output<Schema>, z.input<Schema>>;
}

/** For a key that every object inherits. */
export function own<Schema extends z.ZodType>(
  key: string,
  schema: Schema,
): z.ZodType<z.output<Schema>, z.input<Schema>> {
  const checked: z.ZodType = z.preprocess((value) => isInherited(key, value) ? undefined : value, schema);
  return checked as z.ZodType<z.output<Schema>, z.input<Schema>>;
}

/** Adds the checks that see the whole payload. They run even while other fields have errors. */
export function form<Schema extends z.ZodType>(schema: Schema, checks: FormChecks): Schema {
  const check = z.superRefine((value, context) => {
    for (const failure of formFailures(value, checks)) context.addIssue({ code: "custom", ...failure });
  });
  check._zod.def.when = ({ value }) => typeof value === "object" && value !== null;
  return schema.check(check);
}
