import type { Contract } from "../types/contract.ts";
import type { Homes } from "./homes.ts";
import type { GeneratedFile } from "./ownership.ts";
import type { EmitSettings } from "./settings.ts";

/** What an emitter works from. */
export interface Emission {
  readonly contract: Pick<Contract, "declarations" | "routes" | "api">;
  /** All that run. */
  readonly generators: readonly string[];
  /** Where each declaration can be imported from. */
  readonly homes: Homes;
  readonly settings: EmitSettings;
}

/** Writes a generator's own files, which are the same in every layout. */
export type BuiltInEmitter = (emission: Emission) => GeneratedFile[];
