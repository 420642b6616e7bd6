/** Sanctum's tokens, for a project that has no `vendor/`. */
import type { Library } from "../../eval/library.ts";
import { STRING } from "../../eval/value.ts";

const NEW_TOKEN = "Laravel\\Sanctum\\NewAccessToken";

export function addSanctum(library: Library): void {
  library.addBehaviour("Laravel\\Sanctum\\HasApiTokens", {
    methods: { createToken: `\\${NEW_TOKEN}`, "tokenCan tokenCant": "bool" },
  });
  library.addBehaviour(NEW_TOKEN, { property: ({ name }) => name === "plainTextToken" ? STRING : undefined });
}
