<?php

namespace App\Providers;

use App\Http\Middleware\CheckTide;
use Illuminate\Routing\Route as RegisteredRoute;
use Illuminate\Routing\Router;
use Illuminate\Support\Facades\Broadcast;
use Illuminate\Support\Facades\Route;
use Illuminate\Support\ServiceProvider;

class HarbourServiceProvider extends ServiceProvider
{
    public function boot(Router $router): void
    {
        Route::macro('lookup', fn (string $name) => $this->get("{$name}/lookup", fn () => 1));
        RegisteredRoute::macro('crewOnly', fn () => $this->middleware('crew'));
        Route::pattern('id', '[0-9]+');
        Route::resourceVerbs(['edit' => 'change']);
        Route::resourceParameters(['oars' => 'paddle']);
        $router->aliasMiddleware('depth', CheckTide::class);
        $router->get('injected', fn () => 1);
        $this->app['router']->get('indexed', fn () => 1);
        app('router')->post('resolved', fn () => 1);
        $this->loadRoutesFrom(__DIR__.'/../../routes/package.php');
        $this->app->booted(fn () => Route::get('booted', fn () => 1));
        Broadcast::userRoutes(['prefix' => 'live', 'middleware' => 'auth']);
    }
}
