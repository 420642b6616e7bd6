<?php

namespace App\Support;

use App\Models\Post;
use App\Models\Tag;

class Sidebar
{
    public static function props(): array
    {
        return ['topics' => Tag::orderBy('name')->pluck('name'), 'postCount' => Post::count()];
    }
}
