import type { Emitter } from "../emitter.ts";

export const emitZod: Emitter = () => [];
export const emitYup: Emitter = () => [];
