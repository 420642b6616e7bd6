import assert from "node:assert/strict";
import { NULL } from "../../lib/eval/values/value.ts";
import { appOf } from "./support.ts";

function provider(name, body = "", parent = "\\Illuminate\\Support\\ServiceProvider") {
  return { [`app/${name}.php`]: `namespace App; class ${name} extends ${parent} { ${body} }` };
}

Deno.test("providers are listed in Laravel's order", () => {
  const installed = (name) => ({ name, extra: { laravel: { providers: [`Package\\${name}`] } } });
  const { app } = appOf({
    "composer.json": { extra: { laravel: { "dont-discover": ["Off"] } } },
    "vendor/composer/installed.json": { packages: [installed("On"), installed("Off")] },
    "config/app.php": String.raw`return ['providers' => Illuminate\Support\ServiceProvider::defaultProviders()
      ->merge([App\A::class, App\Unwanted::class])->except([App\Unwanted::class])->toArray()];`,
    "bootstrap/app.php": String
      .raw`return Illuminate\Foundation\Application::configure()->withProviders([App\B::class])->create();`,
    "bootstrap/providers.php": "return [App\\C::class, App\\A::class];",
    ...provider(
      "C",
      "function register() { $this->app->register(D::class); if ($this->app->isLocal()) $this->app->register(E::class); }",
    ),
  });
  assert.deepEqual(app.startup.result().providers, ["Package\\On", "App\\A", "App\\B", "App\\D", "App\\C"]);
});

Deno.test("of installed providers only those that match are parsed, and all register before any boots", () => {
  const { app, parsed } = appOf({
    "bootstrap/providers.php": "return [App\\A::class, Acme\\Other::class, App\\B::class, App\\C::class];",
    ...provider("A", "function boot() { note('A boots'); throw new \\Exception(); }"),
    "vendor/composer/installed.json": { packages: [{ name: "acme/a", autoload: { "psr-4": { "Acme\\": "" } } }] },
    "vendor/acme/a/Other.php": "namespace Acme; class Other { function boot() {} }",
    ...provider("Base", "function register() { note('B registers'); }"),
    ...provider("B", "", "Base"),
    ...provider("C", "use Notes;"),
    "app/Notes.php": "namespace App; trait Notes { function boot() { note('C boots'); } }",
    ...provider("Unlisted", "function boot() { note('never'); }"),
  });
  const notes = [];
  app.startup.listen({
    interest: { pattern: /note\(/ },
    prepare: ({ library }) => library.addFunctions({ note: (call) => (notes.push(call.text(0)), NULL) }),
  });
  app.startup.result();
  assert.deepEqual(notes, ["B registers", "A boots", "C boots"]);
  assert.equal(parsed.has("vendor/acme/a/Other.php"), false);
  assert.equal(app.project.outlineOf("Acme\\Other").path, "vendor/acme/a/Other.php");
});
