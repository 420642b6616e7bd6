<?php

// In each table, row 1 is full and has every relation, row 2 is null wherever it may be, and row 3 has no children.
$day = '2024-03-05';
$time = "{$day} 10:30:00";
$stamps = ['created_at' => $time, 'updated_at' => $time];
[$author, $book] = ['App\Models\Author', 'App\Models\Book'];

return [
    'authors' => [
        ['name' => 'First author', 'bio' => 'Writes a lot', 'rank' => 3, 'born_on' => $day, 'settings' => '{"theme":"dark"}', ...$stamps],
        ['name' => 'Second', 'is_active' => false],
        ['name' => 'Third', 'mentor_id' => 1, 'bio' => '', 'rank' => 1, 'settings' => '[]', ...$stamps],
    ],
    'profiles' => [
        ['author_id' => 1, 'handle' => 'first', 'website' => 'example.com', 'visits' => 12, 'is_public' => true, 'seen_at' => $time],
        ['author_id' => 2, 'handle' => 'second', 'seen_at' => $time],
    ],
    'books' => [
        ['author_id' => 1, 'title' => 'Tides', 'blurb' => 'On the sea', 'length' => 320, 'published_at' => $time, 'price' => 12.5, 'details' => '{"isbn":"1"}', ...$stamps],
        ['author_id' => 2, 'title' => 'Dunes', 'length' => 0, 'is_draft' => true, 'status' => 'closed'],
        ['author_id' => 1, 'title' => 'Cliffs', 'length' => 2, 'price' => 8, 'details' => '["a","b"]', ...$stamps],
        ['author_id' => 1, 'title' => 'Gone', 'length' => 90, 'deleted_at' => $time, ...$stamps],
    ],
    'reviews' => [
        ['book_id' => 1, 'critic_id' => 2, 'body' => 'Very good', 'answer' => 'Thanks', 'stars' => 5, 'read_at' => $time, ...$stamps],
        ['book_id' => 2, 'body' => 'Dry', 'stars' => 0, 'is_flagged' => true],
        ['book_id' => 4, 'critic_id' => 1, 'body' => 'Missed', 'stars' => 2, ...$stamps],
        ['book_id' => 1, 'body' => 'Fine', 'stars' => 2, ...$stamps],
    ],
    'tags' => [
        ['slug' => 'sea', 'color' => 'blue', 'position' => 4, 'is_featured' => true, 'retired_on' => $day],
        ['slug' => 'sand'],
        ['slug' => 'unused', 'position' => 1],
    ],
    'notes' => [
        ['subject_type' => $book, 'subject_id' => 1, 'line' => 'Reprint', 'source' => 'mail', 'priority' => 3, 'is_pinned' => true, 'due_at' => $time, ...$stamps],
        ['subject_type' => $author, 'subject_id' => 1, 'line' => 'Call'],
        ['subject_type' => $book, 'subject_id' => 99, 'line' => 'Orphan', ...$stamps],
    ],
    'book_tag' => [
        ['book_id' => 1, 'tag_id' => 1, 'weight' => 2, 'remark' => 'main', ...$stamps],
        ['book_id' => 1, 'tag_id' => 2],
        ['book_id' => 2, 'tag_id' => 2],
    ],
    'taggables' => [
        ['tag_id' => 1, 'taggable_type' => $author, 'taggable_id' => 1, 'remark' => 'main', ...$stamps],
        ['tag_id' => 2, 'taggable_type' => $author, 'taggable_id' => 2],
    ],
];
