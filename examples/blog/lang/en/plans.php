<?php

return [
    'free' => 'Reader',
    'supporter' => 'Supporter',
    'patron' => 'Patron of :blog',
];
