/** Inertia pages: a props type for each, the props that they share, and the map from component to props. */
import { positionOf } from "../../base/diagnostic.ts";
import { compareText } from "../../base/text.ts";
import { shortName } from "../../php/names.ts";
import { toIdentifier, uniqueName } from "../../types/identifier.ts";
import * as ts from "../../types/type.ts";
import type { Stages } from "../../laravel/stages.ts";
import type { Catalog, Recipe } from "../../laravel/runtime/catalog.ts";
import { pipelinesOf } from "../../laravel/routing/entries.ts";
import { upperFirst } from "../../laravel/support/letter_case.ts";
import type { Generator } from "../generator.ts";
import { defaultGuard } from "../../laravel/http/auth.ts";
import { findPages, type Page } from "./finder.ts";
import { overlaid } from "./overlay.ts";
import { findSharedProps, type SharedProps } from "./shared.ts";

const NAMESPACE = ["Inertia"];

/** Each variant of a page lists the props of all the others, so more than these become one with optional props. */
const MAX_VARIANTS = 64;

export const PAGES: Generator = {
  name: "pages",
  open: (app) => ({ list: () => recipesFor(app, findPages(app), findSharedProps(app)) }),
};

function recipesFor(app: Stages, pages: ReadonlyMap<string, Page>, sharedSets: readonly SharedProps[]): Recipe[] {
  const { catalog } = app;
  const taken = new Set(["Pages"]);
  const recipe = (
    id: string,
    { stem, type, page }: { stem: string; type: () => ts.Type; page?: Pick<Page, "at"> },
  ): Recipe => {
    const name = uniqueName(toIdentifier(stem), (candidate) => taken.has(candidate));
    taken.add(name);
    const position = page?.at && positionOf(page.at);
    const source = page?.at && { name, at: page.at };
    return {
      id: `inertia:${id}`,
      home: "pages",
      source,
      build: () => ({ kind: "type", name, namespace: NAMESPACE, position, parameters: [], type: type() }),
    };
  };
  const prefixOf = ({ middleware }: SharedProps, index: number): string =>
    index === 0 ? "" : shortName(middleware!.name).replace(/Handle|Inertia|Requests?|Middleware/g, "");
  const shared = sharedSets.map((set, index) =>
    recipe(`shared ${index}`, {
      stem: `${prefixOf(set, index)}SharedProps`,
      type: () => simple(set.type),
      page: set.middleware,
    })
  );
  const signedIn = new Map<number, Recipe>();
  const baseOf = (index: number, page: Page): [ts.Type, ts.TypeOf<"object">] => {
    const set = sharedSets[index];
    return signedIn.has(index) && isBehindAuth(app, page)
      ? [catalog.refer(signedIn.get(index)!), set.signedIn!]
      : [catalog.refer(shared[index]), set.type];
  };
  const typeOf = (page: Page): ts.Type => {
    const renders = ts.distinct(page.variants);
    const variants = renders.length > MAX_VARIANTS ? [ts.mergeObjects(renders)] : withAbsentProps(renders);
    const bases = setsFor(page, sharedSets).map((set) => baseOf(sharedSets.indexOf(set), page));
    return ts.unionOf(
      variants.flatMap((variant) =>
        bases.length === 0 ? simple(variant) : bases.map((base) => onTopOf(catalog, base, variant))
      ),
    );
  };
  const own = [...pages].sort(([a], [b]) => compareText(a, b)).map(([component, page]) => {
    const stem = `${component.split(/[^\p{L}\p{N}]+/u).map(upperFirst).join("")}Props`;
    return { component, recipe: recipe(`page ${component}`, { stem, type: () => typeOf(page), page }) };
  });
  // These take their names last, so that they displace no page's. Each is written only if a page refers to it.
  for (const [index, set] of sharedSets.entries()) {
    const stem = `SignedIn${prefixOf(set, index)}SharedProps`;
    const type = (): ts.Type => simple(set.signedIn!);
    if (set.signedIn) {
      signedIn.set(index, { ...recipe(`signed in ${index}`, { stem, type, page: set.middleware }), home: undefined });
    }
  }
  if (own.length === 0) return shared;
  const map = ts.object(own.map(({ component, recipe }) => ({ name: component, type: catalog.refer(recipe) })));
  const pagesMap: Recipe = {
    id: "inertia:pages",
    home: "pages",
    build: () => ({ kind: "type", name: "Pages", namespace: NAMESPACE, parameters: [], type: map }),
  };
  return [...shared, ...own.map((page) => page.recipe), pagesMap];
}

/** The sets whose middleware is on a route to the page; all of them, if some way to it is not known. */
function setsFor(page: Page, sets: readonly SharedProps[]): readonly SharedProps[] {
  if (sets.length < 2) return sets;
  const ways = page.arrivals.flatMap(({ routes }) => pipelinesOf(routes) ?? [[]]);
  const passed = ways.map((pipeline) => sets.filter(({ middleware }) => pipeline.includes(middleware!.name)));
  return passed.some((some) => some.length === 0) ? sets : sets.filter((set) => passed.flat().includes(set));
}

/** The shared props are gathered before `auth` runs, when only the default guard's user is the current one. */
function isBehindAuth(app: Stages, page: Page): boolean {
  const guard = defaultGuard(app);
  return page.arrivals.every(({ user }) =>
    !user.mayHaveChanged && user.ways.every((guards) => guards.length > 0 && guards.every((one) => one === guard))
  );
}

/** Each variant names the props that only others have, or Vue would require them and TypeScript hide them. */
function withAbsentProps(variants: readonly ts.TypeOf<"object">[]): ts.TypeOf<"object">[] {
  const names = [...new Set(variants.flatMap(({ fields }) => fields.map(({ name }) => name)))];
  return variants.map((variant) => {
    const own = new Set(variant.fields.map(({ name }) => name));
    const absent = names.filter((name) => !own.has(name));
    const type = variant.rest ?? ts.NEVER;
    return { ...variant, fields: [...variant.fields, ...absent.map((name) => ({ name, type, optional: true }))] };
  });
}

/** Vue's compiler cannot read `Record<string, never>`, which is how an empty object is otherwise written. */
function simple(props: ts.TypeOf<"object">): ts.Type {
  return props.fields.length === 0 && !props.rest ? ts.verbatim("{}") : props;
}

/** A page's prop replaces a shared one of the same name. */
function onTopOf(
  catalog: Catalog,
  [reference, shared]: [ts.Type, ts.TypeOf<"object">],
  own: ts.TypeOf<"object">,
): ts.Type {
  if (own.fields.length === 0 && !own.rest) return reference;
  const replaced = shared.fields.filter(({ name }) => own.fields.some((field) => field.name === name));
  const fields = own.fields.map((field) => {
    const earlier = replaced.find(({ name }) => name === field.name);
    return earlier ? overlaid(catalog, earlier, field) : field;
  });
  const base = replaced.length === 0
    ? reference
    : ts.builtIn("Omit", reference, ts.union(...replaced.map(({ name }) => ts.literal(name))));
  // An index signature would also have to admit the shared props.
  return ts.intersection(base, { kind: "object", fields, rest: own.rest && ts.UNKNOWN });
}
