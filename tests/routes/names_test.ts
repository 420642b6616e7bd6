import assert from "node:assert/strict";
import { assertCompiles } from "../support/tsc.ts";
import { emitted, load, route, STRICTEST } from "./support.ts";

const named = (names) => names.map((name, index) => route(`GET ${index}`, { name }));
const handled = (actions) => actions.map((action, index) => route(`GET ${index}`, { action }));

const ODD_WORDS = [
  ..."delete default eval arguments undefined string index Index INDEX __proto__ constructor name length url".split(
    " ",
  ),
  ..."defineRoute withMembers Object deleteMethod 2fa 404 posts Posts posts2 con é É e\u0301 ß ss 日本語".split(" "),
  "x".repeat(300),
];
const ODD_TEXT = [
  "my-page",
  "myPage",
  "my_page",
  "-",
  "a b",
  "../../x",
  "/etc",
  "C:\\x",
  "*/",
  "'\"`${",
  "\n",
  "\u2028",
];

Deno.test("exports and paths are Wayfinder's", async () => {
  const files = emitted([
    ...named(["delete", "2fa.enable", "two-factor.qr-code", "my-pkg::home", "a#b", "posts.404", "snake_case.a_b"]),
    ...handled(["App\\Posts@import"]),
  ]);
  const found = await load(
    files,
    `export { deleteMethod, a_b } from './routes'; export { enable } from './routes/2fa';
    export { qrCode } from './routes/two-factor'; export { home } from './routes/namespaced/my-pkg';
    export { method404, default as posts } from './routes/posts'; export { a_b as snake } from './routes/snake_case';
    export { default as namespaced } from './routes/namespaced';
    export { importMethod, default as Posts } from './actions/App/Posts'; export { default as App } from './actions/App';`,
  );
  assert.equal(found.posts[404], found.method404);
  assert.equal(found.namespaced.myPkg.home, found.home);
  assert.deepEqual(found.Posts, { import: found.importMethod, importMethod: found.importMethod });
  assert.equal(found.App.Posts, found.Posts);
});

Deno.test("a name that is also a prefix can be called, whatever follows it", async () => {
  const files = emitted(named(["a.b", "a.b.name", "a.b.index", "a.b.index.c", "a.b.__proto__"]));
  const use = "import a from './routes/a'; export const urls: string[] = " +
    "[a.b().url, a.b.url(), a.b.name.url(), a.b.index.url(), a.b.index.c.url(), a.b.__proto__.url()];";
  assertCompiles({ ...files, "use.ts": use });
  assert.deepEqual((await load(files, use)).urls, ["/0", "/0", "/1", "/2", "/3", "/4"]);
});

Deno.test("the first route keeps a name, and a group's bare prefix is no name", async () => {
  const files = emitted(named(["a", "a", "api.", "generated::x1", ""]));
  assert.deepEqual(Object.keys(files), ["routes/index.ts", "wayfinder/index.ts", "wayfinder/url.ts"]);
  assert.equal((await load(files, "export * from './routes';")).a.url(), "/0");
});

Deno.test("an invokable controller is the default export, with its other methods", async () => {
  const files = emitted(handled(["App\\One", "App\\Two", "App\\Two@store", "App\\Many", "App\\Many"]));
  const use = "import App from './actions/App'; export const urls: string[] = " +
    "[App.One().url, App.Two().url, App.Two.store.url(), App.Many['/3'].url(), App.Many['/4']().url];";
  assertCompiles({ ...files, "use.ts": use });
  assert.deepEqual((await load(files, use)).urls, ["/0", "/1", "/2", "/3", "/4"]);
});

Deno.test("two verbs on one URI and action are both kept", async () => {
  const files = emitted(["GET a", "POST a"].map((line) => route(line, { action: "Posts@form" })));
  const { form } = await load(files, "export * from './actions/Posts';");
  assert.deepEqual([form(), form.post()], [{ url: "/a", method: "get" }, { url: "/a", method: "post" }]);
});

Deno.test("a class called Index keeps its path, and the barrel gives way", () => {
  const paths = Object.keys(emitted(handled(["App\\Index"]))).filter((path) => path.startsWith("actions/"));
  assert.deepEqual(paths, ["actions/App/index2.ts", "actions/App/Index.ts"]);
});

/** Every URL that can be reached from a default export. */
function reachable(value) {
  const own = typeof value === "function" ? [value().url] : [];
  const members = Object.values(value).filter((member) => typeof member === "object" || member.definition);
  return [...own, ...members.filter((member) => member !== value.definition).flatMap(reachable)];
}

const WORDS = [...ODD_WORDS, ...ODD_TEXT];
const CASES = {
  "route names": [
    named([
      ...WORDS.flatMap((word) => [`top.${word}`, `top.${word}.${word}`]),
      "top..a",
      `top${".deep".repeat(5000)}`,
    ]),
    "routes/top/index.ts",
  ],
  "class names": [
    handled(
      ODD_WORDS.flatMap((word) => [`Top\\${word}`, `Top\\${word}\\${word}@${word}`, `Top\\All\\Methods@${word}`])
        .concat("Top\\..\\..\\..\\x@a", "Top\\/etc/x@a-b"),
    ),
    "actions/Top/index4.ts",
  ],
};

for (const [subject, [routes, barrel]] of Object.entries(CASES)) {
  Deno.test(`odd ${subject} compile, stay apart on every disk and inside the folder, and lose no route`, async () => {
    const files = emitted(routes);
    assertCompiles(files, STRICTEST);
    const spellings = new Map();
    for (const path of Object.keys(files)) {
      assert.match(path, /^(?:actions|routes|wayfinder)(?:\/(?!con[./])[^\0- ./\\:*?"<>|]{1,210})+\.ts$/iu);
      for (const { index } of `${path}/`.matchAll(/\//g)) {
        const prefix = path.slice(0, index);
        const folded = prefix.normalize("NFD").toUpperCase();
        assert.equal(spellings.get(folded) ?? prefix, prefix);
        spellings.set(folded, prefix);
      }
    }
    const urls = reachable((await load(files, `export { default } from './${barrel.slice(0, -3)}';`)).default);
    assert.deepEqual(new Set(urls), new Set(routes.map(({ uri }) => `/${uri}`)));
    assert.deepEqual(emitted(routes.toReversed()), files);
  });
}
