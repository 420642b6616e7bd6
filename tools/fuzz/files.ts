/** A program as the files of an app, and the requests to run it with. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { CONTROLLER, isClass, MIDDLEWARE, type Program } from "./program.ts";
import { MODELS } from "./schema.ts";
import { textOf } from "./tree.ts";

const APP = fileURLToPath(new URL("app", import.meta.url));

const SHARED_FILES = Object.fromEntries(
  readdirSync(APP, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile()).map((entry) => {
    const path = join(entry.parentPath, entry.name);
    return [relative(APP, path).replaceAll("\\", "/"), readFileSync(path, "utf8")];
  }),
);

const CLASSES_BY_NAMESPACE: Readonly<Record<string, string>> = {
  "": "DateTimeInterface",
  "App/Casts": "AsWords",
  "App/Enums": "Status",
  "App/Http/Controllers": CONTROLLER,
  "App/Http/Middleware": MIDDLEWARE,
  "App/Http/Resources": MODELS.map((model) => `${model}Resource ${model}Detail ${model}Collection`).join(" "),
  "App/Models": `Link ${MODELS.map((model) => `${model} ${model}Concern ${model}List ${model}Builder`).join(" ")}`,
  "App/Services": MODELS.map((model) => `${model}Service`).join(" "),
  "App/Support": "Presenter",
  "App/Values": "Amount",
  "Illuminate/Database/Eloquent": "Builder Collection Model ModelNotFoundException SoftDeletes",
  "Illuminate/Database/Eloquent/Attributes": "Scope",
  "Illuminate/Database/Eloquent/Casts": "AsArrayObject AsStringable Attribute",
  "Illuminate/Database/Eloquent/Relations":
    "BelongsTo BelongsToMany HasMany HasManyThrough HasOne HasOneThrough MorphMany MorphOne MorphTo MorphToMany Pivot",
  "Illuminate/Http": "JsonResponse Request",
  "Illuminate/Http/Resources/Json": "JsonResource ResourceCollection",
  "Illuminate/Pagination": "LengthAwarePaginator Paginator",
  "Illuminate/Support": "Arr Carbon Str",
  "Illuminate/Support/Facades": "Cache DB Response Route",
  "Inertia": "Inertia Middleware",
};

const NAMESPACES = new Map(
  Object.entries(CLASSES_BY_NAMESPACE).flatMap(([namespace, names]) =>
    names.split(" ").map((name) => [name, namespace])
  ),
);

/** The ids are those of a full row, a row of nulls, a row without children, and no row. */
const INPUTS = [
  { id: 1, query: "a=1" },
  { id: 2, query: "b=1&page=2&reload=1" },
  { id: 3, query: "q=e&size=1" },
  { id: 1, query: "b=1&q=e&page=9&reload=1" },
  { id: 2, query: "a=1&b=1&size=5" },
  { id: 99, query: "" },
];

/** The text of each class, by name, without its imports. */
export function classesOf(program: Program): Map<string, string> {
  const classes = new Map<string, string>();
  for (const [definition, piece] of program) {
    const { home } = definition;
    const text = textOf(piece);
    classes.set(home, isClass(definition) ? text : `${classes.get(home)!.slice(0, -1)}${text} }`);
  }
  return classes;
}

export function appOf(program: Program): { files: Record<string, string>; urls: string[] } {
  const classes = classesOf(program);
  const files = { ...SHARED_FILES };
  for (const [name, text] of classes) {
    const namespace = NAMESPACES.get(name)!;
    files[`${namespace.replace("App", "app")}/${name}.php`] = phpFile(text, namespace);
  }
  const [, bound] = /function show\(Request \$request, \w+ \$(\w+)/.exec(classes.get(CONTROLLER)!) ?? [];
  const route = `Route::get('shelf${bound ? `/{${bound}}` : ""}', [${CONTROLLER}::class, 'show'])`;
  files["routes/web.php"] = phpFile(`${route}${classes.has(MIDDLEWARE) ? `->middleware(${MIDDLEWARE}::class)` : ""};`);
  const readsInput = bound || /request(?:\(\))?->|paginat|inertia/i.test([...classes.values()].join());
  const inputs = readsInput ? INPUTS : INPUTS.slice(0, 1);
  return { files, urls: inputs.map(({ id, query }) => `/shelf${bound ? `/${id}` : ""}?id=${id}&${query}`) };
}

function phpFile(code: string, namespace?: string): string {
  const imports = [...new Set(code.match(/\b[A-Z]\w+/g))]
    .filter((name) => NAMESPACES.has(name) && NAMESPACES.get(name) !== namespace)
    .map((name) => `use ${NAMESPACES.get(name)}/${name};\n`);
  const head = `${namespace ? `namespace ${namespace};\n` : ""}${imports.join("")}`.replaceAll("/", "\\");
  return `<?php\n${head}${code}\n`;
}
