<?php

namespace App\Http\Resources;

use App\Models\Boat;
use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;
use Typeferry\Attributes\TsResource;

#[TsResource(model: Boat::class)]
class RenamedResource extends JsonResource
{
    public function toArray(Request $request): array
    {
        return ['name' => 0, ...parent::toArray($request), 'id' => "boat-{$this->id}"];
    }
}
