/** Attaches checks to Yup's schemas. Messages are given as functions, as Yup would fill in a text's placeholders. */
import * as yup from "yup";
import { type Check, fieldFailure, type FormChecks, formFailures } from "./rule_engine.ts";
import { cleaned, isInherited, isUpload } from "./rule_values.ts";

export function upload(): yup.MixedSchema<File | undefined> {
  return yup.mixed((value): value is File => isUpload(value));
}

/** Cleans a value and checks it. Yup's own tests of presence and type come first, so they get the rules' messages. */
export function field<Schema extends yup.AnySchema>(
  schema: Schema,
  checks: readonly Check[] = [],
  { trims = true } = {},
): Schema {
  const { nullable: isNullable, optional } = schema.spec;
  const failure = (value: unknown) => fieldFailure(value, checks, { trims, isNullable });
  const explain = (problem: string) => (at: { originalValue: unknown; path: string }) =>
    failure(at.originalValue) ?? `${at.path} ${problem}.`;
  let result: yup.AnySchema = schema.typeError(explain("has the wrong type"));
  if (!optional) result = result.defined(explain("is missing"));
  if (!isNullable) result = result.nonNullable(explain("cannot be null"));
  return result
    .transform((value, original) =>
      cleaned(original, trims, true) === null ? cleaned(original, trims, isNullable) : cleaned(value, trims, false)
    )
    .test("laravel", (value, context) => {
      const message = value === undefined ? undefined : failure(value);
      return message === undefined || context.createError({ message: () => message });
    }) as Schema;
}

/** For a key that every object inherits. Yup reads it from its own copy too, so it cannot just be taken out. */
export function own<Schema extends yup.AnySchema>(key: string, schema: Schema): yup.Lazy<yup.InferType<Schema>> {
  const absent = yup.mixed().strip().test("laravel", `${key} is missing.`, () => schema.spec.optional);
  return yup.lazy((value) => isInherited(key, value) ? absent : schema) as yup.Lazy<yup.InferType<Schema>>;
}

/** Adds the checks that see the whole payload. */
export function form<Schema extends yup.AnySchema>(schema: Schema, checks: FormChecks): Schema {
  return schema.test("laravel", (value, context) => {
    const errors = formFailures(value, checks).map(({ path, message }) => {
      const steps = path.map((key) =>
        typeof key === "number" || key.includes(".") ? `[${JSON.stringify(key)}]` : `.${key}`
      );
      return context.createError({ path: (context.path + steps.join("")).replace(/^\./, ""), message: () => message });
    });
    return errors.length > 1 && context.options.abortEarly === false
      ? new yup.ValidationError(errors)
      : errors[0] ?? true;
  });
}
