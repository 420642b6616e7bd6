<?php

use Illuminate\Database\Migrations\Migration;
use Illuminate\Database\Schema\Blueprint;
use Illuminate\Support\Facades\Schema;

return new class extends Migration
{
    public function up(): void
    {
        Schema::create('tags', function (Blueprint $table) {
            $table->id();
            $table->string('name');
            $table->string('slug')->unique();
            $table->text('moderation_note')->nullable();
        });

        Schema::create('taggables', function (Blueprint $table) {
            $table->foreignId('tag_id')->constrained();
            $table->morphs('taggable');
            $table->unsignedTinyInteger('position')->nullable();
        });

        Schema::create('images', function (Blueprint $table) {
            $table->uuid('id')->primary();
            $table->nullableMorphs('imageable');
            $table->string('path');
            $table->bigInteger('bytes');
            $table->double('aspect_ratio');
            $table->float('focus_x');
            $table->float('focus_y');
            $table->binary('placeholder')->nullable();
            $table->json('exif')->nullable();
            $table->json('crop')->nullable();
            $table->json('palette')->nullable();
            $table->string('caption')->nullable();
            $table->string('source')->nullable();
            $table->dateTime('taken_at')->nullable();
        });
    }
};
