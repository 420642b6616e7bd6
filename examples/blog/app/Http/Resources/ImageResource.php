<?php

namespace App\Http\Resources;

use App\Models\Image;
use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;

class ImageResource extends JsonResource
{
    public function __construct(Image $image)
    {
        parent::__construct($image);
    }

    public function toArray(Request $request): array
    {
        return [
            'id' => $this->id,
            'url' => url("storage/{$this->path}"),
            'kilobytes' => round($this->bytes / 1024, 1),
        ];
    }
}
