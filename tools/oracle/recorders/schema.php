<?php

use Illuminate\Support\Facades\Schema;

return function (string $scratch) {
    bootBlog($scratch);

    return collect(Schema::getTableListing(schemaQualified: false))
        ->reject(fn (string $table) => $table === 'migrations')
        ->sort()
        ->mapWithKeys(fn (string $table) => [
            $table => collect(Schema::getColumns($table))->mapWithKeys(fn (array $column) => [
                $column['name'] => ['type' => $column['type_name'], 'nullable' => $column['nullable']],
            ]),
        ]);
};
