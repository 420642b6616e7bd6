<?php

use Illuminate\Contracts\Http\Kernel;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Http\Request;
use Illuminate\Support\Facades\Auth;
use Inertia\Inertia;
use Symfony\Component\HttpFoundation\Response;

/** Sends requests through the HTTP kernel of the booted app, and keeps a sample of what comes back. */
final class Visitor
{
    public array $samples = [];

    public ?string $token = null;

    public function send(string $line, int $status, array $body = [], array $headers = []): Response
    {
        // What a server forgets between requests. The session stays, as it would with a cookie.
        Auth::forgetGuards();
        Auth::shouldUse('web');
        Inertia::flushShared();
        Model::reguard();

        [$method, $uri] = explode(' ', $line);
        $files = array_filter($body, is_object(...));
        $request = Request::create($uri, $method, array_diff_key($body, $files), files: $files);
        $request->headers->add(array_filter([
            'Authorization' => $this->token ? "Bearer {$this->token}" : null,
            'X-CSRF-TOKEN' => session()->token(),
            ...$headers,
        ]));

        $response = app(Kernel::class)->handle($request);
        if ($response->getStatusCode() !== $status) {
            throw new RuntimeException("{$line} gave {$response->getStatusCode()}, not {$status}", previous: $response->exception ?? null);
        }

        return $response;
    }

    /** Records a JSON body under the type that is named after the action which answered. */
    public function call(string $line, int $status = 200, array $body = []): mixed
    {
        $value = json_decode($this->send($line, $status, $body, ['Accept' => 'application/json'])->getContent());
        $route = request()->route();
        $method = str_contains($route->getActionName(), '@') ? ucfirst($route->getActionMethod()) : '';
        $type = class_basename($route->getControllerClass()).$method.($status < 400 ? 'Response' : "Errors[{$status}]");
        $this->samples[] = sample($type, $line, $value);

        return $value;
    }

    /** Records a page's props after an Inertia visit, and again after reloading `$only`, merged as the client does. */
    public function visit(string $uri, string $type, array $only = []): void
    {
        $fetch = fn (array $headers) => json_decode(
            $this->send("GET {$uri}", 200, headers: ['X-Inertia' => 'true', ...$headers])->getContent(),
        );
        $page = $fetch([]);
        $this->samples[] = [...sample($type, $uri, $page->props), 'component' => $page->component];

        if ($only !== []) {
            $partial = $fetch(['X-Inertia-Partial-Component' => $page->component, 'X-Inertia-Partial-Data' => implode(',', $only)]);
            $props = [...(array) $page->props, ...(array) $partial->props];
            $this->samples[] = [...sample($type, "{$uri}, reloaded", $props), 'component' => $page->component];
        }
    }
}
