<?php

namespace App\Enums;

use AbeTwoThree\LaravelTsPublish\Attributes\TsEnumMethod;
use AbeTwoThree\LaravelTsPublish\Attributes\TsEnumStaticMethod;
use Illuminate\Support\Str;

enum Plan: string
{
    case Free = 'free';
    case Supporter = 'supporter';
    case Patron = 'patron';

    #[TsEnumMethod]
    public function label(): string
    {
        return __("plans.{$this->value}", ['blog' => config('app.name')]);
    }

    #[TsEnumMethod]
    public function monthlyPrice(): int
    {
        return config("blog.monthly_prices.{$this->value}", 0);
    }

    #[TsEnumMethod]
    public function priceTag(): string
    {
        return sprintf('€%s a year', number_format($this->monthlyPrice() * 12 / 100, 2));
    }

    #[TsEnumMethod]
    public function upgrade(): ?self
    {
        return match ($this) {
            self::Free => self::Supporter,
            self::Supporter => self::Patron,
            self::Patron => null,
        };
    }

    #[TsEnumStaticMethod]
    public static function paidOptions(): array
    {
        return collect(self::cases())
            ->filter(fn (self $plan) => $plan->monthlyPrice() > 0)
            ->map(fn (self $plan) => ['value' => $plan->value, 'group' => Str::plural($plan->name)])
            ->values()
            ->all();
    }
}
