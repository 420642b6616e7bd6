<?php

namespace App\Enums;

enum Channel: int
{
    case Email = 1;
    case Push = 2;
    case Feed = 3;
}
