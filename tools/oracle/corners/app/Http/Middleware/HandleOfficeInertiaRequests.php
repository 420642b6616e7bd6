<?php

namespace App\Http\Middleware;

use App\Models\Boat;
use Illuminate\Http\Request;
use Inertia\Middleware;

class HandleOfficeInertiaRequests extends Middleware
{
    public function share(Request $request): array
    {
        return ['boats' => Boat::count()];
    }
}
