<?php

namespace App\Http\Controllers;

use Illuminate\Routing\Controllers\HasMiddleware;
use Illuminate\Routing\Controllers\Middleware;

class TugController implements HasMiddleware
{
    public static function middleware(): array
    {
        return [
            'verified',
            new Middleware('auth', only: ['store']),
            (new Middleware(['tide', 'signed']))->except('index'),
            fn ($request, $next) => $next($request),
        ];
    }
}
