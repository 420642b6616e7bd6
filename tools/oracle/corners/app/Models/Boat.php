<?php

namespace App\Models;

use App\Enums\Rig;
use App\Http\Resources\HullResource;
use Illuminate\Database\Eloquent\Attributes\UseResource;
use Illuminate\Database\Eloquent\Model;

#[UseResource(HullResource::class)]
class Boat extends Model
{
    public $timestamps = false;

    protected $casts = ['rig' => Rig::class];
}
