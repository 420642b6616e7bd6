<?php

use Illuminate\Database\Migrations\Migration;
use Illuminate\Database\Schema\Blueprint;
use Illuminate\Support\Facades\Schema;

return new class extends Migration
{
    public function up(): void
    {
        Schema::create('authors', function (Blueprint $table) {
            $table->id();
            $table->foreignId('mentor_id')->nullable()->constrained('authors')->nullOnDelete();
            $table->string('name');
            $table->text('bio')->nullable();
            $table->integer('rank')->default(0);
            $table->boolean('is_active')->default(true);
            $table->date('born_on')->nullable();
            $table->json('settings')->nullable();
            $table->timestamps();
        });
        Schema::create('profiles', function (Blueprint $table) {
            $table->id();
            $table->foreignId('author_id')->constrained()->cascadeOnDelete();
            $table->string('handle');
            $table->string('website')->nullable();
            $table->unsignedInteger('visits')->default(0);
            $table->boolean('is_public')->nullable();
            $table->timestamp('seen_at')->useCurrent();
        });
        Schema::create('books', function (Blueprint $table) {
            $table->id();
            $table->foreignId('author_id')->constrained()->cascadeOnDelete();
            $table->string('title');
            $table->text('blurb')->nullable();
            $table->integer('length');
            $table->boolean('is_draft')->default(false);
            $table->dateTime('published_at')->nullable();
            $table->enum('status', ['open', 'closed'])->default('open');
            $table->decimal('price')->nullable();
            $table->json('details')->nullable();
            $table->timestamps();
            $table->softDeletes();
        });
        Schema::create('reviews', function (Blueprint $table) {
            $table->id();
            $table->foreignId('book_id')->constrained()->cascadeOnDelete();
            $table->foreignId('critic_id')->nullable()->constrained('authors')->nullOnDelete();
            $table->text('body');
            $table->string('answer')->nullable();
            $table->tinyInteger('stars');
            $table->boolean('is_flagged')->default(false);
            $table->timestamp('read_at')->nullable();
            $table->timestamps();
        });
        Schema::create('tags', function (Blueprint $table) {
            $table->id();
            $table->string('slug');
            $table->string('color')->nullable();
            $table->integer('position')->nullable();
            $table->boolean('is_featured')->default(false);
            $table->date('retired_on')->nullable();
        });
        Schema::create('notes', function (Blueprint $table) {
            $table->id();
            $table->morphs('subject');
            $table->string('line');
            $table->string('source')->nullable();
            $table->integer('priority')->default(1);
            $table->boolean('is_pinned')->default(false);
            $table->dateTime('due_at')->nullable();
            $table->timestamps();
        });
        Schema::create('book_tag', function (Blueprint $table) {
            $table->foreignId('book_id')->constrained()->cascadeOnDelete();
            $table->foreignId('tag_id')->constrained()->cascadeOnDelete();
            $table->integer('weight')->default(1);
            $table->string('remark')->nullable();
            $table->timestamps();
        });
        Schema::create('taggables', function (Blueprint $table) {
            $table->foreignId('tag_id')->constrained()->cascadeOnDelete();
            $table->morphs('taggable');
            $table->integer('weight')->default(1);
            $table->string('remark')->nullable();
            $table->timestamps();
        });
    }
};
