/** Vue's compiler reads `defineProps<T>()` with a resolver of its own, which understands only simple types. */
import assert from "node:assert/strict";
import { compileScript, parse, registerTS } from "@vue/compiler-sfc";
import ts from "typescript";
import { generatedFiles } from "../oracle/support.ts";
import { check } from "../support/check.ts";
import { app, OUT, typeNames } from "../support/project.ts";

registerTS(() => ts);

/** The run-time props of a component with these props, as Vue declares them. */
function runtimeProps(files, type) {
  // Vue caches a file by its path for as long as the process lives.
  const root = `/${crypto.randomUUID()}/`;
  const readFile = (path) => files[path.slice(root.length)];
  const script = `import type { ${type} } from './${OUT}/pages'; defineProps<${type}>();`;
  const { descriptor } = parse(`<script setup lang="ts">${script}</script>`, { filename: `${root}Page.vue` });
  const { content } = compileScript(descriptor, {
    id: type,
    fs: { readFile, fileExists: (path) => readFile(path) !== undefined },
  });
  const declared = /\bprops: (\{[^]*?\n {2}\}),\n {2}setup/.exec(content)?.[1] ?? "{}";
  return new Function(`return ${declared}`)();
}

/** `auth tags?`: the names in order, with a mark on those that are not required. */
function outline(props) {
  return Object.entries(props).map(([name, { required }]) => required ? name : `${name}?`).sort().join(" ");
}

const BLOG_PAGES = {
  AboutProps: "auth errors flash founded title",
  AuthLoginProps: "auth errors flash title",
  AuthorsShowProps: "auth errors flash name postCount posts title topics",
  DashboardProps: "activity auth billing errors flash followers readers? title totals",
  PostsEditorProps: "auth draft? errors flash mode statuses title",
  PostsIndexProps: "auth errors flash posts sidebar tags? title",
  PostsShowProps: "auth card comments? errors flash post title",
  SharedProps: "auth errors flash title",
  SignedInSharedProps: "auth errors flash title",
};

Deno.test("defineProps() declares the props of every page of the example", () => {
  const files = generatedFiles();
  const types = typeNames(files[`${OUT}/pages.ts`]).filter((name) => name.endsWith("Props"));
  assert.deepEqual(Object.fromEntries(types.map((type) => [type, outline(runtimeProps(files, type))])), BLOG_PAGES);
});

/** The run-time props of the page `Odd`, which this action renders. */
function oddPage(action, { shared } = {}) {
  const middleware = `class HandleInertiaRequests extends \\Inertia\\Middleware {
    public function share(Request $request): array { return ${shared}; }
  }`;
  const files = check(app({
    "Http/Controllers": `class OddController { public function show(Request $request) { ${action} } }`,
    ...(shared && { "Http/Middleware": middleware }),
  }, "use Illuminate\\Http\\Request; use Inertia\\Inertia;"));
  return runtimeProps(files, "OddProps");
}

Deno.test("defineProps() takes a page with no props", () => {
  assert.doesNotMatch(outline(oddPage("return Inertia::render('Odd');")), /\b(?!errors\b)\w/);
  assert.equal(outline(oddPage("return Inertia::render('Odd');", { shared: "['app' => 'Blog']" })), "app");
});

Deno.test("defineProps() requires only the props that every render of a page gives", () => {
  const props = oddPage(
    `if ($request->has('a')) return Inertia::render('Odd', ['both' => 1, 'left' => true]);
    return Inertia::render('Odd', ['both' => 'one', 'right' => true]);`,
    { shared: "['app' => 'Blog']" },
  );
  assert.equal(outline(props), "app both left? right?");
  assert.deepEqual(new Set(props.both.type), new Set([Number, String]));
});

Deno.test("defineProps() takes the page's type for a prop that replaces a shared one", () => {
  const props = oddPage("return Inertia::render('Odd', ['title' => 7]);", { shared: "['title' => 'Blog', 'v' => 1]" });
  assert.equal(outline(props), "title v");
  assert.equal(props.title.type, Number);
});

Deno.test("defineProps() keeps the known props beside unknown ones", () => {
  const action = "return Inertia::render('Odd', [...$request->all(), 'known' => 1]);";
  assert.equal(outline(oddPage(action, { shared: "['app' => 'Blog']" })), "app known");
});

Deno.test("defineProps() keeps the known shared props beside unknown ones", () => {
  const shared = "[...$request->all(), 'title' => 'Blog', 'v' => 1]";
  assert.equal(outline(oddPage("return Inertia::render('Odd', ['title' => 7]);", { shared })), "title v");
});

Deno.test("defineProps() takes prop names that are not identifiers", () => {
  const action = "return Inertia::render('Odd', ['can-edit' => true]);";
  assert.equal(outline(oddPage(action, { shared: "['app' => 'Blog']" })), "app can-edit");
});
