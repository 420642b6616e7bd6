<?php

use App\Models\Post;
use App\Models\Subscription;
use App\Models\User;
use Illuminate\Http\UploadedFile;

const PIXEL = 'R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7';

function readEverything(Visitor $api): void
{
    foreach (['posts/1', 'posts/2', 'authors', 'authors/1', 'authors/2', 'publications', 'tags', 'tags/sea', 'archive/cards/1', 'archive/cards/2', 'search?q=tide'] as $path) {
        $api->call("GET /api/{$path}");
    }
}

/** The first page, the second, and one past the end. With so many pages, the links have a "..." between them. */
function turnPages(Visitor $api): void
{
    foreach (range(1, 14) as $number) {
        Post::forceCreate(['user_id' => 1, 'title' => "Log {$number}", 'slug' => "log-{$number}", 'body' => 'Calm.']);
    }
    foreach (['posts', 'posts/1/comments', 'archive', 'archive/titles', 'archive/cards'] as $path) {
        foreach ([1, 2, 99] as $page) {
            $api->call("GET /api/{$path}?per_page=1&page={$page}");
        }
    }
    $cursor = $api->call('GET /api/feed?per_page=15')->meta->next_cursor;
    $api->call("GET /api/feed?per_page=15&cursor={$cursor}");
    $cursor = $api->call('GET /api/archive/stream?per_page=2')->next_cursor;
    $api->call("GET /api/archive/stream?per_page=2&cursor={$cursor}");
}

return function (string $scratch) {
    bootBlog($scratch);
    $api = new Visitor;
    $signIn = fn (string $email) => $api->call('POST /api/tokens', 201, ['email' => $email, 'password' => 'secret'])->token;

    readEverything($api);
    $api->call('POST /api/posts/1/comments', 201, ['body' => 'From a guest.']);
    $api->call('POST /api/tokens', 401, ['email' => 'editor@example.com', 'password' => 'wrong']);
    $api->send('GET /api/account', 401, headers: ['Accept' => 'application/json']);

    $api->token = $signIn('reader@example.com');
    $api->call('GET /api/account');
    $api->call('GET /api/account/subscription', 204);
    $api->call('PUT /api/posts/1', 403, ['title' => 'Not mine', 'body' => 'At all.']);
    $api->call('POST /api/posts/1/images', 403, ['image' => UploadedFile::fake()->createWithContent('dot.gif', base64_decode(PIXEL))]);
    $api->call('DELETE /api/posts/1', 403);

    $api->token = $signIn('editor@example.com');
    $api->call('GET /api/account');
    $api->call('GET /api/account/subscription');
    Subscription::query()->update(['renews' => false, 'charged_at' => null]);
    $api->call('GET /api/account/subscription');
    $api->call('POST /api/posts/1/comments', 201, ['body' => 'From the author.']);

    $draft = ['title' => 'Slack water', 'body' => 'Nothing moves.'];
    $id = $api->call('POST /api/posts', 201, $draft)->data->id;
    $api->call("PUT /api/posts/{$id}", 200, [...$draft, 'summary' => 'Between tides.']);
    $api->call('PUT /api/posts/1', 409, $draft);
    $api->call("POST /api/posts/{$id}/images", 201, ['image' => UploadedFile::fake()->createWithContent('dot.gif', base64_decode(PIXEL))]);
    $api->call("DELETE /api/posts/{$id}", 204);

    // Public actions see the user of a session, not that of a token.
    $api->token = null;
    session()->put(auth('web')->getName(), 1);
    readEverything($api);
    turnPages($api);

    return ['samples' => $api->samples];
};
