<?php

namespace App\Http\Controllers\Admin;

use Illuminate\Foundation\Auth\Access\AuthorizesRequests;
use Illuminate\Http\Request;
use Illuminate\Routing\Controller;

class PilotController extends Controller
{
    use AuthorizesRequests;

    public function __construct(private Request $request)
    {
        $this->authorizeResource('App\Models\HarbourPilot');
        $this->middleware('auth')->except('index', 'show');
        $this->middleware(['verified', 'throttle:3'], ['only' => 'update']);
        $this->middleware(fn ($request, $next) => $next($request))->only(['edit']);
    }
}
