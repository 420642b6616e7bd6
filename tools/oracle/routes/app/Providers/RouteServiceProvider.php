<?php

namespace App\Providers;

use Illuminate\Foundation\Support\Providers\RouteServiceProvider as ServiceProvider;
use Illuminate\Routing\Router;

class RouteServiceProvider extends ServiceProvider
{
    protected $namespace = 'App\Http\Controllers';

    public function map(Router $router): void
    {
        $router->namespace($this->namespace)->prefix('legacy')->group(base_path('routes/legacy.php'));
        $this->get('forwarded', fn () => 1);
    }
}
