/** The stages in their order. Each takes those before it, and does its work only when first asked for a result. */
import type { BootExtension } from "./boot/extension.ts";
import { withBoot } from "./boot/mod.ts";
import { withEloquent } from "./eloquent/mod.ts";
import type { SettingsExtension } from "./eloquent/settings.ts";
import { addHttp } from "./http/mod.ts";
import type { ModelExtension } from "./models/extension.ts";
import { withModels } from "./models/mod.ts";
import type { RouteExtension } from "./routing/extension.ts";
import { type RouteStage, withRoutes } from "./routing/mod.ts";
import type { Runtime } from "./runtime/mod.ts";
import type { SchemaExtension } from "./schema/extension.ts";
import { withSchema } from "./schema/mod.ts";
import type { SourceExtension } from "./source/discovery.ts";
import { addValidators } from "./validation/validators.ts";

export type Stages = RouteStage;

/** The places where a package can join in. Each stage declares its own. */
export interface Extension
  extends SourceExtension, BootExtension, SettingsExtension, SchemaExtension, ModelExtension, RouteExtension {
  /** Teaches the evaluator the package's classes and functions, and `app.serialisers` their JSON forms. */
  install?(app: Stages): void;
}

export function openStages(runtime: Runtime, extensions: readonly Extension[]): Stages {
  const declared = withEloquent(withBoot(runtime, extensions), extensions);
  const modelled = withModels(withSchema(declared, extensions), extensions);
  const app = withRoutes(modelled, extensions, addHttp);
  addValidators(app);
  for (const extension of extensions) extension.install?.(app);
  return app;
}
