<?php

namespace App\Enums;

enum Quay: string
{
    case East = 'east';
    case West = 'west';
}
