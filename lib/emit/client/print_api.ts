/** `createApi`, and the factory of each group. */
import type { Emission } from "../emitter.ts";
import type { GeneratedFile } from "../ownership.ts";
import { jsDoc, propertyKey } from "../syntax.ts";
import { ClientModule } from "./client_module.ts";
import type { EndpointGroup } from "./groups.ts";
import { requestLine } from "./print_routes.ts";

export function printGroupApi({ folder, members, names }: EndpointGroup, emission: Emission): GeneratedFile {
  const module = new ClientModule(`${folder}/api`, emission, [names.api, names.createApi]);
  const { style } = module;
  const call = module.importType("Call", "client/core/call");
  const bind = module.importValue("bindRoute", "client/core/call");
  const table = module.importValue(names.table, `${folder}/routes`);
  const typeOf = (name: string): string => module.importType(name, `${folder}/routes`);
  module.exportInterface(
    names.api,
    members.flatMap((one) => {
      const doc = one.route.handler?.doc;
      return [
        ...jsDoc({ ...doc, summary: [doc?.summary, requestLine(one)].filter(Boolean).join("\n\n") }),
        `${propertyKey(one.member, style)}: ${call}<${typeOf(one.typeName)}>${style.semicolon}`,
      ];
    }),
  );
  module.exportFactory(
    `${names.createApi}(${configParameter(module)}): ${names.api}`,
    members.map(({ member, name, typeName }) =>
      module.callEntry(member, `${bind}<${typeOf(typeName)}>`, [module.access(table, name), "config"])
    ),
  );
  return module.file("client");
}

export function printWholeApi(groups: readonly EndpointGroup[], emission: Emission): GeneratedFile {
  const module = new ClientModule("client/api", emission);
  const { style } = module;
  module.exportInterface(
    "Api",
    groups.map(({ key, names, folder }) =>
      `${propertyKey(key, style)}: ${module.importType(names.api, `${folder}/api`)}${style.semicolon}`
    ),
  );
  module.exportFactory(
    `createApi(${configParameter(module)}): Api`,
    groups.map(({ key, names, folder }) =>
      module.callEntry(key, module.importValue(names.createApi, `${folder}/api`), ["config"])
    ),
  );
  return module.file("client");
}

function configParameter(module: ClientModule): string {
  return `config: ${module.importType("ApiClientConfig", "client/core/types")} = {}`;
}
