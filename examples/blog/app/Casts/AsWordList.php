<?php

namespace App\Casts;

use Illuminate\Contracts\Database\Eloquent\CastsAttributes;
use Illuminate\Database\Eloquent\Model;

/** A column that may be NULL, read as a list that may be empty. */
class AsWordList implements CastsAttributes
{
    /** @return list<string> */
    public function get(Model $model, string $key, mixed $value, array $attributes): array
    {
        return $value === null ? [] : json_decode($value);
    }

    public function set(Model $model, string $key, mixed $value, array $attributes): string
    {
        return json_encode(array_values($value));
    }
}
