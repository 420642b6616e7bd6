import { actionsSend } from "./query_support.ts";

const KEYS = "goat_id: number; fair_id: number";

actionsSend([
  [
    "a pivot takes an attribute",
    "$fair = $goat->fairs()->firstOrFail(); $fair->pivot->mark = 'a'; return $fair;",
    `Fair & { pivot: { ${KEYS}; mark: 'a' } }`,
  ],
  [
    "each pivot of a relation hides a key",
    "return $goat->fairs()->get()->each(fn ($fair) => $fair->pivot->makeHidden('goat_id'));",
    "(Fair & { pivot: { fair_id: number } })[]",
  ],
  [
    "a pivot's class casts it, and runs its accessors",
    "return $goat->shows()->firstOrFail()->pivot->append('won');",
    `{ ${KEYS}; rank: number; paid: boolean; won: boolean }`,
  ],
  [
    "a pivot has a model's methods",
    "return $goat->fairs()->firstOrFail()->pivot->only('fair_id');",
    "{ fair_id: number }",
  ],
  [
    "a pivot's id is not cast",
    "return $goat->fairs()->withPivot('id')->firstOrFail()->pivot;",
    `{ ${KEYS}; id: string }`,
  ],
  [
    "a pivot's timestamps are dates",
    "return [$goat->fairs()->withTimestamps()->firstOrFail()->pivot->created_at?->year];",
    "[number | null]",
  ],
  [
    "withPivotValue() gives its value as it is",
    "return $goat->fairs()->withPivotValue(['paid' => true])->firstOrFail()->pivot;",
    `{ paid: true; ${KEYS} }`,
  ],
  [
    "but not to a polymorphic pivot",
    "return $goat->badges()->withPivotValue('level', 1)->firstOrFail()->pivot;",
    "{ holder_id: number; badge_id: number; holder_type: string }",
  ],
  [
    "firstOrNew() finds a model without a pivot",
    "return [$goat->fairs()->firstOrNew(['town' => 'a'])->only('town')];",
    "[{ town: string }]",
  ],
  [
    "firstOrCreate() may find one",
    "return $goat->fairs()->firstOrCreate(['town' => 'a']);",
    `Fair & { pivot?: { ${KEYS} } }`,
  ],
  [
    "a page of a many-to-many relation has all its model's columns",
    "return $goat->fairs()->select('fairs.id')->paginate()->items();",
    `(Fair & { pivot: { ${KEYS} } })[]`,
  ],
  [
    "its builder alone makes no pivot",
    "return $goat->fairs()->getQuery()->get(['town', 'rank']);",
    "(Omit<Fair, 'id'> & { rank: number })[]",
  ],
  [
    "a star selects the pivot's table too",
    "return $goat->fairs()->select('*')->firstOrFail()->only('ring');",
    "{ ring: string }",
  ],
  [
    "a relation is found by its local key",
    "return [Farm::select('name')->with('namesake')->firstOrFail()->namesake];",
    "[Goat | null]",
  ],
  ["a relation's collection is sent by toArray()", "return $farm->load('hens');", "Farm & { hens: Hen[] }"],
  [
    "what sync() has detached may have gaps in its keys",
    "return $goat->fairs()->sync([1])['detached'];",
    "(number | string)[] | Record<string, number | string>",
  ],
  [
    "when() without a callback leaves the relation behind",
    "return $goat->fairs()->when($request->all)->orderBy('rank')->firstOrFail()->only('ring');",
    "{ ring: string }",
  ],
  [
    "loadMissing() reaches a default model",
    "return Farm::select('name')->firstOrFail()->loadMissing('mascot.farm')->mascot;",
    "Pick<Goat, 'fairs' | 'shows' | 'badges' | 'photos'> & { farm_id: null; farm?: Farm | null }",
  ],
  [
    "a new parent has no key to associate",
    "return [$goat->farm()->associate(new Farm)->farm_id, $goat->farm()->associate($farm)->farm_id];",
    "[null, number]",
  ],
  ["ofMany() has selected every column", "return $farm->eldest()->firstOrFail(['id']);", "Goat"],
  [
    "chaperone() gives a child its parent",
    "return Farm::select('id')->firstOrFail()->goats()->select('id')->chaperone()->get();",
    "(Pick<Goat, 'id'> & { farm?: Pick<Farm, 'id'> })[]",
  ],
  [
    "as the parent is when it is sent",
    "$farm->load(['goats' => fn ($q) => $q->select('id', 'farm_id')->chaperone()])->makeHidden('acres'); return $farm->goats;",
    "(Pick<Goat, 'id' | 'farm_id'> & { farm?: Omit<Farm, 'acres'> })[]",
  ],
  [
    "morphWith() loads for one class",
    "return Photo::with(['subject' => fn ($q) => $q->morphWith([Goat::class => ['farm']])])->firstOrFail()->subject;",
    "Farm | Goat & { farm: Farm } | null",
  ],
  [
    "morphWithCount() and constrain() select for one class",
    `return Photo::with(['subject' => fn ($q) => $q->morphWithCount([Farm::class => ['hens']])
      ->constrain([Goat::class => fn ($goats) => $goats->select('id')])])->firstOrFail()->subject;`,
    "Farm & { hens_count: number } | Pick<Goat, 'id'> | null",
  ],
]);
