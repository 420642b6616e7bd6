<?php

namespace App\Http\Controllers;

use App\Http\Resources\BoatResource;
use App\Http\Resources\DocumentedResource;
use App\Http\Resources\GaugeResource;
use App\Http\Resources\RenamedResource;
use App\Http\Resources\RigResource;
use App\Http\Resources\ShapedResource;
use App\Http\Resources\UnwrappedResource;
use App\Models\Boat;
use App\Values\Tide;
use Illuminate\Http\Request;

class BoatController
{
    public function plain(Boat $boat)
    {
        return new BoatResource($boat);
    }

    public function hull(Request $request, Boat $boat)
    {
        return ($request->has('brief') ? Boat::select('name')->findOrFail($boat->id) : $boat)->toResource();
    }

    public function renamed(Boat $boat)
    {
        return new RenamedResource($boat);
    }

    public function rig(Boat $boat)
    {
        return new RigResource($boat->rig);
    }

    public function unwrapped(Boat $boat)
    {
        return new UnwrappedResource($boat);
    }

    /** Extra keys bring the wrapper back, although wrapping is off. */
    public function annotated(Boat $boat)
    {
        return UnwrappedResource::make($boat)->additional(['checked' => $boat->berth !== null]);
    }

    public function resolved(Boat $boat)
    {
        return ['boat' => UnwrappedResource::make($boat)->resolve()];
    }

    public function all()
    {
        return UnwrappedResource::collection(Boat::all());
    }

    public function paged()
    {
        return UnwrappedResource::collection(Boat::paginate(1));
    }

    /** Filtering keeps the keys, so this is an object unless the first boats match. */
    public function filtered(Boat $boat)
    {
        return ['names' => Boat::pluck('name')->filter(fn (string $name) => $name === $boat->name)];
    }

    public function gauge()
    {
        return new GaugeResource(new Tide(1.5, true));
    }

    public function shaped()
    {
        return new ShapedResource('{"knots":12}');
    }

    public function documented(Boat $boat)
    {
        return new DocumentedResource($boat->berth ? '{"knots":12}' : '{"knots":12,"gusts":20}');
    }
}
