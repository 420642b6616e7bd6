<?php

namespace App\Http\Resources;

use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;

/** Only its call site says what this wraps. */
class GaugeResource extends JsonResource
{
    public function toArray(Request $request): array
    {
        return ['metres' => $this->metres, 'rising' => $this->rising];
    }
}
