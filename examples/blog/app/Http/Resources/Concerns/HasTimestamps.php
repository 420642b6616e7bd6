<?php

namespace App\Http\Resources\Concerns;

trait HasTimestamps
{
    protected function timestamps(): array
    {
        return [
            'created_at' => $this->created_at?->toIso8601String(),
            'updated_at' => $this->updated_at,
        ];
    }
}
