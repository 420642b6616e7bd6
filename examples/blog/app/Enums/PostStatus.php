<?php

namespace App\Enums;

use Typeferry\Attributes\TSEnum;

#[TSEnum]
enum PostStatus: string
{
    case Draft = 'draft';
    case Scheduled = 'scheduled';
    case Published = 'published';
}
