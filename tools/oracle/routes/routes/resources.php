<?php

use App\Http\Controllers\BerthController;
use Illuminate\Support\Facades\Route;

$c = BerthController::class;

Route::resource('categories', $c);
Route::resource('dry-docks.people', $c)->shallow()->except('create', 'store');
Route::resource('port/office/staff', $c)->only(['index', 'edit'])->names('crew');
Route::resource('ships.cabins', $c)->parameters(['ships' => 'vessel:slug'])->parameter('cabins', 'room')
    ->scoped(['room' => 'number'])->names(['index' => 'rooms'])->name('show', 'room');
Route::apiResource('buoys', $c, ['except' => ['destroy']])->middleware('auth')->middlewareFor('show', 'tide')
    ->withoutMiddlewareFor(['index'], 'auth');
Route::apiResource('masts', $c)->only('edit')->middlewareFor('edit', 'signed')->middleware('verified');
Route::resource('/locks', $c)->only('show')->whereNumber('lock')->withTrashed();
Route::resources(['nets' => $c, 'oars' => $c], ['only' => ['show']]);
Route::apiResources(['sails' => $c]);
Route::middleware('auth')->prefix('ignored')->name('fleet.')->resource('keels', $c)->only('index');

Route::singleton('profile', $c);
Route::singleton('ships.flag', $c)->creatable();
Route::singleton('ships.bell', $c, ['shallow' => true])->destroyable();
Route::apiSingleton('log', $c)->creatable();
Route::apiSingletons(['compass' => $c]);

$pending = Route::resource('ropes', $c);
$pending->only('index');
unset($pending);
