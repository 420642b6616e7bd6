// [ts-annotations:start]
// ⚠️  Auto-generated — do not edit between these comments.

export type CollectionResource<T> = { data: T[] };

export type PaginatedResource<T> = {
    data: T[];
    total: number;
    per_page: number;
    current_page: number;
    last_page: number;
    from: number | null;
    to: number | null;
    first_page_url: string;
    last_page_url: string;
    next_page_url: string | null;
    prev_page_url: string | null;
    path: string;
};

// --- App\Enums\PostStatus ---
export enum PostStatus {
    Draft = 'draft',
    Scheduled = 'scheduled',
    Published = 'published',
}

// --- App\Data\SearchResult ---
export type SearchResult = {
    readonly id: number;
    readonly title: string;
    readonly status: PostStatus;
    readonly highlights: string[];
    readonly publishedAt: string | null;
}

// --- App\Http\Controllers\SearchController::__invoke() ---
export type SearchResponse = {
    query: string;
    results: SearchResult[];
}
// [ts-annotations:end]
