<?php

namespace App\Http\Controllers\Api;

use App\Models\Publication;

class PublicationController
{
    public function index()
    {
        return Publication::with('tags')->get()->toResourceCollection();
    }
}
