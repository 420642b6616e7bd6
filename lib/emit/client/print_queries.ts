/** The factories for TanStack Query. */
import type { Emission } from "../emitter.ts";
import { NamePool } from "../name_pool.ts";
import type { GeneratedFile } from "../ownership.ts";
import { printValue, propertyKey } from "../syntax.ts";
import { ClientModule } from "./client_module.ts";
import type { EndpointGroup, GroupMember } from "./groups.ts";

export type Kind = "queries" | "mutations";

const RUNTIME = "client/core/queries";

export function membersFor(kind: Kind, { members }: EndpointGroup): GroupMember[] {
  return members.filter(({ methods }) => ["GET", "HEAD", "OPTIONS"].includes(methods[0]) === (kind === "queries"));
}

export function printGroupQueries(group: EndpointGroup, emission: Emission): GeneratedFile {
  const { key, folder, names } = group;
  const module = new ClientModule(`${folder}/queries`, emission, [names.queryKeys, names.createQueries]);
  const { style } = module;
  const members = membersFor("queries", group);
  const typeOf = ({ typeName }: GroupMember): string => module.importType(typeName, `${folder}/routes`);
  const prefixOf = ({ member }: GroupMember): string => printValue([key, member], style);
  const keys = members.map((one) => {
    const parameter = `params?: ${module.importType("KeyParams", RUNTIME)}<${typeOf(one)}>`;
    const callee = `(${parameter}) => ${module.importValue("keyOf", RUNTIME)}`;
    return module.callEntry(besides("all", one, members), callee, [prefixOf(one), "params"]);
  });
  const factories = members.map((one) => {
    const callee = `${module.importValue(one.paging ? "pagedQuery" : "plainQuery", RUNTIME)}<${typeOf(one)}>`;
    const row = module.access(module.importValue(names.table, `${folder}/routes`), one.name);
    return module.callEntry(besides("keys", one, members), callee, [
      row,
      module.access("api", one.member),
      prefixOf(one),
    ]);
  });
  const all = `all: ${printValue([key], style)} as const`;
  module.statement(`export const ${names.queryKeys} = ${module.object([all, ...keys])}`);
  module.exportFactory(
    `${names.createQueries}(api: ${module.importType(names.api, `${folder}/api`)})`,
    [`keys: ${names.queryKeys}`, ...factories],
  );
  return module.file("react-query");
}

export function printGroupMutations(group: EndpointGroup, emission: Emission): GeneratedFile {
  const { key, folder, names } = group;
  const module = new ClientModule(`${folder}/mutations`, emission, [names.mutationKeys, names.createMutations]);
  const { style } = module;
  const members = membersFor("mutations", group);
  const keyOf = ({ name }: GroupMember): string => printValue([name], style);
  const keys = members.map((one) =>
    `${propertyKey(besides("all", one, members), style)}: () => ${keyOf(one)} as const`
  );
  const factories = members.map((one) => {
    const callee = `${module.importValue("mutation", RUNTIME)}<${module.importType(one.typeName, `${folder}/routes`)}>`;
    return module.callEntry(besides("keys", one, members), callee, [module.access("api", one.member), keyOf(one)]);
  });
  const all = `all: ${printValue([key, "mutation"], style)} as const`;
  module.statement(`export const ${names.mutationKeys} = ${module.object([all, ...keys])}`);
  module.exportFactory(
    `${names.createMutations}(api: ${module.importType(names.api, `${folder}/api`)})`,
    [`keys: ${names.mutationKeys}`, ...factories],
  );
  return module.file("react-query");
}

export function printAllFactories(kind: Kind, groups: readonly EndpointGroup[], emission: Emission): GeneratedFile {
  const module = new ClientModule(`client/${kind}`, emission);
  const factory = kind === "queries" ? "createQueries" : "createMutations";
  const entries = groups.filter((group) => membersFor(kind, group).length > 0).map(({ key, names, folder }) =>
    module.callEntry(key, module.importValue(names[factory], `${folder}/${kind}`), [module.access("api", key)])
  );
  const parameter = `${entries.length > 0 ? "api" : "_api"}: ${module.importType("Api", "client/api")}`;
  module.exportFactory(`${factory}(${parameter})`, entries);
  return module.file("react-query");
}

/** What a member is called in an object that has a key of its own: beside `all`, a member `all` is `all2`. */
function besides(ownKey: string, { member }: GroupMember, members: readonly GroupMember[]): string {
  return member === ownKey ? new NamePool(members.map((one) => one.member)).claim(member) : member;
}
