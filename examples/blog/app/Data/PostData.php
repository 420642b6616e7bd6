<?php

namespace App\Data;

use App\Enums\PostStatus;
use App\Models\Post;
use Carbon\CarbonImmutable;
use Illuminate\Support\Collection;
use Spatie\LaravelData\Attributes\MapName;
use Spatie\LaravelData\Data;
use Spatie\LaravelData\Lazy;
use Spatie\LaravelData\Mappers\SnakeCaseMapper;

#[MapName(SnakeCaseMapper::class)]
class PostData extends Data
{
    /** @param Collection<int, TagData> $tags */
    public function __construct(
        public int $id,
        public string $title,
        public PostStatus $status,
        public ?CarbonImmutable $publishedAt,
        public ?AuthorData $author,
        public Collection $tags,
        public Lazy|string $fullText,
    ) {}

    public static function fromModel(Post $post): self
    {
        return new self(
            $post->id,
            $post->title,
            $post->status,
            $post->published_at,
            AuthorData::optional($post->author?->only('id', 'name', 'email')),
            TagData::collect($post->tags->toBase()),
            Lazy::create(fn () => $post->body),
        );
    }
}
