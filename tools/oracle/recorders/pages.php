<?php

function browse(Visitor $browser): void
{
    $browser->visit('/?per_page=1', 'PostsIndexProps', only: ['tags']);
    $browser->visit('/?per_page=1&page=2', 'PostsIndexProps');
    $browser->visit('/?page=9', 'PostsIndexProps');
    $browser->visit('/posts/reading-the-tide', 'PostsShowProps', only: ['comments']);
    $browser->visit('/posts/untitled', 'PostsShowProps', only: ['comments']);
    $browser->visit('/authors/1', 'AuthorsShowProps');
    $browser->visit('/authors/2', 'AuthorsShowProps');
    $browser->visit('/about', 'AboutProps');
    $browser->visit('/login', 'AuthLoginProps');
}

return function (string $scratch) {
    bootBlog($scratch);
    $browser = new Visitor;
    $signIn = fn (string $email, string $password = 'secret') => $browser->send('POST /login', 302, compact('email', 'password'));

    browse($browser);
    $signIn('reader@example.com', 'wrong');
    $browser->visit('/login', 'AuthLoginProps');

    $signIn('reader@example.com');
    $browser->visit('/dashboard', 'DashboardProps');
    $browser->send('POST /logout', 302);

    $browser->visit('/login', 'AuthLoginProps');
    $signIn('editor@example.com');
    browse($browser);
    $browser->visit('/dashboard', 'DashboardProps', only: ['activity']);
    $browser->visit('/drafts/new', 'PostsEditorProps');

    // The first fails, into a named error bag; the second flashes.
    foreach (['', 'Reading the tides'] as $title) {
        $browser->send('PATCH /drafts/1', 302, compact('title'));
        $browser->visit('/drafts/1', 'PostsEditorProps');
    }

    return ['samples' => $browser->samples];
};
