<?php

return ['compiled' => storage_path('views')];
