/** The boot stage: the app's providers, and what they define. */
import type { Runtime } from "../runtime/mod.ts";
import { addLateNames } from "./late_names.ts";
import { Providers } from "./providers.ts";

export interface BootStage extends Runtime {
  /** Runs service providers in the `deployment` evaluator. */
  readonly providers: Providers;
}

export function withBoot(app: Runtime): BootStage {
  const providers = new Providers(app.deployment);
  addLateNames(app.deployment, providers);
  return { ...app, providers };
}
