<?php

Route::get("required/{$suffix}", fn () => 1);
