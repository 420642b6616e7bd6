<?php

namespace App\Models;

use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\MorphToMany;

class Tag extends Model
{
    public $timestamps = false;

    protected $visible = ['name', 'slug', 'pivot', 'posts', 'posts_count'];

    public function posts(): MorphToMany
    {
        return $this->morphedByMany(Post::class, 'taggable');
    }

    public function publications(): MorphToMany
    {
        return $this->morphedByMany(Publication::class, 'taggable');
    }
}
