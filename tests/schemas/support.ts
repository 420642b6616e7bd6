/** Runs generated schemas with the real Zod and Yup. */
import ts from "typescript";
import type * as yup from "yup";
import type * as z from "zod";
import { memoized } from "../../lib/base/memo.ts";

export const LIBRARIES = ["zod", "yup"];

type Schema = z.ZodType | yup.AnySchema;

const transpiled = memoized((text: string) =>
  ts.transpileModule(text, { compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext } })
    .outputText
);

function moduleUrl(text: string, imports: Readonly<Record<string, string>>): string {
  const linked = transpiled(text).replace(
    /^(import .* from )['"](.*)['"]/gm,
    (_, start, name) => start + JSON.stringify(imports[name]),
  );
  return `data:text/javascript,${encodeURIComponent(linked)}`;
}

/** The exports of `zod.ts` or `yup.ts` among a project's generated files. */
export function importSchemas(
  files: Readonly<Record<string, string>>,
  library: string,
): Promise<Record<string, Schema>> {
  const textOf = (name: string): string => Object.entries(files).find(([path]) => path.endsWith(`/${name}`))?.[1] ?? "";
  const real = { [library]: import.meta.resolve(library) };
  const helpers = moduleUrl(textOf(`${library}.rules.ts`), real);
  return import(moduleUrl(textOf(`${library}.ts`), { ...real, [`./${library}.rules`]: helpers }));
}

/** The parsed value, or the first message for each dotted path. */
export function judge(schema: Schema, payload: unknown): { data?: unknown; errors?: Record<string, string> } {
  const firstOfEach = (pairs: string[][]) => ({ errors: Object.fromEntries(pairs.toReversed()) });
  if ("safeParse" in schema) {
    const { data, error } = schema.safeParse(payload);
    return error ? firstOfEach(error.issues.map(({ path, message }) => [path.join("."), message])) : { data };
  }
  try {
    return { data: schema.validateSync(payload, { abortEarly: false }) };
  } catch (error) {
    const { name, inner } = error as yup.ValidationError;
    if (name !== "ValidationError") throw error;
    const dotted = (path = "") => path.replace(/\["?(.*?)"?\]/g, ".$1").replace(/^\./, "");
    return firstOfEach(inner.map(({ path, message }) => [dotted(path), message]));
  }
}
