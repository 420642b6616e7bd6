import assert from "node:assert/strict";
import { check, run } from "../support/check.ts";
import { OUT } from "../support/project.ts";
import { assertCompiles } from "../support/tsc.ts";

const PATH = `${OUT}/env.augmentation.d.ts`;

function names(files) {
  return [...check(files, { with: ["env"] })[PATH].matchAll(/readonly (.*): string/g)].map(([, name]) => name);
}

Deno.test("only the names of VITE_ variables are declared", () => {
  const lines = [
    "\ufeffVITE_FIRST=hunter2",
    "# VITE_COMMENT=1",
    "  export VITE_EXPORTED = 'hunter2' # it's",
    'KEY="hunter2 \\"',
    "VITE_INSIDE=hunter2",
    '"',
    "VITE_SINGLE='a",
    "VITE_ALSO_INSIDE=b'",
    "VITE_EMPTY=",
    "VITE_a.b=1",
    "VITE_FIRST=again",
    "NOT_VITE_X=1",
  ];
  for (const lineEnd of ["\n", "\r\n"]) {
    const files = { ".env.example": lines.join(lineEnd) };
    assert.deepEqual(names(files), ["VITE_EMPTY", "VITE_EXPORTED", "VITE_FIRST", "VITE_SINGLE", "'VITE_a.b'"]);
    const { contract, files: written } = run(files, { with: ["env"] });
    assert.doesNotMatch(JSON.stringify([contract, ...written]), /hunter2/);
    assertCompiles({ ...Object.fromEntries(written), "use.ts": "export type A = ImportMetaEnv['VITE_FIRST'];" });
  }
});

Deno.test(".env is read only without .env.example", () => {
  assert.deepEqual(names({ ".env.example": "VITE_A=", ".env": "VITE_B=" }), ["VITE_A"]);
  assert.deepEqual(names({ ".env": "VITE_B=" }), ["VITE_B"]);
});

Deno.test("the file is opt-in, stays through --only, and is stale otherwise", () => {
  for (const layout of ["modules", "single", "namespace"]) {
    const files = { ".env": "VITE_A=" };
    const written = check(files, { with: ["env"], layout });
    assert.deepEqual(Object.keys(written), [PATH]);
    assert.deepEqual(run({ ...files, ...written }, { only: ["enums"], layout }).stale, []);
    assert.deepEqual(run({ ...files, ...written }, { layout }).stale, [PATH]);
  }
});
