<?php

namespace App\Casts;

use App\Values\Money;
use Illuminate\Contracts\Database\Eloquent\CastsAttributes;
use Illuminate\Contracts\Database\Eloquent\SerializesCastableAttributes;
use Illuminate\Database\Eloquent\Model;

/** Cents in the database, a Money in PHP and a formatted price in JSON. */
class AsMoney implements CastsAttributes, SerializesCastableAttributes
{
    public function get(Model $model, string $key, mixed $value, array $attributes): Money
    {
        return new Money($value);
    }

    public function set(Model $model, string $key, mixed $value, array $attributes): int
    {
        return $value->cents;
    }

    public function serialize(Model $model, string $key, mixed $value, array $attributes): string
    {
        return $value->format();
    }
}
