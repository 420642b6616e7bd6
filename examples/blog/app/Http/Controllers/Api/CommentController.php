<?php

namespace App\Http\Controllers\Api;

use App\Events\CommentPosted;
use App\Http\Resources\CommentResource;
use App\Models\Post;
use Illuminate\Http\JsonResponse;
use Illuminate\Http\Request;

class CommentController
{
    public function index(Request $request, Post $post)
    {
        return CommentResource::collection($post->comments()->with('replies')->simplePaginate($request->integer('per_page', 15)));
    }

    public function store(Request $request, Post $post): JsonResponse
    {
        $fields = $request->validate(['body' => 'required|string|max:2000']);
        $comment = $post->comments()->forceCreate([...$fields, 'user_id' => $request->user('sanctum')?->id])->refresh();
        broadcast(new CommentPosted($comment))->toOthers();

        return response()->json(new CommentResource($comment), 201);
    }
}
