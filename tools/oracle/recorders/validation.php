<?php

use Illuminate\Contracts\Http\Kernel;
use Illuminate\Http\Request;
use Illuminate\Http\UploadedFile;
use Illuminate\Support\Arr;
use Illuminate\Support\Facades\Route;
use Illuminate\Validation\ValidationException;

/** The fields and the files of a multipart body. `{"$file": name, "bytes": size}` stands for a file. */
function multipart(array $payload, string $scratch): array
{
    [$fields, $files] = [[], []];
    foreach ($payload as $key => $value) {
        if (isset($value['$file'])) {
            file_put_contents($path = "{$scratch}/upload-{$value['bytes']}", str_repeat('x', $value['bytes']));
            $files[$key] = new UploadedFile($path, $value['$file'], test: true);
        } elseif (is_array($value)) {
            [$innerFields, $innerFiles] = multipart($value, $scratch);
            $fields += array_filter([$key => $innerFields]);
            $files += array_filter([$key => $innerFiles]);
        } else {
            $fields[$key] = (string) $value;
        }
    }

    return [$fields, $files];
}

/** `key=Rule,Rule` for each key that fails; nothing for a valid request; `!` if a rule throws on the value. */
function outcome(string $class): string
{
    try {
        app($class);

        return '';
    } catch (ValidationException $refusal) {
        return collect($refusal->validator->failed())
            ->map(fn (array $rules, string $key) => $key.'='.implode(',', array_map(class_basename(...), array_keys($rules))))
            ->implode(' ');
    } catch (TypeError|ErrorException) {
        return '!';
    }
}

return function (string $scratch) {
    $input = json_decode(stream_get_contents(STDIN), flags: JSON_THROW_ON_ERROR);
    bootBlog($scratch);
    foreach ($input->files as $path => $code) {
        file_put_contents($file = $scratch.'/'.basename($path), $code);
        require $file;
    }
    Route::post('/validate/{name}', fn (string $name) => outcome("App\\Http\\Requests\\{$name}"));

    $requests = [];
    foreach ($input->cases as $case) {
        $outcomes = array_map(function (object $payload) use ($case, $scratch) {
            [$url, $body] = ["/validate/{$case->name}", json_encode($payload)];
            if ($case->isMultipart) {
                [$fields, $files] = multipart(json_decode($body, true), $scratch);
                $request = Request::create($url, 'POST', $fields, files: $files);
            } else {
                $request = Request::create($url, 'POST', server: ['CONTENT_TYPE' => 'application/json'], content: $body);
            }
            $response = app(Kernel::class)->handle($request);

            return $response->isOk() ? $response->getContent() : throw new RuntimeException("{$url} failed on {$body}");
        }, $case->payloads);
        // Each payload is recorded as the number of its outcome.
        $distinct = array_values(array_unique($outcomes));
        $numbers = array_flip($distinct);
        $requests[] = [
            'name' => $case->name,
            'digest' => $case->digest,
            'outcomes' => $distinct,
            'verdicts' => implode(' ', Arr::map($outcomes, fn (string $outcome) => $numbers[$outcome])),
        ];
    }

    return ['requests' => $requests];
};
