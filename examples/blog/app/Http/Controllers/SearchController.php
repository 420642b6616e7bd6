<?php

namespace App\Http\Controllers;

use Illuminate\Http\Request;
use Typeferry\Attributes\TS;

class SearchController
{
    #[TS(<<<'TS'
        export type SearchResponse = {
            query: string;
            results: SearchResult[];
        }
        TS)]
    public function __invoke(Request $request): array
    {
        return ['query' => (string) $request->query('q'), 'results' => []];
    }
}
