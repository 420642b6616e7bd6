<?php

use Illuminate\Support\Facades\Route;

Route::get('string', 'BerthController@index');
Route::get('invokable', 'SignalController');
Route::get('absolute', '\App\Http\Controllers\BerthController@show');
Route::get('full', 'App\Http\Controllers\BerthController@edit');
Route::post('array', ['uses' => 'BerthController@store', 'as' => 'array', 'middleware' => 'auth']);
Route::get('array-closure', ['as' => 'array-closure', 'https', fn () => 1]);
Route::group(['namespace' => 'Admin', 'middleware' => ['tide']], function () {
    Route::resource('pilots', 'PilotController', ['only' => ['index', 'update'], 'as' => 'admin']);
    Route::get('later')->uses('PilotController@show');
});
