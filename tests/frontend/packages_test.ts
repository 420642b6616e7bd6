import assert from "node:assert/strict";
import { BROWSER, compilerErrors } from "../support/tsc.ts";

Deno.test("the compiler sees a pinned package's types, and those of its dependencies", () => {
  // `vue` only passes `ref` on, from a package two steps away.
  const errors = compilerErrors(
    { "a.ts": "import { ref } from 'vue'; export const a: string = ref(1).value;" },
    BROWSER,
  );
  assert.equal(errors.length, 1);
  assert.match(errors[0], /'number' is not assignable to type 'string'/);
});

Deno.test("a package that is not pinned is an error", () => {
  assert.match(compilerErrors({ "a.ts": "export { a } from 'not-pinned';" })[0], /Cannot find module 'not-pinned'/);
});
