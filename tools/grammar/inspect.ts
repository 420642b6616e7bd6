/** What we make of one PHP text, with nothing left lazy. */
import type { TextFile } from "../../lib/base/diagnostic.ts";
import type { PhpFile } from "../../lib/php/ast.ts";
import { parsePhp } from "../../lib/php/parse.ts";
import { type Outline, outlineOf } from "../../lib/project/outline.ts";

export type Finding =
  | { readonly kind: "read"; readonly parsed: PhpFile }
  | { readonly kind: "rejected"; readonly line: number; readonly message: string }
  /** It parses, but lowering throws or the quick scan sees other classes. */
  | { readonly kind: "fault"; readonly message: string };

const NOT_CODE = new Set(["at", "extent", "doc", "scope"]);

export function inspect(file: TextFile): Finding {
  try {
    const parsed = parsePhp(file);
    if ("id" in parsed) {
      const line = file.text.slice(0, parsed.at!.start).split(/\r\n?|\n/).length;
      return { kind: "rejected", line, message: parsed.message };
    }
    lowerAll(parsed);
    const [scanned, declared] = [outlineOf(file), outlinesOf(parsed)].map((outlines) => JSON.stringify(outlines));
    if (scanned === declared) return { kind: "read", parsed };
    return { kind: "fault", message: `the quick scan finds ${scanned}, and the parser ${declared}` };
  } catch (error) {
    return { kind: "fault", message: error instanceof Error ? error.stack! : String(error) };
  }
}

/** Every function in the AST is a part that is lowered on first use. */
function lowerAll(part: unknown): void {
  if (typeof part === "function") return lowerAll(part());
  if (typeof part !== "object" || part === null) return;
  if (Array.isArray(part) || part instanceof Map) return part.forEach(lowerAll);
  for (const [key, value] of Object.entries(part)) if (!NOT_CODE.has(key)) lowerAll(value);
}

function outlinesOf({ path, classes }: PhpFile): Outline[] {
  return classes.map(({ kind, name, parent, interfaces }) => {
    return { path, kind, name, supertypes: [...(parent ? [parent] : []), ...interfaces] };
  });
}
