<?php

const HARBOUR = __DIR__.'/../routes';

return function (string $scratch) {
    (require BLOG.'/vendor/autoload.php')->setPsr4('App\\', HARBOUR.'/app');
    boot(require HARBOUR.'/bootstrap/app.php', $scratch);

    return ['routes' => routeList()];
};
