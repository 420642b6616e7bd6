/** The boot stage: the app's providers, and what they define. */
import { once } from "../../base/memo.ts";
import { NULL, type Value } from "../../eval/values/value.ts";
import { changedConfig } from "../support/config.ts";
import type { Runtime } from "../runtime/mod.ts";
import type { BootExtension } from "./extension.ts";
import { addLateNames } from "./late_names.ts";
import { Providers } from "./providers.ts";

export interface BootStage extends Runtime {
  /** Runs service providers in the `deployment` evaluator. */
  readonly providers: Providers;
  /** The groups of settings that providers have changed, as with `mergeConfigFrom()`. */
  bootedConfig(): ReadonlyMap<string, Value>;
}

export function withBoot(app: Runtime, extensions: readonly BootExtension[]): BootStage {
  const providers = new Providers(app.deployment, extensions);
  addLateNames(app.deployment, providers);
  const bootedConfig = once(() => {
    let config = new Map<string, Value>();
    app.deployment.run(() => (providers.boot(/loadMigrationsFrom/), config = changedConfig(app.deployment), NULL));
    return config;
  }, () => new Map());
  return { ...app, providers, bootedConfig };
}
