<?php

use Illuminate\Contracts\Console\Kernel;
use Illuminate\Foundation\Application;
use Illuminate\Support\Carbon;
use Illuminate\Support\Facades\Artisan;
use Illuminate\Support\Str;
use Ramsey\Uuid\Uuid;
use Symfony\Component\Uid\Ulid;

const BLOG = __DIR__.'/../../examples/blog';

require BLOG.'/vendor/autoload.php';
require __DIR__.'/Visitor.php';

/** Boots an app so that it reads no `.env` or cache of the developer's, and writes only to `$scratch`. */
function boot(Application $app, string $scratch): void
{
    $settings = [
        'APP_KEY' => str_repeat('k', 32),
        'BCRYPT_ROUNDS' => '4',
        'CACHE_STORE' => 'array',
        'COMPOSER_VENDOR_DIR' => BLOG.'/vendor',
        'DB_DATABASE' => ':memory:',
        'SESSION_DRIVER' => 'array',
    ];
    foreach (['CONFIG', 'EVENTS', 'PACKAGES', 'ROUTES', 'SERVICES'] as $cache) {
        $settings["APP_{$cache}_CACHE"] = "{$scratch}/{$cache}.php";
    }
    $_SERVER = $settings + $_SERVER;

    $app->useEnvironmentPath($scratch)->useStoragePath($scratch)->make(Kernel::class)->bootstrap();
    makeRepeatable();
}

function makeRepeatable(): void
{
    Carbon::setTestNow('2025-06-01 12:00:00');
    mt_srand(1);
    $count = 0;
    $next = function () use (&$count) {
        return ++$count;
    };
    Str::createUuidsUsing(fn () => Uuid::fromString(sprintf('01972b5c-0000-7000-8000-%012d', $next())));
    Str::createUlidsUsing(fn () => new Ulid(sprintf('01JWNNSVG0%016d', $next())));
    Str::createRandomStringsUsing(fn (int $length) => str_pad((string) $next(), $length, 'x'));
}

/** Boots the example app on a migrated and seeded database in memory. */
function bootBlog(string $scratch): void
{
    boot(require BLOG.'/bootstrap/app.php', $scratch);
    if (Artisan::call('migrate', ['--seed' => true, '--force' => true]) !== 0) {
        throw new RuntimeException(Artisan::output());
    }
}

/** @return array<string, class-string> the classes in a folder of `app/`, by short name */
function classesIn(string $folder): array
{
    return collect(glob(app_path("{$folder}/*.php")))
        ->map(fn (string $path) => basename($path, '.php'))
        ->mapWithKeys(fn (string $name) => [$name => "App\\{$folder}\\{$name}"])
        ->all();
}

/** A value with the TypeScript type that must accept it. It is encoded at once, as a model may change later. */
function sample(string $type, string $label, mixed $value): array
{
    return ['type' => $type, 'label' => $label, 'value' => json_decode(json_encode($value, JSON_THROW_ON_ERROR))];
}

/** What `route:list --json` prints, without the column that says where a closure stands. */
function routeList(): array
{
    Artisan::call('route:list', ['--json' => true]);

    return collect(json_decode(Artisan::output(), true, flags: JSON_THROW_ON_ERROR))
        ->map(fn (array $route) => array_diff_key($route, ['path' => true]))
        ->all();
}
