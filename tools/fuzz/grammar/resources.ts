/** API resources: their uses, and their classes. */
import { forms, type Grammar } from "./forms.ts";

export const RESOURCES: Grammar = {
  resource: forms`
    6× (new {Model}Resource(#model)) ¦ 3× {Model}Resource::make(#model) ¦ 5× {Model}Resource::collection(#models)
    4× {Model}Resource::collection(#page) ¦ 2× (new {Model}Collection(#models)) ¦ 2× (new {Model}Collection(#page))
    2× #resource->additional(['meta' => [#entry]]) ¦ #resource->additional([#entry]) ¦ #model->toResource() /* {Model}Resource */
    #models->toResourceCollection() /* {Model}Resource */ ¦ #page->toResourceCollection({Model}Resource::class) ¦ (new JsonResource(#model))
    {Model}Resource::collection(resource: #models->all()) ¦ {Model}Resource::make(#maybe)
    {Model}Resource::collection(#models)->preserveQuery() ¦ {Model}Collection::make(#models) ¦ JsonResource::collection(#models)
    (new {Model}Detail(#model)) ¦ {Model}Detail::collection(#models) ¦ (#condition ? #resource : #resource) ¦ (new JsonResource([#entry+]))`,
  resourceClass:
    forms`«/** @mixin {Model} */ »class {Model}Resource extends JsonResource { #resourceBody #resourceMember* }`,
  detailClass: forms`
    class {Model}Detail extends {Model}Resource { \
      public function toArray($request): array { return [...parent::toArray($request), #field+]; } #resourceMember? }`,
  resourceBody: forms`
    8× public function toArray(Request $request): array { return ['id' => $this->id, #field+ #field*]; }
    public function toArray($request) { return parent::toArray($request); }
    public function toArray($request) { return [...parent::toArray($request), #field+]; }
    public function toArray($request) { return array_merge(parent::toArray($request), [#field+]); }
    public function toArray($request) { $data = [#field+]; if (#condition) { $data['more'] = #shown; } return $data; }
    public function toArray($request) { &model = $this->resource; #change return [#entry+]; } ¦ /* It sends the model. */`,
  resourceMember: forms`
    public static $wrap = 'item'; ¦ public static $wrap = null; ¦ public $preserveKeys = true;
    public function with($request) { return ['version' => 2]; } ¦ public $with = ['meta' => ['kind' => '{model}']];
    public function withResponse($request, $response) { $response->header('X-Kind', '{model}'); }`,
  field: forms`
    20× '{column}' => $this->{column}, ¦ 8× '{key}' => #shown, ¦ 2× '{key}' => $this->when(#condition, #shown),
    '{key}' => $this->when(#condition, fn () => #shown, 'hidden'), ¦ '{key}' => $this->unless(#condition, #shown),
    '{key}' => $this->when(value: #shown, condition: #condition), ¦ 2× '{any}' => $this->whenLoaded('{any}'),
    3× '{many}' => {R.Model}Resource::collection($this->whenLoaded('{many}')),
    3× '{one}' => new {R.Model}Resource($this->whenLoaded('{one}')), ¦ '{key}' => $this->whenLoaded('{any}', default: null),
    '{one}' => $this->whenLoaded('{one}', fn () => $this->{one}->{R.column}), ¦ 2× '{key}' => $this->whenCounted('{many}'),
    '{many}' => $this->whenLoaded('{many}', fn (&models:R) => ^models:R->pluck('{R.column}')),
    '{key}' => $this->whenNotNull($this->{column}), ¦ '{key}' => $this->whenHas('{column}'), ¦ '{key}' => $this->whenAppended('{accessor}'),
    '{key}' => $this->whenAggregated('{many}', '{R.number}', 'sum'), ¦ '{key}' => $this->whenExistsLoaded('{relation}'),
    '{key}' => $this->whenPivotLoaded('book_tag', fn () => $this->pivot->tag_id), ¦ $this->mergeWhen(#condition, [#field+]),
    $this->merge([#field]), ¦ '{key}' => [#field+], ¦ $this->mergeUnless(#condition, fn () => [#field]), ¦ $this->attributes(['{column}']),
    '{key}' => $this->transform($this->{optional}, fn ($text) => strlen($text)), ¦ '{key}' => $this->whenNull($this->{optional}),
    'data' => #shown, ¦ '{key}' => $this->whenHas('{column}', fn ($held) => [$held]), ¦ '{key}' => $this->whenCounted('{many}', default: 0),
    '{key}' => $this->whenPivotLoadedAs('link', 'book_tag', fn () => $this->link->book_id), ¦ '{one}' => {R.Model}Resource::make($this->whenLoaded('{one}')),
    '{upward}' => new {R.Model}Resource($this->{upward}), ¦ '{many}' => new {R.Model}Collection($this->whenLoaded('{many}')),
    '{key}' => $this->when($this->relationLoaded('{any}'), fn () => $this->{any}), ¦ '{key}' => $this->when($this->{optional}, $this->{optional}),
    '{key}' => [$this->when(#condition, 'first'), 'second'], ¦ ...$this->only('{column}'), ¦ $this->merge($this->resource->only('{column}')),`,
  shown: forms`
    4× $this->{column} ¦ 2× $this->{accessor} ¦ $this->resource->{column} ¦ $this->{stamp}?->toIso8601String() ¦ $this->{any}
    $this->{one}?->{R.text} ¦ $this->{many}->pluck('{R.column}') ¦ $this->{many}_count ¦ (bool) $this->{flag} ¦ $this->{many}()->count()
    ($this->{optional} ?? '') ¦ $this->only('id', '{column}') ¦ $this->extra ¦ $this->resource ¦ #string`,
  collectionClass: forms`class {Model}Collection extends ResourceCollection { #collects #collectionMember* }`,
  collects: forms`public $collects = {Model}Resource::class; ¦ /* It collects {Model}Resource, by its name. */`,
  collectionMember: forms`
    2× public function toArray($request) { return ['data' => $this->collection, 'count' => $this->collection->count()]; }
    public function toArray($request) { return ['rows' => $this->collection]; } ¦ public static $wrap = 'list';
    public function toArray($request) { return $this->collection->map(fn ($one) => ['name' => $one->{text}])->all(); }
    public function with($request) { return ['meta' => ['version' => 2]]; } ¦ public $preserveKeys = true;
    public function paginationInformation($request, $paginated, $default) { return ['size' => $paginated['per_page']]; }`,
};
