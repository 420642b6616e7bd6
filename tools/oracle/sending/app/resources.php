<?php

namespace App;

use Illuminate\Http\Resources\Json\AnonymousResourceCollection;
use Illuminate\Http\Resources\Json\JsonResource;
use Illuminate\Http\Resources\Json\PaginatedResourceResponse;
use Illuminate\Http\Resources\Json\ResourceCollection;

/** @mixin Lamp */
class LampResource extends JsonResource
{
    public function toArray($request)
    {
        return ['id' => $this->id, 'code' => $this->code, 'room' => $this->when($this->id > 1, $this->room)];
    }
}

/** @mixin Lamp */
class Bare extends JsonResource {}

/** @mixin Lamp */
class Extended extends JsonResource
{
    public function toArray($request)
    {
        return [...parent::toArray($request), 'lit' => true];
    }
}

class Resolving extends LampResource
{
    public function resolve($request = null)
    {
        return [...parent::resolve($request), 'kind' => 'lamp'];
    }
}

class Serialising extends LampResource
{
    public function jsonSerialize(): array
    {
        return ['inside' => parent::jsonSerialize()];
    }
}

class Filtering extends LampResource
{
    protected function filter($data)
    {
        return ['kept' => parent::filter($data)];
    }
}

class Numeric extends LampResource
{
    public function jsonOptions()
    {
        return JSON_NUMERIC_CHECK;
    }
}

class Responding extends LampResource
{
    public function toResponse($request)
    {
        return response()->json(['lamp' => parent::toResponse($request)->getData()->data]);
    }
}

class Rewriting extends LampResource
{
    public function withResponse($request, $response)
    {
        $body = $response->getData(true);
        $body['data']['seen'] = true;
        unset($body['data']['code']);
        $response->setData($body);
    }
}

class Unwrapping extends LampResource
{
    public static $wrap = 'lamp';

    public function toArray($request)
    {
        static::$wrap = $this->id > 1 ? null : 'one';

        return parent::toArray($request);
    }
}

class Noting extends LampResource
{
    public function toArray($request)
    {
        if ($this->id > 1) {
            $this->additional['late'] = true;
        }

        return parent::toArray($request);
    }
}

class Sometimes extends LampResource
{
    public function toArray($request)
    {
        return ['id' => $this->id, 'data' => $this->when($this->id > 1, 5)];
    }
}

class Nesting extends LampResource
{
    public function toArray($request)
    {
        $merged = [];
        foreach (Lamp::all() as $lamp) {
            $merged[] = $this->merge(['last' => $lamp->id]);
        }

        return ['next' => new LampResource(Lamp::find($this->id + 1)), 'shade' => new Shade, ...$merged];
    }
}

class Guarded extends LampResource
{
    public function toArray($request)
    {
        return $this->resource === null ? ['none' => true] : ['id' => $this->id];
    }
}

class Listed extends LampResource
{
    protected static function newCollection($resource)
    {
        return new Listing($resource, static::class);
    }
}

class Listing extends AnonymousResourceCollection
{
    public function toArray($request)
    {
        return ['lamps' => $this->collection];
    }
}

class Lamps extends ResourceCollection
{
    public $collects = Extended::class;
}

class Chosen extends ResourceCollection
{
    protected function collects()
    {
        return Resolving::class;
    }

    public function toResponse($request)
    {
        return (new Counted($this))->toResponse($request);
    }
}

class Counted extends PaginatedResourceResponse
{
    protected function meta($paginated)
    {
        return ['count' => $paginated['total']];
    }

    protected function wrapper()
    {
        return 'rows';
    }
}

class Shelved extends Lamps
{
    public function toArray($request)
    {
        return ['lamps' => $this->collection];
    }
}

class Spare extends LampResource
{
    public function toArray($request)
    {
        return ['id' => $this->id, 'spare' => new LampResource(new Lamp)];
    }
}
