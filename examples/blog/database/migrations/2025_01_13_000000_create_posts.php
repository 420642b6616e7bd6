<?php

use Illuminate\Database\Migrations\Migration;
use Illuminate\Database\Schema\Blueprint;
use Illuminate\Support\Facades\Schema;

return new class extends Migration
{
    public function up(): void
    {
        Schema::create('publications', function (Blueprint $table) {
            $table->smallIncrements('id');
            $table->string('name');
            $table->decimal('revenue_share', 5, 2);
            $table->json('masthead')->nullable();
            $table->date('founded_on');
        });

        Schema::create('memberships', function (Blueprint $table) {
            $table->unsignedSmallInteger('publication_id');
            $table->foreignId('user_id')->constrained();
            $table->string('role');
            $table->boolean('can_publish');
            $table->timestamps();
        });

        Schema::create('articles', function (Blueprint $table) {
            $table->id();
            $table->foreignId('user_id')->constrained();
            $table->unsignedSmallInteger('publication_id')->nullable();
            $table->string('headline');
            $table->string('summary');
            $table->longText('body');
            $table->string('status')->default('draft');
            $table->enum('visibility', ['public', 'members', 'private'])->default('public');
            $table->boolean('is_featured')->default(false);
            $table->unsignedInteger('views')->default(0);
            $table->float('rating')->nullable();
            $table->mediumInteger('legacy_id')->nullable();
            $table->json('outline')->nullable();
            $table->json('meta')->nullable();
            $table->json('seo')->nullable();
            $table->dateTimeTz('published_at')->nullable();
            $table->timestamps();
            $table->softDeletes();
        });

        Schema::create('comments', function (Blueprint $table) {
            $table->ulid('id')->primary();
            $table->foreignId('post_id')->constrained('articles');
            $table->foreignId('user_id')->nullable()->constrained();
            $table->foreignUlid('parent_id')->nullable();
            $table->mediumText('body');
            $table->tinyInteger('score')->default(0);
            $table->json('mentions')->nullable();
            $table->timestampsTz();
        });
    }
};
