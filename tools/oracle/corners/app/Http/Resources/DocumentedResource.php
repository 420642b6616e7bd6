<?php

namespace App\Http\Resources;

use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;

class DocumentedResource extends JsonResource
{
    /** @return array{knots: int, gusts?: int} */
    public function toArray(Request $request): array
    {
        return json_decode($this->resource, true);
    }
}
