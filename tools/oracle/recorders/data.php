<?php

use App\Data\ArchiveData;
use App\Data\AuthorData;
use App\Data\PostData;
use App\Data\SeoData;
use App\Data\TagData;
use App\Data\WeeklyReport;
use App\Models\Post;
use App\Models\Tag;
use Illuminate\Pagination\LengthAwarePaginator;
use Spatie\LaravelData\CursorPaginatedDataCollection;
use Spatie\LaravelData\DataCollection;
use Spatie\LaravelData\PaginatedDataCollection;

return function (string $scratch) {
    bootBlog($scratch);
    $author = ['id' => 1, 'name' => 'Marsh Wren', 'email' => 'wren@example.com'];
    $posts = fn () => Post::withTrashed()->orderBy('id');
    $samples = [
        sample('AuthorData', 'without its optional', AuthorData::from($author)->toArray()),
        sample('AuthorData', 'with its optional', AuthorData::from([...$author, 'bio' => 'Writes.'])->toArray()),
        sample('SeoData', 'full', (new SeoData('Tides', 'A primer', ['sea']))->toArray()),
        sample('SeoData', 'with defaults', SeoData::from(['title' => 'Tides'])->toArray()),
        sample('TagData', 'from a model', TagData::from(Tag::first())->toArray()),
        sample('WeeklyReport', 'a quiet week', (new WeeklyReport([], ['views' => 0, 'busiest' => null]))->toArray()),
        sample('WeeklyReport', 'a busy week', (new WeeklyReport(
            [TagData::from(Tag::first())],
            ['views' => 9, 'busiest' => ['day' => 'Monday', 'views' => 5]],
        ))->toArray()),
    ];

    foreach ($posts()->get() as $post) {
        $samples[] = sample('PostData', $post->slug, PostData::from($post)->toArray());
        $samples[] = sample('PostData', "{$post->slug}, lazy included", PostData::from($post)->include('fullText')->toArray());
    }

    // The fourth page is past the end.
    $cursor = null;
    foreach ([1, 2, 3, 4] as $page) {
        $feed = $posts()->cursorPaginate(1, cursor: $cursor);
        $cursor = $feed->nextCursor();
        $samples[] = sample('ArchiveData', "page {$page}", (new ArchiveData(
            PostData::collect($posts()->paginate(1, page: $page), PaginatedDataCollection::class),
            PostData::collect($feed, CursorPaginatedDataCollection::class),
            TagData::collect(Tag::all(), DataCollection::class),
            TagData::collect(Tag::simplePaginate(1, page: $page)),
        ))->toArray());
    }

    // With this many pages, the links have a "..." between them.
    $long = new LengthAwarePaginator($posts()->take(1)->get(), total: 40, perPage: 1, currentPage: 1);
    $samples[] = sample('ArchiveData', 'many pages', (new ArchiveData(
        PostData::collect($long, PaginatedDataCollection::class),
        PostData::collect($posts()->cursorPaginate(1), CursorPaginatedDataCollection::class),
        TagData::collect([], DataCollection::class),
        TagData::collect(Tag::simplePaginate()),
    ))->toArray());

    return compact('samples');
};
