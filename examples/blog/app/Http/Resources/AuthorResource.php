<?php

namespace App\Http\Resources;

use App\Models\User;
use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;

/** @property User $resource */
class AuthorResource extends JsonResource
{
    public function toArray(Request $request): array
    {
        return [
            $this->merge($this->resource->only('id', 'name')),
            'role' => $this->role->name,
            'email' => $this->unless($request->user() === null, $this->email, null),
            'bio' => $this->profile?->bio,
            'publications' => PublicationResource::collection($this->whenLoaded('publications')),
        ];
    }
}
