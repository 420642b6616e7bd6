/** Route functions, with the import paths, export names and call shapes of Laravel Wayfinder. */
import type { BuiltInEmitter } from "../emitter.ts";
import { printRuntime } from "../print_runtime.ts";
import { URL, WAYFINDER } from "../runtime_code.ts";
import { ModuleScope } from "../scope.ts";
import { styleOf } from "../settings.ts";
import { printActions } from "./actions.ts";
import { filterRoutes } from "./filter.ts";
import { printNamedRoutes } from "./named.ts";
import { RUNTIME_PATH } from "./route_module.ts";

const RUNTIME = [[RUNTIME_PATH, WAYFINDER], ["wayfinder/url.ts", URL]] as const;

export const emitRoutes: BuiltInEmitter = ({ contract, homes, settings }) => {
  const { actions, named, form } = settings.routes;
  const style = styleOf(settings.output);
  const routes = filterRoutes(contract.routes ?? [], settings.routes).filter(({ methods }) => methods.length > 0);
  const modules = [
    ...actions ? printActions(routes, { style, form }) : [],
    ...named ? printNamedRoutes(routes, { style, form }) : [],
  ];
  if (modules.length === 0) return [];
  const runtime = RUNTIME.map(([path, code]) => {
    const text = `${printRuntime(code, new ModuleScope(path, { homes, style, declared: [] }))}\n`;
    return { path, text, generators: ["routes"] };
  });
  return [...modules, ...runtime];
};
