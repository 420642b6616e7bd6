import assert from "node:assert/strict";
import { once } from "../../lib/base/memo.ts";
import { app } from "../support/project.ts";
import { migration, shapes, USES } from "./support.ts";

const { raw } = String;

const JAR = "id(); foreignId('shelf_id'); text('label'); text('note')->nullable(); integer('grams')";
const STAMPED = "id(); text('label'); timestamps(); softDeletes()";
const NEW = "['shelf_id' => 1, 'label' => 'fig', 'grams' => 5]";

const SHELF = "function shelf() { return $this->belongsTo(Shelf::class); }";
const LOUD = "function getLoudAttribute(): string { return strtoupper($this->label); }";
const EPOCH = "protected function serializeDate($date): int { return $date->getTimestamp(); }";
const NOTED = "static function booted() { static::creating(fn ($jar) => $jar->note = 'made'); }";
const UNSEEN = raw`use \Acme\Shine;`;
const SPLIT = "protected $casts = ['both' => Split::class];";

const ROW = { id: "number", shelf_id: "number", label: "string", note: "string | null", grams: "number" };

function without(...names) {
  return Object.fromEntries(Object.entries(ROW).filter(([name]) => !names.includes(name)));
}

/** What it shows, the members of a model, and the model's type. */
const CLASSES = [
  [
    "an accessor is applied only under the snake case of its name",
    "function getShelfidAttribute(): bool { return true; } function getGRAMSAttribute(): bool { return true; }",
    ROW,
  ],
  [
    "an appended accessor may be given null for a column of its name",
    "protected $appends = ['label']; function getLabelAttribute($value) { return $value; }",
    { ...ROW, label: "string | null" },
  ],
  [
    "only an Attribute's date goes through serializeDate()",
    `${EPOCH} protected $appends = ['old', 'new']; function getOldAttribute() { return now(); }
      protected function new(): Attribute { return Attribute::get(fn () => now()); }`,
    { ...ROW, old: "string", new: "number" },
  ],
  [
    "a relation replaces the column of its name only once it is loaded",
    "function shelfId() { return $this->belongsTo(Shelf::class, 'shelf_id'); }",
    { ...ROW, shelf_id: "number | Shelf" },
  ],
  [
    "what a constructor appends for some requests is optional",
    `${LOUD} function __construct() { parent::__construct(); if (request()->has('x')) { $this->append('loud'); } }`,
    { ...ROW, "loud?": "string" },
  ],
  [
    "a constructor may call makeVisible() and makeHiddenIf()",
    `protected $hidden = ['label', 'note']; function __construct() { parent::__construct();
      $this->makeVisible('label')->makeHiddenIf(request()->has('x'), 'grams'); }`,
    { ...without("note", "grams"), "grams?": "number" },
  ],
  [
    "a constructor may call withoutAppends()",
    `${LOUD} protected $appends = ['loud']; function __construct() { parent::__construct(); $this->withoutAppends(); }`,
    ROW,
  ],
  [
    "of accessors in both styles, the Attribute is sent",
    `function getLabelAttribute(): int { return 1; }
      protected function label(): Attribute { return Attribute::get(fn (): bool => $this->grams > 1); }`,
    { ...ROW, label: "boolean" },
  ],
  ["the json cast may hold anything", "protected $casts = ['label' => 'json'];", { ...ROW, label: "unknown" }],
  [
    "an override of attributesToArray() counts",
    "function attributesToArray() { return parent::attributesToArray() + ['kind' => 1]; }",
    { ...ROW, kind: "1" },
  ],
  [
    "an override of getArrayableAppends() appends the values that it lists",
    `${LOUD} protected function getArrayableAppends() { return request()->has('x') ? ['loud'] : []; }`,
    { ...ROW, "loud?": "string" },
  ],
  [
    "toArray() may hide a key first",
    "function toArray() { if (request()->has('x')) { $this->makeHidden('grams'); } return parent::toArray(); }",
    { ...without("grams"), "grams?": "number" },
  ],
  [
    "toArray() may add a cast first",
    "function toArray() { $this->casts['grams'] = 'bool'; return parent::toArray(); }",
    { ...ROW, grams: "boolean" },
  ],
  [
    "a toArray() that cannot be read claims no column",
    "function toArray() { return (array) json_decode($this->label); }",
    "Record<string, unknown>",
  ],
  [
    "an override of castAttribute() counts",
    `protected $casts = ['note' => 'string']; protected function castAttribute($key, $value) {
      return $key === 'note' && $value === null ? 0 : parent::castAttribute($key, $value); }`,
    { ...ROW, note: "0 | string" },
  ],
  [
    "an override of getCastType() counts",
    `protected $casts = ['grams' => 'int'];
      protected function getCastType($key) { return $key === 'grams' ? 'bool' : parent::getCastType($key); }`,
    { ...ROW, grams: "boolean" },
  ],
  [
    "an override of mutateAttribute() counts",
    `function getLabelAttribute(): int { return 1; }
      protected function mutateAttribute($key, $value) { return [parent::mutateAttribute($key, $value)]; }`,
    { ...ROW, label: "[number]" },
  ],
  [
    "an override of newFromBuilder() counts",
    `function newFromBuilder($row = [], $connection = null) {
      return parent::newFromBuilder($row, $connection)->setAttribute('seen', true); }`,
    { ...ROW, seen: "true" },
  ],
  [
    "an override of setRawAttributes() counts",
    "function setRawAttributes($row, $sync = false) { return parent::setRawAttributes($row + ['seen' => true]); }",
    { ...ROW, seen: "true" },
  ],
];

/** What it shows, an action that is given `Jar $jar`, its type, and the members of `Jar`. */
const ACTIONS = [
  [
    "setAppends() replaces the list",
    "return $jar->setAppends([]);",
    "Omit<Jar, 'loud'>",
    `${LOUD} protected $appends = ['loud'];`,
  ],
  ["setVisible() replaces the list", "return $jar->setVisible(['id']);", "Pick<Jar, 'id'>"],
  [
    "makeHiddenIf() may hide",
    "return $jar->makeHiddenIf(request()->has('x'), 'grams');",
    "Omit<Jar, 'grams'> & { grams?: number }",
  ],
  ["unset() removes a key", "unset($jar->note); return $jar;", "Omit<Jar, 'note'>"],
  [
    "a column holds what is assigned",
    "$jar->grams = number_format($jar->grams); return $jar;",
    "Omit<Jar, 'grams'> & { grams: string }",
  ],
  [
    "an assigned date is not converted without a cast",
    "$jar->grams = now(); return $jar;",
    "Omit<Jar, 'grams'> & { grams: string }",
    EPOCH,
  ],
  [
    "an accessor sees a selected key among the attributes",
    "return Jar::selectRaw('count(*) as total')->firstOrFail()->only('tally');",
    { tally: "number" },
    "function getTallyAttribute() { return $this->attributes['total'] ?? null; }",
  ],
  ["a builder's clone is separate", "$all = Jar::query(); $all->clone()->select('id'); return $all->get();", "Jar[]"],
  ["a model's clone is separate", "$copy = clone $jar; $copy->seen = 1; return $jar;", "Jar"],
  [
    "an own toArray() leaves a loaded relation out",
    "return Jar::with('shelf')->get();",
    "Jar[]",
    `${SHELF} function toArray() { return ['id' => $this->id]; }`,
  ],
  [
    "withAggregate() changes a builder in place",
    "$all = Jar::query(); $all->withAggregate('shelf', 'id', 'count'); return $all->get();",
    "(Jar & { shelf_count_id: number })[]",
    SHELF,
  ],
  [
    "a method that is not known widens",
    "$jar->polish(); return $jar;",
    "Partial<Jar> & Record<string, unknown>",
  ],
  [
    "the framework's traits change nothing",
    "$jar->routeNotificationFor('mail'); $jar->unreadNotifications(); $jar->getRememberToken(); $jar->getPerPage(); return $jar;",
    "Jar",
    raw`use \Illuminate\Notifications\Notifiable, \Illuminate\Auth\Authenticatable;`,
  ],
  [
    "a cast's set() decides what is stored",
    "$jar->both = 'x'; return $jar;",
    "Omit<Jar, 'grams'> & { grams: 'x' }",
    SPLIT,
  ],
  ["fill() runs a cast's set()", "return (new Jar(['both' => 'x']))->getAttributes();", { grams: "'x'" }, SPLIT],
  [
    "data_set() changes a model",
    "data_set($jar, 'seen', 1); data_forget($jar, 'note'); return $jar;",
    "Omit<Jar, 'note'> & { seen: 1 }",
  ],
  ["discardChanges() may undo a change", "$jar->seen = 1; return $jar->discardChanges();", "Jar & { seen?: 1 }"],
  [
    "discardChanges() brings back a pivot's columns",
    "return $jar->peers()->firstOrFail()->discardChanges()->getAttributes();",
    { ...ROW, "pivot_jar_id?": "number", "pivot_peer_id?": "number" },
    "function peers() { return $this->belongsToMany(self::class, 'peers', 'jar_id', 'peer_id'); }",
  ],
  [
    "a pivot under another name is not under its usual one",
    "return $jar->peers()->firstOrFail()->only('pivot');",
    { pivot: "null" },
    "function peers() { return $this->belongsToMany(self::class, 'peers', 'jar_id', 'peer_id')->as('bond'); }",
  ],
  ["a missing trait's method that gives a value does not widen", "$is = $jar->isShiny(); return $jar;", "Jar", UNSEEN],
  ["one that is a statement does", "$jar->polish(); return $jar;", "Partial<Jar> & Record<string, unknown>", UNSEEN],
  ["a replica has no originals", "return ['was' => $jar->replicate()->getOriginal('grams')];", {
    was: "number | null",
  }],
  [
    "an appended accessor may load a relation whose key was not selected",
    "return Jar::select('id')->firstOrFail()->append('place');",
    "Pick<Jar, 'id'> & { place: boolean; shelf?: null }",
    `${SHELF} function getPlaceAttribute(): bool { return $this->shelf !== null; }`,
  ],
  ["newCollection() holds its models", "return $jar->newCollection([$jar]);", "[Jar]"],
  [
    "a replica has only its class's casts",
    "return $jar->mergeCasts(['grams' => 'bool'])->replicate();",
    "Omit<Jar, 'id'>",
  ],
  [
    "a new instance keeps the casts",
    "return $jar->mergeCasts(['grams' => 'bool'])->newInstance(['grams' => 1])->only('grams');",
    { grams: "boolean" },
  ],
  [
    "a new model is not retrieved",
    `return new Jar(${NEW});`,
    "Omit<Jar, 'id' | 'note'> & { label: 'fig' }",
    "static function booted() { static::retrieved(fn ($jar) => $jar->makeHidden('label')); }",
  ],
  ["what a new model lacks is null", "return (new Jar)->only('id', 'nothing');", { id: "null", nothing: "null" }],
  [
    "mergeFillable() may let a key in",
    "return (new Jar)->mergeFillable(['note'])->fill(['note' => 'x'])->only('note');",
    { note: "'x' | null" },
    "protected $guarded = ['*'];",
  ],
  ["unknown keys stay until it is saved", "return $jar->fill(request()->all());", "Jar & Record<string, unknown>"],
  ["unknown keys that are saved are columns", "$jar->update(request()->all()); return $jar;", "Jar"],
  ["a listener sets a column", `return Jar::create(${NEW})->only('note');`, { note: "'made'" }, NOTED],
  ["createQuietly() has no listeners", `return Jar::createQuietly(${NEW})->only('note');`, { note: "null" }, NOTED],
  ["withoutEvents() has no listeners", `return Jar::withoutEvents(fn () => Jar::create(${NEW}))->only('note');`, {
    note: "null",
  }, NOTED],
  [
    "a listener may refresh a new model",
    `return Jar::create(${NEW});`,
    "Jar",
    "static function booted() { static::created(fn ($jar) => $jar->refresh()); }",
  ],
  [
    "a listener of updates may have run",
    "$jar->save(); return $jar;",
    "Omit<Jar, 'grams'> & { grams: number | 'x' }",
    "static function booted() { static::updating(fn ($jar) => $jar->grams = 'x'); }",
  ],
  [
    "a listener of deletions has run",
    "$jar->delete(); return $jar;",
    "Jar & { gone: true }",
    "static function booted() { static::deleted(fn ($jar) => $jar->gone = true); }",
  ],
  [
    "update() goes through an own save()",
    "$jar->update([]); return $jar;",
    "Omit<Jar, 'grams'> & { grams: 'x' }",
    "function save(array $options = []) { $this->grams = 'x'; return parent::save($options); }",
  ],
  [
    "push() saves what was put into a relation",
    `$jar->setRelation('twin', $twin = new Jar(${NEW})); $jar->push(); return $twin->only('id');`,
    { id: "number" },
  ],
  [
    "a relation that refresh() may have replaced still counts",
    "$shelf = $jar->load('shelf')->shelf; if (request()->has('x')) { $jar->refresh(); } $shelf->seen = 1; return $jar;",
    "Omit<Jar, 'shelf'> & { shelf: Shelf | Shelf & { seen: 1 } }",
    SHELF,
  ],
  [
    "a relation that one path reads is optional, whatever is done to it later",
    "$shelf = request()->has('x') ? $jar->shelf : new Shelf; $shelf->seen = 1; return $jar;",
    "Omit<Jar, 'shelf'> & { shelf?: Shelf & { seen?: 1 } }",
    SHELF,
  ],
  [
    "refresh() leaves a widened model so",
    "$jar->polish(); return $jar->refresh();",
    "Partial<Jar> & Record<string, unknown>",
  ],
  ["getDirty() has some of the attributes", "return ['d' => (new Jar(['grams' => 5]))->getDirty()];", {
    d: "{ grams?: 5 }",
  }],
  ["getOriginal() has all of them", "return $jar->getOriginal();", ROW],
  [
    "related models are sent without their jsonSerialize()",
    "return $jar->load('lids')->only('id') + $jar->relationsToArray();",
    { id: "number", lids: "{ id: number }[]" },
    "function lids() { return $this->hasMany(Lid::class); }",
  ],
  [
    "an own toJson() is the response",
    "return $jar;",
    { own: "1" },
    "function toJson($flags = 0) { return json_encode(['own' => 1]); }",
  ],
  [
    "an own toJson() may change the model first",
    "return response()->json($jar);",
    "Omit<Jar, 'note'>",
    "function toJson($flags = 0) { $this->makeHidden('note'); return parent::toJson($flags); }",
  ],
  ...[
    ["grams", "required|integer", "Jar"],
    ["grams", "numeric", "Jar"],
    ["grams", "in:1,2", "Jar"],
    ["grams", "digits:3", "Jar"],
    ["label", "digits:5", "Jar"],
    ["label", "alpha_dash", "Jar"],
    ["note", "nullable|date", "Jar"],
    ["label", "integer", "Omit<Jar, 'label'> & { label: string | number }"],
    ["grams", "string", "Omit<Jar, 'grams'> & { grams: number | string }"],
    ["grams", "in:2,all", "Omit<Jar, 'grams'> & { grams: number | 'all' }"],
    ["grams", "required|boolean", "Omit<Jar, 'grams'> & { grams: boolean | 0 | 1 }"],
  ].map(([column, rules, type]) => [
    `input that has passed ${rules} has its natural form in ${column}`,
    `$jar->update(request()->validate(['${column}' => '${rules}'])); return $jar;`,
    type,
  ]),
  [
    "validated input may be null until it is saved",
    "return $jar->fill(request()->validate(['grams' => 'nullable|integer']));",
    "Omit<Jar, 'grams'> & { grams: number | null }",
  ],
  [
    "text beside validated input stays",
    "$jar->grams = request()->validate(['n' => 'integer'])['n'] ?? number_format($jar->id); return $jar;",
    "Omit<Jar, 'grams'> & { grams: number | string }",
  ],
  [
    "text that is made from validated input stays",
    "$jar->grams = request()->validate(['n' => 'required|integer'])['n'] . ' g'; return $jar;",
    "Omit<Jar, 'grams'> & { grams: string }",
  ],
  ["saving refuses an assigned null", "$jar->label = $jar->note; $jar->save(); return $jar;", "Jar"],
  [
    "saving leaves a selected null alone",
    "$one = Jar::select('id', 'note as label')->firstOrFail(); $one->save(); return $one;",
    "Pick<Jar, 'id'> & { label: string | null }",
  ],
  ["fresh() keeps the casts", "return $jar->mergeCasts(['grams' => 'bool'])->fresh()->only('grams');", {
    grams: "boolean",
  }],
  [
    "a replica lacks the cast of loadExists()",
    "return $jar->loadExists('shelf')->replicate()->only('shelf_exists');",
    { shelf_exists: "number" },
    SHELF,
  ],
  [
    "getOriginal() has only the class's casts",
    "return ['was' => $jar->loadExists('shelf')->getOriginal('shelf_exists')];",
    { was: "number | null" },
    SHELF,
  ],
  [
    "a replica lacks the casts of a global scope",
    "return $jar->replicate()->only('grams');",
    { grams: "number" },
    "static function booted() { static::addGlobalScope(fn ($all) => $all->withCasts(['grams' => 'bool'])); }",
  ],
  [
    "makeVisible() adds to the list that a listener has set",
    "return $jar->makeVisible('grams');",
    "Jar & { grams: number }",
    "static function booted() { static::retrieved(fn ($jar) => $jar->setVisible(['id'])); }",
  ],
  [
    "setHidden() replaces the list that a listener has set",
    "return $jar->setHidden([]);",
    "Jar & { grams: number }",
    "static function booted() { static::retrieved(fn ($jar) => $jar->makeHidden('grams')); }",
  ],
  [
    "a relation's named type is left out beside a variant that admits it",
    "$all = Jar::with('shelf')->get(); $all->pluck('shelf')->each(fn ($one) => $one->setAttribute('seen', 1)); return $all;",
    "(Omit<Jar, 'shelf'> & { shelf: Shelf & { seen?: 1 } })[]",
    SHELF,
  ],
  ["saving stamps a model", "return Tin::create(['label' => 'x']);", "Omit<Tin, 'deleted_at'>"],
  [
    "saving without $timestamps does not",
    "$tin = new Tin(['label' => 'x']); $tin->timestamps = false; $tin->save(); return $tin;",
    "Pick<Tin, 'id' | 'label'>",
  ],
  [
    "withoutTimestamps() may leave them out",
    "return Tin::withoutTimestamps(fn () => Tin::create())->only('created_at');",
    { created_at: "string | null" },
  ],
  ["setCreatedAt() sets it", "return (new Tin)->setCreatedAt(now())->only('created_at');", { created_at: "string" }],
  ["touch() saves a new model", "$tin = new Tin; $tin->touch(); return $tin->only('id');", { id: "number" }],
  ["a soft delete sets its column", "$tin = Tin::firstOrFail(); $tin->delete(); return $tin->only('deleted_at');", {
    deleted_at: "string",
  }],
  ["restore() clears it", "$tin = Tin::firstOrFail(); $tin->restore(); return $tin->only('deleted_at');", {
    deleted_at: "null",
  }],
];

function jar(name, members = "") {
  const guard = members.includes("$guarded") ? "" : "protected $guarded = [];";
  return `class ${name} extends Model { protected $table = 'jars'; public $timestamps = false; ${guard} ${members} }`;
}

/** One project, in which each row has a model and an action of its own. */
const types = once(() =>
  shapes({
    ...migration({
      shelves: "id()",
      lids: "id()",
      peers: "foreignId('jar_id'); foreignId('peer_id')",
      jars: JAR,
      tins: STAMPED,
    }),
    ...app({
      Models: [
        "class Shelf extends Model {}",
        "class Lid extends Model { function jsonSerialize(): int { return 1; } }",
        "class Tin extends Model { use SoftDeletes; protected $guarded = []; }",
        `class Split { function get($model, $key, $value, $row) { return $row['grams']; }
          function set($model, $key, $value, $row) { return ['grams' => $value]; } }`,
        ...CLASSES.map(([, members], row) => jar(`Pot${row}`, members)),
        ...ACTIONS.map(([, , , members], row) => jar(`Jar${row}`, members)),
      ],
      Controllers: ACTIONS.map(([, body], row) =>
        `class Row${row}Controller { function show(Jar $jar) { ${body} } }`
          .replace(/\bJar\b/g, `Jar${row}`).replace(/\b(?:Jar\d+|Tin|Shelf)\b/g, raw`\App\Models\$&`)
      ),
      "typeferry.json": { with: ["responses"], models: { counts: false, exists: false } },
    }, USES),
  }, { warnings: ["unknown-class"] })
);

CLASSES.forEach(([what, , expected], row) => Deno.test(what, () => assert.deepEqual(types()[`Pot${row}`], expected)));

ACTIONS.forEach(([what, , expected], row) =>
  Deno.test(what, () => {
    const type = JSON.stringify(types()[`Row${row}ControllerShowResponse`]).replace(/Jar\d+/g, "Jar");
    assert.deepEqual(JSON.parse(type), expected);
  })
);
