<?php

namespace App\Data;

use App\Enums\PostStatus;
use Carbon\CarbonImmutable;
use Typeferry\Attributes\TSType;

#[TSType]
final readonly class SearchResult
{
    /** @param list<string> $highlights */
    public function __construct(
        public int $id,
        public string $title,
        public PostStatus $status,
        public array $highlights,
        public ?CarbonImmutable $publishedAt,
    ) {}
}
