<?php

use App\Lamp;
use Illuminate\Support\Facades\Artisan;
use Illuminate\Support\Facades\Route;

const SENDING = __DIR__.'/../sending';

// Each route's answer for a lamp of either kind, as `typeferry verify` reads traffic.
return function (string $scratch) {
    (require BLOG.'/vendor/autoload.php')->setPsr4('App\\', []);
    require SENDING.'/app/values.php';
    require SENDING.'/app/resources.php';
    boot(require SENDING.'/bootstrap/app.php', $scratch);
    Artisan::call('migrate', ['--force' => true]);
    Lamp::insert([['code' => '12', 'room' => 'hall'], ['code' => 'B', 'room' => null]]);

    $records = [];
    foreach (Route::getRoutes()->get('GET') as $route) {
        foreach (str_ends_with($route->uri, '{lamp}') ? [1, 2] : [] as $id) {
            $url = '/'.str_replace('{lamp}', $id, $route->uri);
            $body = (new Visitor)->send("GET {$url}", 200, headers: ['X-Inertia' => 'true'])->getContent();
            $records[] = ['method' => 'GET', 'url' => $url, 'status' => 200, 'response' => json_decode($body)];
        }
    }

    return ['records' => $records];
};
