<?php

namespace App\Http\Controllers;

use App\Http\Resources\SubscriptionResource;
use App\Models\User;
use Illuminate\Http\Request;
use Inertia\Inertia;

class DashboardController
{
    public function __invoke(Request $request)
    {
        $user = $request->user();
        $props = [
            'followers' => Inertia::always($user->followers()->count()),
            'activity' => Inertia::merge(fn () => $user->receivedComments->pluck('body')),
            'totals' => Inertia::deepMerge(['posts' => $user->posts()->count()]),
            'billing' => ['current' => $user->subscription ? new SubscriptionResource($user->subscription) : null],
        ];

        if ($user->is_staff) {
            $props['readers'] = User::count();
        }

        return Inertia::render('Dashboard', $props);
    }
}
