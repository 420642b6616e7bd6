<?php

namespace App;

use Illuminate\Http\JsonResponse;
use Illuminate\Support\Facades\Route;
use Inertia\Inertia;
use Spatie\LaravelData\DataCollection;

// Resources
Route::get('resolve/{lamp}', fn (Lamp $lamp) => new Resolving($lamp));
Route::get('resolve-each/{lamp}', fn () => Resolving::collection(Lamp::all()));
Route::get('serialise/{lamp}', fn (Lamp $lamp) => ['nested' => new Serialising($lamp)]);
Route::get('serialise-not/{lamp}', fn (Lamp $lamp) => new Serialising($lamp));
Route::get('serialise-each-not/{lamp}', fn () => Serialising::collection(Lamp::all()));
Route::get('filter/{lamp}', fn (Lamp $lamp) => new Filtering($lamp));
Route::get('options/{lamp}', fn (Lamp $lamp) => new Numeric($lamp));
Route::get('options-each/{lamp}', fn () => Numeric::collection(Lamp::paginate()));
Route::get('to-response/{lamp}', fn (Lamp $lamp) => (new Responding($lamp))->response());
Route::get('with-response/{lamp}', fn (Lamp $lamp) => new Rewriting($lamp));
Route::get('wrap-late/{lamp}', fn (Lamp $lamp) => new Unwrapping($lamp));
Route::get('additional-late/{lamp}', fn (Lamp $lamp) => new Noting($lamp));
Route::get('additional-maybe/{lamp}', function (Lamp $lamp) {
    $resource = new LampResource($lamp);
    if ($lamp->id > 1) {
        $resource->additional(data: ['late' => true]);
    }

    return $resource;
});
Route::get('additional-into-data/{lamp}', fn (Lamp $lamp) => LampResource::make($lamp)->additional(['data' => ['more' => 1]]));
Route::get('additional-twice/{lamp}', fn () => LampResource::collection(Lamp::paginate())->additional(['meta' => ['total' => 'many']]));
Route::get('own-key-at-times/{lamp}', fn (Lamp $lamp) => new Sometimes($lamp));
Route::get('nested/{lamp}', fn (Lamp $lamp) => new Nesting($lamp));
Route::get('null-guarded/{lamp}', fn (Lamp $lamp) => new Guarded(Lamp::find($lamp->id + 1)));
Route::get('null-bare/{lamp}', fn (Lamp $lamp) => ['next' => new Bare(Lamp::find($lamp->id + 1))]);
Route::get('unfiltered/{lamp}', fn (Lamp $lamp) => (new LampResource($lamp))->toArray(request()));
Route::get('selected/{lamp}', fn () => new LampResource(Lamp::select('id')->firstOrFail()));
Route::get('selected-bare/{lamp}', fn () => Bare::collection(Lamp::select('id')->get()));
Route::get('selected-extended/{lamp}', fn () => new Lamps(Lamp::select('id')->paginate()));
Route::get('changed/{lamp}', fn (Lamp $lamp) => new Extended($lamp->setAttribute('rank', 1)->makeHidden('code')));
Route::get('own-collection/{lamp}', fn () => Listed::collection(Lamp::all()));
Route::get('own-response/{lamp}', fn () => new Chosen(Lamp::paginate()));
Route::get('keys-kept/{lamp}', fn () => LampResource::collection(Lamp::all()->keyBy('id'))->preserveKeys());
Route::get('keys-renumbered/{lamp}', fn () => LampResource::collection(Lamp::all()->keyBy('id')));
Route::get('keys-with-gaps/{lamp}', fn () => new Shelved(Lamp::all()->filter(fn ($one) => $one->id > 1)));
Route::get('nested-new/{lamp}', fn (Lamp $lamp) => new Spare($lamp));
Route::get('forwarded/{lamp}', fn () => LampResource::collection(Lamp::all())->filter(fn ($one) => $one->id > 0)->values());

// Responses
Route::get('flags-named/{lamp}', fn (Lamp $lamp) => response()->json($lamp, options: JSON_NUMERIC_CHECK | JSON_PRETTY_PRINT));
Route::get('flags-object/{lamp}', fn () => new JsonResponse(['ids' => Lamp::pluck('id')], 200, [], JSON_FORCE_OBJECT));
Route::get('flags-later/{lamp}', fn (Lamp $lamp) => response()->json([$lamp->code, '12'])->setEncodingOptions(JSON_NUMERIC_CHECK));
Route::get('text/{lamp}', fn () => JsonResponse::fromJsonString('{"on":true}'));
Route::get('text-flag/{lamp}', fn () => new JsonResponse('[1]', json: true));
Route::get('text-later/{lamp}', fn () => response()->json([1])->setContent(json_encode(['on' => true])));
Route::get('data-read/{lamp}', fn () => ['page' => LampResource::collection(Lamp::paginate())->response()->getData()]);
Route::get('data-changed/{lamp}', function (Lamp $lamp) {
    $response = (new LampResource($lamp))->response();
    $body = $response->getData();
    $body->data->seen = true;

    return $response->setData($body);
});
Route::get('data-null/{lamp}', fn () => response()->json([1])->setData(null));
Route::get('subclass/{lamp}', fn (Lamp $lamp) => new Enveloped($lamp->id));
Route::get('arrayable/{lamp}', fn () => new Shade);
Route::get('arrayable-inside/{lamp}', fn () => ['shade' => new Shade, 'bulb' => new Bulb, 'all' => collect([new Shade])]);
Route::get('two-forms/{lamp}', fn () => new Bulb);
Route::get('two-forms-plain/{lamp}', fn () => response(new Bulb));

// Data objects
Route::get('only/{lamp}', fn (Lamp $lamp) => LampData::from($lamp)->only('id'));
Route::get('except/{lamp}', function (Lamp $lamp) {
    $data = LampData::from($lamp);
    $data->exceptWhen('code', $lamp->id > 1);

    return ['lamp' => $data->additional(['lit' => fn () => true])];
});
Route::get('except-each/{lamp}', fn () => LampData::collect(Lamp::all(), DataCollection::class)->except('room')->wrap('lamps'));
Route::get('except-by-class/{lamp}', fn (Lamp $lamp) => ShyData::from($lamp));
Route::get('wrap-key/{lamp}', fn (Lamp $lamp) => LampData::from($lamp)->wrap('lamp')->additional(['v' => 1]));
Route::get('wrap-default/{lamp}', fn (Lamp $lamp) => SignedData::from($lamp));
Route::get('wrap-off/{lamp}', fn (Lamp $lamp) => SignedData::from($lamp)->withoutWrapping());
Route::get('array-own/{lamp}', fn (Lamp $lamp) => [StampedData::from($lamp), StampedData::from($lamp)->toArray()]);

// Pages
Route::middleware(Share::class)->group(function () {
    Route::get('into-shared/{lamp}', fn () => inertia('IntoShared', ['site.theme.font' => 'serif', 'first.lit' => true]));
    Route::get('shared-into/{lamp}', fn () => inertia('SharedInto', ['nav' => ['back' => '/up']]));
    Route::get('into-own/{lamp}', fn (Lamp $lamp) => inertia('IntoOwn', ['a' => $lamp, 'a.lit' => true, 'b' => 1, 'b.c' => 2]));
    Route::get('objects/{lamp}', fn (Lamp $lamp) => Inertia::render(props: [
        'shade' => [new Shade],
        'bulb' => new Bulb,
        'fitting' => new Fitting,
        'dimmer' => new Dimmer,
        'stamped' => StampedData::from($lamp),
        'signed' => SignedData::from($lamp),
    ], component: 'Objects'));
    Route::get('resources/{lamp}', fn (Lamp $lamp) => inertia('Resources', [
        'page' => Lamp::paginate()->through(fn ($one) => new LampResource($one)),
        'each' => Lamp::all()->mapInto(LampResource::class),
        'resolved' => LampResource::collection(Lamp::all())->resolve(),
        'inner' => Nesting::collection(Lamp::all())->resolve(),
        'rewritten' => new Rewriting($lamp),
    ]));
});
