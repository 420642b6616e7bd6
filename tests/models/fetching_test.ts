import { actionsSend } from "./query_support.ts";

const MODELS = String.raw`\App\Models`;

actionsSend([
  [
    "hydrate() loads nothing of $with",
    "return Hut::hydrate([['id' => 1]]);",
    "[Pick<Hut, 'id'> & { farm?: Farm | null }]",
  ],
  ["a global scope selects before get() does", "return Plot::get(['id']);", "Plot[]"],
  [
    "cursor() loads nothing that a global scope asks for",
    "return Plot::cursor()->collect();",
    "(Omit<Plot, 'goats'> & { goats?: Goat[] })[]",
  ],
  [
    "cursor() leaves all columns selected",
    "$query = Goat::query(); $query->cursor(); return $query->get(['id']);",
    "Goat[]",
  ],
  [
    "a child takes its parent's key after the cast",
    "return Farm::withCasts(['id' => 'string'])->firstOrFail()->goats()->make()->only('farm_id');",
    "{ farm_id: string }",
  ],
  [
    "the child of a new parent has no key",
    "return (new Farm)->photos()->make()->only('subject_id');",
    "{ subject_id: null }",
  ],
  [
    "associate() takes the key after the cast",
    "return $goat->farm()->associate(Farm::withCasts(['id' => 'string'])->firstOrFail())->only('farm_id');",
    "{ farm_id: string }",
  ],
  [
    "a default model has no key if its parent has none",
    "return Farm::firstOrFail(['name'])->mascot->only('farm_id');",
    "{ farm_id: null }",
  ],
  [
    "a pivot beside an aggregate may be null",
    "return $goat->fairs()->selectRaw('count(*) as n')->firstOrFail()->pivot;",
    "{ goat_id: number | null; fair_id: number | null }",
  ],
  [
    "parents that are made into one row may be missing",
    "return Goat::with(['farm' => fn ($q) => $q->selectRaw('id, count(*) as n')])->get()->pluck('farm');",
    "({ id: number | null; n: number } | null)[]",
  ],
  [
    "a subquery that repeats a column has further keys",
    "return Fair::fromSub(Fair::select('id', 'id'), 'fairs')->get();",
    "({ id?: number; town?: string } & Record<string, unknown>)[]",
  ],
  [
    "so has a query for a column that its subquery lacks",
    "return DB::query()->fromSub(Fair::select('id'), 'f')->get(['id', 'town']);",
    "{ id: number; [key: string]: unknown }[]",
  ],
  [
    "newQuery() selects and loads",
    `return ${MODELS}\\Slim::firstOrFail()->toArray();`,
    "{ id: number; farm_id: number; farm: Farm }",
  ],
  [
    "a select() replaces that of newQuery()",
    `return ${MODELS}\\Slim::select('name')->without('farm')->get();`,
    "{ name: string }[]",
  ],
  ["fresh() goes past newQuery()", `return ${MODELS}\\Slim::firstOrFail()->fresh()->only('name');`, "{ name: string }"],
  [
    "newModelQuery() counts",
    `return ${MODELS}\\Tally::firstOrFail()->fresh()->only('goats_count');`,
    "{ goats_count: number }",
  ],
  [
    "resolveRouteBinding() may have found a parameter",
    "return $shed;",
    "Omit<Shed, 'name'> & { name?: string }",
    `${MODELS}\\Shed $shed`,
  ],
  ["so may resolveRouteBindingQuery()", "return $pen;", "Omit<Pen, 'name'> & { name?: string }", `${MODELS}\\Pen $pen`],
], {
  models: [
    `class Hut extends Base {
      protected $table = 'barns';
      protected $with = ['farm'];
      function farm() { return $this->belongsTo(Farm::class); } }`,
    `class Plot extends Base {
      protected $table = 'farms';
      function goats() { return $this->hasMany(Goat::class, 'farm_id'); }
      static function booted() { static::addGlobalScope('all', fn ($query) => $query->with('goats')->withCount('goats')); } }`,
    `class Slim extends Base {
      protected $table = 'hens';
      function farm() { return $this->belongsTo(Farm::class); }
      function newQuery() { return parent::newQuery()->select('id', 'farm_id')->with('farm'); } }`,
    `class Tally extends Base {
      protected $table = 'farms';
      function goats() { return $this->hasMany(Goat::class, 'farm_id'); }
      function newModelQuery() { return parent::newModelQuery()->withCount('goats'); } }`,
    `class Shed extends Base {
      protected $table = 'ducks';
      function resolveRouteBinding($value, $field = null) { return $this->select('id')->findOrFail($value); } }`,
    `class Pen extends Base {
      protected $table = 'ducks';
      function resolveRouteBindingQuery($query, $value, $field = null) { return $query->select('id')->whereKey($value); } }`,
  ],
});
