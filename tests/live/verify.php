<?php

// `routes FILE` prints the name of the route that each further argument goes to. `visit FILE` runs a feature test
// with the recorder in that file.
use App\Models\User;
use Illuminate\Events\NullDispatcher;
use Illuminate\Foundation\Testing\Concerns;
use Illuminate\Http\JsonResponse;
use Illuminate\Http\Request;
use Illuminate\Routing\RouteCollection;
use Illuminate\Support\Facades\Event;
use Illuminate\Support\Facades\Route;
use Inertia\Inertia;

require __DIR__.'/../../tools/oracle/support.php';

[, $job, $file] = $argv;
bootBlog(dirname($file));
// Laravel would print an exception and exit with 0.
set_exception_handler(null);

if ($job === 'routes') {
    Request::enableHttpMethodParameterOverride();
    Route::setRoutes(new RouteCollection);
    require $file;
    $nameOf = function (string $line) {
        [$method, $url] = explode(' ', $line);

        return rescue(fn () => Route::getRoutes()->match(Request::create($url, $method))->getName(), report: false);
    };
    exit(json_encode(array_map($nameOf, array_slice($argv, 3))));
}

/** Laravel's own `TestCase` is these traits on top of PHPUnit, which the example does not install. */
abstract class BaseTestCase
{
    use Concerns\InteractsWithAuthentication, Concerns\InteractsWithTestCaseLifecycle, Concerns\MakesHttpRequests;

    protected function setUp(): void
    {
        $this->app = app();
        $this->setUpTraits();
    }

    public function visitAll(): void
    {
        $this->setUp();
        $this->app['env'] = 'testing';
        $this->getJson('/api/posts?per_page=1');
        $this->getJson('/api/posts/99');
        $this->postJson('/api/posts/1/comments', ['body' => 'Fair winds.']);
        $this->post('/api/posts/1/comments', ['body' => 'From a form.', 'extra' => "\xff"]);
        $this->postJson('/api/posts/1/comments', []);
        $this->get('/posts/reading-the-tide');
        $inertia = ['X-Inertia' => 'true', 'X-Inertia-Version' => Inertia::getVersion()];
        $this->get('/posts/reading-the-tide', $inertia);
        $this->get('/posts/reading-the-tide', [...$inertia, 'X-Inertia-Partial-Component' => 'Posts/Show', 'X-Inertia-Partial-Data' => 'comments']);
        $this->get('/dashboard');
        $newUser = fn (string $name) => User::forceCreate(['name' => $name, 'email' => "$name@example.com", 'password' => 'secret', 'role' => User::first()->role]);
        $this->actingAs($newUser('gull'));
        $this->get('/dashboard');
        // This is how Sanctum and Passport sign a user in.
        auth()->setUser($newUser('skua'));
        $this->get('/dashboard');

        // Like `Event::fake()`, this keeps every event from its listeners.
        Event::swap(new NullDispatcher(app('events')));
        $answers = [JsonResponse::fromJsonString('null'), response('<a/>'), response()->noContent(), response()->streamJson([1])];
        foreach ($answers as $index => $answer) {
            Route::get("answers/$index", fn () => $answer);
            $this->get("/answers/$index");
        }
    }
}

require $file;
(new class extends BaseTestCase { use Tests\RecordsTraffic; })->visitAll();
