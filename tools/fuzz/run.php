<?php

// Usage: php run.php <scratch folder>. Reads a program from each line of input, and prints a line with its outcomes.
use Illuminate\Contracts\Debug\ExceptionHandler;
use Illuminate\Contracts\Http\Kernel;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Foundation\Application;
use Illuminate\Foundation\Exceptions\Handler;
use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;
use Illuminate\Routing\Middleware\SubstituteBindings;
use Illuminate\Routing\RouteCollection;
use Illuminate\Support\Facades\Artisan;
use Illuminate\Support\Facades\Cache;
use Illuminate\Support\Facades\DB;
use Illuminate\Support\Facades\Facade;
use Illuminate\Support\Facades\Route;
use Illuminate\Support\Facades\Schema;
use Inertia\Inertia;

require __DIR__.'/../oracle/support.php';

/** PHP cannot forget a class, so each program's `App` namespace gets a number. */
final class Program
{
    private static int $count = 0;

    private readonly string $root;

    public function __construct(private readonly array $files)
    {
        $this->root = 'App'.++self::$count;
    }

    public function run(array $urls): array
    {
        spl_autoload_register($load = $this->load(...), prepend: true);
        Route::setRoutes(new RouteCollection);
        Route::middleware(SubstituteBindings::class)->group(fn () => $this->include('routes/web.php'));
        $outcomes = array_map($this->outcomeOf(...), $urls);
        spl_autoload_unregister($load);

        return $outcomes;
    }

    private function load(string $class): void
    {
        $path = strtr(str_replace("{$this->root}\\", 'app/', $class), '\\', '/').'.php';
        if (isset($this->files[$path])) {
            $this->include($path);
        }
    }

    private function include(string $path): void
    {
        eval(str_replace('App\\', "{$this->root}\\", substr($this->files[$path], strlen('<?php'))));
    }

    private function outcomeOf(string|array $url): array
    {
        DB::beginTransaction();
        try {
            foreach (['notes' => 'subject_type', 'taggables' => 'taggable_type'] as $table => $column) {
                DB::update("update {$table} set {$column} = replace({$column}, 'App', ?)", [$this->root]);
            }

            return is_array($url) ? $this->post(...$url) : $this->visit($url);
        } catch (Throwable $error) {
            return ['error' => str_replace($this->root, 'App', class_basename($error).': '.$error->getMessage())];
        } finally {
            DB::rollBack(0);
            Cache::flush();
            Inertia::flushShared();
            JsonResource::wrap('data');
            Model::reguard();
        }
    }

    private function visit(string $url): array
    {
        $response = $this->send($url);
        $body = $this->bodyOf($response);
        if (! $response->headers->has('X-Inertia')) {
            return ['body' => $body];
        }

        return ['component' => $body->component, 'body' => (object) $body->props];
    }

    private function post(string $url, array $body): array
    {
        $server = ['CONTENT_TYPE' => 'application/json', 'HTTP_ACCEPT' => 'application/json'];
        $request = Request::create($url, 'POST', server: $server, content: json_encode($body));

        return ['body' => $this->bodyOf(app(Kernel::class)->handle($request))];
    }

    private function send(string $url)
    {
        $request = Request::create($url);
        $request->headers->add(['Accept' => 'application/json', 'X-Inertia' => 'true']);
        if ($request->has('reload')) {
            // A partial reload that leaves out nothing brings the optional and deferred props too.
            $request->headers->add(['X-Inertia-Partial-Component' => 'Shelf', 'X-Inertia-Partial-Except' => 'nothing']);
        }
        $request->setLaravelSession(app('session.store'));
        app()->instance('request', $request);
        Facade::clearResolvedInstance('request');

        return Route::dispatch($request);
    }

    private function bodyOf($response): mixed
    {
        if (! $response->isSuccessful() || $response->headers->get('Content-Type') !== 'application/json') {
            throw new UnexpectedValueException('The response is no success with JSON');
        }

        return json_decode(str_replace($this->root, 'App', $response->getContent()), flags: JSON_THROW_ON_ERROR);
    }
}

/** SQLite stores "3 units" in a numeric column, which other databases refuse. */
function refuseTextAsNumbers(): void
{
    foreach (Schema::getTableListing(schemaQualified: false) as $table) {
        foreach (Schema::getColumns($table) as ['name' => $column, 'type_name' => $type]) {
            foreach (preg_match('/int|numeric|float|double/', $type) ? ['insert', 'update'] : [] as $event) {
                DB::unprepared(<<<SQL
                    create trigger {$table}_{$column}_{$event} after {$event} on {$table}
                    when typeof(new."{$column}") = 'text'
                    begin select raise(abort, '{$table}.{$column} takes no text'); end
                    SQL);
            }
        }
    }
}

$app = Application::configure(__DIR__.'/app')->withMiddleware()->withExceptions()->create();
boot($app, $argv[1]);
Artisan::call('migrate', ['--force' => true]);
refuseTextAsNumbers();
foreach (require __DIR__.'/rows.php' as $table => $rows) {
    array_map(DB::table($table)->insert(...), $rows);
}

// The router would turn an exception into an error page.
$app->instance(ExceptionHandler::class, new class($app) extends Handler
{
    public function report(Throwable $e) {}

    public function render($request, Throwable $e)
    {
        throw $e;
    }

    public function renderForConsole($output, Throwable $e)
    {
        echo json_encode(['fatal' => $e->getMessage()]), "\n";
    }
});

echo "{}\n";
while ($line = fgets(STDIN)) {
    ['files' => $files, 'urls' => $urls] = json_decode($line, true);
    set_time_limit(5);
    echo json_encode(['outcomes' => (new Program($files))->run($urls)], JSON_INVALID_UTF8_SUBSTITUTE), "\n";
}
