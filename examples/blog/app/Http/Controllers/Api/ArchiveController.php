<?php

namespace App\Http\Controllers\Api;

use App\Data\PostData;
use App\Models\Post;
use App\Models\Tag;
use Illuminate\Http\Request;
use Spatie\LaravelData\PaginatedDataCollection;

/** Back issues, in the forms that the widgets of other sites ask for. */
class ArchiveController
{
    public function index(Request $request)
    {
        return Post::where('visibility', '!=', 'private')->with('tags')->withCount('comments')->paginate($request->integer('per_page', 15));
    }

    public function titles(Request $request)
    {
        return Tag::select('name')->simplePaginate($request->integer('per_page', 15));
    }

    public function stream(Request $request)
    {
        return Tag::orderBy('id')->cursorPaginate($request->integer('per_page', 15));
    }

    public function cards(Request $request)
    {
        return PostData::collect(Post::paginate($request->integer('per_page', 15)), PaginatedDataCollection::class);
    }

    public function card(Post $post): PostData
    {
        return PostData::from($post);
    }
}
