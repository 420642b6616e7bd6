<?php

namespace App\Casts;

use Illuminate\Contracts\Database\Eloquent\CastsAttributes;

class AsWords implements CastsAttributes
{
    public function get($model, string $key, $value, array $attributes)
    {
        return $value === null ? null : explode(' ', $value);
    }

    public function set($model, string $key, $value, array $attributes)
    {
        return is_array($value) ? implode(' ', $value) : $value;
    }
}
