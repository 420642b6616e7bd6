<?php

use Illuminate\Contracts\Http\Kernel;
use Illuminate\Http\Request;
use Illuminate\Routing\Router;
use Illuminate\Support\Facades\Route;

/** Records each distinct answer of each action to the payloads that it accepts. */
return function (string $scratch) {
    $input = json_decode(stream_get_contents(STDIN), flags: JSON_THROW_ON_ERROR);
    bootBlog($scratch);
    foreach ($input->files as $path => $code) {
        file_put_contents($file = $scratch.'/'.basename($path), $code);
        require $file;
    }
    $action = null;
    Route::post('/echo', function (Request $request) use (&$action) {
        try {
            return Router::toResponse($request, app()->call([new App\Http\Controllers\EchoController, $action]));
        } catch (Throwable) {
            return response('', 422);
        }
    });

    $answers = [];
    foreach ($input->cases as $case) {
        $action = $case->action;
        $bodies = [];
        foreach ($case->payloads as $payload) {
            $server = ['CONTENT_TYPE' => 'application/json'];
            $response = app(Kernel::class)->handle(Request::create('/echo', 'POST', server: $server, content: json_encode($payload)));
            if ($response->isOk()) {
                $bodies[$response->getContent()] = json_decode($response->getContent());
            }
        }
        $answers[] = ['code' => $case->code, 'bodies' => array_values($bodies)];
    }

    return ['answers' => $answers];
};
