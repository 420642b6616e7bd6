import postman from "postman-collection";
import { check } from "../support/check.ts";
import { OUT } from "../support/project.ts";
import { project } from "../validation/support.ts";

const ROUTE = String.raw`use Illuminate\Support\Facades\Route; use App\Controllers\ThingController as C;`;

/** The two files for a project with these API routes, whose controller `C` has these members. */
export function written(routes, { members = "", config = {}, more = {} } = {}) {
  const files = check({
    ...project({ Controllers: `class ThingController { ${members} }`, ...more }),
    "bootstrap/app.php": String.raw`return Illuminate\Foundation\Application::configure(basePath: dirname(__DIR__))
      ->withRouting(api: __DIR__.'/../routes/api.php')->create();`,
    "routes/api.php": `${ROUTE} ${routes}`,
    "typeferry.json": config,
  }, { only: ["postman"] });
  return {
    files,
    collection: JSON.parse(files[`${OUT}/postman.json`]),
    environment: JSON.parse(files[`${OUT}/postman.environment.json`]),
  };
}

export function itemsOf(collection) {
  return collection.item.flatMap((folder) => folder.item);
}

/** The request of an action that validates these entries of `rules()`. */
export function requestFor(rules, method = "post") {
  const members = `function save(Request $request) { $request->validate([${rules}]); }`;
  return itemsOf(written(`Route::${method}('things', [C::class, 'save']);`, { members }).collection)[0].request;
}

/** A request as Postman's own library sends it, with these variables. */
export function resolved(request, variables = {}) {
  const values = [{ base_url: "http://app.test", ...variables }];
  return new postman.Request(new postman.Request(request).toObjectResolved(null, values, { ignoreOwnVariables: true }));
}
