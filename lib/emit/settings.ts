import type { Config } from "../config/config.ts";
import type { OutputConfig } from "../config/output.ts";
import type { Style } from "./syntax.ts";

/** The settings that shape the output. */
export type EmitSettings = Pick<Config, "layout" | "output" | "enums" | "pages" | "routes" | "client" | "postman">;

export function styleOf({ indent, quotes, semicolons }: OutputConfig): Style {
  return {
    indent: indent === "tab" ? "\t" : " ".repeat(indent),
    quote: quotes === "single" ? "'" : '"',
    semicolon: semicolons ? ";" : "",
  };
}
