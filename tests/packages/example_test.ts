import assert from "node:assert/strict";
import { PACKAGES } from "../../lib/packages/mod.ts";
import { migration } from "../models/support.ts";
import { app, modules, typeIn } from "../support/project.ts";

const { raw } = String;

// The package of docs/architecture.md, put in the list. A real one is there already, and needs only what follows.
const page = Deno.readTextFileSync(new URL("../../docs/architecture.md", import.meta.url));
const source = /```ts\n\/\/ lib\/packages\/colours\.ts\n([^]*?)```/.exec(page)[1]
  .replace(/from "(.*?)"/g, (_, path) => `from "${new URL(path, new URL("../../lib/packages/", import.meta.url))}"`);
PACKAGES.push((await import(`data:application/typescript,${encodeURIComponent(source)}`)).COLOURS);

/** The generated modules by name. `responses` is written only when asked for, and routes only if something loads them. */
function generated(composer, more = {}) {
  return modules({
    ...app({
      Models: raw`class Wall extends \Illuminate\Database\Eloquent\Model {
        protected $casts = ['tint' => \Acme\Colours\AsColour::class]; }`,
      Controllers: "class WallController { function show() { return [colour('teal')]; } }",
      "composer.json": { autoload: { "psr-4": { "App\\": "app/" }, files: ["helpers.php"] }, ...composer },
      "bootstrap/app.php": raw`return Illuminate\Foundation\Application::configure()
        ->withRouting(web: __DIR__.'/../routes/web.php')->create();`,
      "routes/web.php": "Route::palette('colours')->name('palette');",
    }),
    ...migration({ walls: "colour('tint'); colour('trim')->nullable()" }),
    ...more,
  }, { with: ["responses"] });
}

Deno.test("the example package gives its cast, function, column type and route", () => {
  const { models, responses, "routes/index": routes } = generated({ require: { "acme/colours": "^1" } });
  assert.equal(typeIn(models, "Wall"), "{ tint: { hex: string }; trim: string | null }");
  assert.equal(typeIn(responses, "WallControllerShowResponse"), "[{ hex: string }]");
  assert.match(routes, /palette = .*\['get', 'head'\].*'\/colours'/s);
});

Deno.test("a package that is not installed leaves the app's own function alone", () => {
  const { responses } = generated({}, {
    "helpers.php": "function colour($name) { return strlen($name); }",
    "routes/web.php": "",
    "app/Models/Wall.php": "",
    ...migration({ walls: "id()" }),
  });
  assert.equal(typeIn(responses, "WallControllerShowResponse"), "[4]");
});
