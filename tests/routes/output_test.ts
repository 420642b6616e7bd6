import assert from "node:assert/strict";
import { NUMBER } from "../../lib/types/type.ts";
import { run, text } from "../support/check.ts";
import { assertCompiles } from "../support/tsc.ts";
import { bundle, emitted, load, route } from "./support.ts";

const ROUTES = [
  route("GET /", { name: "home" }),
  route("GET kept/{post}", {
    name: "posts.show",
    action: "App\\Posts@show",
    doc: { summary: "Shows a post." },
    post: { key: "id", type: NUMBER },
  }),
  route("POST unused/1", { name: "posts.store", action: "App\\Posts@store", middleware: ["auth:sanctum"] }),
  route("GET unused/2", { name: "posts.drafts", action: "App\\Posts" }),
  route("GET unused/3", { name: "posts.drafts.old", action: "App\\Posts@list" }),
  route("GET unused/4", { action: "App\\Posts@list" }),
];

Deno.test("a route is one declaration that points at its PHP, in the user's style", () => {
  const files = emitted([ROUTES[1]], { output: { quotes: "double", semicolons: false, indent: 4 } });
  const expected = text`
    import { defineRoute } from "../../wayfinder"

    /**
     * Shows a post.
     *
     * @route GET|HEAD /kept/{post}
     * @see \App\Posts::show
     * @see app/Controller.php:7
     */
    export const show = /* @__PURE__ */ defineRoute<["get", "head"], { post: number | { id: number } }>(
        ["get", "head"],
        "/kept/{post}",
        { keys: { post: "id" } },
    )

    const Posts = { show }

    export default Posts`;
  assert.equal(files["actions/App/Posts.ts"], `${expected}\n`);
  assertCompiles(files);
});

Deno.test("a bundle holds only the routes that are imported", async () => {
  const files = emitted(ROUTES);
  for (const from of ["./actions/App/Posts", "./routes/posts"]) {
    const one = await bundle(files, `export { show } from '${from}';`);
    assert.deepEqual([one.includes("/kept"), one.includes("/unused")], [true, false]);
    assert.ok((await bundle(files, `export { default } from '${from}';`)).includes("/unused"));
    assert.equal(await bundle(files, `import '${from}';`), "");
  }
});

Deno.test("text in URIs and docblocks stays text", async () => {
  const files = emitted([route("GET a'*/\u2028$&", { action: "A@b", doc: { summary: "*/ throw 1 /*" } })]);
  assertCompiles(files);
  assert.equal((await load(files, "export * from './actions/A';")).b.url(), "/a%27*/%E2%80%A8%24&");
});

Deno.test("only the folders with something in them are written", () => {
  const folders = (routes, settings) => {
    return [...new Set(Object.keys(emitted(routes, { routes: settings })).map((path) => path.split("/")[0]))];
  };
  assert.deepEqual(folders(ROUTES), ["actions", "routes", "wayfinder"]);
  assert.deepEqual(folders(ROUTES, { actions: false }), ["routes", "wayfinder"]);
  assert.deepEqual(folders(ROUTES, { named: false }), ["actions", "wayfinder"]);
  assert.deepEqual(folders([]), []);
  assert.deepEqual(folders([route("GET up")]), []);
});

Deno.test("routes are filtered by name, URI and middleware", () => {
  const kept = (routes) => {
    const urls = Object.values(emitted(ROUTES, { routes })).join("").matchAll(/@route \S+ (\S+)/g);
    return [...new Set([...urls].map(([, url]) => url))].sort();
  };
  assert.deepEqual(kept({ only: { names: ["posts.drafts*"] } }), ["/unused/2", "/unused/3"]);
  assert.deepEqual(kept({ only: { uris: ["/"], middleware: ["auth:*"] } }), ["/", "/unused/1"]);
  assert.deepEqual(kept({ only: { names: ["posts.*"] }, except: { uris: ["/unused/*"] } }), ["/kept/{post}"]);
  assert.deepEqual(kept({ only: { names: ["posts", "h.me"] } }), []);
});

Deno.test("Wayfinder's own files cost one error for each folder, which says what to do", () => {
  const { diagnostics, files } = run({
    "bootstrap/app.php":
      "return Illuminate\\Foundation\\Application::configure()->withRouting(web: __DIR__.'/../routes/web.php')->create();",
    "routes/web.php": "Route::get('a', fn () => 1)->name('a'); Route::get('b', fn () => 1)->name('b.c');",
    "resources/js/routes/index.ts": "export {}",
    "resources/js/routes/b/index.ts": "export {}",
    "resources/js/wayfinder/index.ts": "export {}",
  }, { only: ["routes"], outDir: "resources/js" });
  assert.equal(files.size, 0);
  assert.deepEqual(diagnostics.map(({ id, help }) => [id, /if Wayfinder wrote it, delete (\S+)/.exec(help)?.[1]]), [
    ["foreign-file", "resources/js/routes/"],
    ["foreign-file", "resources/js/wayfinder/"],
  ]);
});
