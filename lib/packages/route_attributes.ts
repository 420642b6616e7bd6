/** spatie/laravel-route-attributes: routes declared on controllers. */
import { fileNameOf } from "../base/paths.ts";
import { fromPairs, knownPairs, valueAt } from "../eval/values/array.ts";
import { attributeArguments } from "../eval/attributes.ts";
import { isTruthy } from "../eval/values/convert.ts";
import { projectPath } from "../eval/includes.ts";
import { FALSE, knownString, string, TRUE, type Value } from "../eval/values/value.ts";
import type { Attribute, ClassDecl, Declared } from "../php/ast.ts";
import { shortName } from "../php/names.ts";
import { configValue } from "../laravel/support/config.ts";
import { matchesWildcard } from "../base/text.ts";
import { attributesIn } from "../laravel/routing/arguments.ts";
import {
  type Attributes,
  flatTextsIn,
  type Middleware,
  middlewareIn,
  type Patterns,
  textOf,
} from "../laravel/routing/attributes.ts";
import { patternsIn } from "../laravel/routing/patterns.ts";
import { registerResource } from "../laravel/routing/resources.ts";
import { ALL_VERBS, type RouteDraft, type RouteTable } from "../laravel/routing/table.ts";
import type { Package } from "./package.ts";

const NAMESPACE = "Spatie\\RouteAttributes";

const ROUTE = ["uri", "name", "middleware", "withoutMiddleware"];
const RESOURCE = ["except", "only", "names", "parameters", "shallow"];
const VERBS = ["Get", "Post", "Put", "Patch", "Delete", "Options"];

/** The constructor's parameters of each attribute that changes what is listed or matched. */
const PARAMETERS: ReadonlyMap<string, readonly string[]> = new Map<string, readonly string[]>([
  ...[...VERBS, "Any"].map((name) => [name, ROUTE] as const),
  ["Route", ["methods", ...ROUTE]],
  ["Resource", ["resource", "apiResource", ...RESOURCE]],
  ["ApiResource", ["resource", ...RESOURCE]],
  ["Group", ["prefix", "domain", "as", "where"]],
  ["Prefix", ["prefix"]],
  ["Domain", ["domain"]],
  ["DomainFromConfig", ["domain"]],
  ["Middleware", ["middleware"]],
  ...["", "In", "Alpha", "AlphaNumeric", "Number", "Ulid", "Uuid"].map((kind) =>
    [`Where${kind}`, ["param", "constraint"]] as const
  ),
  ["Fallback", []],
]);

interface RouteAttributeUse {
  readonly kind: string;
  /** The arguments, by parameter. */
  readonly given: Value;
  readonly at: Attribute["at"];
}

function usesOn({ evaluator }: RouteTable, { attributes }: Declared, owner: ClassDecl): RouteAttributeUse[] {
  return attributes.flatMap((attribute) => {
    const kind = shortName(attribute.name);
    const parameters = attribute.name.startsWith(`${NAMESPACE}\\`) ? PARAMETERS.get(kind) : undefined;
    if (!parameters) return [];
    const given = attributeArguments(evaluator, attribute, { parameters, scope: { self: owner, origin: owner } });
    return { kind, given: fromPairs([...given].map(([name, { value }]) => [name, value])), at: attribute.at };
  });
}

function addAttributeRoutes(table: RouteTable): void {
  if (!table.hasPackage(ROUTE_ATTRIBUTES.name, `${NAMESPACE}\\RouteAttributesServiceProvider`)) return;
  const { evaluator, app: { project } } = table;
  const setting = (key: string): Value | undefined => configValue(evaluator, `route-attributes.${key}`);
  if (isTruthy(setting("enabled") ?? TRUE) === false) return;
  const everywhere = middlewareIn(
    evaluator,
    setting("middleware") ?? string("Illuminate\\Routing\\Middleware\\SubstituteBindings"),
  );
  for (const [key, value] of knownPairs(setting("directories")) ?? [[0, string("app/Http/Controllers")]]) {
    const options = value.kind === "array" ? value : undefined;
    const folder = projectPath((options ? String(key) : knownString(value)) ?? "/");
    const [wanted, unwanted] = ["patterns", "not_patterns"].map((name) =>
      flatTextsIn(evaluator, valueAt(options, name))
    );
    const matches = (patterns: string[], path: string): boolean =>
      patterns.some((pattern) => matchesWildcard(pattern, fileNameOf(path)));
    const paths = (folder.startsWith("/") ? [] : project.files.phpFiles(folder)).filter((path) =>
      (wanted.length === 0 || matches(wanted, path)) && !matches(unwanted, path) &&
      project.files.read(path)?.text.includes(NAMESPACE)
    );
    table.within({ ...attributesIn(table, options, undefined), namespace: undefined }, () => {
      for (const owner of paths.flatMap((path) => project.classesIn(path))) addController(table, owner, everywhere);
    });
  }
}

function addController(table: RouteTable, owner: ClassDecl, everywhere: readonly Middleware[]): void {
  const { evaluator, app: { project } } = table;
  const uses = usesOn(table, owner, owner);
  const named = (...kinds: string[]): RouteAttributeUse[] => uses.filter(({ kind }) => kinds.includes(kind));
  const attributesOf = ({ given, at }: RouteAttributeUse): Attributes => attributesIn(table, given, at);
  const [domainKey] = named("DomainFromConfig").map(attributesOf);
  const common: Attributes = Object.assign({}, ...named("Prefix", "Domain").map(attributesOf));
  const domain = (domainKey?.domain && knownString(configValue(evaluator, domainKey.domain))) ?? common.domain;
  const groups = named("Group").map(attributesOf);
  const shared = [...everywhere, ...named("Middleware").flatMap((use) => attributesOf(use).middleware ?? [])];

  for (const group of groups.length > 0 ? groups : [{ ...common, domain }]) {
    table.within(group, () => {
      for (const { declaration } of project.members.of(owner.name).methods.values()) {
        const action = `\\${owner.name}${declaration.name === "__invoke" ? "" : `@${declaration.name}`}`;
        const own = usesOn(table, declaration, owner);
        const patterns = patternsAmong(table, [...uses, ...own]);
        for (const use of own.filter(({ kind }) => !/^(?:Where|Fallback)/.test(kind))) {
          const draft = addRoute(table, use, { action, shared, patterns });
          if (draft) draft.isFallback = own.some(({ kind }) => kind === "Fallback");
        }
      }
    });
  }
  for (const { kind, given, at } of named("Resource", "ApiResource")) {
    const isApi = kind === "ApiResource" || isTruthy(valueAt(given, "apiResource") ?? FALSE);
    table.within(common, () => {
      registerResource(table, {
        kind: isApi ? "apiResource" : "resource",
        name: valueAt(given, "resource"),
        controller: string(`\\${owner.name}`),
        options: given,
        attributes: { middleware: shared },
        at,
      });
    });
  }
}

function patternsAmong({ evaluator }: RouteTable, uses: readonly RouteAttributeUse[]): Patterns {
  return new Map(
    uses.filter(({ kind }) => kind.startsWith("Where")).flatMap(({ kind, given }) => [
      ...patternsIn(evaluator, kind, ["param", "constraint"].flatMap((name) => valueAt(given, name) ?? [])),
    ]),
  );
}

function addRoute(
  table: RouteTable,
  { kind, given, at }: RouteAttributeUse,
  { action, shared, patterns }: { action: string; shared: readonly Middleware[]; patterns: Patterns },
): RouteDraft | undefined {
  const { evaluator } = table;
  const methods = kind === "Any"
    ? ALL_VERBS
    : VERBS.includes(kind)
    ? [kind]
    : flatTextsIn(evaluator, valueAt(given, "methods"));
  const uri = textOf(evaluator, valueAt(given, "uri"));
  if (uri === undefined || methods.length === 0) {
    table.warn("This route is left out, because its URI or its verbs are not known", at, given);
    return undefined;
  }
  const attributes = {
    name: knownString(valueAt(given, "name")),
    middleware: [...shared, ...middlewareIn(evaluator, valueAt(given, "middleware"))],
    excluded: middlewareIn(evaluator, valueAt(given, "withoutMiddleware")),
    patterns,
  };
  return table.add({ methods, uri, action, attributes, at });
}

export const ROUTE_ATTRIBUTES: Package = {
  name: "spatie/laravel-route-attributes",
  installEarly: (library) => library.addNamespaces(NAMESPACE),
  routes: { first: addAttributeRoutes },
};
