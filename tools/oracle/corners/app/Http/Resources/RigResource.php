<?php

namespace App\Http\Resources;

use App\Enums\Rig;
use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;

/** @property Rig $resource */
class RigResource extends JsonResource
{
    public function toArray(Request $request): array
    {
        return ['value' => $this->resource->value, 'name' => $this->resource->name];
    }
}
