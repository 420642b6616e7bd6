<?php

namespace App\Enums;

enum Role
{
    case Reader;
    case Writer;
    case Editor;
}
