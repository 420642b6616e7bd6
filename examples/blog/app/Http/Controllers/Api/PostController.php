<?php

namespace App\Http\Controllers\Api;

use App\Events\PostRevised;
use App\Events\PostWithdrawn;
use App\Http\Requests\StorePostRequest;
use App\Http\Resources\PostResource;
use App\Models\Post;
use Illuminate\Http\JsonResponse;
use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\AnonymousResourceCollection;
use Illuminate\Support\Str;

class PostController
{
    public function index(Request $request): AnonymousResourceCollection
    {
        return PostResource::collection(Post::with('author')->withCount('comments')->paginate($request->integer('per_page', 15)));
    }

    public function feed(Request $request): AnonymousResourceCollection
    {
        $posts = Post::orderByDesc('id')->cursorPaginate($request->integer('per_page', 15));

        return PostResource::collection($posts->through(fn (Post $post) => $post->setAppends([])));
    }

    public function show(Post $post): PostResource
    {
        $post->load('author', 'publication', 'tags')->loadSum('comments', 'score')->loadExists('images');

        return PostResource::make($post)->additional(['meta' => ['words' => str_word_count($post->body)]]);
    }

    public function store(StorePostRequest $request): PostResource
    {
        $post = $request->user()->posts()->create([...$request->validated(), 'slug' => Str::slug($request->title)]);

        return new PostResource($post->refresh());
    }

    public function update(StorePostRequest $request, Post $post): PostResource|JsonResponse
    {
        abort_unless($request->user()->is($post->author), 403);

        if ($post->is_archived) {
            return response()->json(['message' => 'This post is archived.', 'archived_at' => $post->archived_at], 409);
        }

        $post->update($request->validated());
        PostRevised::dispatch($post);

        return new PostResource($post);
    }

    public function destroy(Request $request, Post $post)
    {
        abort_unless($request->user()->is($post->author), 403);
        $post->delete();
        PostWithdrawn::dispatch($post->id, $request->string('reason')->value() ?: null);

        return response()->noContent();
    }
}
