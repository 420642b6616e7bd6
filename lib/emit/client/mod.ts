/** The API client, with the file paths, export names and call shapes of laravel-trpc. */
import type { BuiltInEmitter, Emission } from "../emitter.ts";
import type { GeneratedFile } from "../ownership.ts";
import { styleOf } from "../settings.ts";
import { quote } from "../syntax.ts";
import { ClientModule } from "./client_module.ts";
import { type EndpointGroup, groupsOf } from "./groups.ts";
import { nameEndpoints } from "./naming.ts";
import { printGroupApi, printWholeApi } from "./print_api.ts";
import { type Kind, membersFor, printAllFactories, printGroupMutations, printGroupQueries } from "./print_queries.ts";
import { printAllRoutes, printGroupRoutes } from "./print_routes.ts";
import { runtimeFiles } from "./runtime.ts";

const KINDS: readonly Kind[] = ["queries", "mutations"];

export const emitClient: BuiltInEmitter = (emission) => {
  const groups = groupsIn(emission);
  if (groups.length === 0) return [];
  const { contract, generators, settings } = emission;
  const kinds = generators.includes("react-query") ? KINDS : [];
  const barrel = (folder: string, sources: readonly (readonly string[])[]): GeneratedFile => {
    const module = new ClientModule(`${folder}/index`, emission);
    module.reexport(sources.map(([file, ...names]) => [file.includes("/") ? file : `${folder}/${file}`, ...names]));
    return module.file("client");
  };
  // `inertia.ts` is in no barrel, as it imports Inertia.
  const files = ["routes", "api", "client", "url-builder", ...kinds, ...kinds.length > 0 ? ["react-query"] : []];
  const folders = ["client/core", ...groups.map(({ folder }) => folder)];
  return [
    ...runtimeFiles("client", styleOf(settings.output))
      .filter(({ path }) => contract.api!.hasInertia || path !== "client/inertia.ts"),
    printDefaults(emission),
    barrel("client/core", [
      ["address", "buildUrl"],
      ["call", "type Call"],
      ["error"],
      ["fetch"],
      ["helpers"],
      ["redirect", "ApiRedirect", "ApiRedirectError"],
      ["types"],
    ]),
    ...groups.flatMap((group) => {
      const own = ["routes", "api", ...kinds.filter((kind) => membersFor(kind, group).length > 0)];
      const index = barrel(group.folder, own.map((file) => [file]));
      return [printGroupRoutes(group, emission), printGroupApi(group, emission), index];
    }),
    printAllRoutes(groups, emission),
    printWholeApi(groups, emission),
    barrel("client", [...files, ...folders.map((folder) => `${folder}/index`)].map((file) => [file])),
  ];
};

export const emitReactQuery: BuiltInEmitter = (emission) => {
  const groups = groupsIn(emission);
  if (groups.length === 0) return [];
  const having = (kind: Kind): EndpointGroup[] => groups.filter((group) => membersFor(kind, group).length > 0);
  return [
    ...runtimeFiles("react-query", styleOf(emission.settings.output)),
    ...having("queries").map((group) => printGroupQueries(group, emission)),
    ...having("mutations").map((group) => printGroupMutations(group, emission)),
    ...KINDS.map((kind) => printAllFactories(kind, groups, emission)),
  ];
};

function groupsIn({ contract: { api }, settings }: Emission): EndpointGroup[] {
  return api ? groupsOf(nameEndpoints(api, settings.client)) : [];
}

function printDefaults(emission: Emission): GeneratedFile {
  const module = new ClientModule("client/core/defaults", emission);
  module.statement(`export const BASE_URL: string = ${quote(emission.settings.client.baseUrl, module.style)}`);
  return module.file("client");
}
