<?php

namespace App\Http\Resources;

use App\Models\Boat;
use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;

/** @mixin Boat */
class UnwrappedResource extends JsonResource
{
    public static $wrap = null;

    public function toArray(Request $request): array
    {
        return ['name' => $this->name];
    }
}
