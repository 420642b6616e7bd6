import { typesOf } from "../resources/support.ts";

const { raw } = String;

export const SHOW = raw`Route::get('api/a', [\App\Controllers\PostController::class, 'show'])`;

/** A blog whose `PostController::show` has this body, with the routes and the exception settings that are given. */
export function withAction(body, { members = "", routes = `${SHOW};`, exceptions = "", ...more } = {}) {
  return {
    "bootstrap/app.php": raw`use App\Exceptions\Full; use Illuminate\Http\Request;
      return \Illuminate\Foundation\Application::configure(basePath: dirname(__DIR__))
      ->withRouting(web: __DIR__.'/../routes/web.php')->withExceptions(function ($exceptions) { ${exceptions} })->create();`,
    "routes/web.php": raw`use Illuminate\Http\Request; use App\Models\Post; ${routes}`,
    Controllers: `class PostController { function show(Request $request, Post $post) { ${body} } ${members} }`,
    ...more,
  };
}

export function typesOfAction(body, more) {
  return typesOf(withAction(body, more));
}
