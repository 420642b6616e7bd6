<?php

namespace App\Data\Reports;

use App\Data\TagData;
use Spatie\LaravelData\Data;

abstract class Report extends Data
{
    /**
     * @param list<TagData> $topTags
     * @param array{
     *     views: int,
     *     busiest: array{day: string, views: int}|null,
     * } $totals
     */
    public function __construct(public array $topTags, public array $totals) {}
}
