<?php

const HARBOUR = __DIR__.'/../routes';

// Without Sanctum, nothing resolves the HTTP kernel, and `route:list` knows neither its aliases nor its priority.
return function (string $scratch) {
    $packages = ['inertiajs/inertia-laravel' => ['providers' => [Inertia\ServiceProvider::class]]];
    file_put_contents("{$scratch}/PACKAGES.php", '<?php return '.var_export($packages, true).';');
    (require BLOG.'/vendor/autoload.php')->setPsr4('App\\', HARBOUR.'/app');
    boot(require HARBOUR.'/bootstrap/app.php', $scratch);

    return ['routes' => array_values(array_filter(routeList(), fn ($route) => str_starts_with($route['uri'], 'middleware/')))];
};
