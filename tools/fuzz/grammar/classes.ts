/** What a model's class declares, and the methods that forms call by name. */
import { type Form, forms, type Grammar } from "./forms.ts";

export const CLASSES: Grammar = {
  modelClass: forms`#note?class {Model} extends Model { protected $guarded = []; {timestamps}#setting* }`,
  note: forms`
    /** @property string {dollar}{text} */ ¦ /** @property string {dollar}{optional} */ ¦ /** @property int {dollar}{number} */
    /** @property-read Collection<int, {R.Model}> {dollar}{many} */ ¦ /** @property {R.Model} {dollar}{one} */ ¦ /** @mixin Builder */`,
  setting: forms`
    4× protected $hidden = ['{optional}']; ¦ 2× protected $hidden = ['{column}', '{any}']; ¦ 6× protected $casts = [#cast+];
    protected $visible = ['id', '{text}', '{column}', '{any}', '{accessor}']; ¦ 4× protected $appends = ['{accessor}'];
    6× protected function casts(): array { return [#cast+]; } ¦ 2× protected $with = ['{upward}']; ¦ protected $withCount = ['{many}'];
    4× use SoftDeletes; /* {deleted} */ ¦ protected $attributes = ['{optional}' => 'Unset']; ¦ public static $snakeAttributes = false;
    protected $perPage = 2; ¦ 4× #override ¦ 4× #mutator ¦ 3× protected static function booted(): void { #hook }
    2× use {Model}Concern; ¦ protected $touches = ['{upward}']; ¦ const UPDATED_AT = null; ¦ protected $dateFormat = 'Y-m-d H:i:s';
    public function newCollection(array $models = []) { return new {Model}List($models); } ¦ protected $keyType = 'string';
    public function newEloquentBuilder($query) { return new {Model}Builder($query); } ¦ public $incrementing = false;`,
  cast: forms`
    10× '{flag}' => 'boolean', ¦ 8× '{date}' => 'datetime', ¦ '{date}' => 'date:Y-m-d', ¦ '{date}' => 'immutable_date',
    '{date}' => 'timestamp', ¦ '{number}' => 'integer', ¦ '{number}' => 'float', ¦ '{number}' => 'string', ¦ '{number}' => 'decimal:2',
    2× '{decimal}' => 'decimal:2', ¦ 3× '{status}' => Status::class, ¦ '{json}' => 'array', ¦ '{optional}' => AsWords::class,
    '{text}' => AsStringable::class, ¦ '{stamp}' => 'datetime:U', ¦ 'id' => 'string',
    '{date}' => 'date', ¦ '{date}' => 'immutable_datetime:Y-m-d H:i', ¦ '{flag}' => 'integer', ¦ '{number}' => 'boolean', ¦ '{decimal}' => 'float',
    '{json}' => 'collection', ¦ '{json}' => 'object', ¦ '{json}' => AsArrayObject::class,`,
  mutator: forms`
    public function get{Text}Attribute($value) { return ucfirst($value ?? ''); }
    public function get{Optional}Attribute($value): string { return $value ?? 'None'; }
    public function get{Optional}Attribute($value) { return $value ? ['text' => $value] : null; }
    public function get{Date}Attribute($value) { return $value ? Carbon::parse($value) : null; }
    public function set{Text}Attribute($value) { $this->attributes['{text}'] = trim($value); $this->attributes['{number}'] = 1; }
    protected function {text}(): Attribute { return Attribute::make(get: fn ($value) => strtoupper($value ?? '')); }
    protected function {optional}(): Attribute { return Attribute::get(fn (?string $value) => $value === null ? 0 : strlen($value)); }
    protected function {optional}(): Attribute { return Attribute::make(set: fn ($value) => $value ?: null); }
    protected function {number}(): Attribute { return new Attribute(fn ($value) => new Amount((int) $value)); }`,
  override: forms`
    public function toArray() { return [...parent::toArray(), 'kind' => '{model}']; }
    public function toArray() { return ['id' => $this->id, 'shown' => $this->{column}]; }
    public function toArray() { $array = parent::toArray(); unset($array['{column}']); return $array; }
    public function toArray() { if (#condition) { $this#showing; } return parent::toArray(); }
    public function attributesToArray() { return parent::attributesToArray() + ['kind' => '{model}']; }
    public function relationsToArray() { return []; } ¦ public function getHidden() { return [...parent::getHidden(), '{column}']; }
    public function jsonSerialize(): mixed { return ['wrapped' => $this->toArray()]; }
    protected function getArrayableAttributes() { return Arr::except(parent::getArrayableAttributes(), ['{column}']); }
    protected function getArrayableAppends() { return #condition ? ['{accessor}'] : parent::getArrayableAppends(); }
    protected function getArrayableRelations() { return Arr::except(parent::getArrayableRelations(), ['{any}']); }
    protected function getArrayableItems(array $values) { return Arr::except(parent::getArrayableItems($values), '{optional}'); }
    2× protected function serializeDate(DateTimeInterface $date) { return $date->format('Y-m-d'); }
    protected function serializeDate(DateTimeInterface $date) { return $date->getTimestamp(); }
    public function __construct(array $attributes = []) { parent::__construct($attributes); $this#showing; }
    public function getCasts() { return [...parent::getCasts(), #cast]; }`,
  hook: forms`
    2× static::addGlobalScope('some', fn (Builder $builder) => $builder->where('{table}.id', '!=', 2));
    static::addGlobalScope('sorted', function (Builder $builder) { $builder->orderBy('{text}'); });
    static::addGlobalScope('counted', fn ($builder) => $builder->withCount('{upward}'));
    static::addGlobalScope('loaded', fn ($builder) => $builder->with('{upward}'));
    static::addGlobalScope('brief', fn ($builder) => $builder->select('{table}.id', '{text}', '{table}.{foreign}'));
    static::creating(function ($row) { $row->{optional} = 'Made'; }); ¦ static::retrieved(fn ($row) => $row#showing);
    static::saving(function ($row) { $row->{number} ??= 1; }); ¦ static::retrieved(function ($row) { $row->seen = true; });`,
  controllerClass: forms`class ShelfController { #action:Any }`,
  concernClass: forms`
    trait {Model}Concern { public function initialize{Model}Concern(): void { #initialiser } }
    trait {Model}Concern { public static function boot{Model}Concern(): void { #hook } } ¦ trait {Model}Concern { #override }
    trait {Model}Concern { #mutator }`,
  initialiser: forms`
    $this#showing; ¦ $this->mergeCasts([#cast]); ¦ $this->hidden[] = '{column}'; ¦ $this->appends[] = '{accessor}';
    $this->casts['{flag}'] = 'boolean'; ¦ $this->with[] = '{upward}';`,
  listClass: forms`
    class {Model}List extends Collection { public function names() { return $this->pluck('{text}'); } }
    class {Model}List extends Collection { public function jsonSerialize(): array { return ['rows' => parent::jsonSerialize()]; } }`,
  builderClass: forms`
    class {Model}Builder extends Builder { public function sorted(): static { return $this->orderBy('{text}'); } }
    class {Model}Builder extends Builder { public function get($columns = ['*']) { return parent::get($columns)#showing; } }`,
  pivotClass: forms`
    class Link extends Pivot { } ¦ class Link extends Pivot { protected $casts = ['weight' => 'string']; }
    class Link extends Pivot { protected $hidden = ['tag_id']; }
    class Link extends Pivot { protected $appends = ['kind']; public function getKindAttribute() { return 'link'; } }`,
  serviceClass: forms`class {Model}Service { }`,
  presenterClass: forms`class Presenter { }`,
  middlewareClass: forms`
    class HandleInertiaRequests extends Middleware { \
      public function share(Request $request): array { return [...parent::share($request), #shared*]; } }`,
};

/** Methods that a class gets when the program mentions them. Each has the forms of its declaration. */
export const METHODS: readonly { mention: string; home: string; forms: readonly Form[] }[] = [
  {
    mention: "{model}_label",
    home: "{Model}",
    forms: forms`
      public function get{Model}LabelAttribute()«: string» { return "{$this->id}: {$this->{text}}"; }
      public function get{Model}LabelAttribute() { return $this->{column}; }`,
  },
  {
    mention: "{model}_badge",
    home: "{Model}",
    forms: forms`
      protected function {model}Badge(): Attribute { return Attribute::get(fn () => $this->{flag} ? 'on' : null); }
      protected function {model}Badge(): Attribute { return Attribute::make(get: fn ($value, array $attributes) => $attributes['{column}'] ?? null); }
      protected function {model}Badge(): Attribute { return Attribute::make(fn (): bool => $this->{optional} !== null)->shouldCache(); }`,
  },
  {
    mention: "{model}_score",
    home: "{Model}",
    forms: forms`
      public function get{Model}ScoreAttribute()«: int» { return $this->id * 2; }
      public function get{Model}ScoreAttribute() { return $this->{many}->count(); }
      public function get{Model}ScoreAttribute() { return $this->{many}()->avg('{R.number}'); }`,
  },
  {
    mention: "{model}_moment",
    home: "{Model}",
    forms: forms`
      public function get{Model}MomentAttribute() { return now(); }
      protected function {model}Moment(): Attribute { return Attribute::get(fn () => now()->addDay()); }
      protected function {model}Moment(): Attribute { return Attribute::get(fn () => $this->{stamp}); }`,
  },
  {
    mention: "{model}_digest",
    home: "{Model}",
    forms: forms`
      public function get{Model}DigestAttribute()«: array» { return ['id' => $this->id, 'part' => $this->{column}]; }
      public function get{Model}DigestAttribute() { return $this->{upward}?->{R.text}; }
      protected function {model}Digest(): Attribute { return Attribute::get(fn () => collect([$this->{column}])); }
      protected function {model}Digest(): Attribute { return Attribute::get(fn () => Status::Open); }`,
  },
  {
    mention: "popular{Model}",
    home: "{Model}",
    forms: forms`public function scopePopular{Model}(«Builder »&query) { return ^query->#filter; }`,
  },
  {
    mention: "shaped{Model}",
    home: "{Model}",
    forms: forms`
      public function scopeShaped{Model}(&query) { return ^query->#shaping; }
      public function scopeShaped{Model}(Builder &query): void { ^query->#shaping; }
      #[Scope] protected function shaped{Model}(Builder &query): void { ^query->#shaping; }`,
  },
  {
    mention: "marked{Model}",
    home: "{Model}",
    forms: forms`public function scopeMarked{Model}(&query, bool $isOn) { if ($isOn) { ^query->#shaping; } }`,
  },
  {
    mention: "polish{Model}",
    home: "{Model}",
    forms: forms`
      public function polish{Model}()«: static» { return $this#showing; }
      public function polish{Model}()«: self» { $this->extra = #string; return $this; }
      public function polish{Model}() { $this->load('{any}'); return $this; }`,
  },
  {
    mention: "present{Model}",
    home: "Presenter",
    forms: forms`public static function present{Model}(«{Model} »&model)«: void» { #change+ }`,
  },
  ...Object.entries({
    query: forms`public function query{Model}()«: Builder» { return #query; }`,
    handle: forms`public function handle{Model}(«{Model} »&model)«: void» { #change+ }`,
    make: forms`
      public function make{Model}()«: {Model}» { &model = #created; #change* return ^model; }
      public function make{Model}()«: {Model}» { return DB::transaction(function () { return #model; }); }`,
  }).map(([verb, forms]) => ({ mention: `${verb}{Model}`, home: "{Model}Service", forms })),
  ...Object.entries({
    adjust: forms`private function adjust{Model}(«{Model} »&model)«: void» { #change+ }`,
    prepare: forms`private function prepare{Model}(«{Model} »&model)«: {Model}» { #change+ return ^model; }`,
    describe: forms`private function describe{Model}(«{Model} »&model)«: array» { return [#entry+]; }`,
    narrow: forms`private function narrow{Model}(&query) { #refinement+ return ^query; }`,
    find: forms`private function find{Model}()«: {Model}» { return #query->firstOrFail(); }`,
    list: forms`private function list{Model}()«: Collection» { return #query->get(); }`,
  }).map(([verb, forms]) => ({ mention: `${verb}{Model}`, home: "ShelfController", forms })),
];
