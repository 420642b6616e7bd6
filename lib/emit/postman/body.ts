/** An example as JSON, as form fields or as a query. */
import type { Json } from "../../base/json.ts";
import type { RuleNode } from "../../types/rules.ts";
import { type Example, type ExampleField, isList, type Upload } from "./example.ts";
import type { FormField, PostmanBody, PostmanPair } from "./format.ts";
import { hasVariable, inertJson, inertMarkdown, inertUrlText } from "./inert.ts";

interface FlatField {
  /** As PHP reads it: `items[0][name]`. */
  readonly key: string;
  readonly value: string | Upload;
  /** The fields that it is in, outermost first. */
  readonly fields: readonly ExampleField[];
}

function leavesOf(example: Example, key = "", fields: readonly ExampleField[] = []): FlatField[] {
  const below = (name: string | number): string => key === "" ? String(name) : `${key}[${name}]`;
  if (isList(example)) return example.flatMap((item, index) => leavesOf(item, below(index), fields));
  if (example !== null && typeof example === "object") {
    if (example.kind === "upload") return [{ key, value: example, fields }];
    return example.fields.flatMap((field) => leavesOf(field.value, below(field.name), [...fields, field]));
  }
  const value = typeof example === "boolean" ? String(Number(example)) : String(example ?? "");
  return key === "" ? [] : [{ key, value, fields }];
}

export function holdsFile(example: Example): boolean {
  return leavesOf(example).some(({ value }) => typeof value !== "string");
}

/** `variables` names the fields at the top whose values come from a variable of the same name. */
export function jsonBody(example: Example, indent: string, variables: readonly string[]): PostmanBody {
  const raw = variables.reduce(
    (text, name) => text.replace(new RegExp(`^(${indent}"${name}": )".*"`, "m"), `$1"{{${name}}}"`),
    inertJson(JSON.stringify(asJson(example), null, indent)),
  );
  return { mode: "raw", raw, options: { raw: { language: "json" } } };
}

function asJson(example: Example): Json {
  if (isList(example)) return example.map(asJson);
  if (example === null || typeof example !== "object") return example;
  if (example.kind === "upload") return example.fileName;
  const sent = example.fields.filter(({ isLeftOut }) => !isLeftOut);
  return Object.fromEntries(sent.map(({ name, value }) => [name, asJson(value)]));
}

/** PHP reads a multipart body only in a `POST`, so any other method goes in `_method`. */
export function formBody(example: Example, method: string): PostmanBody {
  const fields = leavesOf(example).map(({ key, value, fields }): FormField => {
    const isUnsafe = hasVariable(key) || (typeof value === "string" && hasVariable(value));
    const note = isUnsafe ? "Switched off: Postman would read its double braces as a variable." : "";
    return {
      key,
      ...typeof value === "string" ? { type: "text", value } : { type: "file", src: value.fileName },
      description: [summaryOf(fields.at(-1)), note].filter(Boolean).join(". ") || undefined,
      disabled: isUnsafe || fields.some(({ isLeftOut }) => isLeftOut) || undefined,
    };
  });
  const spoofed: FormField[] = method === "POST" ? [] : [{ key: "_method", type: "text", value: method }];
  return { mode: "formdata", formdata: [...spoofed, ...fields] };
}

/** An optional parameter is switched off, as it would filter the result, unless a rule may require it. */
export function queryPairsOf(example: Example): PostmanPair[] {
  const isNeeded = ({ optional, node }: ExampleField): boolean =>
    !optional || rulesOf(node).some((rule) => /^required[_ ]/.test(rule));
  return leavesOf(example).flatMap(({ key, value, fields }) => {
    if (typeof value !== "string") return [];
    const disabled = !fields.every(isNeeded) || undefined;
    return { key: inertUrlText(key), value: inertUrlText(value), description: summaryOf(fields.at(-1)), disabled };
  });
}

/** A Markdown list of every field with its rules. JSON has no other place for them, nor for a field that is left out. */
export function fieldList(example: Example, prefix = ""): string[] {
  if (isList(example)) return fieldList(example[0] ?? null, `${prefix}*.`);
  if (example === null || typeof example !== "object" || example.kind === "upload") return [];
  return example.fields.flatMap((field) => [
    `- ${inertMarkdown(prefix + field.name)}: ${summaryOf(field)}${field.isLeftOut ? " (not in the example)" : ""}`,
    ...fieldList(field.value, `${prefix}${field.name}.`),
  ]);
}

function rulesOf(node: RuleNode | undefined): string[] {
  const known = node?.rules.map(({ name, parameters }) => parameters.length > 0 ? `${name}:${parameters}` : name);
  return [...known ?? [], ...node?.skipped ?? []];
}

function summaryOf(field: ExampleField | undefined): string | undefined {
  const words = field && new Set([field.optional ? "optional" : "required", ...rulesOf(field.node)]);
  return words && inertMarkdown([...words].join(", "));
}
