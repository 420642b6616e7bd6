<!DOCTYPE html>
<html lang="en">
    <head>
        <meta charset="utf-8">
        <title>{{ config('app.name') }}</title>
    </head>
    <body>
        @inertia
    </body>
</html>
