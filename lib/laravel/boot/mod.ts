/** The boot stage: the app's providers, and what they define. */
import type { Runtime } from "../runtime/mod.ts";
import type { BootExtension } from "./extension.ts";
import { Startup } from "./startup.ts";

export interface BootStage extends Runtime {
  readonly startup: Startup;
}

export function withBoot(app: Runtime, extensions: readonly BootExtension[]): BootStage {
  const startup = new Startup(app, extensions);
  startup.equip(app.library);
  return { ...app, startup };
}
