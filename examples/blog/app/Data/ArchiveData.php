<?php

namespace App\Data;

use Illuminate\Pagination\Paginator;
use Spatie\LaravelData\Attributes\DataCollectionOf;
use Spatie\LaravelData\CursorPaginatedDataCollection;
use Spatie\LaravelData\Data;
use Spatie\LaravelData\DataCollection;
use Spatie\LaravelData\PaginatedDataCollection;

/** The archive page: numbered pages of posts, an endless feed, and tags to browse by. */
class ArchiveData extends Data
{
    /**
     * @param CursorPaginatedDataCollection<int, PostData> $feed
     * @param Paginator<int, TagData> $allTags
     */
    public function __construct(
        #[DataCollectionOf(PostData::class)]
        public PaginatedDataCollection $posts,
        public CursorPaginatedDataCollection $feed,
        #[DataCollectionOf(TagData::class)]
        public DataCollection $tags,
        public Paginator $allTags,
    ) {}
}
