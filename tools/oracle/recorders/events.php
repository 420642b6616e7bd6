<?php

use App\Events\CommentPosted;
use App\Events\PostRevised;
use App\Events\PostWithdrawn;
use App\Models\Comment;
use App\Models\Post;
use Illuminate\Broadcasting\Broadcasters\NullBroadcaster;
use Illuminate\Support\Facades\Broadcast;

final class RecordingBroadcaster extends NullBroadcaster
{
    public array $last;

    public function broadcast(array $channels, $event, array $payload = [])
    {
        // Every real driver takes the socket out of the payload, to leave the sender out.
        unset($payload['socket']);
        $this->last = [$this->formatChannels($channels), $event, $payload];
    }
}

return function (string $scratch) {
    bootBlog($scratch);
    $broadcaster = new RecordingBroadcaster;
    Broadcast::extend('recording', fn () => $broadcaster);
    config(['broadcasting.default' => 'recording', 'broadcasting.connections.recording.driver' => 'recording']);

    $events = [
        ...Comment::all()->mapInto(CommentPosted::class),
        ...Post::all()->mapInto(PostRevised::class),
        new PostWithdrawn(1, 'Out of date.'),
        new PostWithdrawn(2, null),
    ];
    $samples = [];
    foreach ($events as $index => $event) {
        event($event);
        [$channels, $name, $payload] = $broadcaster->last;
        $samples[] = [...sample(class_basename($event), "event {$index}", $payload), ...compact('name', 'channels')];
    }

    return compact('samples');
};
