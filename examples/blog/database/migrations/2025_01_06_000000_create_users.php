<?php

use App\Models\User;
use Illuminate\Database\Migrations\Migration;
use Illuminate\Database\Schema\Blueprint;
use Illuminate\Support\Facades\Schema;

return new class extends Migration
{
    public function up(): void
    {
        Schema::create('users', function (Blueprint $table) {
            $table->id();
            $table->string('name');
            $table->string('email')->unique();
            $table->timestamp('email_verified_at')->nullable();
            $table->string('password');
            $table->string('role', 20);
            $table->boolean('is_staff')->default(false);
            $table->ipAddress('last_ip')->nullable();
            $table->rememberToken();
            $table->timestamps();
            $table->softDeletes();
        });

        Schema::create('profiles', function (Blueprint $table) {
            $table->increments('id');
            $table->foreignIdFor(User::class)->constrained();
            $table->tinyText('bio')->nullable();
            $table->char('country', 2)->nullable();
            $table->date('birthday')->nullable();
            $table->year('writing_since')->nullable();
            $table->time('digest_at')->nullable();
            $table->string('website')->nullable();
            $table->string('location')->nullable();
            $table->json('links')->nullable();
            $table->json('theme')->nullable();
            $table->jsonb('preferences')->nullable();
            $table->json('languages')->nullable();
            $table->json('channels')->nullable();
        });

        Schema::create('follows', function (Blueprint $table) {
            $table->foreignId('follower_id')->constrained('users');
            $table->foreignId('author_id')->constrained('users');
            $table->timestamps();
        });

        Schema::create('personal_access_tokens', function (Blueprint $table) {
            $table->id();
            $table->morphs('tokenable');
            $table->text('name');
            $table->char('token', 64)->unique();
            $table->text('abilities')->nullable();
            foreach (['last_used_at', 'expires_at'] as $moment) {
                $table->timestamp($moment)->nullable();
            }
            $table->timestamps();
        });
    }
};
