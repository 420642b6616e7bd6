<?php

namespace App\Http\Requests;

use App\Enums\PostStatus;
use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Validation\Rule;

class StorePostRequest extends FormRequest
{
    public function rules(): array
    {
        return [
            'title' => 'required|string|max:120',
            'summary' => 'nullable|string|max:280',
            'body' => 'required|string',
            'status' => ['sometimes', Rule::enum(PostStatus::class)],
        ];
    }
}
