/** Guards on who imports whom. Type imports and dynamic imports count like any other. */
import { finding } from "./modules.ts";

/** What each layer may import, besides itself. */
const LAYERS = {
  base: [],
  types: ["base"],
  config: ["base", "types"],
  php: ["base", "wasm"],
  sql: ["base"],
  project: ["base", "php"],
  eval: ["base", "types", "php", "project"],
  laravel: ["base", "types", "config", "php", "sql", "project", "eval"],
  packages: ["base", "types", "config", "php", "sql", "project", "eval", "laravel"],
  generators: ["base", "types", "config", "php", "sql", "project", "eval", "laravel", "packages"],
  emit: ["base", "types", "config"],
  core: ["base", "types", "config", "project", "laravel", "packages", "generators", "emit"],
  init: ["base", "config", "php", "project", "eval", "laravel", "packages", "generators", "emit"],
  verify: ["base", "types", "config", "php", "project", "laravel", "packages", "generators", "emit", "core"],
  host: ["base", "core"],
  serve: ["base", "config", "emit", "core", "host"],
  cli: ["base", "types", "core", "host", "serve", "init", "verify", "deno.json"],
  vite: ["base", "core", "host", "cli"],
};

/** The parts of `lib/laravel/`. Each may import those before it. */
const STAGES = [
  "source",
  "support",
  "runtime",
  "boot",
  "pagination",
  "eloquent",
  "schema",
  "models",
  "http",
  "routing",
  "resources",
  "validation",
  "broadcasting",
  "actions",
  "stages.ts",
];

/** The folder or file directly in `parent` that a path is in. */
function partOf(path, parent) {
  return path.startsWith(`${parent}/`) ? path.slice(parent.length + 1).split("/")[0] : undefined;
}

/** `core` is the files directly in `lib/`, with `explain/`. The entry points beside `lib/` are in no layer. */
export function layerOf(path) {
  const part = path.startsWith("lib/") ? partOf(path, "lib") : /^(?:wasm|deno\.json)/.exec(path)?.[0];
  return part === "explain" || part?.endsWith(".ts") ? "core" : part;
}

function localImports(modules) {
  return modules.flatMap(({ path, imports }) =>
    imports.filter(({ isLocal }) => isLocal).map((one) => ({ path, ...one }))
  );
}

export function importsAgainstLayers(modules) {
  const inLib = modules.filter(({ path }) => path.startsWith("lib/"));
  return [
    ...inLib.filter(({ path }) => !LAYERS[layerOf(path)]).map(({ file }) => finding(file, "is in no layer")),
    ...inLib.flatMap(({ imports }) => imports).filter(({ target }) => target === undefined)
      .map(({ node }) => finding(node, "imports a computed path")),
    ...localImports(inLib).filter(({ path, target }) =>
      ![layerOf(path), ...LAYERS[layerOf(path)] ?? []].includes(layerOf(target))
    )
      .map(({ node, target }) => finding(node, `imports ${target}`)),
  ];
}

export function importsAgainstStages(modules) {
  const rank = (path) => STAGES.indexOf(partOf(path, "lib/laravel"));
  const own = modules.filter(({ path }) => layerOf(path) === "laravel");
  return [
    ...own.filter(({ path }) => rank(path) < 0).map(({ file }) => finding(file, "is in no stage")),
    ...localImports(own).filter(({ path, target }) => rank(path) >= 0 && rank(target) > rank(path))
      .map(({ node, target }) => finding(node, `imports ${target}`)),
  ];
}

/** One line for each circle among the folders of these, where a file directly in one counts as a folder of its own. */
export function circles(modules) {
  return ["lib", "lib/eval", "lib/generators", "lib/laravel", "lib/packages"].flatMap((parent) => {
    const nameOf = (path) => {
      const part = partOf(path, parent);
      // The interpreter's files call each other, as the constructs of a language nest.
      return parent === "lib/eval" && part?.endsWith(".ts") ? "the interpreter" : part;
    };
    const edges = localImports(modules).map(({ path, target }) => [nameOf(path), nameOf(target)])
      .filter(([from, to]) => from && to && from !== to);
    return circlesIn(Map.groupBy(edges, ([from]) => from)).map((circle) => `${parent}: ${circle.join(" -> ")}`);
  });
}

function circlesIn(edgesFrom) {
  const [found, done] = [[], new Set()];
  const visit = (name, trail) => {
    if (trail.includes(name)) found.push([...trail.slice(trail.indexOf(name)), name]);
    else if (!done.has(name)) {
      for (const next of new Set(edgesFrom.get(name)?.map(([, to]) => to))) visit(next, [...trail, name]);
      done.add(name);
    }
  };
  for (const name of edgesFrom.keys()) visit(name, []);
  return found;
}

export function valuesThatImportTheInterpreter(modules) {
  const isValues = (path) => partOf(path, "lib/eval") === "values";
  return localImports(modules).filter(({ path, target }) =>
    isValues(path) && layerOf(target) === "eval" && !isValues(target)
  )
    .map(({ node, target }) => finding(node, `imports ${target}`));
}

export function otherUsersOfTreeSitter(modules) {
  return localImports(modules).filter(({ path, target }) => layerOf(target) === "wasm" && path !== "lib/php/tree.ts")
    .map(({ node, target }) => finding(node, `imports ${target}`));
}
