import { positionOf } from "../base/diagnostic.ts";
import { once } from "../base/memo.ts";
import { joinPath } from "../base/paths.ts";
import { suggestion } from "../base/suggest.ts";
import { compareText } from "../base/text.ts";
import { type GeneratorName, GENERATORS } from "../config/config.ts";
import { sameName, shortName } from "../php/names.ts";
import type { Contract, Declaration } from "../types/contract.ts";
import { readApi, typesIn } from "./api/endpoints.ts";
import type { Runtime } from "../laravel/runtime/mod.ts";
import { openStages, type Stages } from "../laravel/stages.ts";
import { packagesOf } from "../packages/mod.ts";
import { EVENTS } from "./events/mod.ts";
import type { Recipe } from "../laravel/runtime/catalog.ts";
import { DATA } from "./data/mod.ts";
import { ENUMS } from "./enums/mod.ts";
import type { Generator } from "./generator.ts";
import { RESPONSES } from "./responses.ts";
import { reportIdlePatterns, reportIdleSettings, selectionsOf } from "./idle_settings.ts";
import { PAGES } from "./pages/mod.ts";
import { MODELS } from "./models/mod.ts";
import { RESOURCES } from "./resources/mod.ts";
import { REQUESTS } from "./requests.ts";
import { VITE_ENV } from "./vite_env.ts";

const INFERRED: readonly Generator[] = [ENUMS, DATA, MODELS, RESOURCES, RESPONSES, REQUESTS, PAGES, EVENTS, VITE_ENV];

const READ_BODIES: readonly GeneratorName[] = ["responses", "client", "postman"];

export interface Request {
  readonly generators: readonly GeneratorName[];
  /** A class name, short or full, or the path of a PHP file. */
  readonly subject?: string;
}

/** Opens the stages for the inferred generators, and gives the function that lists each one's declarations. */
export function installGenerators(
  runtime: Runtime,
  generators: readonly GeneratorName[] = GENERATORS,
): { app: Stages; listers: ReadonlyMap<GeneratorName, () => readonly Recipe[]> } {
  const included = selectionsOf(runtime).flatMap(([, { include }]) => include)
    .filter((item) => item.includes("/") && !/^[*{]/.test(item));
  runtime.project.addPlaces([...runtime.config.paths, ...included].map((place) => joinPath(place)));
  const app = openStages(runtime, packagesOf(runtime.project), {
    bodies: generators.some((name) => READ_BODIES.includes(name)),
    pages: generators.includes("pages"),
  });
  const listers = new Map<GeneratorName, () => readonly Recipe[]>();
  for (const generator of INFERRED) {
    const { serialiser, fallback, list } = generator.open(app);
    if (serialiser) app.serialisers.add(serialiser);
    if (fallback) app.serialisers.addFallback(fallback);
    listers.set(generator.name, once(list));
  }
  return { app, listers };
}

/**
 * The inferred generators' part of the contract. A generator that was not asked for runs too if something refers to
 * one of its declarations, and then in full, so that its file never loses the others.
 */
export function readDeclarations(
  runtime: Runtime,
  { generators, subject }: Request,
): Omit<Contract, "annotations"> {
  if (generators.length === 0) return { declarations: [] };
  const { app, listers } = installGenerators(runtime, generators);
  const { catalog } = app;
  reportIdleSettings(app);
  const roots = new Map(generators.map((name) => [name, listers.get(name)?.() ?? []]));
  if (subject !== undefined) {
    const chosen = subjectsAmong(app, [...roots.values()].flat(), subject);
    const declarations = catalog.closure(chosen).map((recipe) =>
      catalog.declaration(recipe, recipe.home ?? chosen[0].home!)
    );
    return { ...withOverruledTags(app, sorted(declarations)), subjects: chosen.map(({ id }) => id) };
  }
  const routes = generators.includes("routes") ? app.routes() : undefined;
  const hasApi = generators.includes("client") || generators.includes("postman");
  if (routes) reportIdlePatterns(app, "routes", routes);
  if (hasApi) reportIdlePatterns(app, "client", app.routes());
  const api = hasApi ? readApi(app, app.routes(), (name) => listers.get(name)!()) : undefined;
  for (const type of api ? typesIn(api) : []) {
    if (type.kind !== "reference") continue;
    const recipe = catalog.recipe(type.id);
    const home = recipe.home ?? "responses";
    roots.set(home, [...roots.get(home) ?? listers.get(home)!(), recipe]);
  }
  for (const recipes of roots.values()) {
    for (const { home } of catalog.closure(recipes)) {
      if (home && !roots.has(home)) roots.set(home, listers.get(home)!());
    }
  }
  const declarations = new Map<string, Declaration>();
  for (const name of GENERATORS) {
    const own = catalog.closure(roots.get(name) ?? [], ({ id, home }) => !home && !declarations.has(id));
    for (const recipe of own) {
      if (!declarations.has(recipe.id)) declarations.set(recipe.id, catalog.declaration(recipe, name));
    }
  }
  return {
    ...withOverruledTags(app, sorted([...declarations.values()])),
    ...(routes && { routes }),
    ...(api && { api }),
  };
}

function withOverruledTags(
  { payloads }: Runtime,
  declarations: readonly Declaration[],
): Pick<Contract, "declarations" | "overruledTags"> {
  const classes = new Set(declarations.map(({ className }) => className));
  const overruledTags = [...payloads.overruledTags].filter(([, { className }]) => classes.has(className))
    .sort(([a], [b]) => compareText(a, b))
    .map(([, { className, name, reason, at }]) => ({
      class: className,
      property: name,
      reason,
      position: positionOf(at),
    }));
  return { declarations, ...overruledTags.length > 0 && { overruledTags } };
}

function sorted(declarations: Declaration[]): Declaration[] {
  const rank = ({ generator }: Declaration): number => GENERATORS.indexOf(generator as GeneratorName);
  return declarations.sort((a, b) => rank(a) - rank(b) || compareText(a.id, b.id));
}

function subjectsAmong(app: Stages, recipes: readonly Recipe[], subject: string): Recipe[] {
  const wanted = subject.replace(/^\\/, "");
  const chosen = recipes.filter(({ source }) => {
    return source &&
      (sameName(source.name, wanted) || sameName(shortName(source.name), wanted) ||
        source.at.file.path === joinPath(wanted));
  });
  if (chosen.length === 0 && !app.diagnostics.hasErrors) {
    const advice = suggestion(shortName(wanted), recipes.flatMap(({ source }) => source ? shortName(source.name) : []));
    const help = advice.startsWith("did you") ? advice : "name a class that a generator writes a type for, or its file";
    app.diagnostics.error("unknown-subject", { message: `No type is generated for ${subject}`, help });
  }
  return chosen;
}
