<?php

namespace App\Http\Resources;

use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;
use Illuminate\Support\Str;

class PublicationResource extends JsonResource
{
    public function toArray(Request $request): array
    {
        return [
            'name' => $this->name,
            'topics' => $this->tags->pluck('name')->map(fn ($name) => Str::lower($name))->sort()->values(),
            'can_publish' => $this->whenPivotLoadedAs('membership', 'memberships', fn () => $this->membership->can_publish),
        ];
    }
}
