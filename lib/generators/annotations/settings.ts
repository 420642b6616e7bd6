/** Where annotations are read from and written to: `typeferry.json`, then `config/ts-annotations.php`, then defaults. */
import type { Span } from "../../base/diagnostic.ts";
import type { JsonPath } from "../../base/json.ts";
import { type AnnotationOutputConfig, ANNOTATIONS, type AnnotationsConfig } from "../../config/annotations.ts";
import { readSetting } from "../../config/config.ts";
import { knownPairs } from "../../eval/values/array.ts";
import { projectPath } from "../../eval/includes.ts";
import { toData } from "../../eval/values/data.ts";
import { firstUnknown, type Value } from "../../eval/values/value.ts";
import type { Expression } from "../../php/ast.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";

export const PHP_CONFIG_FILE = "config/ts-annotations.php";

export interface AnnotationSettings {
  readonly scan: readonly string[];
  readonly outputs: ReadonlyMap<string, AnnotationOutputConfig>;
  readonly markers: { readonly start: string; readonly end: string };
  /** Whether the project chose its outputs, rather than getting the default one. */
  readonly hasOwnOutputs: boolean;
}

const PAGE_FIELDS = {
  "total per_page current_page last_page": "number",
  "from to": "number | null",
  "first_page_url last_page_url": "string",
  "next_page_url prev_page_url": "string | null",
  "path": "string",
};

const DEFAULT_OUTPUT: AnnotationOutputConfig = {
  path: "resources/js/types/generated.ts",
  imports: [
    "export type CollectionResource<T> = { data: T[] };",
    "",
    "export type PaginatedResource<T> = {",
    "    data: T[];",
    ...Object.entries(PAGE_FIELDS).flatMap(([names, type]) => names.split(" ").map((name) => `    ${name}: ${type};`)),
    "};",
  ],
};

/** Reports what is wrong with the settings; the result is usable only if nothing was. */
export function annotationSettings(app: Runtime): AnnotationSettings {
  const own = app.config.annotations;
  const overridden = [own.scan && "scan", own.outputs && "outputs", own.markers.start && own.markers.end && "markers"];
  const { config: published, locate } = publishedConfig(
    app,
    ["scan", "outputs", "markers"].filter((key) => !overridden.includes(key)),
  );
  const outputs = own.outputs ?? published?.outputs;
  const markers = {
    start: own.markers.start ?? published?.markers.start ?? "// [ts-annotations:start]",
    end: own.markers.end ?? published?.markers.end ?? "// [ts-annotations:end]",
  };
  const settings = { scan: [], outputs: new Map(), markers, hasOwnOutputs: outputs !== undefined };
  if (app.diagnostics.hasErrors) return settings;

  const where = (path: JsonPath, isOwn: unknown): Span | undefined =>
    isOwn ? app.locateSetting(["annotations", ...path]) : locate(path);
  if (markers.start.includes(markers.end) || markers.end.includes(markers.start)) {
    const at = where(["markers"], own.markers.start ?? own.markers.end);
    app.diagnostics.error("invalid-config", {
      message: "One marker contains the other",
      at,
      help: "make the two markers differ",
    });
  }
  for (const [key, output] of outputs ?? [["default", DEFAULT_OUTPUT] as const]) {
    const path = projectPath(output.path);
    const twin = [...settings.outputs].find(([, other]) => other.path.toLowerCase() === path.toLowerCase());
    const problem = twin
      ? `The outputs "${twin[0]}" and "${key}" have the same path`
      : output.imports.some((line) => line.includes(markers.start) || line.includes(markers.end))
      ? `The imports of the output "${key}" contain a marker`
      : /\.(?:php|json)$|^$/.test(path)
      ? `The path of the output "${key}" is not that of a TypeScript file`
      : undefined;
    if (problem) {
      app.diagnostics.error("invalid-config", { message: problem, at: where(["outputs", key], own.outputs) });
    }
    settings.outputs.set(key, { ...output, path });
  }
  const scan = (own.scan ?? published?.scan ?? ["app/Http", "app/Data", "app/Enums"]).map((place) =>
    projectPath(place)
  );
  // A typo here would silently remove types. The published file lists folders that many projects lack, so it is spared.
  own.scan?.forEach((place, index) => {
    if (app.project.files.phpFiles(scan[index]).length > 0) return;
    const message = `There are no PHP files in "${place}"`;
    app.diagnostics.warn("empty-place", {
      message,
      at: where(["scan", index], true),
      help: "correct the path, or remove it",
    });
  });
  return { ...settings, scan };
}

function publishedConfig(
  app: Runtime,
  keys: readonly string[],
): { config?: AnnotationsConfig; locate(path: JsonPath): Span | undefined } {
  const file = keys.length > 0 ? app.project.files.parse(PHP_CONFIG_FILE) : undefined;
  if (!file) return { locate: () => undefined };
  const returned = file.statements().find((statement) => statement.kind === "return")?.value;
  const locate = (path: JsonPath): Span => locateItem(returned, path) ?? { file, start: 0, end: 0 };
  const value = app.deployment.run(() => app.deployment.file(PHP_CONFIG_FILE));
  const cannotRead = (what: string, part: Value, path: JsonPath): [] => {
    const cause = firstUnknown(part);
    app.diagnostics.error("invalid-config", {
      message: `Cannot evaluate ${what}${cause ? `: ${cause.reason}` : ""}`,
      at: cause?.at ?? locate(path),
      help: 'use literals, constants, env() and the path helpers, or set it under "annotations" in typeferry.json',
    });
    return [];
  };
  const pairs = knownPairs(value) ?? cannotRead("the array that this file should return", value, []);
  const raw = Object.fromEntries(
    pairs.filter(([key]) => keys.includes(String(key))).flatMap(([key, item]) => {
      const data = toData(item);
      if (data === undefined) return cannotRead(`"${key}"`, item, [key]);
      // PHP has one kind of array: an empty map looks like a list, and a filtered list like a map.
      if (key === "scan") return [[key, typeof data === "object" && data ? Object.values(data) : data]];
      return [[key, Array.isArray(data) && data.length === 0 ? {} : data]];
    }),
  );
  return { config: readSetting(ANNOTATIONS, { raw, locate }, app.diagnostics), locate };
}

/** Where the item at a path stands in nested array literals, or the nearest one around it. */
function locateItem(expression: Expression | undefined, [key, ...rest]: JsonPath): Span | undefined {
  if (expression?.kind !== "array" || key === undefined) return expression?.at;
  const item = expression.items.find((one, index) =>
    one?.key ? one.key.kind === "literal" && one.key.value === key : index === key
  );
  return item ? locateItem(item.value, rest) : expression.at;
}
