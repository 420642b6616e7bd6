import assert from "node:assert/strict";
import { once } from "../../lib/base/memo.ts";
import { project, shapes } from "./support.ts";

const TABLES = {
  kilns: "id(); text('name'); text('fuel')",
  pots: "id(); foreignId('kiln_id'); text('glaze'); integer('heat')",
};

const MODELS = [
  `class Kiln extends Model { public $timestamps = false; function pots() { return $this->hasMany(Pot::class); } }`,
  `class Pot extends Model { public $timestamps = false;
    function kiln() { return $this->belongsTo(Kiln::class); }
    function getPlaceAttribute(): string { return $this->kiln->name; }
    function stamp(): void { $this->stamp = 'ours'; }
    function describe(): string { return $this->glaze; } }`,
  `class Filter {
    private Builder $given; private Builder $own;
    function __construct() { $this->own = Kiln::query(); }
    function apply(Builder $query) { $this->given = $query; $this->narrow(); return $this->given; }
    function narrow(): void { $this->given->select('id'); }
    function slim(): static { $this->own->select('id'); return $this; }
    function all() { return $this->own->get(); }
    function handle($query, $next) { return $next($query->select('id')); } }`,
  `class NamedFilter {
    private $query;
    function apply($query) { $this->query = $query; foreach (request()->all() as $name => $value) $this->$name($value); return $this->query; }
    function hot() { $this->query->where('heat', '>', 900); }
    function sized() { $this->query->addSelect(['size' => Pot::selectRaw('count(*)')]); } }`,
  `class Stamping { use \\Illuminate\\Foundation\\Bus\\Dispatchable;
    function __construct(private Pot $pot) {} function handle(): void { $this->pot->stamp(); } }`,
  `abstract class Rows { function __construct(protected Model $model) {} function find($id) { return $this->model->findOrFail($id); } }`,
  `class Pots extends Rows { function __construct(Pot $model) { parent::__construct($model); } }`,
  `class Shelf {
    function label(Pot $pot): bool { $this->write($pot); return true; }
    function write(Pot $pot): void { $pot->label = $pot->glaze; }
    function first(): Pot { return Pot::firstOrFail(); }
    /** @return \\Illuminate\\Support\\Collection<int, Pot> */
    function all() { return unseen(); }
    /** @return Pot[] */
    function listed() { return unseen(); }
    function strip(Pot $pot): void { unset($pot['glaze']); }
    function packed() { return ['pot' => Pot::firstOrFail()]; }
    function same(Pot $pot) { return $pot; } }`,
];

const NO_GLAZE = "Omit<Pot, 'glaze'>";
const PERHAPS_MARKED = "(Pot & { mark?: 1 })[]";
const MARKED = "(Pot & { mark: 1 })[]";
const WIDENED = "Partial<Pot> & Record<string, unknown>";

const ACTIONS = {
  "an alias": ["$other = $pot; $other->makeHidden('glaze'); return $pot;", NO_GLAZE],
  "an array that holds it": ["$all = ['pot' => $pot]; $all['pot']->makeHidden('glaze'); return $pot;", NO_GLAZE],
  "a closure that captures it": ["(fn () => $pot->makeHidden('glaze'))(); return $pot;", NO_GLAZE],
  "a method that gives nothing": ["$pot->stamp(); return $pot;", "Pot & { stamp: 'ours' }"],
  "a service's own helper": ["$shelf->label($pot); return $pot;", "Pot & { label: string }"],
  "a function that hands it back": [
    "$shelf->same($pot); $shelf->same($pot)->makeHidden('glaze'); return $pot;",
    NO_GLAZE,
  ],
  "a remembered call, which gives another object": [
    "$shelf->first()->makeHidden('glaze'); return $shelf->first();",
    "Pot",
  ],
  "a remembered call, which changes each model that it is given": [
    "$shelf->write(Pot::firstOrFail()); $shelf->write($pot); return $pot;",
    "Pot & { label: string }",
  ],
  "a function that writes it like an array": ["$shelf->strip($pot); return $pot;", NO_GLAZE],
  "one of two names": ["$pot->{$flag ? 'a' : 'b'} = 1; return $pot;", "Pot & { a?: 1; b?: 1 }"],
  "a property that another method changes": ["$this->kept = $pot; $this->strip(); return $pot;", NO_GLAZE],
  "a query that an injected object keeps": ["return $filter->apply(Pot::query())->get();", "Pick<Pot, 'id'>[]"],
  "a query that a constructor has begun": ["return $filter->slim()->all();", "Pick<Kiln, 'id'>[]"],
  "a filter that calls its methods by name": [
    "return $named->apply(Pot::query())->get();",
    "(Pot & { size?: number })[]",
  ],
  "the request's property": ["request()->pot->makeHidden('glaze'); return $pot;", NO_GLAZE],
  "nothing, from a base repository": ["return $pots->find(1);", "Pot"],
  "a pipeline": [
    "return app(\\Illuminate\\Pipeline\\Pipeline::class)->send(Pot::query())->through([Filter::class])->thenReturn()->get();",
    "Pick<Pot, 'id'>[]",
  ],
  "the container's call()": [
    "app()->call([$shelf, 'write'], ['pot' => $pot]); return $pot;",
    "Pot & { label: string }",
  ],
  "an array that a remembered call gives": [
    "$shelf->packed(); $all = $shelf->packed(); $all['pot']->makeHidden('glaze'); return $all['pot'];",
    NO_GLAZE,
  ],
  "data_set() on what may be null": [
    "$one = $flag ? $pot : null; data_set($one, 'mark', 1); return $pot;",
    "Pot & { mark?: 1 }",
  ],
  "a relation to itself": [
    "return $pot->setRelation('twin', $pot);",
    "Pot & { twin: Partial<Pot> & { twin?: unknown } & Record<string, unknown> }",
  ],
  "an accessor that loads a relation": [
    "$one = Pot::firstOrFail(['id', 'kiln_id']); $one->place; return $one;",
    "Omit<Pot, 'glaze' | 'heat'>",
  ],
  "a job that is run at once": ["Stamping::dispatchSync($pot); return $pot;", "Pot & { stamp: 'ours' }"],
  "a clone": ["$copy = clone $pot; $copy->makeHidden('glaze'); return $pot;", "Pot"],
  "one branch": ["if ($flag) { $pot->mark = 1; } return $pot;", "Pot & { mark?: 1 }"],
  "the path after an early return": [
    "if ($flag) { return ['done' => false]; } $pot->mark = 1; return ['pot' => $pot];",
    "{ done: false } | { pot: Pot & { mark: 1 } }",
  ],
  "a collection after an early return": [
    "$pots = Pot::all(); if ($flag) { return ['done' => false]; } return ['pots' => $pots->makeHidden('glaze')];",
    `{ done: false } | { pots: ${NO_GLAZE}[] }`,
  ],
  "a variable that holds one of two": [
    "if ($flag) { $one = $pot; } else { $one = $shelf->first(); } $one->mark = 1; return [$one, $pot];",
    "[Pot & { mark: 1 }, Pot & { mark?: 1 }]",
  ],
  "a property of the controller": ["$this->kept->makeHidden('glaze'); return $this->kept;", NO_GLAZE],
  "a foreach": ["$pots = Pot::all(); foreach ($pots as $one) { $one->mark = 1; } return $pots;", MARKED],
  "a foreach that skips some": [
    "$pots = Pot::all(); foreach ($pots as $one) { if ($one->heat) continue; $one->mark = 1; } return $pots;",
    PERHAPS_MARKED,
  ],
  "a foreach that stops early": [
    "$pots = Pot::all(); foreach ($pots as $one) { $one->mark = 1; if ($one->heat) break; } return $pots;",
    PERHAPS_MARKED,
  ],
  "a foreach that takes its change back": [
    "$pots = Pot::all(); foreach ($pots as $one) { $one->mark = 1; unset($one->mark); } return $pots;",
    "Pot[]",
  ],
  "a foreach that also changes another item": [
    "$pots = Pot::all(); foreach ($pots as $one) { unset($one->mark); $pots->first()->mark = 1; } return $pots;",
    PERHAPS_MARKED,
  ],
  "each()": ["return Pot::all()->each(function ($one) { $one->mark = 1; });", MARKED],
  "a map() whose result is dropped": [
    "$pots = Pot::all(); $pots->map(fn ($one) => $one->mark = 1); return $pots;",
    MARKED,
  ],
  "some of the items": [
    "$pots = Pot::all(); $pots->where('heat', 1)->each(function ($one) { $one->mark = 1; }); return $pots;",
    PERHAPS_MARKED,
  ],
  "one of the items": [
    "$pots = Pot::all(); $one = $pots->firstOrFail(); $one->mark = 1; return [$one, $pots];",
    `[Pot & { mark: 1 }, ${PERHAPS_MARKED}]`,
  ],
  "an item that may be another one": [
    "$pots = Pot::all(); [$a, $b] = [$pots->firstOrFail(), $pots->firstOrFail()]; $a->mark = 1; return $b;",
    "Pot & { mark?: 1 }",
  ],
  "a collection that is only declared": [
    "$pots = $shelf->all(); foreach ($pots as $one) { $one->mark = 1; } return $pots;",
    MARKED,
  ],
  "an array that is only declared": [
    "$pots = $shelf->listed(); foreach ($pots as $one) { $one->mark = 1; } return $pots;",
    MARKED,
  ],
  "a paginator's items": [
    "$page = Pot::paginate(); foreach ($page as $one) { $one->mark = 1; } return $page->items();",
    MARKED,
  ],
  "a relation": ["$pot->kiln->makeHidden('fuel'); return $pot;", "Omit<Pot, 'kiln'> & { kiln: Omit<Kiln, 'fuel'> }"],
  "a relation that is only read": ["$pot->kiln->name; return $pot;", "Pot"],
  "a relation that is loaded again": [
    "$old = $pot->kiln; $pot->load('kiln'); $old->makeHidden('fuel'); return $pot;",
    "Omit<Pot, 'kiln'> & { kiln: Kiln | Omit<Kiln, 'fuel'> }",
  ],
  "the relation of each item": [
    "$kilns = Kiln::with('pots')->get(); foreach ($kilns as $kiln) { $kiln->pots->makeHidden('glaze'); } return $kilns;",
    `(Omit<Kiln, 'pots'> & { pots: ${NO_GLAZE}[] })[]`,
  ],
  "a model that another one was given": [
    "$kiln = Kiln::firstOrFail(); $pot->setRelation('kiln', $kiln); $kiln->makeHidden('fuel'); return $pot;",
    "Omit<Pot, 'kiln'> & { kiln: Omit<Kiln, 'fuel'> }",
  ],
  "code that is not known": ["unseen($pot); return $pot;", WIDENED],
  "a method whose name is not known": ["$pot->{unseen()}(); return $pot;", WIDENED],
  "the framework, which only reads it": [
    "\\Illuminate\\Support\\Facades\\Mail::to($pot)->send($pot); return $pot;",
    "Pot",
  ],
  "a broadcast, which only reads it": ["broadcast(new Stamping($pot))->toOthers(); return $pot;", "Pot"],
  "a method that only reads it": ["$pot->describe(); return $pot;", "Pot"],
};

const types = once(() => {
  const methods = Object.values(ACTIONS).map(([body], index) =>
    `function case${index}(Pot $pot, Shelf $shelf, Filter $filter, NamedFilter $named, Pots $pots, bool $flag) { ${body} }`
  );
  const Controllers =
    `use App\\Models\\{Filter, Kiln, NamedFilter, Pot, Pots, Shelf, Stamping}; class PotController { private Pot $kept; function strip(): void { $this->kept->makeHidden('glaze'); } ${
      methods.join("\n")
    } }`;
  return shapes(project(MODELS, TABLES, { with: ["responses"], more: { Controllers } }));
});

Deno.test("a page has a model as the path that renders it has left it, and what is added to the page later", () => {
  const Controllers = String.raw`use App\Models\Pot; class PotController {
    function show(Pot $pot, bool $flag) { return $this->page($pot, $flag)?->with('extra', true); }
    private function page(Pot $pot, bool $flag) {
      if ($flag) return null;
      return inertia('Pot', ['pot' => $pot->load('kiln')]);
    } }`;
  const { PotProps } = shapes(project(MODELS, TABLES, { more: { Controllers } }));
  assert.match(JSON.stringify(PotProps), /Pot & \{ kiln: Kiln \}.*extra/);
});

Deno.test("a lazy prop sends what it does to a model, and other props perhaps do", () => {
  const Controllers = String.raw`use App\Models\Pot; class PotController {
    function show(Pot $pot) {
      return inertia('Pot', ['lazy' => function () use ($pot) { $pot->mark = 1; return $pot; }, 'plain' => $pot]);
    } }`;
  const { PotProps } = shapes(project(MODELS, TABLES, { more: { Controllers } }));
  assert.match(JSON.stringify(PotProps), /lazy\W+Pot & \{ mark: 1 \}.*plain\W+Pot & \{ mark\?: 1 \}/);
});

Deno.test("a parent may be missing while its key is absent, or assigned and not yet saved", () => {
  const Controllers = String.raw`use App\Models\Pot; class PotController {
    function assigned(Pot $pot) { $pot->kiln_id = request()->integer('id'); return ['name' => $pot->kiln?->name]; }
    function saved(Pot $pot) { $pot->kiln_id = request()->integer('id'); $pot->save(); return ['name' => $pot->kiln?->name]; }
    function blank() { $pot = Pot::firstOrNew(['id' => 1]); $pot->kiln?->refresh(); return $pot; }
    function narrow() { $pot = Pot::select('id')->firstOrFail(); $pot->place; return $pot; } }`;
  const types = shapes(project(MODELS, TABLES, { with: ["responses"], more: { Controllers } }));
  assert.match(JSON.stringify(types.PotControllerAssignedResponse), /name\W+string \| null/);
  assert.match(JSON.stringify(types.PotControllerSavedResponse), /name\W+string(?! \|)/);
  assert.match(JSON.stringify(types.PotControllerBlankResponse), /kiln\?: Kiln \| null/);
  assert.match(JSON.stringify(types.PotControllerNarrowResponse), /kiln\?: (?:Kiln \| )?null/);
});

Object.entries(ACTIONS).forEach(([way, [, expected]], index) => {
  Deno.test(`a model's type after a change through ${way}`, () => {
    assert.equal(types()[`PotControllerCase${index}Response`], expected);
  });
});
