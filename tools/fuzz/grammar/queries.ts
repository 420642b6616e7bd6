/** Queries and relations, up to the call that runs them. */
import { forms, type Grammar } from "./forms.ts";

export const QUERIES: Grammar = {
  query: forms`
    8× {Model}::query()#link* ¦ 12× {Model}::#call#link* ¦ (clone ^query)#link* ¦ 2× ^query->clone()#link*
    6× ^query#link+ ¦ tap(#query, #refiner) ¦ $this->narrow{Model}(#query) ¦ (new {Model})->newQuery()#link*
    {Model}::whereBelongsTo(#model:R, '{parent}')#link* ¦ #model:R->{childrenOf}()->getQuery() ¦ (#condition ? #query : #query)
    app({Model}Service::class)->query{Model}()#link*`,
  relation: forms`#model:R->{manyOf}()#link* ¦ #model:R->{pivotedOf}()#pivot+#link*`,
  source: forms`5× #query ¦ #relation`,
  shaping: forms`#eager ¦ #selection ¦ #aggregate ¦ #join`,
  link: forms`->#call`,
  call: forms`
    2× orderBy('{table}.id') ¦ 22× #filter ¦ 16× #eager ¦ 10× #selection ¦ 10× #aggregate ¦ 3× #join
    3× when(#condition, #refiner) ¦ when(#condition, #refiner, #refiner) ¦ unless(#condition, #refiner) ¦ tap(#refiner)
    when({request}->input('q'), fn (&query, $term) => ^query->where('{text}', 'like', "%{$term}%"))
    2× popular{Model}() ¦ 2× shaped{Model}() ¦ marked{Model}(#condition) ¦ withoutGlobalScopes()
    withCasts([#cast]) ¦ withCasts(['{number}' => 'string'])
    scopes(['shaped{Model}']) ¦ afterQuery(fn (&models) => ^models#showing) ¦ withAttributes(['{optional}' => 'Set'], asConditions: false)
    when(value: #condition, callback: #refiner) ¦ where(fn (&query) => ^query->#filter) ¦ withoutGlobalScope('some')
    union({Model}::whereKey(2)) ¦ fromSub(#query, '{table}') ¦ when(#condition)->#shaping`,
  filter: forms`
    3× where('{table}.id', '>', 0) ¦ 3× where('{table}.id', '>=', #id) ¦ where('{flag}', #condition)
    2× whereNotNull('{optional}') ¦ whereNull('{date}') ¦ whereIn('{table}.id', [1, 2, 3]) ¦ whereKey([1, 2])
    where(fn ($inner) => $inner->where('{number}', '>', 1)->orWhereNull('{optional}')) ¦ orWhere('{number}', 0)
    whereNotNull('{optional}')->orWhere('{table}.id', 2) ¦ whereBetween('{number}', [0, 500]) ¦ whereNot('{text}', 'x')
    2× orderByDesc('{table}.id') ¦ orderBy('{text}') ¦ latest('{date}') ¦ oldest('{table}.{stamp}') ¦ reorder()
    limit(2) ¦ take(3) ¦ skip(1)->take(2) ¦ distinct() ¦ has('{relation}') ¦ doesntHave('{relation}')
    whereHas('{relation}', fn (&query:R) => ^query:R->#filter:R) ¦ whereRelation('{relation}', '{R.number}', '>', 0)
    whereRaw('1 = 1') ¦ groupBy('{table}.id') ¦ lockForUpdate()
    whereDate('{date}', '<', now()) ¦ whereLike('{text}', '%e%') ¦ whereAny(['{text}', '{optional}'], '!=', '')
    whereNotNull(['{optional}', '{date}']) ¦ where('{optional}', '!=', null) ¦ whereDoesntHave('{relation}') ¦ orHas('{relation}')
    whereIn('{table}.id', {Model}::select('id')) ¦ orderByRaw('{number} desc') ¦ forPage(#id, 2)
    withTrashed()->orderBy('{deleted}')`,
  eager: forms`
    8× with('{any}') ¦ 2× with(#loads) ¦ 3× with([#load+]) ¦ with('{relation}', #refiner:R) ¦ with(relations: '{any}')
    with(...['{any}']) ¦ without('{any}') ¦ withOnly('{any}') ¦ withWhereHas('{relation}')
    withWhereHas('{relation}', #refiner:R) ¦ with(#condition ? ['{any}'] : []) ¦ withoutEagerLoads()
    with(array_filter([#condition ? '{any}' : null])) ¦ with(['{many}' => fn ($inner) => $inner->limit(1)]) ¦ setEagerLoads([])
    with(['{pivoted}' => fn ($inner) => $inner#pivot:R]) ¦ with(['{morph}' => fn ($inner) => $inner->morphWith([Book::class => ['author']])])`,
  loads: forms`4× '{any}' ¦ 2× [#load+] ¦ #path, #path ¦ #path`,
  load: forms`3× #path, ¦ 2× '{relation}' => #refiner:R, ¦ '{relation}' => [#load:R],`,
  path: forms`
    4× '{any}' ¦ 2× '{relation}.{R.any}' ¦ '{parent}:id,{R.column}' ¦ '{children}:id,{R.foreign},{R.text}'`,
  refiner: forms`
    5× fn (&query) => ^query#link+ ¦ 2× function (&query){use} { #refinement+ }
    function (&query){use} { return ^query#link+; }`,
  refinement: forms`4× ^query#link+; ¦ if (#condition) { ^query#link+; }`,
  selection: forms`
    4× select('{table}.id', '{text}') ¦ 3× select(#columns) ¦ select('{table}.*') ¦ select(...#columns)
    select('{table}.id', '{table}.{column} as renamed') ¦ select(columns: #columns) ¦ 2× addSelect('{table}.{column}')
    addSelect(#columns) ¦ select('{table}.*')->selectRaw(#sql) ¦ selectRaw(#sql) ¦ addSelect(DB::raw(#sql))
    select('{table}.id', DB::raw(#sql)) ¦ select(#condition ? #columns : ['{table}.*'])
    select('{flag}', DB::raw('count(*) as total'))->groupBy('{flag}')
    addSelect(['picked' => {R.Model}::select('{R.column}')->whereColumn({on})->limit(1)])
    selectSub({R.Model}::selectRaw('count(*)')->whereColumn({on}), 'tally')`,
  columns: forms`
    ['{table}.id', '{text}'] ¦ ['id', '{column}', '{other}'] ¦ ['{table}.id', '{table}.{foreign}', '{optional}']
    ['{text}', '{number}'] ¦ ['{table}.*'] ¦ ['*'] ¦ ['{table}.id', '{optional} as {text}']`,
  sql: forms`
    'length({text}) as letters' ¦ 'upper({optional}) as loud' ¦ '{number} * 2 as doubled' ¦ 'count(*) as total'
    'max({number}) as highest' ¦ '1 as one' ¦ "coalesce({optional}, 'none') as shown" ¦ 'date({date}) as day'`,
  aggregate: forms`
    6× withCount('{many}') ¦ withCount(['{relation}']) ¦ withCount('{many} as amount') ¦ 2× withExists('{relation}')
    2× withCount(['{many}' => fn (&query:R) => ^query:R->#filter:R]) ¦ 2× withSum('{many}', '{R.number}')
    withCount(['{many}', '{many} as chosen_count' => fn ($inner) => $inner->where('{R.flag}', true)])
    withAvg('{many}', '{R.number}') ¦ withMax('{many}', '{R.column}') ¦ withMin('{many} as least', '{R.number}')
    withAggregate('{one}', '{R.text}') ¦ withSum(column: '{R.number}', relation: '{many}')`,
  join: forms`
    join('{R.table}', {on}) ¦ leftJoin('{R.table}', {on})
    2× join('{R.table}', {on})->select('{table}.*', '{R.table}.{R.text}')
    2× leftJoin('{R.table}', {on})->select('{table}.*', '{R.table}.{R.column} as joined')
    leftJoin('{R.table}', fn ($join) => $join->on({on}))->addSelect('{table}.id', '{R.text}')
    leftJoin('{R.table}', {on})->select('{table}.*') ¦ rightJoin('{R.table}', {on})->select('{table}.*')
    crossJoin('{joined}')->select('{table}.id', '{R.table}.{R.optional}')
    join('{R.table} as other', 'other.id', '=', '{table}.id')->select('{table}.id', 'other.{R.column} as joined') /* {joined} */
    leftJoinSub({R.Model}::select('id as other_id', '{R.number} as other_number'), 'other', 'other_id', '=', '{table}.id') /* {joined} */`,
  pivot: forms`
    3× ->withPivot('weight') ¦ ->withPivot(['weight', 'remark']) ¦ ->withTimestamps() ¦ ->as('link')
    ->wherePivot('weight', '>', 0) ¦ ->orderByPivot('weight')
    ->withPivotValue('weight', 1)`,
  using: forms`->using(Link::class) ¦ ->using(Link::class)->withPivot('weight', 'remark')`,
  toOne: forms`
    ->withDefault() ¦ ->withDefault(['{text}' => 'Nobody']) ¦ ->where('{flag}', true) ¦ ->select('{table}.*')
    ->withoutGlobalScopes()`,
  toMany: forms`
    ->orderBy('{text}') ¦ ->where('{flag}', false) ¦ ->select('id', '{foreign}', '{text}') ¦ ->withCount('{many}')
    ->with('{upward}') ¦ ->latest('{date}') ¦ ->whereNotNull('{optional}')`,
  base: forms`
    DB::table('{table}')#baseLink* ¦ #query->toBase() ¦ {Model}::query()#baseLink*->getQuery()`,
  baseLink: forms`->orderBy('{table}.id') ¦ 2× ->#selection ¦ ->#join ¦ ->where('{table}.id', '>=', #id)`,
};
