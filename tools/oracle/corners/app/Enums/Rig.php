<?php

namespace App\Enums;

enum Rig: string
{
    case Sloop = 'sloop';
    case Ketch = 'ketch';
}
