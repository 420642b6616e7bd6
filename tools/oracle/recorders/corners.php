<?php

use App\Models\Boat;
use Illuminate\Support\Facades\Artisan;

const CORNERS = __DIR__.'/../corners';

return function (string $scratch) {
    (require BLOG.'/vendor/autoload.php')->setPsr4('App\\', CORNERS.'/app');
    boot(require CORNERS.'/bootstrap/app.php', $scratch);
    Artisan::call('migrate', ['--force' => true]);
    Boat::insert([['name' => 'Petrel', 'rig' => 'sloop', 'berth' => 4], ['name' => 'Skua', 'rig' => 'ketch', 'berth' => null]]);

    [$api, $browser] = [new Visitor, new Visitor];
    foreach ([1, 2] as $id) {
        foreach (get_class_methods(App\Http\Controllers\BoatController::class) as $action) {
            $api->call("GET /{$action}/{$id}?page={$id}");
        }
        $browser->visit("/boats/{$id}", 'BoatsIdProps');
    }
    $api->call('GET /hull/1?brief');
    $api->call('GET /paged/1?page=9');
    $browser->visit('/office', 'OfficeIndexProps');

    return ['responses' => $api->samples, 'pages' => $browser->samples];
};
