import type { Emitter } from "../emitter.ts";

export const emitClient: Emitter = () => [];
export const emitReactQuery: Emitter = () => [];
