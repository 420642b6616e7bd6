<?php

return function (string $scratch) {
    boot(require BLOG.'/bootstrap/app.php', $scratch);

    return ['routes' => routeList()];
};
