import type { Emitter } from "../emitter.ts";

export const emitPostman: Emitter = () => [];
