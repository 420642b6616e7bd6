<?php
// Reads programs as JSON, runs each on its inputs, and prints the results with their types. `null` is "it threw".
require __DIR__ . '/prelude.php';

// As in Laravel: a deprecation is only logged, and any other complaint is an exception.
set_error_handler(function ($level, $message) {
    return $level === E_DEPRECATED ?: throw new ErrorException($message);
});

function describe($value, $depth = 0)
{
    if ($depth > 12) throw new OverflowException();
    $pairs = fn ($array) => array_map(fn ($key, $item) => [describe($key), describe($item, $depth + 1)], array_keys($array), $array);
    return match (true) {
        $value === null => ['null'],
        is_bool($value) => ['bool', $value],
        is_int($value) => ['int', (string) $value],
        is_float($value) => ['float', bin2hex(pack('E', $value))],
        is_string($value) => ['string', bin2hex($value)],
        is_array($value) => ['array', $pairs($value)],
        $value instanceof Closure => ['closure'],
        $value instanceof UnitEnum => ['case', $value::class, $value->name],
        default => ['object', $value::class, $pairs(get_object_vars($value))],
    };
}

// A loop that doubles an array would use up the memory, so such a run is stopped and counts as having thrown.
$memoryLimit = PHP_INT_MAX;
register_tick_function(function () use (&$memoryLimit) {
    if (memory_get_usage() < $memoryLimit) return;
    $memoryLimit = 0;
    throw new OverflowException();
});

$results = [];
foreach (json_decode(stream_get_contents(STDIN)) as $program) {
    $memoryLimit = PHP_INT_MAX;
    try {
        eval("declare(ticks=1); $program->code");
    } catch (Throwable) {
        // Operators that do not associate make a syntax error, and each call then throws.
    }
    $results[] = array_map(function ($call) use (&$memoryLimit) {
        $memoryLimit = memory_get_usage() + 4_000_000;
        Box::$made = 0;
        try {
            return describe(eval("return $call;"));
        } catch (Throwable) {
            return null;
        }
    }, $program->calls);
}
echo json_encode($results, JSON_THROW_ON_ERROR);
