import type { Emitter } from "../emitter.ts";

export const emitRoutes: Emitter = () => [];
