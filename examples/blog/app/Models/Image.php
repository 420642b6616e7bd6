<?php

namespace App\Models;

use Illuminate\Database\Eloquent\Casts\AsCollection;
use Illuminate\Database\Eloquent\Casts\AsHtmlString;
use Illuminate\Database\Eloquent\Casts\AsStringable;
use Illuminate\Database\Eloquent\Concerns\HasUuids;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\MorphTo;

/**
 * @property object{width: int, height: int}|null $crop
 */
class Image extends Model
{
    use HasUuids;

    public $timestamps = false;

    protected $hidden = ['caption'];

    protected $casts = [
        'path' => AsStringable::class,
        'focus_x' => 'real',
        'focus_y' => 'double',
        'exif' => 'json:unicode',
        'crop' => 'object',
        'palette' => AsCollection::class,
        'source' => AsHtmlString::class,
        'taken_at' => 'datetime:Y-m-d H:i',
    ];

    public function imageable(): MorphTo
    {
        return $this->morphTo();
    }
}
