<?php

namespace App\Http\Resources;

use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;

class TagResource extends JsonResource
{
    public function toArray(Request $request): array
    {
        return [
            'name' => $this->name,
            'slug' => $this->slug,
            'position' => $this->whenPivotLoaded('taggables', fn () => $this->pivot->position),
            'posts_count' => $this->whenCounted('posts', default: 0),
        ];
    }
}
