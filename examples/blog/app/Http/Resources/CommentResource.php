<?php

namespace App\Http\Resources;

use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;

class CommentResource extends JsonResource
{
    public function toArray(Request $request): array
    {
        $comment = ['id' => $this->id, 'body' => $this->body];

        if ($this->author !== null) {
            $comment['signed'] = $this->author->name;
        }

        return array_merge($comment, [
            'mentions' => $this->mentions ?? [],
            'replies' => self::collection($this->whenLoaded('replies')),
        ]);
    }
}
