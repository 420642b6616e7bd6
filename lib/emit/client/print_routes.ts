/** The `routes` tables, and the types of each route. */
import type { Json } from "../../base/json.ts";
import { matchesWildcard } from "../../base/text.ts";
import type { ClientConfig } from "../../config/client.ts";
import type { RouteParameter } from "../../types/routes.ts";
import * as ts from "../../types/type.ts";
import type { Emission } from "../emitter.ts";
import type { GeneratedFile } from "../ownership.ts";
import { urlTemplate } from "../routes/url_template.ts";
import { indented, jsDoc, printValue, propertyKey, valueKey } from "../syntax.ts";
import { ClientModule } from "./client_module.ts";
import { type EndpointGroup, type GroupMember, SELECTIONS } from "./groups.ts";

export function printGroupRoutes({ folder, members, names }: EndpointGroup, emission: Emission): GeneratedFile {
  const declared = [names.table, names.routeName, names.typeMap, ...members.map(({ typeName }) => typeName)];
  const module = new ClientModule(`${folder}/routes`, emission, declared);
  const { style } = module;
  for (const member of members) {
    const fields = Object.entries(typesOf(member, module, emission));
    const lines = fields.map(([name, type]) => `readonly ${name}: ${type}${style.semicolon}`);
    module.exportInterface(member.typeName, lines, jsDoc({ summary: requestLine(member) }));
  }
  module.exportInterface(
    names.typeMap,
    members.map(({ name, typeName }) => `${propertyKey(name, style)}: ${typeName}${style.semicolon}`),
  );
  const rows = members.map((one) => `${valueKey(one.name, style)}: ${printValue(rowOf(one, emission), style)}`);
  module.statement(`export const ${names.table} = ${module.object(rows)} as const`);
  module.statement(`export type ${names.routeName} = keyof typeof ${names.table}`);
  return module.file("client");
}

export function printAllRoutes(groups: readonly EndpointGroup[], emission: Emission): GeneratedFile {
  const module = new ClientModule("client/routes", emission);
  const { style } = module;
  const maps = groups.map(({ names, folder }) => module.importType(names.typeMap, `${folder}/routes`));
  const tables = groups.map(({ names, folder }) => `...${module.importValue(names.table, `${folder}/routes`)}`);
  module.exportInterface(`RouteTypeMap extends\n${indented([maps.join(",\n")], style).join("\n")}`, []);
  // A bundler keeps a spread, and with it every group, unless it is inside a pure call.
  module.statement(`export const routes = /* @__PURE__ */ (() => (${module.object(tables)}))()`);
  module.statement("export type Routes = typeof routes");
  module.statement("export type RouteName = keyof Routes");
  const select = module.importType("RoutesWith", "client/core/helpers");
  for (const [name, shape] of Object.entries(SELECTIONS)) {
    module.statement(`export type ${name} = ${select}<${printValue(shape, style)}>`);
  }
  return module.file("client");
}

export function requestLine({ methods, route }: GroupMember): string {
  return `${methods[0]} ${urlTemplate(route)}`;
}

function typesOf(member: GroupMember, module: ClientModule, emission: Emission): Record<string, string> {
  const { route, methods, body, query, queryReads, paging, error, errors } = member;
  const core = (name: string, file = "types"): ts.Type => ts.named(module.importType(name, `client/core/${file}`));
  const pagings = paging ? [paging] : member.possiblePaging ?? [];
  const page = pagings.map(({ kind }) => core(kind === "cursor" ? "CursorQuery" : "PageQuery"));
  const standard = error && member.isErrorDeclared ? [] : [core("ValidationError", "error")];
  const types = {
    params: route.parameters.length > 0 ? ts.object(route.parameters.map(parameterField)) : core("NoParams"),
    request: body?.type ?? (methods[0] === "GET" || methods[0] === "HEAD" ? core("NoBody") : ts.UNKNOWN),
    query: ts.intersection(query?.type ?? core("GenericQueryParams"), ...queryReads ? [queryReads] : [], ...page),
    response: ts.isKeyword(resolved(member.response, emission), "null") ? ts.named("void") : member.response,
    error: ts.union(...error ? [error] : [], ...standard),
    ...errors && { errors },
  };
  return Object.fromEntries(Object.entries(types).map(([name, type]) => [name, module.type(type)]));
}

/** A router gives its parameters as text, so a string does for a number. */
function parameterField({ name, type, optional, urlDefault }: RouteParameter): ts.Field {
  const isOpen = ts.membersOf(type).some((one) => ts.isKeyword(one, "string") || ts.isKeyword(one, "number"));
  return {
    name,
    type: isOpen ? ts.union(ts.STRING, ts.NUMBER) : type,
    optional: optional || urlDefault?.value !== undefined,
  };
}

function resolved(type: ts.Type, { homes }: Emission): ts.Type {
  const item = type.kind === "reference" ? homes.get(type.id)?.item : undefined;
  return item?.kind === "type" ? item.type : type;
}

function rowOf({ route, methods, isAuthenticated, paging, response }: GroupMember, emission: Emission): Json {
  const defaults = route.parameters.flatMap(({ name, urlDefault }) =>
    urlDefault?.value === undefined ? [] : [[name, urlDefault.value]]
  );
  return {
    path: route.uri,
    method: methods[0].toLowerCase(),
    params: route.parameters.map(({ name }) => name),
    middleware: shownMiddleware(route.middleware, emission.settings.client.middleware),
    authenticated: isAuthenticated,
    ...route.domain && { origin: urlTemplate({ ...route, uri: "/" }) },
    ...defaults.length > 0 && { defaults: Object.fromEntries(defaults) },
    ...paging && { paging: paging.kind === "cursor" ? "cursor" : "page" },
    ...resolved(response, emission).kind === "unknown" && { raw: true },
  };
}

function shownMiddleware(names: readonly string[], { exclude, shortNames }: ClientConfig["middleware"]): string[] {
  return names
    .filter((name) =>
      !exclude.some((pattern) => [name, name.split(":")[0]].some((one) => matchesWildcard(pattern, one)))
    )
    .map((name) => shortNames ? name.replace(/^[^:]*\\/, "") : name);
}
