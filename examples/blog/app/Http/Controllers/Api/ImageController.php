<?php

namespace App\Http\Controllers\Api;

use App\Http\Resources\ImageResource;
use App\Models\Post;
use Illuminate\Http\Request;

class ImageController
{
    public function store(Request $request, Post $post): ImageResource
    {
        abort_unless($request->user()->is($post->author), 403);
        $request->validate(['image' => 'required|image|max:2048', 'caption' => 'nullable|string|max:255']);

        $file = $request->file('image');
        [$width, $height] = $file->dimensions();

        return new ImageResource($post->images()->forceCreate([
            'path' => $file->store('images', 'public'),
            'bytes' => $file->getSize(),
            'aspect_ratio' => $width / $height,
            'focus_x' => 0.5,
            'focus_y' => 0.5,
            'caption' => $request->input('caption'),
        ]));
    }
}
