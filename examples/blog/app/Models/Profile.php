<?php

namespace App\Models;

use App\Casts\AsWordList;
use App\Enums\Channel;
use App\Values\Coordinates;
use Illuminate\Database\Eloquent\Casts\AsArrayObject;
use Illuminate\Database\Eloquent\Casts\AsEnumCollection;
use Illuminate\Database\Eloquent\Casts\AsFluent;
use Illuminate\Database\Eloquent\Casts\AsUri;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\BelongsTo;

/**
 * @property array<string, string>|null $links
 */
class Profile extends Model
{
    public $timestamps = false;

    protected function casts(): array
    {
        return [
            'birthday' => 'date',
            'website' => AsUri::class,
            'location' => Coordinates::class,
            'links' => 'json',
            'theme' => AsFluent::class,
            'preferences' => AsArrayObject::class,
            'languages' => AsWordList::class,
            'channels' => AsEnumCollection::of(Channel::class),
        ];
    }

    public function user(): BelongsTo
    {
        return $this->belongsTo(User::class);
    }
}
