import { actionsSend } from "./query_support.ts";

const GOAT_ROW = "{ id: number; farm_id: number; name: string; age: number; note: string | null }";
const SEEN = "Barn & { seen: true }";

actionsSend([
  ["the base builder's rows have no casts", "return Goat::query()->getQuery()->get();", `${GOAT_ROW}[]`],
  ["all() takes separate columns", "return Goat::all('id', 'name');", "Pick<Goat, 'id' | 'name'>[]"],
  [
    "the columns of a page do not undo a select()",
    "return Goat::select('id')->paginate(5, ['*'])->items();",
    "Pick<Goat, 'id'>[]",
  ],
  [
    "a count selects the table's columns first",
    "return Farm::withCount('goats')->selectRaw('length(name) as size')->get();",
    "(Farm & { goats_count: number; size: number })[]",
  ],
  ["select() drops an earlier count", "return Farm::withCount('goats')->select('id')->get();", "Pick<Farm, 'id'>[]"],
  ["cursor() loads no relation", "return Goat::with('farm')->cursor()->collect();", "Goat[]"],
  ["fresh() forgets what was loaded", "return Farm::with('goats')->firstOrFail()->fresh();", "Farm | null"],
  [
    "a global scope adds its columns",
    "return Plot::firstOrFail()->only('goats_max_age');",
    "{ goats_max_age: number | null }",
  ],
  [
    "a second load() replaces what was loaded below",
    "return Goat::with('farm.goats')->firstOrFail()->load('farm');",
    "Goat & { farm: Farm }",
  ],
  [
    "an outer join's columns win, and may be null",
    "return Fair::leftJoin('farms', 'farms.name', '=', 'town')->get();",
    "(Omit<Fair, 'id'> & { id: number | null; name: string | null; acres: number | null })[]",
  ],
  [
    "a join of unknown kind may leave either side null",
    "return DB::table('fairs')->join('farms', 'name', '=', 'town', $request->kind)->get(['town', 'acres']);",
    "{ town: string | null; acres: number | null }[]",
  ],
  ["detach() gives a number", "return ['n' => $goat->fairs()->detach()];", "{ n: number }"],
  [
    "a parent is null without its foreign key",
    "return Goat::with('farm')->select('id')->get();",
    "(Pick<Goat, 'id'> & { farm: null })[]",
  ],
  [
    "withCasts() casts the results",
    "return Farm::withCasts(['acres' => 'decimal:2'])->get();",
    "(Omit<Farm, 'acres'> & { acres: string })[]",
  ],

  ["first() goes through a builder's get()", "return Barn::firstOrFail();", SEEN],
  [
    "a row that was read elsewhere may have come through it",
    "return [(new Barn)->newFromBuilder($request->row)->seen];",
    "[true | null]",
  ],
  ["a page goes through it", "return Barn::paginate();", `Paginated<${SEEN}>`],
  ["so does a relation's query", "return $farm->barns()->findOrFail(1);", SEEN],
  ["so does a relation that is loaded", "return $farm->barns;", `(${SEEN})[]`],
  ["#[CollectedBy] names the collection's class", "return Hen::all()->names();", "string[]"],
  ["a relation has that class too", "return $farm->hens->names();", "string[]"],
  ["newCollection() makes the collection", "return Duck::get()->names();", "string[]"],
  [
    "afterQuery() changes the rows",
    "return Fair::afterQuery(function ($all) { $all->each->makeHidden('town'); })->firstOrFail();",
    "Omit<Fair, 'town'>",
  ],
  ["afterQuery() may replace them", "return Fair::afterQuery(fn ($all) => $all->pluck('town'))->get();", "string[]"],
  [
    "afterQuery() in an eager load widens",
    "return $farm->load(['hens' => fn ($q) => $q->afterQuery(fn ($all) => $all)])->hens->all();",
    "(Partial<Hen> & Record<string, unknown>)[]",
  ],

  ["value() of a column that is not selected is null", "return [Goat::select('id')->value('name')];", "[null]"],
  [
    "the base builder's value() is its first column",
    "return [DB::table('goats')->select('age')->value('name')];",
    "[number | null]",
  ],
  ["pluck() casts its own table's column", "return Goat::pluck('goats.age');", "string[]"],
  ["pluck() does not cast an alias", "return Goat::pluck('id as age');", "number[]"],
  [
    "pluck() finds the aliases of the selection",
    "return DB::table('goats')->selectRaw('count(*) as n, upper(name) as k')->pluck('n', 'k');",
    "Record<string, number>",
  ],
  [
    "withExists() gives a boolean",
    "return Farm::withExists('goats')->firstOrFail();",
    "Farm & { goats_exists: boolean }",
  ],
  [
    "which is a number before its cast",
    "return Farm::select('id')->withExists('goats')->toBase()->get();",
    "{ id: number; goats_exists: number }[]",
  ],
  [
    "a count's constraint may select something else",
    "return Farm::withCount(['goats as last' => fn ($q) => $q->select(DB::raw('max(name)'))])->firstOrFail();",
    "Farm & { last: string | null }",
  ],
  [
    "a subquery's column needs no alias",
    "return Farm::select('id')->selectSub(Goat::selectRaw('max(name)'), 'last')->firstOrFail();",
    "Pick<Farm, 'id'> & { last: string | null }",
  ],
  [
    "withoutEagerLoad() leaves a load in place",
    "return Goat::with('farm')->withoutEagerLoad(['farm'])->get();",
    "(Goat & { farm: Farm })[]",
  ],
  [
    "a collection passes on only its first argument",
    "return Goat::all()->makeHidden('age', 'note');",
    "Omit<Goat, 'age'>[]",
  ],
  [
    "and counts only its first relation",
    "return Farm::all()->loadCount('goats', 'hens');",
    "(Farm & { goats_count: number })[]",
  ],

  [
    "arithmetic and CASE have types",
    `return DB::table('goats')->selectRaw("age * (2 + id) as a, age / 2 as b, case when age > 1 then 'x, end' end as c,
      (select count(*) from hens where (id > 1)) as d, age - 1 > 0 as e")->get();`,
    "{ a: number; b: number | null; c: string | null; d: number; e: unknown }[]",
  ],
  [
    "a subquery stands for a table",
    "return DB::query()->fromSub(Goat::select('id', 'age as years'), 'g')->get();",
    "{ id: number; years: number }[]",
  ],
  [
    "and for a joined one",
    "return Fair::leftJoinSub(fn ($q) => $q->from('farms')->select('acres'), 'f', 'acres', '=', 'id')->get();",
    "(Fair & { acres: number | null })[]",
  ],
  [
    "a macro of Eloquent's builder is followed, from a relation too",
    "Builder::macro('brief', function () { return $this->select('id'); }); return $farm->goats()->brief()->get();",
    "Pick<Goat, 'id'>[]",
  ],
  [
    "so is one of the base builder",
    "\\Illuminate\\Database\\Query\\Builder::macro('named', fn () => $this->select('name')); return Goat::named()->get();",
    "Pick<Goat, 'name'>[]",
  ],
  [
    "a column beside an aggregate is null without GROUP BY",
    "return DB::table('goats')->selectRaw('name, count(*) as n')->get();",
    "{ name: string | null; n: number }[]",
  ],
  [
    "with it, there is a row for the column",
    "return DB::table('goats')->selectRaw('name, count(*) as n')->groupBy('name')->get();",
    "{ name: string; n: number }[]",
  ],
  [
    "of two constraints in one list, the first runs last",
    "return $farm->load(['goats:farm_id,name', 'goats:farm_id,age'])->goats;",
    "Pick<Goat, 'farm_id' | 'name'>[]",
  ],
  ["hydrate() makes models of its rows", "return Fair::hydrate([['id' => 1]])->first();", "Omit<Fair, 'town'>"],
  ["a #[Scope] is called on the class", "return Plot::brief()->orderBy('id')->get()->pluck('acres');", "null[]"],
  [
    "loadMissing() leaves what $with has loaded",
    "return Hut::firstOrFail()->loadMissing('plot.barns:id,farm_id')->plot->barns->pluck('name');",
    "string[]",
  ],
  [
    "a subquery that counts always has a row",
    "return Farm::withCount(['goats' => fn ($q) => $q->select(DB::raw('count(distinct name)'))])->firstOrFail();",
    "Farm & { goats_count: number }",
  ],
  [
    "a count that skips rows may be null",
    "return Farm::withCount(['goats' => fn ($q) => $q->forPage(2, 5)])->firstOrFail()->only('goats_count');",
    "{ goats_count: number | null }",
  ],
  [
    "a global scope's select() takes the place of a count",
    "return Plot::withCount('stubs')->firstOrFail()->only('stubs_count');",
    "{ stubs_count: string | null }",
  ],
  ["a connection starts a query", "return DB::connection()->table('goats')->get();", `${GOAT_ROW}[]`],
  [
    "DB::select() reads a plain statement",
    `return DB::select("select f.name, count(*) as n, g.age from farms f left outer join goats as g on g.farm_id = f.id where f.name <> 'a, from b' group by 1");`,
    "{ name: string; n: number; age: number | null }[]",
  ],
  ["DB::selectOne() may find nothing", "return [DB::selectOne('SELECT * FROM goats')];", `[${GOAT_ROW} | null]`],
  ["DB::scalar() gives the one column", "return [DB::scalar('select max(name) from goats')];", "[string | null]"],
  [
    "a union is not read",
    "return DB::select('select id from goats union select name from farms');",
    "Record<string, unknown>[]",
  ],
  ["fromQuery() reads its statement", "return Goat::fromQuery('select name from goats');", "Pick<Goat, 'name'>[]"],
], {
  models: [
    `class Stub extends Base {
      protected $table = 'hens';
      static function booted() { static::addGlobalScope('name', fn ($query) => $query->select('name', 'id')); } }`,
    "class Hut extends Base { protected $table = 'barns'; function plot() { return $this->belongsTo(Plot::class, 'farm_id'); } }",
    `class Plot extends Base {
      protected $table = 'farms';
      protected $with = ['barns'];
      function stubs() { return $this->hasMany(Stub::class, 'farm_id'); }
      function barns() { return $this->hasMany(Hut::class, 'farm_id'); }
      #[A\\Scope] protected function brief(Builder $query): void { $query->select('id'); }
      function goats() { return $this->hasMany(Goat::class, 'farm_id'); }
      static function booted() { static::addGlobalScope('age', fn ($query) => $query->withMax('goats', 'age')); } }`,
  ],
});
