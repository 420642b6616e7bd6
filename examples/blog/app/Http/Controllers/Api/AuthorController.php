<?php

namespace App\Http\Controllers\Api;

use App\Http\Resources\AuthorResource;
use App\Models\User;

class AuthorController
{
    public function index()
    {
        return AuthorResource::collection(User::orderBy('name')->get());
    }

    public function show(User $author)
    {
        return $author->load('publications')->toResource(AuthorResource::class);
    }
}
