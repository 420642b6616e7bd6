/** Runs generated schemas with the real Zod and Yup. */
import ts from "typescript";
import { OUT } from "../support/project.ts";

export const LIBRARIES = ["zod", "yup"];

function moduleUrl(text, imports) {
  const { outputText } = ts.transpileModule(text, {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext },
  });
  const linked = outputText.replace(
    /^(import .* from )['"](.*)['"]/gm,
    (_, start, name) => start + JSON.stringify(imports[name]),
  );
  return `data:text/javascript,${encodeURIComponent(linked)}`;
}

/** The exports of `zod.ts` or `yup.ts` among a project's generated files. */
export function importSchemas(files, library) {
  const real = { [library]: import.meta.resolve(library) };
  const helpers = moduleUrl(files[`${OUT}/${library}.rules.ts`], real);
  return import(moduleUrl(files[`${OUT}/${library}.ts`], { ...real, [`./${library}.rules`]: helpers }));
}

/** The parsed value, or the first message for each dotted path. */
export function judge(schema, payload) {
  const firstOfEach = (pairs) => ({ errors: Object.fromEntries(pairs.toReversed()) });
  if ("safeParse" in schema) {
    const { data, error } = schema.safeParse(payload);
    return error ? firstOfEach(error.issues.map(({ path, message }) => [path.join("."), message])) : { data };
  }
  try {
    return { data: schema.validateSync(payload, { abortEarly: false }) };
  } catch (error) {
    if (error.name !== "ValidationError") throw error;
    const dotted = (path) => path.replace(/\["?(.*?)"?\]/g, ".$1").replace(/^\./, "");
    return firstOfEach(error.inner.map(({ path, message }) => [dotted(path), message]));
  }
}
