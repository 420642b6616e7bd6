<?php

namespace App\Http\Middleware;

use Illuminate\Http\Request;
use Inertia\Middleware;

class HandleInertiaRequests extends Middleware
{
    public function share(Request $request): array
    {
        return [
            ...parent::share($request),
            'title' => config('app.name'),
            'auth' => ['user' => $request->user()],
            'flash' => fn () => $this->flash($request),
        ];
    }

    private function flash(Request $request): array
    {
        return ['saved' => $request->session()->has('saved')];
    }
}
