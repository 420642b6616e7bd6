<?php

use App\Http\Controllers\Api\AccountController;
use App\Http\Controllers\Api\ArchiveController;
use App\Http\Controllers\Api\AuthorController;
use App\Http\Controllers\Api\CommentController;
use App\Http\Controllers\Api\ImageController;
use App\Http\Controllers\Api\PostController;
use App\Http\Controllers\Api\PublicationController;
use App\Http\Controllers\Api\TagController;
use App\Http\Controllers\Api\TokenController;
use App\Http\Controllers\SearchController;
use Illuminate\Support\Facades\Route;

Route::name('api.')->group(function () {
    Route::post('tokens', [TokenController::class, 'store'])->name('tokens.store');
    Route::get('search', SearchController::class)->name('search');

    Route::get('feed', [PostController::class, 'feed'])->name('feed');
    Route::apiResource('posts', PostController::class)->only('index', 'show');
    Route::apiResource('posts.comments', CommentController::class)->only('index', 'store');
    Route::apiResource('authors', AuthorController::class)->only('index', 'show');
    Route::apiResource('publications', PublicationController::class)->only('index');
    Route::apiResource('tags', TagController::class)->only('index', 'show')->scoped(['tag' => 'slug']);

    Route::controller(ArchiveController::class)->prefix('archive')->name('archive.')->group(function () {
        Route::get('/', 'index')->name('index');
        Route::get('titles', 'titles')->name('titles');
        Route::get('stream', 'stream')->name('stream');
        Route::get('cards', 'cards')->name('cards');
        Route::get('cards/{post}', 'card')->name('card');
    });

    Route::middleware('auth:sanctum')->group(function () {
        Route::get('account', [AccountController::class, 'show'])->name('account.show');
        Route::get('account/subscription', [AccountController::class, 'subscription'])->name('account.subscription');
        Route::apiResource('posts', PostController::class)->except('index', 'show');
        Route::post('posts/{post}/images', [ImageController::class, 'store'])->name('posts.images.store');
    });
});
