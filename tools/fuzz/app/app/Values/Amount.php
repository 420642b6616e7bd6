<?php

namespace App\Values;

use JsonSerializable;

class Amount implements JsonSerializable
{
    public function __construct(public int $units) {}

    public function jsonSerialize(): array
    {
        return ['units' => $this->units, 'text' => "{$this->units} units"];
    }
}
