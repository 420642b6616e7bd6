<?php

namespace Database\Seeders;

use App\Data\SeoData;
use App\Enums\Channel;
use App\Enums\Plan;
use App\Enums\PostStatus;
use App\Enums\Role;
use App\Models\Image;
use App\Models\Post;
use App\Models\Publication;
use App\Models\Tag;
use App\Models\User;
use App\Values\Coordinates;
use App\Values\Money;
use Illuminate\Database\Seeder;
use Illuminate\Support\Fluent;

/** Each model gets a row with every column filled, and one with as little as the database allows. */
class DatabaseSeeder extends Seeder
{
    public function run(): void
    {
        $editor = $this->user('Marsh Wren', Role::Editor, ['is_staff' => true, 'email_verified_at' => now()]);
        $reader = $this->user('Sand Piper', Role::Reader);
        $departed = $this->user('Grey Heron', Role::Writer);
        $editor->followers()->attach($reader);
        $this->profiles($editor, $departed);
        $this->subscriptions($editor, $departed);

        $weekly = Publication::create([
            'name' => 'Tide Tables',
            'revenue_share' => 12.5,
            'masthead' => '{"motto":"Mind the ebb"}',
            'founded_on' => '2024-05-01',
        ]);
        Publication::create(['name' => 'Driftwood', 'revenue_share' => 10, 'founded_on' => '2025-01-01']);
        $editor->publications()->attach($weekly, ['role' => Role::Editor, 'can_publish' => true]);

        $story = $this->post($editor, 'Reading the tide', [
            'publication_id' => $weekly->id,
            'summary' => 'Why the harbour empties twice a day.',
            'status' => PostStatus::Published,
            'visibility' => 'members',
            'is_featured' => true,
            'views' => 120,
            'rating' => 4.5,
            'outline' => [['heading' => 'Ebb', 'level' => 2, 'anchor' => 'ebb'], ['heading' => 'Flow', 'level' => 2]],
            'meta' => ['imported' => true],
            'seo' => new SeoData('Tides', 'A primer', ['sea']),
            'published_at' => now(),
            'archived_at' => now(),
        ]);
        $this->post($departed, 'Untitled');
        $withdrawn = $this->post($editor, 'Knots', ['meta' => ['draft'], 'seo' => new SeoData('Knots', null)]);

        $question = $story->comments()->create(['user_id' => $reader->id, 'body' => 'And lakes?', 'mentions' => ['wren']]);
        $question->replies()->create(['post_id' => $story->id, 'body' => 'Barely.']);
        $withdrawn->comments()->create(['body' => 'Where did this go?']);

        $sea = Tag::create(['name' => 'Sea', 'slug' => 'sea', 'moderation_note' => 'Keep it broad.']);
        $moon = Tag::create(['name' => 'Moon', 'slug' => 'moon']);
        $story->tags()->attach([$sea->id => ['position' => 1], $moon->id => ['position' => null]]);
        $weekly->tags()->attach($sea);
        Tag::create(['name' => 'Boats', 'slug' => 'boats']);
        $this->images($story, $editor);

        $withdrawn->delete();
        $departed->delete();
    }

    private function user(string $name, Role $role, array $more = []): User
    {
        return User::create([...compact('name', 'role'), 'email' => "{$role->name}@example.com", 'password' => 'secret', ...$more]);
    }

    private function post(User $author, string $title, array $more = []): Post
    {
        return $author->posts()->create(['title' => $title, 'slug' => str($title)->slug(), 'body' => 'It begins.', ...$more]);
    }

    private function profiles(User $editor, User $departed): void
    {
        $editor->profile()->create([
            'bio' => 'Writes about water.',
            'country' => 'IE',
            'birthday' => '1990-02-03',
            'writing_since' => 2019,
            'digest_at' => '07:30:00',
            'website' => 'https://example.com/wren',
            'location' => new Coordinates(53.27, -9.05),
            'links' => ['shop' => 'https://example.com/shop'],
            'theme' => new Fluent(['accent' => 'teal']),
            'preferences' => ['dark' => true],
            'languages' => ['en', 'ga'],
            'channels' => [Channel::Email, Channel::Feed],
        ]);
        $departed->profile()->create(['preferences' => [], 'theme' => new Fluent, 'channels' => []]);
        $this->user('Little Tern', Role::Reader, ['email' => 'tern@example.com'])->profile()->create();
    }

    private function subscriptions(User $patron, User $lapsed): void
    {
        $terms = ['tax_rate' => 23, 'seats' => 1, 'customer_number' => 1001, 'started_on' => '2025-03-01'];
        $lapsed->subscription()->create([...$terms, 'plan' => Plan::Free, 'price' => new Money(0), 'renews' => false]);
        $patron->subscription()->create([
            ...$terms,
            'plan' => Plan::Patron,
            'price' => new Money(1200),
            'renews' => true,
            'trial_ends_on' => '2025-03-15',
            'renews_at' => now()->addMonth(),
            'charged_at' => now(),
            'tax_id' => 'XX0000000',
            'address' => ['street' => '1 Quay Lane', 'city' => 'Saltby'],
            'card' => ['brand' => 'test', 'last4' => '0000'],
            'coupons' => ['SPRING'],
            'invoices' => [17, 18],
            'gateway' => ['retries' => 0],
            'receipt' => ['total' => 1200],
        ]);
    }

    private function images(Post $story, User $editor): void
    {
        $file = ['bytes' => 20480, 'aspect_ratio' => 1.5, 'focus_x' => 0.5, 'focus_y' => 0.25];
        $story->images()->create([
            ...$file,
            'path' => 'harbour.jpg',
            'placeholder' => 'LEHV6n',
            'exif' => ['lens' => '35 mm'],
            'crop' => ['width' => 600, 'height' => 400],
            'palette' => ['#036', '#fed'],
            'caption' => 'Low water',
            'source' => '<cite>Harbour archive</cite>',
            'taken_at' => now(),
        ]);
        $editor->avatar()->create([...$file, 'path' => 'wren.png']);
        Image::create([...$file, 'path' => 'unused.png']);
    }
}
