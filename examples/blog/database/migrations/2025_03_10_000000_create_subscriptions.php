<?php

use Illuminate\Database\Migrations\Migration;
use Illuminate\Database\Schema\Blueprint;
use Illuminate\Support\Facades\Schema;

return new class extends Migration
{
    public function up(): void
    {
        Schema::create('subscriptions', function (Blueprint $table) {
            $table->bigIncrements('id');
            $table->foreignId('user_id')->constrained();
            $table->string('plan');
            $table->integer('price');
            $table->decimal('tax_rate', 5, 2);
            $table->smallInteger('seats');
            $table->boolean('renews');
            $table->unsignedBigInteger('customer_number');
            $table->date('started_on');
            $table->date('trial_ends_on')->nullable();
            $table->dateTime('renews_at')->nullable();
            $table->timestampTz('charged_at')->nullable();

            // Encrypted, so text whatever they hold.
            foreach (['tax_id', 'address', 'card', 'coupons', 'invoices', 'gateway', 'receipt'] as $secret) {
                $table->text($secret)->nullable();
            }
        });
    }
};
