<?php

namespace App\Casts;

use App\Values\Coordinates;
use Illuminate\Contracts\Database\Eloquent\CastsAttributes;
use Illuminate\Database\Eloquent\Model;

class AsCoordinates implements CastsAttributes
{
    public function get(Model $model, string $key, mixed $value, array $attributes): ?Coordinates
    {
        if ($value === null) {
            return null;
        }

        [$latitude, $longitude] = explode(',', $value);

        return new Coordinates((float) $latitude, (float) $longitude);
    }

    public function set(Model $model, string $key, mixed $value, array $attributes): ?string
    {
        return $value === null ? null : "{$value->latitude},{$value->longitude}";
    }
}
