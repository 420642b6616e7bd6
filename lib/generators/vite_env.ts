/** The names of the variables that Vite puts in `import.meta.env`. Their values go no further than this file. */
import { compareText } from "../base/text.ts";
import type { Recipe } from "../laravel/runtime/catalog.ts";
import type { ProjectFiles } from "../project/files.ts";
import * as ts from "../types/type.ts";
import type { Generator } from "./generator.ts";

/** A quoted value may span lines, and is passed over whole so that no line of it is taken for an assignment. */
const ASSIGNMENT =
  /^[ \t\ufeff]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(?:(["'`])(?:\\[^]|(?!\2)[^\\])*\\?\2(?=[ \t]*(?:#|$)))?.*/gm;

export const VITE_ENV: Generator = { name: "env", open: ({ project }) => ({ list: () => envRecipes(project.files) }) };

function envRecipes(files: ProjectFiles): Recipe[] {
  const text = (files.read(".env.example") ?? files.read(".env"))?.text ?? "";
  const names = [...text.matchAll(ASSIGNMENT)].map(([, name]) => name).filter((name) => name.startsWith("VITE_"));
  if (names.length === 0) return [];
  const fields = [...new Set(names)].sort(compareText).map((name) => ({ name, type: ts.STRING, readonly: true }));
  return [{
    id: "vite:env",
    home: "env",
    build: () => ({
      kind: "type",
      name: "ImportMetaEnv",
      namespace: [],
      parameters: [],
      type: ts.object(fields),
      augments: { topic: "env" },
    }),
  }];
}
