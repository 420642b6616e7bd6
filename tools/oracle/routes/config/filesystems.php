<?php

return ['disks' => ['charts' => ['driver' => 'local', 'root' => '/', 'serve' => true, 'url' => 'https://example.com/charts/']]];
