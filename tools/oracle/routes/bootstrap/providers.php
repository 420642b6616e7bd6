<?php

return [App\Providers\HarbourServiceProvider::class, App\Providers\RouteServiceProvider::class];
