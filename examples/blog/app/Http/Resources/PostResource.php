<?php

namespace App\Http\Resources;

use App\Http\Resources\Concerns\HasTimestamps;
use App\Models\Post;
use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;

/** @mixin Post */
class PostResource extends JsonResource
{
    use HasTimestamps;

    public function toArray(Request $request): array
    {
        $isOwner = $request->user()?->id === $this->user_id;

        return [
            'id' => $this->id,
            'title' => $this->title,
            'slug' => $this->slug,
            'status' => $this->status,
            'summary' => $this->whenNotNull($this->summary),
            'body' => $this->when($request->routeIs('*.show'), $this->body),
            'stars' => $this->transform($this->rating, fn ($rating) => (int) round($rating), 'unrated'),
            'published_on' => $this->published_at?->format('Y-m-d'),
            'reading_minutes' => $this->whenAppended('reading_minutes'),
            'author' => new AuthorResource($this->whenLoaded('author')),
            'publication' => $this->whenLoaded('publication', fn () => $this->publication->name),
            'tags' => TagResource::collection($this->whenLoaded('tags')),
            'comments_count' => $this->whenCounted('comments'),
            'score' => $this->whenAggregated('comments', 'score', 'sum'),
            'has_images' => $this->whenExistsLoaded('images'),
            $this->mergeWhen($isOwner, ['views' => $this->views, 'visibility' => $this->visibility]),
            ...$this->timestamps(),
        ];
    }
}
