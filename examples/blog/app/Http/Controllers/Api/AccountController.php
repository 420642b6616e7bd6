<?php

namespace App\Http\Controllers\Api;

use App\Http\Resources\SubscriptionResource;
use Illuminate\Http\Request;

class AccountController
{
    public function show(Request $request)
    {
        return $request->user();
    }

    public function subscription(Request $request)
    {
        $subscription = $request->user()->subscription;

        return $subscription ? new SubscriptionResource($subscription) : response()->noContent();
    }
}
