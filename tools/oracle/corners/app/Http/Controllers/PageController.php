<?php

namespace App\Http\Controllers;

use App\Http\Resources\HullResource;
use App\Http\Resources\UnwrappedResource;
use App\Models\Boat;
use Inertia\Inertia;

class PageController
{
    public function boat(Boat $boat)
    {
        return Inertia::render('Boats/[id]', ['boat' => new UnwrappedResource($boat), 'hull' => new HullResource($boat)]);
    }

    public function office()
    {
        return Inertia::render('Office::Index', ['open' => Boat::exists()]);
    }
}
