<?php

use App\Http\Controllers\BerthController;

Route::group(['as' => 'berths.', 'prefix' => '/berths/'], function ($routes) {
    $routes->get('{berth}', [BerthController::class, 'show'])->name('show');
});
