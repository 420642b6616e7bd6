<?php

use App\Http\Middleware\CheckCrew;
use App\Http\Middleware\CheckTide;
use Illuminate\Foundation\Application;
use Illuminate\Foundation\Configuration\Middleware;
use Illuminate\Routing\Middleware\ThrottleRequests;
use Illuminate\Support\Facades\Route;

return Application::configure(dirname(__DIR__))
    ->withRouting(
        web: [__DIR__.'/../routes/web.php', __DIR__.'/../routes/absent.php'],
        api: __DIR__.'/../routes/resources.php',
        channels: __DIR__.'/../routes/channels.php',
        health: '/health',
        apiPrefix: 'api/v2',
        then: function () {
            foreach (glob(base_path('routes/areas/*.php')) as $file) {
                Route::prefix($area = basename($file, '.php'))->name("{$area}.")->group($file);
            }
        },
    )
    ->withMiddleware(function (Middleware $middleware) {
        $middleware->alias(['tide' => CheckTide::class, 'crew' => CheckCrew::class]);
        $middleware->prependToPriorityList(ThrottleRequests::class, CheckTide::class);
    })
    ->withExceptions()
    ->create();
