<?php

namespace App\Data;

use Spatie\LaravelData\Data;

class SeoData extends Data
{
    /** @param list<string> $keywords */
    public function __construct(
        public string $title,
        public ?string $description,
        public array $keywords = [],
    ) {}
}
