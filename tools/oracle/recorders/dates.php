<?php

use Carbon\CarbonInterval;
use Carbon\CarbonPeriod;

// What kind of value each of Carbon's methods gives without arguments, and what each documented property holds.
return function (string $scratch) {
    bootBlog($scratch);
    $kindOf = fn (mixed $value) => is_object($value) ? 'object' : get_debug_type($value);
    $subjects = [
        'now()' => fn () => now(),
        'Carbon\CarbonInterval::hours(2)' => fn () => CarbonInterval::hours(2),
        'Carbon\CarbonPeriod::create(now(), now()->addDay())' => fn () => CarbonPeriod::create(now(), now()->addDay()),
    ];

    return array_map(function (Closure $make) use ($kindOf) {
        $class = new ReflectionClass($make());
        $docs = $class->getDocComment().($class->getParentClass() ? $class->getParentClass()->getDocComment() : '');
        preg_match_all('/@method\s+(?!static\s+\S+\s+\w+\()\S+\s+(\w+)\(/', $docs, $magic);
        preg_match_all('/@property(?:-read)?\s+\S+\s+\$(\w+)/', $docs, $properties);
        $methods = collect($class->getMethods(ReflectionMethod::IS_PUBLIC))
            // Static ones change settings that the others read, and the rest end the process or print.
            ->reject(fn (ReflectionMethod $one) => $one->isStatic() || preg_match('/^(__|dd$|dump$)/', $one->name))
            ->map->name->merge($magic[1]);

        $kinds = [];
        foreach ([...$methods->map(fn (string $name) => "{$name}()"), ...$properties[1]] as $member) {
            $name = rtrim($member, '()');
            $value = rescue(fn () => [$name === $member ? $make()->$name : $make()->$name()], report: false);
            if ($value) {
                $kinds[$kindOf($value[0])][$member] = true;
            }
        }

        return array_map(fn (array $members) => implode(' ', array_keys($members)), $kinds);
    }, $subjects);
};
