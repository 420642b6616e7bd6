<?php

use App\Enums\Quay;
use App\Http\Controllers\Admin\PilotController;
use App\Http\Controllers\BerthController;
use App\Http\Controllers\SignalController;
use App\Http\Controllers\TugController;
use App\Http\Middleware\CheckCrew;
use App\Http\Middleware\CheckTide;
use Illuminate\Auth\Middleware\Authenticate;
use Illuminate\Auth\Middleware\Authorize;
use Illuminate\Routing\Middleware\ThrottleRequests;
use Illuminate\Routing\Middleware\ValidateSignature;
use Illuminate\Support\Facades\Route;

foreach (['get', 'post', 'put', 'patch', 'delete', 'options', 'any'] as $verb) {
    Route::$verb('verbs', [BerthController::class, 'index'])->name("verbs.{$verb}");
}
Route::match(['post', 'get'], 'match', SignalController::class);
Route::match('put', '/match/', [SignalController::class, '__invoke']);
Route::get(action: fn () => 1, uri: 'named-arguments');
Route::view('/', 'welcome')->name('home');
Route::redirect('here', 'there');
Route::permanentRedirect('gone', 'there');
Route::inertia('about', 'About')->name(Quay::East);
Route::get('replaced', fn () => 2)->name('replaced.second');

Route::get('files/{name}.{extension?}', fn () => 1)->where('name', '.*')->defaults('extension', 'txt');
Route::get('feed-{a}{b?}', fn () => 1)->whereNumber('a')->whereIn('b', ['x']);
Route::get('berths/{berth:slug}/{tug:name?}', fn () => 1)->scopeBindings()->withTrashed()->name('a')->name('.b');

Route::domain('{port:code}.example.com')->group(function () {
    Route::get('/', fn () => 1);
    Route::group(['domain' => 'https://'.config('harbour.domain')], fn () => Route::get('/', fn () => 1));
});
Route::get('own-domain', fn () => 1)->domain('example.org')->prefix('before');

Route::controller(BerthController::class)->prefix('outer')->as('outer.')->middleware('auth', 'tide')->group(function () {
    Route::get('method', 'show')->name('method');
    Route::get('class', SignalController::class);
    Route::prefix('inner')->name('inner.')->get('direct', 'edit')->name('direct');
    Route::prefix('inner')->withoutMiddleware('auth')->whereNumber('id')->group(function () {
        Route::get('{id}', 'index')->middleware('throttle:6,1');
    });
});

Route::prefix('middleware')->group(function () {
    Route::get('sorted', fn () => 1)->middleware(['can:sail', 'signed', 'throttle:api', 'tide', 'verified', 'crew']);
    Route::get('repeated', fn () => 1)->middleware('auth', 'web', Authenticate::class)->can('moor', ['berth', 'tug']);
    Route::get('excluded', fn () => 1)->middleware(['crew', 'tide:high', 'tide'])
        ->withoutMiddleware([Authenticate::class, CheckTide::class, 'web']);
    Route::middleware('guest')->middleware('auth:sanctum')->can('tow')->get('overwritten', fn () => 1);
    Route::get('static', fn () => 1)->middleware([
        Authorize::using('moor', 'berth'),
        ThrottleRequests::with(5, 2),
        ValidateSignature::relative(),
        CheckCrew::using('web', 'api'),
    ]);
    Route::get('aliased-later', fn () => 1)->middleware('depth:3');
    Route::resource('pilots', PilotController::class);
    Route::apiResource('tugs', TugController::class);
});

if (config('harbour.ferries')) {
    Route::get('ferries', fn () => 1)->when(true, fn ($route) => $route->name('ferries'));
}
if (config('harbour.cranes') || app()->isLocal()) {
    Route::get('cranes', fn () => 1);
}
collect(Quay::cases())->each(fn (Quay $quay) => Route::get("quays/{$quay->value}", fn () => 1)->name("quays.{$quay->name}"));
Route::lookup('ships')->name('ships.lookup')->crewOnly();

$suffix = 'file';
require __DIR__.'/required.php';

Route::fallback(fn () => 1);
