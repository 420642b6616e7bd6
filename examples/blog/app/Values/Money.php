<?php

namespace App\Values;

final readonly class Money
{
    public function __construct(public int $cents) {}

    public function format(): string
    {
        return '€'.number_format($this->cents / 100, 2);
    }
}
