<?php

namespace App\Models;

use App\Casts\AsMoney;
use App\Enums\Plan;
use Illuminate\Database\Eloquent\Casts\AsEncryptedArrayObject;
use Illuminate\Database\Eloquent\Casts\AsEncryptedCollection;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\BelongsTo;

/**
 * @property array{street: string, city: string}|null $address
 * @property object{brand: string, last4: string}|null $card
 * @property \Illuminate\Support\Collection<int, string>|null $coupons
 * @property \Illuminate\Support\Collection<int, int>|null $invoices
 */
class Subscription extends Model
{
    public $timestamps = false;

    protected function casts(): array
    {
        return [
            'plan' => Plan::class,
            'price' => AsMoney::class,
            'tax_rate' => 'decimal:2',
            'seats' => 'int',
            'renews' => 'bool',
            'customer_number' => 'string',
            'started_on' => 'date:Y-m-d',
            'trial_ends_on' => 'immutable_date',
            'renews_at' => 'immutable_datetime:U',
            'charged_at' => 'timestamp',
            'tax_id' => 'encrypted',
            'address' => 'encrypted:array',
            'card' => 'encrypted:object',
            'coupons' => 'encrypted:collection',
            'invoices' => AsEncryptedCollection::class,
            'gateway' => AsEncryptedArrayObject::class,
            'receipt' => 'encrypted:json',
        ];
    }

    public function user(): BelongsTo
    {
        return $this->belongsTo(User::class);
    }
}
