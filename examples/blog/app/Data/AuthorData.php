<?php

namespace App\Data;

use Spatie\LaravelData\Attributes\Computed;
use Spatie\LaravelData\Attributes\Hidden;
use Spatie\LaravelData\Attributes\MapOutputName;
use Spatie\LaravelData\Data;
use Spatie\LaravelData\Optional;

class AuthorData extends Data
{
    #[Computed]
    public string $url;

    public function __construct(
        public int $id,
        #[MapOutputName('display_name')]
        public string $name,
        #[Hidden]
        public string $email,
        public string|Optional $bio,
    ) {
        $this->url = "/authors/{$id}";
    }
}
