/** internachi/modular, which loads each module's routes and migrations with no provider asking. */
import { folderOf, joinPath } from "../base/paths.ts";
import type { Call } from "../eval/call.ts";
import { knownString, NULL, type Value } from "../eval/values/value.ts";
import { configValue } from "../laravel/support/config.ts";
import { SERVICE_PROVIDER } from "../laravel/support/names.ts";
import { callOwn, pathValue } from "../laravel/boot/extension.ts";
import type { Package } from "./package.ts";

const PROVIDER = "InterNACHI\\Modular\\Support\\ModularServiceProvider";

function boot(call: Call): Value {
  const { evaluator } = call;
  const { files } = evaluator.project;
  const modules = joinPath(knownString(configValue(evaluator, "app-modules.modules_directory")) ?? "app-modules");
  for (const path of files.phpFiles(`${modules}/*/routes/*.php`)) callOwn(call, "loadRoutesFrom", pathValue(path));
  for (const folder of new Set(files.glob(`${modules}/*/database/migrations/*`).map(folderOf))) {
    callOwn(call, "loadMigrationsFrom", pathValue(folder));
  }
  return NULL;
}

export const MODULAR: Package = {
  name: "internachi/modular",
  discovered: { package: "internachi/modular", provider: PROVIDER },
  loadingProviders: [PROVIDER],
  installEarly(library) {
    library.addHierarchy({ [PROVIDER]: [SERVICE_PROVIDER] });
    library.addBehaviour(PROVIDER, { methods: { boot } });
  },
};
