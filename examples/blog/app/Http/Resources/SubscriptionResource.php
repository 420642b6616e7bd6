<?php

namespace App\Http\Resources;

use App\Models\Subscription;
use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;

/** @mixin Subscription */
class SubscriptionResource extends JsonResource
{
    public static $wrap = 'subscription';

    public function toArray(Request $request): array
    {
        return [
            'plan' => $this->plan,
            'price' => $this->price,
            'price_label' => $this->price->format(),
            'tax_rate' => $this->tax_rate,
            'started_on' => $this->started_on,
            'charged_at' => $this->charged_at,
            $this->mergeUnless($this->renews, ['notice' => 'Your subscription will not renew.']),
        ];
    }

    public function with(Request $request): array
    {
        return ['currency' => 'EUR'];
    }
}
