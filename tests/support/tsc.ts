import assert from "node:assert/strict";
import ts from "typescript";
import { BROWSER, compilerErrors, OPTIONS } from "../../tools/typescript/compiler.ts";

export { BROWSER, compilerErrors };

export function assertCompiles(files, options = {}) {
  assert.deepEqual(compilerErrors(files, options), []);
}

/** For output with TypeScript's own `enum`, which is not erasable syntax. */
export const NATIVE_ENUMS = { erasableSyntaxOnly: false };

/** Runs a generated module that imports nothing, and gives its exports. */
export function importModule(text) {
  const { outputText } = ts.transpileModule(text, {
    compilerOptions: { target: OPTIONS.target, module: OPTIONS.module },
  });
  return import(`data:text/javascript,${encodeURIComponent(outputText)}`);
}
