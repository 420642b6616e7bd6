/** Shipped code, in the user's style. It is written in `runtime/`; `deno task runtime` cuts it into these pieces. */
import { cached } from "../base/memo.ts";
import type { ModuleScope } from "./scope.ts";
import { quote } from "./syntax.ts";

/** Fixed text, or a token that depends on the style or on the other names in the module. */
export type RuntimePiece =
  | string
  | readonly [kind: "string" | "global" | "export" | "private" | "semicolon", text: string];

/** For each line, how deep it is indented and what follows. */
export type RuntimeCode = readonly (readonly [depth: number, ...pieces: RuntimePiece[]])[];

/** `exportName` can rename what the code exports. */
export function printRuntime(code: RuntimeCode, scope: ModuleScope, exportName = (name: string) => name): string {
  const { style } = scope;
  const privateNames = new Map<string, string>();

  function print(piece: RuntimePiece): string {
    if (typeof piece === "string") return piece;
    const [kind, text] = piece;
    switch (kind) {
      case "string":
        return quote(text, style);
      case "global":
        return scope.globalName(text);
      case "export":
        return exportName(text);
      case "private":
        return cached(privateNames, text, () => scope.claim(text));
      case "semicolon":
        return style.semicolon;
    }
  }

  return code.map(([depth, ...pieces]) => style.indent.repeat(depth) + pieces.map(print).join("")).join("\n");
}
