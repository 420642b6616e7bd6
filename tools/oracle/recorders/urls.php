<?php

use Illuminate\Support\Facades\Route;

// What route() makes of awkward values: for the example's named routes, and for forms of URI that it lacks.
return function (string $scratch) {
    bootBlog($scratch);

    $values = [
        0, '0', 1.5, '$&', '$1', 'a?b', 'a#b', '100%', '%2F', 'a b', 'a/b', '/a/', 'é日本😀', "a\nb",
        '!"$&\'()*+,-.:;<=>@[\\]^_`|~',
    ];
    $calls = function ($route, array $values) {
        $names = $route->parameterNames();
        $argumentLists = $names ? array_map(fn ($value) => array_fill_keys($names, $value), $values) : [[]];
        if ($optional = $route->getOptionalParameterNames()) {
            $argumentLists[] = array_diff_key(array_fill_keys($names, 'x'), $optional);
        }

        return array_map(fn (array $arguments) => [
            (object) $arguments,
            route($route->getName(), $arguments, absolute: $route->getDomain() !== null),
        ], $argumentLists);
    };

    $named = collect(Route::getRoutes()->getRoutesByName())->map(fn ($route) => $calls($route, $values));

    $forms = [
        Route::get('archive/{year?}/{month?}'),
        Route::get('feed-{kind}{format?}'),
        Route::get('{path}.php'),
        Route::get('{path}'),
        Route::get('über uns/@{user}/(a)+$'),
        Route::domain('{team}.example.com')->get('/'),
        Route::domain('{team}.example.com')->get('boards/{board}'),
    ];
    foreach ($forms as $index => $route) {
        $route->name("form{$index}");
        Route::getRoutes()->refreshNameLookups();
        $forms[$index] = [
            'uri' => $route->uri(),
            'domain' => $route->getDomain(),
            'calls' => $calls($route, $route->getDomain() ? [0, 'acme', 'a.b'] : $values),
        ];
    }

    $queries = [
        ['a' => 0, 'b' => true, 'c' => false, 'd' => null, 'e' => ''],
        ['a&b=' => 'c&d=e+f g#?%é'],
        ['tags' => ['a', 'b'], 'filter' => ['ids' => [1, 2], 'author' => ['name' => 'x']]],
        ['sort' => [['by' => 'a', 'way' => 'up'], ['by' => 'b']], 'grid' => [[1, 2], [3]]],
    ];

    return [
        'named' => $named,
        'forms' => $forms,
        'queries' => array_map(fn (array $query) => [$query, route('about', $query, absolute: false)], $queries),
    ];
};
