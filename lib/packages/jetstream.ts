import { STRING } from "../eval/values/value.ts";
import type { Package } from "./package.ts";

export const JETSTREAM: Package = { name: "laravel/jetstream", flashes: { status: STRING } };
