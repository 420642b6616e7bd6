<?php

Route::get('loaded', fn () => 1)->name('harbour::loaded');
Route::get('replaced', fn () => 1)->name('replaced.first');
