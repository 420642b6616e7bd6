import assert from "node:assert/strict";
import { generatedFiles } from "../oracle/support.ts";
import { OUT } from "../support/project.ts";
import { assertCompiles, BROWSER, compilerErrors, NATIVE_ENUMS } from "../support/tsc.ts";

const OPTIONS = { ...BROWSER, ...NATIVE_ENUMS };

const SHARED = `
  import { usePage } from '@inertiajs/vue3';
  const { props } = usePage();
  export const name: string | undefined = props.auth.user?.name;
  export const saved: boolean = props.flash.saved;
  // @ts-expect-error: a guest has no user
  props.auth.user.name;
  // @ts-expect-error: the column is hidden
  props.auth.user?.password;
`;

Deno.test("usePage() has the shared props through the augmentation, and not without it", () => {
  const files = generatedFiles();
  assertCompiles({ ...files, "page.ts": SHARED }, OPTIONS);

  const others = Object.entries(files).filter(([, text]) => !text.includes("declare module '@inertiajs/core'"));
  const errors = compilerErrors({ ...Object.fromEntries(others), "page.ts": SHARED }, OPTIONS);
  assert.match(errors.join("\n"), /'props\.auth' is of type 'unknown'/);
});

Deno.test("usePage() takes a page's props type", () => {
  const page = `
    import { usePage } from '@inertiajs/vue3';
    import type { Pages } from './${OUT}/pages';
    const { props } = usePage<Pages['Posts/Index']>();
    export const titles: string[] = props.posts.data.map((post) => post.title);
    // @ts-expect-error: an optional prop is absent until it is asked for
    props.tags.data;
    // @ts-expect-error: the total is a number
    export const total: string = props.posts.meta.total;
  `;
  assertCompiles({ ...generatedFiles(), "page.ts": page }, OPTIONS);
});
