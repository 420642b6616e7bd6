<?php

use AbeTwoThree\LaravelTsPublish\Attributes\TsEnumMethod;
use AbeTwoThree\LaravelTsPublish\Attributes\TsEnumStaticMethod;

// Each enum as the object that the front end should get: its cases, then the results of its marked methods.
return function (string $scratch) {
    bootBlog($scratch);

    return collect(classesIn('Enums'))->map(function (string $enum) {
        $cases = collect($enum::cases())->keyBy('name');
        $object = $cases->map(fn (UnitEnum $case) => $case->value ?? $case->name);

        foreach ((new ReflectionEnum($enum))->getMethods() as $method) {
            if ($method->getAttributes(TsEnumMethod::class)) {
                $object[$method->name] = $cases->map(fn (UnitEnum $case) => $method->invoke($case));
            } elseif ($method->getAttributes(TsEnumStaticMethod::class)) {
                $object[$method->name] = $method->invoke(null);
            }
        }

        return $object;
    });
};
