/** The endpoints by group, with a name for everything that is exported. */
import { compareText } from "../../base/text.ts";
import { toIdentifier } from "../../types/identifier.ts";
import { safeFileName } from "../file_names.ts";
import { NamePool } from "../name_pool.ts";
import { type NamedEndpoint, pascalCase } from "./naming.ts";
import { runtimeNames } from "./runtime.ts";

export type GroupMember = NamedEndpoint & {
  /** The interface that holds its types: `UsersShowRoute`. */
  readonly typeName: string;
};

export interface EndpointGroup {
  readonly key: string;
  /** Relative to the out folder. */
  readonly folder: string;
  readonly members: readonly GroupMember[];
  readonly names: Readonly<Record<keyof ReturnType<typeof wantedNames>, string>>;
}

/** The types in `routes.ts` that pick routes, each with what it asks of a row. */
export const SELECTIONS = {
  GetRoutes: { method: "get" },
  PostRoutes: { method: "post" },
  PutRoutes: { method: "put" },
  PatchRoutes: { method: "patch" },
  DeleteRoutes: { method: "delete" },
  AuthenticatedRoutes: { authenticated: true },
  PublicRoutes: { authenticated: false },
} as const;

/** The main index exports all of them side by side, so they share one pool. */
export function groupsOf(endpoints: readonly NamedEndpoint[]): EndpointGroup[] {
  const exported = new NamePool([...runtimeNames(), ...Object.keys(SELECTIONS)]);
  const folders = new NamePool(["core"], "-");
  const claim = (name: string): string => exported.claim(toIdentifier(name));
  const sorted = [...Map.groupBy(endpoints, ({ group }) => group)].sort(([a], [b]) => compareText(a, b));
  return sorted.map(([key, members]) => ({
    key,
    folder: `client/${folderFor(members[0], folders)}`,
    members: members.map((member) => ({ ...member, typeName: claim(`${pascalCase(member.name)}Route`) })),
    names: Object.fromEntries(
      Object.entries(wantedNames(key, pascalCase(key))).map(([role, name]) => [role, claim(name)]),
    ) as EndpointGroup["names"],
  }));
}

function wantedNames(camel: string, pascal: string) {
  return {
    table: `${camel}Routes`,
    routeName: `${pascal}RouteName`,
    typeMap: `${pascal}RouteTypeMap`,
    api: `${pascal}Api`,
    createApi: `create${pascal}Api`,
    queryKeys: `${camel}Keys`,
    createQueries: `create${pascal}Queries`,
    mutationKeys: `${camel}MutationKeys`,
    createMutations: `create${pascal}Mutations`,
  };
}

/** As the route's name spells it, if every disk can hold that. */
function folderFor({ name, group }: NamedEndpoint, taken: NamePool): string {
  const [written] = name.split(".");
  const isSafe = /^[a-z\d][\w-]{0,79}$/i.test(written) && !safeFileName(written.toLowerCase()).endsWith("_");
  if (!isSafe || taken.has(written.toLowerCase())) return taken.claim(safeFileName(group));
  taken.claim(written.toLowerCase());
  return written;
}
