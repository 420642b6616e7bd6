<?php

use Illuminate\Support\Facades\Facade;

// The parameters of Laravel's helpers, of the functions that declare some, and of each method of a class with handlers.
return function (string $scratch) {
    ['classes' => $pending, 'functions' => $functions] =
        json_decode(stream_get_contents(STDIN), true, flags: JSON_THROW_ON_ERROR);
    bootBlog($scratch);

    $parameters = fn (ReflectionFunctionAbstract $function) => implode(', ', array_map(
        fn (ReflectionParameter $one) => ($one->isVariadic() ? '...' : '').$one->name,
        $function->getParameters(),
    ));
    // The object that takes the calls which are made on a facade or a contract.
    $behind = fn (ReflectionClass $class) => rescue(fn () => match (true) {
        $class->isSubclassOf(Facade::class) => $class->name::getFacadeRoot(),
        $class->isInterface() && app()->bound($class->name) => app($class->name),
        default => null,
    }, report: false);

    $classes = [];
    while ($name = array_shift($pending)) {
        if (array_key_exists($name, $classes)) {
            continue;
        }
        $classes[$name] = null;
        if (! class_exists($name) && ! interface_exists($name) && ! trait_exists($name)) {
            continue;
        }
        $class = new ReflectionClass($name);
        $parent = $class->getParentClass() ?: null;
        $root = $behind($class);
        $links = array_filter(['parent' => $parent?->name, 'behind' => is_object($root) ? $root::class : null]);
        array_push($pending, ...array_values($links));
        $methods = ['public' => [], 'protected' => []];
        foreach ($class->getMethods(ReflectionMethod::IS_PUBLIC | ReflectionMethod::IS_PROTECTED) as $method) {
            if ($method->class === $class->name || ! $parent?->hasMethod($method->name)) {
                $methods[$method->isPublic() ? 'public' : 'protected'][$method->name] = $parameters($method);
            }
        }
        $classes[$name] = (object) array_filter(['isInterface' => $class->isInterface()] + $links + $methods);
    }
    ksort($classes);

    return [
        'classes' => $classes,
        'functions' => (object) collect(get_defined_functions()['user'])
            ->filter(fn (string $name) => preg_match('~/(laravel/framework|inertiajs)/~', (new ReflectionFunction($name))->getFileName()))
            ->merge($functions)
            ->sort()
            ->mapWithKeys(fn (string $name) => [
                $name => function_exists($name) ? $parameters(new ReflectionFunction($name)) : null,
            ])
            ->all(),
    ];
};
