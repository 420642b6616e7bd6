<?php

namespace App\Http\Controllers\Api;

use App\Http\Resources\TagCollection;
use App\Models\Tag;

class TagController
{
    public function index(): TagCollection
    {
        return new TagCollection(Tag::withCount('posts')->get());
    }

    public function show(Tag $tag)
    {
        return $tag->toResource();
    }
}
