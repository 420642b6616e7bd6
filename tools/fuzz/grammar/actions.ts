/** Actions: their statements, the values that they gather, and how they answer. */
import { forms, type Grammar } from "./forms.ts";

export const ACTIONS: Grammar = {
  action: forms`
    3× public function show(Request $request) { #statement:Any* return #reply:Any; }
    3× public function show(Request $request) { #declaration! #statement:Any+ return #reply:Any; }
    2× public function show(Request $request, {Model} &model) { #statement:Any* return #reply:Any; }
    public function show(Request $request, {Model} &model) { #change+ return #reply; }`,
  declaration: forms`
    5× &model = #model; ¦ 4× &models = #models; ¦ 3× &query = #query; ¦ 2× &page = #page; ¦ &maybe = #maybe;
    &items = #items; ¦ &array = [#entry+]; ¦ &resource = #resource;`,
  statement: forms`
    12× #declaration ¦ 40× #change ¦ 20× #refinement ¦ 3× if (#condition) { #statement+ } ¦ &model:R = ^model->{parent};
    if (#condition) { #statement } else { #statement } ¦ if (#condition) { return #reply; } ¦ 2× ^model = #model;
    2× ^models = #models; ¦ 2× ^query = ^query#link+; ¦ 8× foreach (^models as &model) { #change+ } ¦ 4× ^models->each(#changer);
    3× ^models#showing; ¦ 3× ^models->load(#loads); ¦ 2× ^models->each#step; ¦ 2× ^models->transform(#keeper);
    ^models->push(#model); ¦ ^models->first()?#step; ¦ ^models[0]#step; ¦ ^models->shift(); ¦ ^models->forget(0); ¦ ^models#reordering;
    ^models->map(#keeper); ¦ ^models->loadCount('{many}'); ¦ &models:R = ^model->{many};
    4× foreach (^page as &model) { #change+ } ¦ 3× ^page->getCollection()->transform(#keeper); ¦ 2× ^page->through(#keeper);
    2× ^page->getCollection()->each(#changer); ¦ 2× ^page->load(#loads); ¦ 2× ^page#showing; ¦ ^page->each(#changer);
    ^page->setCollection(^page->getCollection()#reordering); ¦ 4× ^maybe?#step; ¦ 4× abort_if(^maybe === null, 404);
    4× if (! ^maybe) { return response()->json(['found' => false]); } ¦ 4× if (^maybe) { ^maybe#step; }
    4× ^items#reshaping; ¦ 4× ^items = ^items#reshaping; ¦ 6× ^array['more'] = #value; ¦ 2× ^array += [#entry];
    3× foreach (#models as &model) { ^array['rows'][] = #value; } ¦ 2× foreach (#models as &model) { ^array[^model->{text}] = #scalar; }
    2× $this->narrow{Model}(^query); ¦ 2× ^query->count(); ¦ ^query->first(); ¦ 6× ^resource->additional([#entry]);
    try { #statement } catch (ModelNotFoundException) { #statement } ¦ DB::transaction(function (){use} { #change+ });
    foreach (['{column}', '{other}'] as $name) { ^model->makeHidden($name); } ¦ foreach (['{any}'] as $name) { ^query->with($name); }
    2× switch ({request}->integer('id')) { case 1: #statement break; case 2: #statement default: #statement }
    2× for ($turn = 0; $turn < {request}->integer('id'); $turn++) { #statement } ¦ abort_unless(#condition, 403);
    2× foreach (^models as $key => &model) { if (#condition) { continue; } #change } ¦ foreach (^models as &model) { #change break; }
    2× foreach (^models as &model) { if (#condition) { unset(^models[0]); } } ¦ ^models[] = #model; ¦ 2× ^models->loadMissing(#loads);
    2× ^query->each(#changer); ¦ 2× ^query->chunk(2, function (&models){use} { #statement }); ¦ 2× ^query->paginate(2); ¦ ^query->pluck('{text}');
    2× ^query->get(#columns); ¦ ^query->find(1); ¦ 2× ^page->items()[0]#step; ¦ 2× unset(^array['id']); ¦ 2× ^array[] = #scalar;
    2× if (#condition) { ^array['more'] = #value; } ¦ 2× ^array = array_merge(^array, [#entry]); ¦ 2× ^maybe ??= #model;
    4× ^resource->resource#showing; ¦ 2× ^resource::withoutWrapping(); ¦ 2× ^items->transform(fn ($item) => [$item]);
    Inertia::share('{key}', #scalar);`,
  reply: forms`
    6× #sent ¦ 8× [#entry:Any+] ¦ 3× response()->json(#value) ¦ 2× response()->json([#entry:Any+], 201) ¦ 7× #resource
    response()->json(data: #value, status: 200) ¦ new JsonResponse(#value) ¦ response([#entry:Any+]) ¦ #resource->response()
    #resource->response()->setStatusCode(201) ¦ 8× #inertia ¦ 6× [{variables}] ¦ 2× compact({names})
    response()->json(#value)->header('X-Shelf', '1') ¦ (#condition ? #reply : #reply) ¦ response()->json(['data' => #resource, #entry*])
    #resource->toResponse({request}) ¦ response()->json([#entry])->setData([#entry+]) ¦ Response::json(#value)`,
  gathered: forms`
    '{key}' => ^model, ¦ '{key}' => ^maybe, ¦ '{key}' => ^models, ¦ '{key}' => ^query->get(), ¦ '{key}' => ^page,
    '{key}' => ^items, ¦ '{key}' => ^array, ¦ '{key}' => ^resource,`,
  sent: forms`4× #model ¦ 4× #models ¦ 2× #page ¦ 2× #items ¦ #array ¦ #page->through(#mapper)`,
  entry: forms`
    12× '{key}' => #value, ¦ 5× '{key}' => #scalar, ¦ ...(#condition ? ['{key}' => #value] : []),
    '{key}' => [#value, #value], ¦ '{key}' => (object) [#entry+], ¦ ...#model->only('id', '{column}'),`,
  value: forms`
    10× #model ¦ 8× #models ¦ 4× #maybe ¦ 6× #items ¦ 4× #paged ¦ 4× #scalar ¦ 4× #array ¦ 3× #resource ¦ (#condition ? #value : null)
    #base->first() ¦ #items->first() ¦ #model->{any} ¦ #model->{pivoted}->first()?->pivot ¦ #query->cursor()
    (match (true) { #condition => #value, default => #value })`,
  array: forms`
    2× [#entry+] ¦ 4× #model->toArray() ¦ 2× #models->toArray() ¦ #models->all() ¦ 2× #items->all() ¦ 2× #items->toArray()
    3× #model->only(['id', '{column}']) ¦ #model->only('{text}', '{accessor}') ¦ #model->only(['{any}']) ¦ #model->except(['{column}'])
    #model->attributesToArray() ¦ #model->relationsToArray() ¦ #model->getAttributes() ¦ #models->modelKeys() ¦ #model->jsonSerialize()
    array_merge(#model->toArray(), [#entry]) ¦ (#model->toArray() + [#entry]) ¦ Arr::only(#model->toArray(), ['id', '{column}'])
    Arr::except(#model->toArray(), '{column}') ¦ #resource->resolve() ¦ array_map(#mapper, #models->all())
    #model->{pivoted}()->sync([1, 3]) ¦ #resource->response()->getData(true) ¦ array_filter([#entry+])
    #model->getChanges() ¦ #model->getDirty() ¦ #model->getRelations() ¦ #model->getOriginal() ¦ json_decode(#model->toJson(), true)
    iterator_to_array(#models) ¦ [...#models] ¦ array_values(#items->all()) ¦ array_column(#models->toArray(), 'id') ¦ #resource->toArray({request})
    ((array) #base->first()) ¦ #model->{pivoted}()->toggle([1, 3])`,
  scalar: forms`
    4× #int ¦ 4× #string ¦ #condition ¦ 16× #model->{column} ¦ 2× #model->{accessor} ¦ 2× #maybe?->{column} ¦ #model->getKey()
    #model->{one}?->{R.column} ¦ (#model->{optional} ?? 'None') ¦ #model->{stamp}?->toDateString() ¦ #model->{many}->count()
    #model->{many}_count ¦ #model->getAttribute('{column}') ¦ #model['{column}'] ¦ #model->getRawOriginal('{column}')
    #model->getOriginal('{column}') ¦ optional(#maybe)->{text} ¦ data_get(#model, '{one}.{R.text}') ¦ #model->wasRecentlyCreated
    #source->count() ¦ #source->exists() ¦ #source->sum('{number}') ¦ #source->avg('{number}') ¦ #source->max('{table}.{column}')
    #source->value('{column}') ¦ #models->count() ¦ #models->sum('{number}') ¦ #models->avg('{number}') ¦ #models->max('{column}')
    #models->isEmpty() ¦ #models->implode('{text}', ', ') ¦ #models->contains(#test) ¦ #models->sum->{number} ¦ #models->search(#test)
    #model->update([#attribute]) ¦ #model->delete() ¦ {Model}::whereKey(#id)->update(['{number}' => 1]) ¦ #model->{pivoted}()->detach()
    #model->relationLoaded('{any}') ¦ #model->isDirty() ¦ now() ¦ Status::Open ¦ null
    #model->{date} ¦ #model->exists ¦ #model->getTable() ¦ #model->getRouteKey() ¦ #model->is(#maybe) ¦ #model->{many}->sum('{R.number}')
    #model->{many}_exists ¦ #model->getAttributeValue('{column}') ¦ #model->toArray()['id'] ¦ #model->extra ¦ isset(#model->{optional})
    #models->min('{column}') ¦ #models->median('{number}') ¦ #models->value('{column}') ¦ #models->every(#test) ¦ #models->first()?->{column}
    #source->min('{date}') ¦ #source->doesntExist() ¦ {Model}::destroy(#id) ¦ {Model}::insert([{fill}]) ¦ {Model}::insertGetId([{fill}])
    #model->increment('{number}') ¦ #model->save() ¦ #base->count() ¦ #base->value('{column}') ¦ #base->first()?->{column}`,
  int: forms`1 ¦ 0 ¦ 25 ¦ {request}->integer('id') ¦ 2× ^model->id ¦ strlen(#string)`,
  string:
    forms`'word' ¦ {request}->string('q')->toString() ¦ 2× "No. {^model->id}" ¦ Str::upper(#string) ¦ (#condition ? 'yes' : 'no')`,
  id: forms`1 ¦ 2 ¦ 6× {request}->integer('id')`,
  condition:
    forms`3× {request}->boolean('a') ¦ 2× {request}->has('b') ¦ ! {request}->filled('q') ¦ 2× (^model->id > 1)`,
  inertia: forms`
    6× Inertia::render('Shelf', [#prop:Any+]) ¦ 2× inertia('Shelf', [#prop:Any+]) ¦ 2× Inertia::render('Shelf', [{variables}]) ¦ Inertia::render('Shelf', compact({names}))
    Inertia::render('Shelf', [#prop:Any*])->with('{key}', #value) ¦ Inertia::render('Shelf')->with([#prop:Any+])
    Inertia::render(props: [#prop:Any+], component: 'Shelf') ¦ Inertia::render(#condition ? 'Shelf' : 'Desk', [#prop:Any+])
    Inertia::render('Shelf', #model->only('id', '{column}')) ¦ Inertia::render('Shelf', collect([#entry+]))
    Inertia::render('Shelf', [#prop+])->withViewData('title', 'Shelf') ¦ inertia()->render('Shelf', array_merge([#prop], [#prop]))`,
  prop: forms`
    12× #entry ¦ 3× '{key}' => #resource, ¦ 3× '{key}' => fn () => #value, ¦ '{key}' => Inertia::defer(fn () => #value),
    '{key}' => Inertia::optional(fn () => #value), ¦ '{key}' => Inertia::always(#value), ¦ '{key}' => Inertia::merge(#value),
    '{key}' => Inertia::scroll(#page), ¦ '{key}' => ['inner' => fn () => #value], ¦ 'site.{key}' => #scalar,
    '{key}' => Inertia::once(fn () => #value), ¦ '{key}' => Inertia::defer(fn () => #value, 'later')->merge(),
    '{key}' => Inertia::scroll({Model}Resource::collection(#page)), ¦ '{key}' => Inertia::deepMerge(#value), ¦ 'site' => #scalar,`,
  shared:
    forms`'site' => ['name' => 'Shelf'], ¦ 'site' => fn () => ['open' => #condition], ¦ 'first' => #scalar:Any, ¦ 'viewer' => fn () => #maybe:Any,`,
};
