/** Writes the JSON Schema of `typeferry.json` from the settings' own descriptions. */
import { CONFIG } from "../lib/config/config.ts";

export function schemaText(): string {
  const schema = { $schema: "http://json-schema.org/draft-07/schema#", title: "typeferry.json", ...CONFIG.schema };
  return `${JSON.stringify(schema, null, 2)}\n`;
}

if (import.meta.main) Deno.writeTextFileSync(new URL("../typeferry.schema.json", import.meta.url), schemaText());
