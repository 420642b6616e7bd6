<?php

use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\BelongsToMany;
use Illuminate\Database\Eloquent\Relations\MorphTo;
use Illuminate\Database\Eloquent\Relations\Relation;
use Illuminate\Database\Eloquent\SoftDeletingScope;
use Illuminate\Support\Str;

/** @return array<string, Relation> what the public methods in the model's own file give, by method */
function relationsOf(Model $model): array
{
    $class = new ReflectionClass($model);

    return collect($class->getMethods(ReflectionMethod::IS_PUBLIC))
        ->filter(fn ($method) => $method->getFileName() === $class->getFileName() && $method->getNumberOfParameters() === 0)
        ->reject(fn ($method) => Str::is(['get*Attribute', 'toArray'], $method->name))
        ->mapWithKeys(fn ($method) => [$method->name => $method->invoke($model)])
        ->whereInstanceOf(Relation::class)
        ->all();
}

return function (string $scratch) {
    bootBlog($scratch);
    $models = $samples = [];

    foreach (classesIn('Models') as $name => $class) {
        $model = new $class;
        $models[$name] = ['table' => $model->getTable(), 'relations' => new stdClass];
        $rows = fn () => $class::withoutGlobalScope(SoftDeletingScope::class);
        $queries = ['bare' => $rows()];

        foreach (relationsOf($model) as $method => $relation) {
            $queries["with {$method}"] = $rows()->with($method);
            $models[$name]['relations']->{Str::snake($method)} = $relation instanceof BelongsToMany
                ? ['pivot' => $relation->getPivotAccessor(), 'pivotTable' => $relation->getTable()]
                : new stdClass;

            // Laravel cannot count across the several tables of a morphTo.
            if (! $relation instanceof MorphTo) {
                $queries['aggregates'] = ($queries['aggregates'] ?? $rows())->withCount($method)->withExists($method);
            }
        }

        foreach ($queries as $label => $query) {
            foreach ($query->get() as $index => $row) {
                $samples[] = sample($name, "row {$index}, {$label}", $row);
            }
        }
    }

    return compact('models', 'samples');
};
