<?php

use App\Http\Controllers\BoatController;
use App\Http\Controllers\PageController;
use App\Http\Middleware\HandleInertiaRequests;
use App\Http\Middleware\HandleOfficeInertiaRequests;
use Illuminate\Support\Facades\Route;

foreach (['plain', 'hull', 'renamed', 'rig', 'unwrapped', 'annotated', 'resolved', 'all', 'paged', 'filtered', 'gauge', 'shaped', 'documented'] as $action) {
    Route::get("{$action}/{boat}", [BoatController::class, $action]);
}

Route::get('boats/{boat}', [PageController::class, 'boat'])->middleware(HandleInertiaRequests::class);
Route::get('office', [PageController::class, 'office'])->middleware(HandleOfficeInertiaRequests::class);
