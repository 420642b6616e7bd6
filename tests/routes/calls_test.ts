import assert from "node:assert/strict";
import { literal, NUMBER, STRING, union } from "../../lib/types/type.ts";
import { assertCompiles, BROWSER } from "../support/tsc.ts";
import { emitted, load, route, STRICTEST } from "./support.ts";

const BY_ID = { key: "id", type: NUMBER };
const ROUTES = [
  route("GET /", { name: "home" }),
  route("POST posts", { name: "store" }),
  route("GET posts/{post}", { name: "show", post: BY_ID }),
  route("PUT|PATCH posts/{post}/tags/{tag}", { name: "retag", post: BY_ID, tag: { key: "slug", type: STRING } }),
  route("GET archive/{year?}/{month?}", { name: "archive" }),
  route("GET feed-{kind}{format?}", { name: "feed", kind: { type: union(literal("new"), literal("top")) } }),
  route("GET {path}", { name: "page" }),
  route("GET {locale}/help/{topic}", { name: "help", locale: { urlDefault: { value: "en" } } }),
  route("GET board", { name: "board", domain: "{team}.example.com", team: { urlDefault: {} } }),
  route("GET /", { name: "secure", domain: "pay.example.com", scheme: "https" }),
  route("GET odd/{constructor?}/{__proto__?}", { name: "odd" }),
];
const FILES = emitted(ROUTES);
const functions = () => load(FILES, "export * from './routes'; export * from './wayfinder';");

Deno.test("a route gives its URL and first method, with a variant for each method", async () => {
  const { home, retag } = await functions();
  assert.deepEqual(home(), { url: "/", method: "get" });
  assert.deepEqual(retag([1, "a"]), { url: "/posts/1/tags/a", method: "put" });
  assert.deepEqual(retag.patch([1, "a"]), { url: "/posts/1/tags/a", method: "patch" });
  assert.deepEqual(retag.definition, { methods: ["put", "patch"], url: "/posts/{post}/tags/{tag}" });
});

Deno.test("a form spoofs the methods that HTML lacks", async () => {
  const { home, store, retag } = await functions();
  assert.deepEqual(store.form(), { action: "/posts", method: "post" });
  assert.deepEqual(home.form.head(), { action: "/?_method=HEAD", method: "get" });
  assert.deepEqual(retag.form.patch([1, "a"], { query: { b: 2 } }), {
    action: "/posts/1/tags/a?_method=PATCH&b=2",
    method: "post",
  });
});

Deno.test("arguments come alone, in order, by name or as models", async () => {
  const { show, retag, odd } = await functions();
  const instance = Object.create({ id: 0 });
  for (const args of [0, [0], { post: 0 }, { id: 0 }, { post: { id: 0 } }, [{ id: 0 }], { id: 0, post: 9 }, instance]) {
    assert.equal(show.url(args), "/posts/0");
  }
  assert.equal(retag.url({ tag: { id: 5, slug: "a" }, post: { id: 1 } }), "/posts/1/tags/a");
  assert.equal(odd.url({}), "/odd");
  assert.equal(odd.url(["a", "b"]), "/odd/a/b");
  assert.throws(() => show.url(undefined), /\/posts\/\{post\} needs a value for post/);
  assert.throws(() => show.url({ post: { uuid: 1 } }), /cannot take an object for post/);
});

Deno.test("optional parameters are left out from the end", async () => {
  const { archive, feed, validateParameters } = await functions();
  assert.deepEqual([archive.url(), archive.url([0]), archive.url([1, 2])], ["/archive", "/archive/0", "/archive/1/2"]);
  assert.deepEqual([feed.url(["new"]), feed.url(["new", ".xml"])], ["/feed-new", "/feed-new.xml"]);
  assert.throws(() => archive.url({ month: 2 }), /needs year when month is given/);
  assert.throws(() => validateParameters({ b: 1 }, ["a", "b"]), /needs a when b is given/);
});

Deno.test("a value is never read as a placeholder or a host", async () => {
  const { page, retag } = await functions();
  assert.equal(page.url("//example.org"), "/example.org");
  assert.equal(page.url("\\example.org"), "/%5Cexample.org");
  assert.equal(page.url("\ud800😀"), "/%EF%BF%BD%F0%9F%98%80");
  assert.equal(retag.url(["{tag}", "a"]), "/posts/%7Btag%7D/tags/a");
});

Deno.test("a call's value comes before a run-time default, and that before the server's", async () => {
  const { help, board, setUrlDefaults, addUrlDefault } = await functions();
  assert.equal(help.definition.url, "/{locale?}/help/{topic}");
  assert.equal(help.url({ topic: "a" }), "/en/help/a");
  assert.throws(() => board.url(), /needs a value for team/);
  let count = 0;
  setUrlDefaults(() => ({ team: `t${++count}` }));
  addUrlDefault("locale", "de");
  assert.deepEqual([board.url(), board.url()], ["//t1.example.com/board", "//t2.example.com/board"]);
  assert.deepEqual([help.url({ topic: "a" }), help.url(["fr", "a"])], ["/de/help/a", "/fr/help/a"]);
});

Deno.test("the base is set at run time, and a route's own domain stays", async () => {
  const { home, show, secure, setBaseUrl } = await functions();
  const urls = () => [home.url(), show.url(1), secure.url()];
  assert.deepEqual(urls(), ["/", "/posts/1", "https://pay.example.com"]);
  setBaseUrl("/shop/");
  assert.deepEqual(urls(), ["/shop", "/shop/posts/1", "https://pay.example.com/shop"]);
  setBaseUrl("http://localhost:8000");
  assert.deepEqual(urls(), ["http://localhost:8000", "http://localhost:8000/posts/1", "https://pay.example.com"]);
});

Deno.test("mergeQuery changes the page's query string, and query ignores it", async () => {
  const { home } = await functions();
  assert.equal(home.url({ mergeQuery: { a: 1 } }), "/?a=1");
  const original = Object.getOwnPropertyDescriptor(globalThis, "location");
  const search = "?a%5Bx%5D=1&ab=2&c[]=3&bad%=4&d=5";
  Object.defineProperty(globalThis, "location", { value: { search }, configurable: true });
  try {
    assert.equal(home.url({ mergeQuery: { a: "x y", c: null } }), "/?ab=2&bad%=4&d=5&a=x+y");
    assert.equal(home.url({ query: { a: [true], b: null } }), "/?a%5B%5D=1");
  } finally {
    Object.defineProperty(globalThis, "location", original);
  }
});

Deno.test("the types take each call shape and reject wrong ones", () => {
  const use = `
    import { archive, board, feed, help, home, retag, show } from './routes';
    import type { QueryParams, RouteDefinition, RouteFormDefinition, RouteQueryOptions } from './wayfinder';
    const post = { id: 1, title: 'a' };
    const query: QueryParams = { a: [1], b: { c: [{ d: true }] } };
    const options: RouteQueryOptions = { query };
    export const visits: RouteDefinition<'get'>[] = [
      home(options), show(1), show(post), show([post]), show({ post }, options), archive(), archive([1]),
      archive({ year: 1 }), feed(['new']), help({ topic: 1 }), board(), board('a'),
    ];
    export const form: RouteFormDefinition<'post'> = retag.form.patch([post, { slug: 'a' }]);
    export const definition: RouteDefinition<['put', 'patch']> = retag.definition;
    ${
    ["home(1)", "show()", "show('a')", "show({ slug: 1 })", "show.post(1)", "retag(1)", "retag([1])", "retag(['a', 1])"]
      .concat("feed(['old'])", "help({ locale: 'de' })", "help(['a'])", "home.form.put()", "archive({ day: 1 })")
      .map((call) => `// @ts-expect-error\n${call};`).join("\n")
  }`;
  assertCompiles({ ...FILES, "use.ts": use }, STRICTEST);
});

Deno.test("the results fit Inertia's Link, router, useForm and Form", () => {
  const use = `
    import type { FormComponentProps, LinkComponentBaseProps } from '@inertiajs/core';
    import { router, useForm } from '@inertiajs/vue3';
    import { retag, show, store } from './routes';
    export const link: LinkComponentBaseProps = { href: show(1) };
    export const forms: FormComponentProps[] = [{ ...retag.form([1, 'a']) }, { action: store() }];
    useForm({ title: '' }).submit(retag([1, 'a']));
    router.visit(show(1));
    // @ts-expect-error
    router.visit(show.head(1));`;
  assertCompiles({ ...FILES, "use.ts": use }, BROWSER);
});

Deno.test("without the form setting there is no .form", async () => {
  const files = emitted(ROUTES, { routes: { form: false } });
  assertCompiles({
    ...files,
    "use.ts": "import { home } from './routes';\nhome();\n// @ts-expect-error\nhome.form();",
  });
  const { home } = await load(files, "export * from './routes';");
  assert.deepEqual(Object.keys(home), ["definition", "url", "get", "head"]);
});
