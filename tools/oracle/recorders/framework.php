<?php

use Illuminate\Foundation\Application;

// Runs the expressions of tests/framework/known_values.ts in their own small project, not in the blog.
return function (string $scratch) {
    ['files' => $files, 'prelude' => $prelude, 'expressions' => $expressions] =
        json_decode(stream_get_contents(STDIN), true, flags: JSON_THROW_ON_ERROR);

    $root = "{$scratch}/project";
    foreach ($files as $path => $text) {
        is_dir(dirname("{$root}/{$path}")) || mkdir(dirname("{$root}/{$path}"), recursive: true);
        file_put_contents("{$root}/{$path}", $text);
    }
    spl_autoload_register(function (string $class) use ($root) {
        $path = $root.'/'.lcfirst(strtr($class, '\\', '/')).'.php';
        is_file($path) && require $path;
    }, prepend: true);
    boot(Application::configure($root)->withExceptions()->create(), $scratch);

    return array_map(function (string $php) use ($root, $prelude) {
        file_put_contents("{$root}/main.php", "{$prelude}return {$php};");

        return [$php, json_decode(json_encode(require "{$root}/main.php", JSON_THROW_ON_ERROR))];
    }, $expressions);
};
