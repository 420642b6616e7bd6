<?php

// Reads `{"prelude": php, "cases": [{"rules": php, "body": json}]}`, and prints the errors of each case.

require __DIR__.'/../../tools/oracle/support.php';

$input = json_decode(stream_get_contents(STDIN), flags: JSON_THROW_ON_ERROR);
boot(require BLOG.'/bootstrap/app.php', $argv[1]);
$forms = implode(",\n", array_map(fn (object $case) => "[{$case->rules}]", $input->cases));
file_put_contents($file = "{$argv[1]}/forms.php", "<?php {$input->prelude} return [{$forms}];");

echo json_encode(array_map(
    fn (array $rules, object $case) => validator(json_decode($case->body, true), $rules)->errors()->all(),
    require $file,
    $input->cases,
));
