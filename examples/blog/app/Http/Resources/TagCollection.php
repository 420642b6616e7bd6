<?php

namespace App\Http\Resources;

use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\ResourceCollection;

class TagCollection extends ResourceCollection
{
    public function toArray(Request $request): array
    {
        return ['data' => $this->collection, 'count' => $this->collection->count()];
    }
}
