<?php

use App\Http\Controllers\DashboardController;
use App\Http\Controllers\DraftController;
use App\Http\Controllers\ReadingController;
use App\Http\Controllers\SessionController;
use Illuminate\Support\Facades\Route;

Route::get('/', [ReadingController::class, 'index'])->name('home');
Route::get('posts/{post:slug}', [ReadingController::class, 'show'])->name('posts.show');
Route::get('authors/{author}', [ReadingController::class, 'author'])->name('authors.show');
Route::inertia('about', 'About', ['founded' => 2024])->name('about');

Route::inertia('login', 'Auth/Login')->name('login');
Route::post('login', [SessionController::class, 'store'])->name('login.store');

Route::middleware('auth')->group(function () {
    Route::post('logout', [SessionController::class, 'destroy'])->name('logout');
    Route::get('dashboard', DashboardController::class)->name('dashboard');
    Route::get('drafts/new', [DraftController::class, 'create'])->name('drafts.create');
    Route::get('drafts/{post}', [DraftController::class, 'edit'])->name('drafts.edit');
    Route::patch('drafts/{post}', [DraftController::class, 'rename'])->name('drafts.rename');
});
