<?php

namespace App\Http\Resources;

use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;
use JetBrains\PhpStorm\ArrayShape;

class ShapedResource extends JsonResource
{
    #[ArrayShape(['knots' => 'int'])]
    public function toArray(Request $request): array
    {
        return json_decode($this->resource, true);
    }
}
