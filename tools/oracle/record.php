<?php

// Usage: php record.php <recorder file> <scratch folder>. Prints what the recorder returns, as JSON.
require __DIR__.'/support.php';

[, $recorder, $scratch] = $argv;

try {
    $recording = (require $recorder)($scratch);
    echo json_encode($recording, JSON_THROW_ON_ERROR), "\n";
} catch (Throwable $error) {
    fwrite(STDERR, "{$error}\n");
    exit(1);
}
