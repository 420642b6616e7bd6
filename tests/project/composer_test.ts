import assert from "node:assert/strict";
import { problems, run } from "../support/check.ts";
import { modules, typeIn } from "../support/project.ts";

const raw = String.raw;
const APP = { "psr-4": { "App\\": "app/" } };

function size(namespace, value = "s") {
  return `namespace ${namespace}; enum Size: string { case Only = '${value}'; }`;
}

/** `Shop\Size=s`, for each enum that is written. */
function enumsOf(files) {
  const result = run(files, { only: ["enums"] });
  assert.deepEqual(problems(result), []);
  return result.contract.declarations.map(({ className, cases }) => `${className}=${cases[0].value}`);
}

/** The type of what a resource sends for an expression. */
function typeOf(code, files) {
  const resource = raw`namespace App; class R extends \Illuminate\Http\Resources\Json\JsonResource {
    function toArray($request) { return ['a' => ${code}]; } }`;
  return typeIn(modules({ "app/R.php": resource, ...files }, { only: ["resources"] }).resources, "R");
}

const OWN_CODE = {
  "psr-0": [{ autoload: { "psr-0": { "Shop\\": "lib" } } }, "lib/Shop/Size.php"],
  "psr-0 with no prefix": [{ autoload: { "psr-0": { "": ["old", "lib"] } } }, "lib/Shop/Size.php"],
  "psr-4 with no prefix": [{ autoload: { "psr-4": { "": "./" } } }, "Shop/Size.php"],
  "a classmap with a wildcard": [{ autoload: { classmap: ["addons/*/lib/"] } }, "addons/a/lib/all.php"],
};

for (const [form, [manifest, path]] of Object.entries(OWN_CODE)) {
  Deno.test(`the project's own classes are found by ${form}`, () => {
    assert.deepEqual(enumsOf({ "composer.json": manifest, [path]: size("Shop") }), ["Shop\\Size=s"]);
  });
}

const PACKAGE = {
  "packages/shop/composer.json": { name: "a/shop", autoload: { "psr-4": { "Shop\\": "src" } } },
  "packages/shop/src/Size.php": size("Shop"),
};

const WAYS_TO_A_PACKAGE = {
  "a named path repository": { repositories: { packagist: false, shop: { type: "path", url: "./packages/*" } } },
  "the merge plugin's require": { extra: { "merge-plugin": { require: "packages/shop/composer.json" } } },
};

for (const [way, manifest] of Object.entries(WAYS_TO_A_PACKAGE)) {
  Deno.test(`a package is the project's own through ${way}`, () => {
    assert.deepEqual(enumsOf({ "composer.json": manifest, artisan: "", ...PACKAGE }), ["Shop\\Size=s"]);
  });
}

Deno.test("a monorepo's packages are its own, but an app's count only if Composer is told of them", () => {
  assert.deepEqual(enumsOf({ ...PACKAGE, "packages/new/composer.json": "{ {{ name }} }" }), ["Shop\\Size=s"]);
  assert.deepEqual(enumsOf({ ...PACKAGE, "artisan": "" }), []);
});

Deno.test("of a repeated key in composer.json the last counts, and invalid JSON is an error with its place", () => {
  const repeated = raw`{ "autoload": { "psr-4": { "Shop\\": "old" } }, "autoload": { "psr-4": { "Shop\\": "new" } } }`;
  const files = { "old/Size.php": size("Shop", "old"), "new/Size.php": size("Shop", "new") };
  assert.deepEqual(enumsOf({ ...files, "composer.json": repeated }), ["Shop\\Size=new"]);
  assert.deepEqual(problems(run({ "composer.json": '{\n"a": 1,\n}' })), ["error[invalid-json] composer.json:3:1"]);
});

Deno.test("of two files with one class, the one that Composer loads counts", () => {
  const copies = { "app/Old/Size.php": size("App", "old"), "app/Size 2.php": size("App", "copy") };
  assert.deepEqual(enumsOf({ ...copies, "app/Size.php": size("App") }), ["App\\Size=s"]);
  const autoload = { "classmap": ["lib"], "exclude-from-classmap": ["/lib/**/a_old", "lib/b*.php"] };
  const mapped = {
    "lib/x/a_old/all.php": size("Shop", "old"),
    "lib/back.php": size("Shop", "b"),
    "lib/z.php": size("Shop"),
  };
  assert.deepEqual(enumsOf({ "composer.json": { autoload }, ...mapped }), ["Shop\\Size=s"]);
});

Deno.test("a stale copy of a controller adds no page props", () => {
  const controller = (props) => `namespace App; class AController { function a() { return inertia('A', ${props}); } }`;
  const files = {
    "app/AController.php": controller("['a' => 1]"),
    "app/AController_bak.php": controller("['b' => 2]"),
  };
  assert.equal(typeIn(modules(files, { only: ["pages"] }).pages, "AProps"), "{ a: 1 }");
});

const INSTALLED = {
  "classmap": [{ classmap: ["lib/"] }, "lib/sizes.php"],
  "psr-0": [{ "psr-0": { "Shop": "lib/" } }, "lib/Shop/Size.php"],
};

for (const [form, [autoload, path]] of Object.entries(INSTALLED)) {
  Deno.test(`an installed package's classes are found by ${form}, in any vendor-dir`, () => {
    const files = {
      "composer.json": {
        autoload: { "psr-4": { "App\\": "app/", "": "." } },
        config: { "vendor-dir": "./third/party" },
      },
      "third/party/composer/installed.json": { packages: [{ name: "a/shop", autoload, "install-path": "../a/shop" }] },
      [`third/party/a/shop/${path}`]: size("Shop"),
    };
    assert.equal(typeOf(raw`\Shop\Size::Only->value`, files), "{ a: 's' }");
    assert.deepEqual(enumsOf(files), []);
  });
}

Deno.test("a package's helper files are read, also from Composer 1's list", () => {
  const files = {
    "vendor/composer/installed.json": [{ name: "a/shop", autoload: { files: ["helpers.php"] } }],
    "vendor/a/shop/helpers.php": "function price($of): float { return $of * 1.2; }",
  };
  assert.equal(typeOf("price($this->net)", files), "{ a: number }");
});

Deno.test("a required package beside the project is read without vendor/, and gets no types of its own", () => {
  const files = {
    "composer.json": { autoload: APP, require: { "a/shop": "*" }, repositories: [{ type: "path", url: "../shop" }] },
    "../shop/composer.json": PACKAGE["packages/shop/composer.json"],
    "../shop/src/Size.php": size("Shop"),
  };
  assert.equal(typeOf(raw`\Shop\Size::Only->value`, files), "{ a: 's' }");
  assert.deepEqual(enumsOf(files), []);
});

const HELPER = "function answer() { return 4.5; }";

const WAYS_TO_A_HELPER = {
  "a provider's loop": {
    "bootstrap/providers.php": raw`return [App\P::class];`,
    "app/P.php": raw`namespace App; class P extends \Illuminate\Support\ServiceProvider {
      function boot() { foreach (glob(base_path('helpers/*.php')) as $file) { require_once $file; } } }`,
    "helpers/maths.php": HELPER,
  },
  "bootstrap/app.php": { "bootstrap/app.php": "require __DIR__.'/maths.php';", "bootstrap/maths.php": HELPER },
  "being bootstrap/app.php": { "bootstrap/app.php": HELPER },
  "one of Composer's files": {
    "composer.json": { autoload: { ...APP, files: ["inc/all.php"] } },
    "inc/all.php": "include_once(__DIR__.'/maths.php');",
    "inc/maths.php": HELPER,
  },
  "code that cannot be followed": { "app/Support/maths.php": HELPER },
};

for (const [way, files] of Object.entries(WAYS_TO_A_HELPER)) {
  Deno.test(`a function is known whose file is loaded by ${way}`, () => {
    assert.equal(typeOf("answer()", files), "{ a: number }");
  });
}

Deno.test("of two scripts that declare a function and that nothing is seen to load, neither is believed", () => {
  const files = { "app/a.php": HELPER, "app/b.php": "function answer() { return 'a'; }" };
  assert.equal(typeOf("answer()", files), "{ a: unknown }");
});

Deno.test("an item of paths, include or exclude that matches nothing gives a warning at its place", () => {
  const config = { paths: ["app", "srk"], exclude: ["App\\Gone"], enums: { include: ["Size", "app/*.php", "Sise"] } };
  const { diagnostics } = run({ "typeferry.json": config, "app/Size.php": size("App") });
  assert.deepEqual(diagnostics.map(({ id, message, position }) => [id, message, position.lineText.trim()]), [
    ["unmatched-setting", '"srk" in "paths" matches nothing', '"srk"'],
    ["unmatched-setting", raw`"App\Gone" in "exclude" matches nothing`, raw`"App\\Gone"`],
    ["unmatched-setting", '"Sise" in "enums.include" matches nothing', '"Sise"'],
  ]);
});

Deno.test("a route pattern or a mapping that matches nothing gives a warning, unless it may be for code that is absent", () => {
  const { diagnostics } = run({
    "composer.json": { require: { "acme/laravel-gauges": "^1" } },
    "bootstrap/app.php": raw`return Illuminate\Foundation\Application::configure()
      ->withRouting(api: __DIR__.'/../routes/api.php')->create();`,
    "routes/api.php": `Route::get('jars', fn () => 1)->name('jars.index');
      if (app()->isLocal()) Route::get('probe', fn () => 1)->name('probe');`,
    "typeferry.json": {
      with: ["client"],
      mappings: { "App\\Prize": "string", "Brick\\Money": "string", decimal: "number" },
      routes: { only: { uris: ["/api/*", "apo/*"] }, except: { names: ["gauges.*", "probe", "jugs.*"] } },
      client: { include: ["jars.*", "api/jugs"] },
    },
  });
  assert.deepEqual(diagnostics.map(({ message }) => message).sort(), [
    raw`"App\Prize" in "mappings" matches nothing`,
    '"api/jugs" in "client.include" matches nothing',
    '"apo/*" in "routes.only.uris" matches nothing',
    '"jugs.*" in "routes.except.names" matches nothing',
  ]);
});

Deno.test("a class in one of Composer's files gets its type", () => {
  const { contract } = run({ "composer.json": { autoload: { files: ["lib/all.php"] } }, "lib/all.php": size("Lib") });
  assert.deepEqual(contract.declarations.map(({ name }) => name), ["Size"]);
});
