import assert from "node:assert/strict";
import { problems, run } from "../support/check.ts";
import { app } from "../support/project.ts";

const USES = String.raw`use Illuminate\Support\Facades\{Route, URL}; use Illuminate\Support\ServiceProvider;
  use Illuminate\Database\Eloquent\Model; use Illuminate\Http\Request;`;

/** The routes of a project with this `routes/web.php`. `folders` are as for `app()`. */
export function read(web, folders = {}, { configure = "", ...options } = {}) {
  const result = run({
    "bootstrap/app.php": String.raw`return Illuminate\Foundation\Application::configure()
      ->withRouting(web: __DIR__.'/../routes/web.php')${configure}->create();`,
    "config/filesystems.php": "return ['disks' => ['local' => ['driver' => 'local']]];",
    "routes/web.php": `<?php\n${web}`,
    ...app(folders, USES),
  }, { only: ["routes"], ...options });
  return { routes: result.contract.routes, problems: problems(result), diagnostics: result.diagnostics };
}

/** Like `read`, for a project that gives no diagnostic. */
export function routesOf(...given) {
  const { routes, diagnostics } = read(...given);
  assert.deepEqual(diagnostics, []);
  return routes;
}

/** `GET posts posts.index`, for each route. */
export function lines(routes) {
  return routes.map(({ methods, uri, name }) => [methods[0], uri, name].filter(Boolean).join(" "));
}

/** A provider of the app's, registered. */
export function provider(body) {
  return {
    "bootstrap/providers.php": String.raw`return [App\Providers\Own::class];`,
    Providers: `class Own extends ServiceProvider { ${body} }`,
  };
}
