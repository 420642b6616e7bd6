<?php

namespace App\Data;

use App\Data\Reports\Report;

class WeeklyReport extends Report
{
    public int $days = 7;
}
