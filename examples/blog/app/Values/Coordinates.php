<?php

namespace App\Values;

use App\Casts\AsCoordinates;
use Illuminate\Contracts\Database\Eloquent\Castable;

final readonly class Coordinates implements Castable
{
    public function __construct(public float $latitude, public float $longitude) {}

    public static function castUsing(array $arguments): string
    {
        return AsCoordinates::class;
    }
}
