<?php

return [
    'words_per_minute' => 200,
    'monthly_prices' => ['supporter' => 400, 'patron' => 1200],
];
