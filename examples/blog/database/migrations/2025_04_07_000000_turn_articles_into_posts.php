<?php

use Illuminate\Database\Migrations\Migration;
use Illuminate\Database\Schema\Blueprint;
use Illuminate\Support\Facades\Schema;

return new class extends Migration
{
    public function up(): void
    {
        Schema::rename('articles', 'posts');

        Schema::table('posts', function (Blueprint $table) {
            $table->renameColumn('headline', 'title');
            $table->text('summary')->nullable()->change();
        });

        if (Schema::hasColumn('posts', 'legacy_id')) {
            Schema::dropColumns('posts', ['legacy_id']);
        }

        if (! Schema::hasColumn('posts', 'slug')) {
            Schema::table('posts', fn (Blueprint $table) => $table->string('slug')->default(''));
        }

        Schema::table('posts', function (Blueprint $table) {
            $table->timestamp('archived_at')->nullable();
        });

        Schema::table('users', fn (Blueprint $table) => $table->dropColumn('last_ip'));
    }
};
