import type { Docblock } from "../../php/docblock.ts";
import type { Documentation } from "../../types/type.ts";

/** What of a docblock is worth keeping as JSDoc. A `description` from elsewhere comes before its summary. */
export function documentationOf(doc: Docblock | undefined, description?: string): Documentation | undefined {
  const summary = description || doc?.summary.replace(/\{@inheritdoc\}/gi, "").trim();
  const [deprecated] = doc?.tags("deprecated") ?? [];
  if (!summary && deprecated === undefined) return undefined;
  return { ...(summary && { summary }), ...(deprecated !== undefined && { deprecated }) };
}
