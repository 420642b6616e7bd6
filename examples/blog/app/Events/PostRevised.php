<?php

namespace App\Events;

use App\Models\Post;
use Illuminate\Broadcasting\PrivateChannel;
use Illuminate\Contracts\Broadcasting\ShouldBroadcast;
use Illuminate\Foundation\Events\Dispatchable;
use Illuminate\Queue\SerializesModels;

class PostRevised implements ShouldBroadcast
{
    use Dispatchable, SerializesModels;

    public function __construct(public Post $post) {}

    public function broadcastOn(): PrivateChannel
    {
        return new PrivateChannel('authors.'.$this->post->user_id);
    }
}
