/** Collections and paginators. `models` holds models of one class, and `items` holds anything. */
import { forms, type Grammar } from "./forms.ts";

export const COLLECTIONS: Grammar = {
  models: forms`
    20× #source->get() ¦ 5× {Model}::all() ¦ {Model}::all(#columns) ¦ {Model}::all('id', '{column}') ¦ 2× #query->get(#columns)
    #query->findMany([1, 2]) ¦ {Model}::find([1, 2, 99]) ¦ 5× #model:R->{manyOf} ¦ 10× #models#reordering ¦ 3× #models#showing
    2× #models->load(#loads) ¦ #models->loadMissing(#loads) ¦ #models->loadCount('{many}') ¦ #models->fresh()
    #models->loadSum('{many}', '{R.number}') ¦ 3× #models->each(#changer) ¦ 2× #models->each#step ¦ #models->map#step
    2× #models->map(#keeper) ¦ #models->transform(#keeper) ¦ #page->getCollection() ¦ #models->merge(#models)
    #models->concat(#models) ¦ #models->push(#model) ¦ #models->prepend(#model) ¦ (#condition ? #models : #models)
    #models->when(#condition, fn (&models) => ^models#reordering) ¦ #models->tap(fn (&models) => ^models#showing)
    #models->partition(#test)[0] ¦ #model:R->{childrenOf}()->createMany([[{fill}]]) ¦ $this->list{Model}()
    {Model}::hydrate([['id' => 1, '{text}' => 'Raw']]) ¦ (clone #models)
    #models->pipe(fn (&models) => ^models#reordering) ¦ #models->toQuery()#link*->get() ¦ #models->loadExists('{relation}')
    #models:R->flatMap->{manyOf}->pipeInto(Collection::class) ¦ (new Collection([#model, #model])) ¦ #models->groupBy('{flag}')->first()
    #models->chunk(2)->first() ¦ #models->splice(1) ¦ app({Model}Service::class)->query{Model}()->get() ¦ #model->newCollection([#model])`,
  reordering: forms`
    3× ->values() ¦ 3× ->filter(#test) ¦ 3× ->filter(#test)->values() ¦ ->reject(#test) ¦ ->where('{flag}', true)
    ->whereNotNull('{optional}')->values() ¦ ->whereIn('id', [2, 3]) ¦ 2× ->sortBy('{text}') ¦ ->sortByDesc('id')->values()
    ->sortBy(fn (&model) => #scalar) ¦ ->reverse() ¦ ->unique('{flag}') ¦ ->unique() ¦ 2× ->take(2) ¦ ->take(-1) ¦ ->skip(1)
    ->slice(1, 2) ¦ ->forPage(#id, 1) ¦ 2× ->keyBy('id') ¦ ->keyBy('{text}') ¦ ->filter->{flag} ¦ ->sortByDesc->{number}
    ->except([1]) ¦ ->only([2, 3]) ¦ ->skipWhile(#test) ¦ ->takeWhile(#test) ¦ ->diff({Model}::whereKey(1)->get())
    ->shuffle()->sortBy('id') ¦ ->sortBy([['{number}', 'desc'], ['id', 'asc']]) ¦ ->nth(2) ¦ ->whereNull('{optional}') ¦ ->sortKeys()
    ->sort(fn ($left, $right) => $right->id <=> $left->id) ¦ ->keyBy(fn (&model) => #string) ¦ ->keyBy->{text} ¦ ->reject->{flag}`,
  test: forms`
    fn (&model) => ^model->id > 1 ¦ fn (&model) => ^model->{flag} ¦ fn ({Model} &model) => ^model->{optional} !== null
    fn (&model) => ^model->{many}->isNotEmpty() ¦ fn (&model) => #condition ¦ fn (&model, $key) => $key !== 0`,
  keeper: forms`fn (&model) => ^model#step ¦ 2× function (&model){use} { #change+ return ^model; }`,
  mapper: forms`
    4× fn (&model) => ['id' => ^model->id, #entry+] ¦ 2× fn (&model) => #scalar ¦ fn ({Model} &model) => #value ¦ 2× #keeper
    function (&model){use} { #change* return [#entry+]; } ¦ fn (&model) => ^model->only('id', '{column}')
    fn (&model) => [...^model->toArray(), #entry] ¦ fn (&model) => new {Model}Resource(^model) ¦ $this->describe{Model}(...)
    fn (&model, $key) => ['key' => $key, 'row' => ^model]`,
  items: forms`
    8× #models->map(#mapper) ¦ 3× #models->pluck('{column}') ¦ 2× #models->pluck('{column}', 'id') ¦ #models->pluck('{accessor}')
    #models->pluck('{one}.{R.column}') ¦ #models->pluck('{any}') ¦ 2× #source->pluck('{table}.{column}') ¦ #models->toBase()
    #query->pluck('{column}', '{text}') ¦ 2× #models->groupBy('{column}') ¦ #models->groupBy(['{flag}', '{text}'])
    #models->groupBy(fn (&model) => #string) ¦ #models->groupBy('{text}')->map(fn (&models) => #value)
    #models->groupBy('{text}')->map->count() ¦ #models->keyBy('{column}') ¦ #models->countBy('{text}') ¦ #models->chunk(2)
    2× #models->mapWithKeys(fn (&model) => [^model->{text} => #value]) ¦ #models->partition(#test) ¦ #models->split(2)
    #models->mapToGroups(fn (&model) => [^model->{text} => #scalar]) ¦ #models->flatMap(fn (&model) => ^model->{many})
    #models->flatMap->{many} ¦ #models->map->{column} ¦ #models->map->only(['id', '{column}']) ¦ #models->map->toArray()
    #models->pluck('{many}')->flatten() ¦ #models->pluck('{many}')->collapse() ¦ #models->mapInto({Model}Resource::class)
    #models->zip([1, 2]) ¦ #models->select(['id', '{text}']) ¦ #query->cursor()->collect() ¦ #query->lazy()->map(#mapper)->collect()
    2× #base->get() ¦ #base->pluck('{table}.{column}') ¦ collect([#value, #value]) ¦ collect([#entry+]) ¦ collect(#model)
    collect(#page->items()) ¦ 8× #items#reshaping ¦ collect(Status::cases())
    #models->reduce(fn ($all, &model) => $all->push(#scalar), collect()) ¦ #models->sliding(2) ¦ #models->pluck('{optional}')->filter()
    #models->pluck('id')->combine(#models) ¦ #models->pluck('{text}')->flip() ¦ #models->map(#mapper)->sortBy('id') ¦ #models->transform(#mapper)
    #models->groupBy('{flag}', preserveKeys: true) ¦ #models->pluck(value: '{column}', key: '{text}') ¦ #models->pluck('{many}.*.id')
    #models->map(fn (&model) => #condition ? ^model : null) ¦ collect(#array) ¦ #model->{pivoted}->pluck('pivot.tag_id')`,
  reshaping: forms`
    3× ->values() ¦ 2× ->filter() ¦ ->filter()->values() ¦ ->unique() ¦ ->reverse() ¦ ->take(2) ¦ ->slice(1) ¦ ->keys()
    ->push(#scalar) ¦ ->prepend(#scalar) ¦ ->put('extra', #scalar) ¦ ->merge([#entry]) ¦ ->concat([#scalar]) ¦ ->sortKeysDesc()
    ->map(fn ($item) => ['item' => $item]) ¦ ->map(fn ($item, $key) => $key) ¦ ->chunk(2) ¦ ->except(['id', 0]) ¦ ->pad(3, null)
    ->whenEmpty(fn ($none) => $none->push('none')) ¦ ->reject(fn ($item) => $item === null) ¦ ->forget(0)`,
  page: forms`
    8× #source->paginate(2) ¦ #source->paginate() ¦ 3× #source->simplePaginate(2) ¦ 3× #query->orderBy('{table}.id')->cursorPaginate(2)
    #query->paginate(2, #columns) ¦ #query->paginate(columns: #columns, perPage: 2) ¦ #query->simplePaginate(2, #columns)
    #query->paginate({request}->integer('size', 2)) ¦ #query->paginate({request}->input('size', 2)) ¦ 2× #page->withQueryString()
    #page->appends(['sort' => 'id']) ¦ #page->withPath('/list') ¦ 2× #page->through(#keeper) ¦ tap(#page, fn (&page) => ^page#showing)
    (new LengthAwarePaginator(#models, 9, 2)) ¦ (new Paginator(#models, 2)) ¦ (#condition ? #page : #page)
    #query->paginate(2, page: #id) ¦ #page->onEachSide(1) ¦ #page->fragment('list') ¦ #query->orderByDesc('{table}.id')->cursorPaginate(1, #columns)
    tap(#page)->load(#loads) ¦ #page->setCollection(#models)`,
  paged: forms`
    4× #page ¦ 4× #page->through(#mapper) ¦ #page->items() ¦ #page->toArray() ¦ #page->map(#mapper) ¦ #page->setCollection(#items)
    #base->paginate(2) ¦ #page->nextPageUrl() ¦ #page->hasMorePages() ¦ #page->perPage() ¦ #page->pluck('{column}')
    #query->paginate(2)->total() ¦ #query->paginate(2)->firstItem() ¦ #query->paginate(2)->linkCollection()`,
};
