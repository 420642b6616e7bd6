<?php

namespace App;

use Illuminate\Contracts\Support\Arrayable;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Http\JsonResponse;
use Illuminate\Http\Request;
use Inertia\Middleware;
use JsonSerializable;
use Spatie\LaravelData\Data;

class Lamp extends Model
{
    public $timestamps = false;
}

class Shade implements Arrayable
{
    public int $width = 3;

    public function toArray(): array
    {
        return ['wide' => true];
    }
}

class Bulb implements Arrayable, JsonSerializable
{
    public function toArray(): array
    {
        return ['watts' => 5];
    }

    public function jsonSerialize(): array
    {
        return ['lumen' => 400];
    }
}

class Fitting implements JsonSerializable
{
    public function jsonSerialize(): array
    {
        return ['lamp' => new LampResource(Lamp::firstOrFail())];
    }
}

class Dimmer
{
    public function __invoke(): int
    {
        return 7;
    }
}

class Enveloped extends JsonResponse
{
    public function setData($data = []): static
    {
        return parent::setData(['payload' => $data]);
    }
}

class LampData extends Data
{
    public function __construct(public int $id, public string $code, public ?string $room) {}
}

class SignedData extends Data
{
    public function __construct(public int $id) {}

    public function with(): array
    {
        return ['by' => 'us'];
    }

    protected function defaultWrap(): string
    {
        return 'signed';
    }
}

class ShyData extends Data
{
    public function __construct(public int $id, public string $code) {}

    protected function exceptProperties(): array
    {
        return ['code' => $this->id > 1];
    }
}

class StampedData extends Data
{
    public function __construct(public int $id) {}

    public function toArray(): array
    {
        return [...parent::toArray(), 'stamp' => 1];
    }
}

class Share extends Middleware
{
    public function share(Request $request): array
    {
        return [
            'site' => fn () => ['name' => 'Lux', 'theme' => ['dark' => true]],
            'first' => Lamp::firstOrFail(),
            'nav.home' => '/',
        ];
    }
}
