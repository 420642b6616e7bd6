<?php

namespace App\Values;

final readonly class Tide
{
    public function __construct(public float $metres, public bool $rising) {}
}
