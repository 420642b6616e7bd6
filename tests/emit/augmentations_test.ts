import assert from "node:assert/strict";
import { LAYOUTS } from "../../lib/config/output.ts";
import { STRING } from "../../lib/types/type.ts";
import { assertHas } from "../support/check.ts";
import { assertCompiles } from "../support/tsc.ts";
import { data, emit, inFolder, sameType } from "./support.ts";

const SHARED = data("Inertia\\SharedProps", { name: STRING }, { id: "inertia:shared 0", generator: "pages" });
const CODE_LAYOUTS = LAYOUTS.filter((layout) => layout !== "json");

Deno.test("Inertia's config gets the shared props in every layout", () => {
  for (const layout of CODE_LAYOUTS) {
    assertCompiles({
      ...emit([SHARED], { layout }),
      "node_modules/@inertiajs/core/index.d.ts": "export interface InertiaConfig {} export type SharedProps = 1;",
      "use.ts": `import type { InertiaConfig } from '@inertiajs/core';
        ${sameType("InertiaConfig['sharedPageProps']", "{ name: string }")}`,
    });
  }
});

Deno.test("an augmentation compiles without its package", () => {
  assertCompiles(Object.assign({}, ...CODE_LAYOUTS.map((layout) => inFolder(layout, emit([SHARED], { layout })))));
});

Deno.test("pages.augment and the json layout leave the augmentation out", () => {
  assert.deepEqual(Object.keys(emit([SHARED])), ["pages.ts", "inertia.augmentation.d.ts"]);
  assert.deepEqual(Object.keys(emit([SHARED], { pages: { augment: false } })), ["pages.ts"]);
  assert.deepEqual(Object.keys(emit([SHARED], { layout: "json" })), ["contract.json"]);
});

Deno.test("an object with only further keys is an index signature", () => {
  const files = emit([data("App\\Bag", { kind: "object", fields: [], rest: STRING })]);
  assertHas(files["data.ts"], "export type Bag = { [key: string]: string };");
});
