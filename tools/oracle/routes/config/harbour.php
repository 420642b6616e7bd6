<?php

return ['domain' => 'office.example.com', 'ferries' => true, 'cranes' => env('HARBOUR_CRANES', false)];
