<?php

namespace App\Http\Controllers;

use App\Enums\PostStatus;
use App\Models\Post;
use Illuminate\Http\RedirectResponse;
use Illuminate\Http\Request;
use Inertia\Inertia;

class DraftController
{
    public function create()
    {
        return Inertia::render('Posts/Editor', ['mode' => 'create', 'statuses' => PostStatus::cases()]);
    }

    public function edit(Request $request, Post $post)
    {
        abort_unless($request->user()->is($post->author), 403);

        return Inertia::render('Posts/Editor', [
            'mode' => 'edit',
            'statuses' => PostStatus::cases(),
            'draft' => $post->only('id', 'title', 'body'),
        ]);
    }

    public function rename(Request $request, Post $post): RedirectResponse
    {
        abort_unless($request->user()->is($post->author), 403);
        $post->update($request->validateWithBag('rename', ['title' => 'required|string|max:120']));

        return to_route('drafts.edit', $post)->with('saved', true);
    }
}
