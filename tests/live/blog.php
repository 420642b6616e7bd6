<?php

// On the command line this seeds the example's database. Under `php -S` it answers a request.
use Illuminate\Contracts\Http\Kernel;
use Illuminate\Http\Request;
use Illuminate\Support\Arr;
use Illuminate\Support\Facades\Artisan;
use Illuminate\Support\Facades\Route;
use Illuminate\Support\Str;

require __DIR__.'/../../tools/oracle/support.php';

$scratch = getenv('BLOG_SCRATCH');
$app = require BLOG.'/bootstrap/app.php';
boot($app, $scratch);
config([
    'database.connections.sqlite.database' => "{$scratch}/blog.sqlite",
    'session.driver' => 'file',
    'session.files' => $scratch,
]);

if (PHP_SAPI === 'cli') {
    exit(Artisan::call('migrate', ['--seed' => true, '--force' => true]));
}

// Each request starts counting anew, so repeatable values would give two tokens one secret, and two rows one id.
Str::createRandomStringsNormally();
Str::createUlidsNormally();
Str::createUuidsNormally();
// A browser drops a cookie that expired by the frozen clock.
config(['session.expire_on_close' => true]);

// Shows how Laravel reads a query and a form, as the example has no action that takes nested fields.
Route::put('mirror', function (Request $request) {
    $request->validate(['on' => 'boolean', 'off' => 'boolean']);

    return [
        'method' => $request->method(),
        'query' => $request->query(),
        'fields' => Arr::except($request->post(), '_method'),
        'files' => array_map(fn ($file) => $file->getClientOriginalName(), Arr::dot($request->allFiles())),
    ];
});

// Notes each request, so that a test can tell what a redirect led to.
Route::any('hop/{status}', function (Request $request, int $status) use ($scratch) {
    file_put_contents("{$scratch}/hops.log", "{$request->method()} {$status}\n", FILE_APPEND);

    return $status === 200 ? ['arrived' => true] : redirect('hop/200', $status)->withCookie(cookie('hopped', $status, 0));
});
Route::get('hops', function () use ($scratch) {
    $hops = is_file("{$scratch}/hops.log") ? file("{$scratch}/hops.log", FILE_IGNORE_NEW_LINES) : [];
    file_put_contents("{$scratch}/hops.log", '');

    return $hops;
});

$kernel = $app->make(Kernel::class);
$request = Request::capture();
$kernel->terminate($request, $kernel->handle($request)->send());
