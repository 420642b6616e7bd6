/** What a project's surroundings must not change. */
import assert from "node:assert/strict";
import { generate, memorySources } from "../../mod.ts";
import { BOOTSTRAP, EVERYTHING, USES } from "../faults/support.ts";
import { check, run } from "../support/check.ts";
import { blogProject } from "../support/cli.ts";
import { app, OUT } from "../support/project.ts";

const { raw } = String;
const HOME = { ...BOOTSTRAP, "routes/api.php": "Route::get('home', fn () => 1)->name('home');" };

Deno.test("a route cache from an earlier deployment is ignored", () => {
  const cache = raw`app('router')->setCompiledRoutes(['compiled' => [], 'attributes' => [
    'gone' => ['methods' => ['GET'], 'uri' => 'gone', 'action' => ['as' => 'gone']]]]);`;
  const files = check({ ...HOME, "bootstrap/cache/routes-v7.php": cache }, EVERYTHING);
  assert.match(files[`${OUT}/routes/index.ts`], /\/api\/home/);
  assert.deepEqual(files, check(HOME, EVERYTHING));
});

Deno.test("the port and subfolder of APP_URL stay out of the routes", () => {
  const url = "http://shop.test:8080/store";
  const files = {
    ...HOME,
    ".env": `APP_URL=${url}`,
    "config/app.php": `return ['url' => env('APP_URL', '${url}')];`,
    "typeferry.json": { env: { APP_URL: url } },
  };
  const output = Object.values(check(files, { with: ["client"] })).join();
  assert.match(output, /'\/api\/home'/);
  assert.doesNotMatch(output, /shop\.test|8080|\/store/);
});

Deno.test("a Windows checkout gives the same bytes, with forward slashes in imports and comments", () => {
  using blog = blogProject();
  const sources = Object.entries(blog.snapshot());
  const [unix, windows] = ["\n", "\r\n"].map((end) => {
    const files = Object.fromEntries(sources.map(([path, text]) => [path, text.replace(/\r?\n/g, end)]));
    return generate(memorySources(files), EVERYTHING).files;
  });
  assert.deepEqual(windows, unix);
  const paths = [...unix.values()].join("\n").match(/from '[^']*'|\S+\.php\b/g);
  assert.ok(paths.some((path) => path.includes("app/Http/Controllers/")));
  assert.deepEqual(paths.filter((path) => path.includes("\\")), []);
});

function withPackage(source, folders) {
  return {
    ...BOOTSTRAP,
    "vendor/composer/installed.json": { packages: [{ name: "a/b", autoload: { "psr-4": { "Acme\\": "src" } } }] },
    "vendor/a/b/src/Tool.php": `namespace Acme; ${source}`,
    ...app(folders, USES),
  };
}

for (
  const [what, body] of Object.entries({
    "cannot be followed": "goto end; end: return $$a;",
    "does not parse": "return <=> 1;",
  })
) {
  Deno.test(`package code that ${what} costs one unknown, with its place`, () => {
    const { contract, failure } = run(withPackage(`class Tool { static function get() { ${body} } }`, {
      Resources:
        raw`class A extends JsonResource { function toArray($r) { return ['a' => \Acme\Tool::get(), 'b' => 1.5]; } }`,
    }));
    assert.equal(failure, undefined);
    const [a, b] = contract.declarations[0].type.fields.map(({ type }) => type);
    assert.deepEqual([a.kind, b.name], ["unknown", "number"]);
    assert.match(a.position.path, /(?:Tool|A)\.php$/);
  });
}

Deno.test("a library's code is followed only where a type depends on it", () => {
  // The engine does not parse, which is reported as soon as something needs it.
  const needsEngine = (props) => {
    const { diagnostics, files } = run({
      ...withPackage(
        `class Tool { function __construct() { new Engine; } function render(): void { Engine::run(); }
          function pages() { return Engine::run(); } }`,
        {
          Controllers: raw`class C { function show() {
            $tool = new \Acme\Tool; $tool->render(); return inertia('Show', ${props}); } }`,
        },
      ),
      "vendor/a/b/src/Engine.php": "namespace Acme; class Engine { <=> }",
    });
    assert.match(files.get(`${OUT}/pages.ts`), /ShowProps/);
    return diagnostics.some(({ id }) => id === "syntax-error");
  };
  assert.deepEqual([needsEngine("['a' => 1]"), needsEngine("['a' => $tool->pages()]")], [false, true]);
});
