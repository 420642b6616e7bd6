<?php

return [
    'name' => 'Harbour Notes',
    'locale' => 'en',
];
