/** The stages in their order. Each takes those before it, and does its work only when first asked for a result. */
import type { ActionExtension } from "./actions/extension.ts";
import { type ActionStage, type SummaryParts, withActions } from "./actions/mod.ts";
import type { BootExtension } from "./boot/extension.ts";
import { withBoot } from "./boot/mod.ts";
import { addBroadcasting } from "./broadcasting/library.ts";
import { withEloquent } from "./eloquent/mod.ts";
import type { SettingsExtension } from "./eloquent/settings.ts";
import { addHttp } from "./http/mod.ts";
import type { SessionExtension } from "./http/session.ts";
import type { ModelExtension } from "./models/extension.ts";
import { withModels } from "./models/mod.ts";
import { addResources, type Resources } from "./resources/instances.ts";
import type { RouteExtension } from "./routing/extension.ts";
import { withRoutes } from "./routing/mod.ts";
import type { Runtime } from "./runtime/mod.ts";
import type { SchemaExtension } from "./schema/extension.ts";
import { withSchema } from "./schema/mod.ts";
import type { SourceExtension } from "./source/discovery.ts";
import { addValidationListeners } from "./validation/applied.ts";
import { addRuleBuilders } from "./validation/builders.ts";
import { FormRequests } from "./validation/form_requests.ts";
import { addValidators } from "./validation/validators.ts";

export interface Stages extends ActionStage {
  readonly resources: Resources;
  readonly formRequests: FormRequests;
}

/** The places where a package can join in. Each stage declares its own. */
export interface Extension
  extends
    SourceExtension,
    BootExtension,
    SettingsExtension,
    SchemaExtension,
    ModelExtension,
    SessionExtension,
    RouteExtension,
    ActionExtension {
  /** Teaches the evaluator the package's classes and functions, and `app.serialisers` their JSON forms. */
  install?(app: Stages): void;
}

export function openStages(
  runtime: Runtime,
  extensions: readonly Extension[],
  wants: SummaryParts = { bodies: true, pages: true },
): Stages {
  const declared = withEloquent(withBoot(runtime, extensions), extensions);
  const modelled = withModels(withSchema(declared, extensions), extensions);
  addHttp(modelled, extensions);
  addValidators(modelled);
  const formRequests = new FormRequests(modelled);
  addValidationListeners(modelled, formRequests);
  addRuleBuilders(modelled);
  addBroadcasting(modelled.library);
  const sent = { resources: addResources(modelled), formRequests };
  const app = { ...withActions(withRoutes(modelled, extensions), extensions, wants), ...sent };
  for (const extension of extensions) extension.install?.(app);
  return app;
}
