<?php

namespace App\Http\Resources;

use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;

class HullResource extends JsonResource
{
    public function toArray(Request $request): array
    {
        return [
            'name' => $this->name,
            'berth' => $this->whenHas('berth'),
            'adrift' => $this->whenNull($this->berth),
            'label' => $this->when($this->berth !== null, fn () => "Berth {$this->berth}", false),
        ];
    }
}
