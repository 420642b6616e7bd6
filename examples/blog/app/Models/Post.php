<?php

namespace App\Models;

use App\Data\SeoData;
use App\Enums\PostStatus;
use App\Models\Concerns\Archivable;
use Illuminate\Database\Eloquent\Casts\Attribute;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\BelongsTo;
use Illuminate\Database\Eloquent\Relations\HasMany;
use Illuminate\Database\Eloquent\Relations\HasOneThrough;
use Illuminate\Database\Eloquent\Relations\MorphMany;
use Illuminate\Database\Eloquent\Relations\MorphToMany;
use Illuminate\Database\Eloquent\SoftDeletes;

/**
 * @property list<array{heading: string, level: int, anchor?: string}>|null $outline
 */
class Post extends Model
{
    use Archivable, SoftDeletes;

    protected $fillable = ['title', 'slug', 'summary', 'body', 'status', 'visibility'];

    protected $appends = ['reading_minutes', 'teaser'];

    protected $casts = [
        'status' => PostStatus::class,
        'is_featured' => 'boolean',
        'views' => 'integer',
        'rating' => 'float',
        'outline' => 'array',
        'meta' => 'array',
        'seo' => SeoData::class,
        'published_at' => 'immutable_datetime',
    ];

    protected function readingMinutes(): Attribute
    {
        return Attribute::get(fn () => (int) ceil(str_word_count($this->body) / config('blog.words_per_minute')));
    }

    protected function status(): Attribute
    {
        return Attribute::set(fn (PostStatus|string $status) => is_string($status) ? strtolower($status) : $status->value);
    }

    public function getTeaserAttribute(): ?string
    {
        return $this->summary === null ? null : mb_substr($this->summary, 0, 20);
    }

    public function author(): BelongsTo
    {
        return $this->belongsTo(User::class, 'user_id');
    }

    public function publication(): BelongsTo
    {
        return $this->belongsTo(Publication::class);
    }

    public function authorProfile(): HasOneThrough
    {
        return $this->hasOneThrough(Profile::class, User::class, 'id', 'user_id', 'user_id', 'id');
    }

    public function comments(): HasMany
    {
        return $this->hasMany(Comment::class);
    }

    public function images(): MorphMany
    {
        return $this->morphMany(Image::class, 'imageable');
    }

    public function tags(): MorphToMany
    {
        return $this->morphToMany(Tag::class, 'taggable')->withPivot('position');
    }
}
