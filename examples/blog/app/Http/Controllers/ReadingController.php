<?php

namespace App\Http\Controllers;

use App\Data\PostData;
use App\Http\Resources\CommentResource;
use App\Http\Resources\PostResource;
use App\Http\Resources\TagResource;
use App\Models\Post;
use App\Models\Tag;
use App\Models\User;
use App\Support\Sidebar;
use Illuminate\Http\Request;
use Inertia\Inertia;

class ReadingController
{
    public function index(Request $request)
    {
        return Inertia::render('Posts/Index', [
            'posts' => PostResource::collection(Post::with('author')->paginate($request->integer('per_page', 15))),
            'sidebar' => fn () => Sidebar::props(),
            'tags' => Inertia::optional(fn () => TagResource::collection(Tag::all())),
        ]);
    }

    public function show(Post $post)
    {
        return inertia('Posts/Show', [
            'title' => ['text' => $post->title, 'featured' => $post->is_featured],
            'post' => new PostResource($post->load('tags')),
            'comments' => Inertia::defer(fn () => CommentResource::collection($post->comments)),
        ])->with('card', PostData::from($post));
    }

    public function author(User $author)
    {
        $name = $author->name;
        $posts = $author->posts->map(fn (Post $post) => ['slug' => $post->slug, 'title' => $post->title]);

        return Inertia::render('Authors/Show', compact('name', 'posts'))->with(Sidebar::props());
    }
}
