/** Ways to get a model, and to change one. */
import { forms, type Grammar } from "./forms.ts";

export const MODEL_VALUES: Grammar = {
  model: forms`
    6× #source->firstOrFail() ¦ 8× {Model}::findOrFail(#id) ¦ 6× #source->findOrFail(#id) ¦ 14× #model#step
    #query->findOrFail(#id, #columns) ¦ #query->firstOrFail(#columns) ¦ #query->whereKey(1)->sole() ¦ 7× #created
    #models->firstOrFail() ¦ (#maybe ?? #model) ¦ (#condition ? #model : #model) ¦ (clone #model) ¦ #model->replicate()
    #model->fresh() ¦ #model->fresh(['{any}']) ¦ #model->withoutRelations() ¦ tap(#model, #changer) ¦ #model:R->{parentOf}
    tap(#model)->update([#attribute+]) ¦ $this->prepare{Model}(#model) ¦ $this->find{Model}() ¦ #model->polish{Model}()
    #query->firstOr(fn () => #model) ¦ DB::transaction(fn () => #model)
    app({Model}Service::class)->make{Model}() ¦ with(#model, #keeper) ¦ #models[0] ¦ #models->random() ¦ #model->unsetRelations()
    (#maybe ?: abort(404)) ¦ (#maybe ?? throw new ModelNotFoundException) ¦ #model->replicate(['{optional}']) ¦ #model->newInstance([{fill}])
    Cache::remember('{key}', 60, fn () => #model) ¦ #model->withoutRelation('{any}')`,
  created: forms`
    5× {Model}::create([{fill}, #attribute*]) ¦ 2× (new {Model}([#attribute*])) ¦ (new {Model}) ¦ {Model}::make([{fill}])
    {Model}::forceCreate([{fill}]) ¦ 2× {Model}::firstOrCreate(['id' => #id], [{fill}]) ¦ #query->findOrNew(#id)
    {Model}::firstOrNew(['id' => #id]) ¦ 2× {Model}::updateOrCreate(['id' => #id], [{fill}, #attribute*])
    2× #model:R->{childrenOf}()->create([{fill}]) ¦ #model:R->{childrenOf}()->make([#attribute*])
    #model:R->{manyOf}()->firstOrNew(['{text}' => 'New']) ¦ #model:R->{pivotedOf}()->create([{fill}])
    #model:R->{childrenOf}()->save(new {Model}([{fill}])) ¦ {Model}::query()->create(attributes: [{fill}])`,
  maybe: forms`
    4× #source->first() ¦ 3× {Model}::find(#id) ¦ 2× #source->find(#id) ¦ #query->first(#columns) ¦ 3× #model:R->{oneOf}
    #query->firstWhere('{table}.id', #id) ¦ #model:R->{oneOf}()#link*->first() ¦ 2× #models->first() ¦ #models->last()
    #models->find(#id) ¦ #models->firstWhere('id', #id) ¦ #models->first(#test) ¦ #models->get(1) ¦ #models->pop()
    #maybe?#step ¦ #maybe:R?->{oneOf} ¦ (#condition ? #model : null) ¦ #models->keyBy('id')->get(#id)
    #models->shift() ¦ #models->sortBy('{number}')->first() ¦ #page->first() ¦ #query->cursor()->first() ¦ #maybe?->fresh()
    rescue(fn () => #model, report: false) ¦ #model:R->{pivotedOf}()#pivot*->first()`,
  step: forms`
    6× ->load(#loads) ¦ 2× ->loadMissing(#loads) ¦ 3× ->loadCount('{many}') ¦ ->loadSum('{many}', '{R.number}')
    ->loadExists('{relation}') ¦ ->loadMax('{many}', '{R.column}') ¦ ->loadAvg('{many}', '{R.number}') ¦ 10× #showing
    2× ->refresh() ¦ 2× ->fill([#attribute+]) ¦ ->forceFill(['extra' => #scalar]) ¦ ->setAttribute('extra', #scalar)
    ->setRelation('{many}', #models:R) ¦ ->setRelation('{one}', #maybe:R) ¦ ->setRelation('related', #models:Any)
    ->unsetRelation('{any}') ¦ ->setRelations([]) ¦ ->makeHiddenIf(#condition, ['{column}']) ¦ ->mergeCasts([#cast])
    ->makeVisibleIf(#condition, '{optional}') ¦ ->syncOriginal() ¦ ->setRawAttributes(['id' => 1, '{text}' => 'Raw'])
    ->loadCount(['{many} as amount' => fn ($inner) => $inner->where('{R.flag}', true)]) ¦ ->loadMin('{many}', '{R.number}')
    ->loadAggregate('{many}', '{R.number}', 'sum') ¦ ->load(...['{any}']) ¦ ->loadMorph('{morph}', [Book::class => ['author']])
    ->mergeHidden(['{column}']) ¦ ->mergeAppends(['{accessor}']) ¦ ->mergeVisible(['{column}']) ¦ ->withoutAppends() ¦ ->discardChanges()`,
  showing: forms`
    4× ->makeHidden('{column}') ¦ 2× ->makeHidden(['{column}', '{other}']) ¦ ->makeHidden('{column}', '{other}')
    ->makeHidden('{any}') ¦ 2× ->makeVisible('{optional}') ¦ ->makeVisible(['{optional}', '{number}'])
    ->setHidden(['{column}']) ¦ ->setHidden([]) ¦ 2× ->setVisible(['id', '{column}']) ¦ ->setVisible(['{text}', '{any}'])
    4× ->append('{accessor}') ¦ ->append(['{accessor}']) ¦ ->setAppends([]) ¦ ->setAppends(['{accessor}'])
    ->makeHidden(attributes: ['{accessor}']) ¦ ->makeHidden(#condition ? ['{column}'] : [])`,
  attribute: forms`
    '{text}' => 'Changed', ¦ '{optional}' => null, ¦ '{optional}' => #string, ¦ '{number}' => #int,
    '{flag}' => #condition, ¦ '{date}' => now(), ¦ '{date}' => '2024-05-06', ¦ '{status}' => 'closed', ¦ '{decimal}' => 9.5,`,
  change: forms`
    10× ^model#step; ¦ 4× ^model->extra = #scalar; ¦ ^model->extra = #value; ¦ ^model['extra'] = #scalar;
    2× ^model->{text} = #string; ¦ ^model->{optional} = null; ¦ ^model->{optional} ??= 'None'; ¦ ^model->{number} += 1;
    ^model->{number} = ^model->{number} . ' units'; ¦ ^model->{flag} = #condition; ¦ ^model->{date} = now();
    ^model->{status} = Status::Closed; ¦ 2× unset(^model->{column}); ¦ unset(^model->{any}); ¦ unset(^model['{column}']);
    3× ^model->update([#attribute+]); ¦ 2× ^model->save(); ¦ ^model->touch(); ¦ ^model->increment('{number}');
    ^model->delete(); ¦ 2× ^model->{any}; ¦ ^model->{many}#showing:R; ¦ ^model->{one}?#step:R; ¦ ^model->{many}->each(#changer:R);
    foreach (^model->{many} as &model:R) { #change:R } ¦ ^model->{parent}()->associate(#model:R);
    ^model->{parent}()->dissociate(); ¦ ^model->{pivoted}()->sync([1, 2]); ¦ ^model->{children}()->create([{R.fill}]);
    2× $this->adjust{Model}(^model); ¦ Presenter::present{Model}(^model); ¦ ^model->polish{Model}();
    3× if (#condition) { #change } ¦ ^model->{many} = #models:R;
    ^model->{json} = ['set' => true]; ¦ ^model->{foreign} = #id; ¦ ^model->offsetUnset('{column}'); ¦ ^model->saveQuietly(); ¦ ^model->push();
    ^model->decrement('{number}', 2, ['{optional}' => 'Less']); ¦ ^model->timestamps = false; ¦ ^model->{accessor}; ¦ ^model->toArray();
    if (^model->{one}) { ^model->{one}->extra = #scalar; } ¦ ^model->{many}->transform(#keeper:R); ¦ ^model->{many}->push(#model:R);
    ^model->{pivoted}->each(fn ($row) => $row->pivot?->makeHidden('tag_id')); ¦ ^model->{pivoted}->makeHidden('pivot');
    foreach (['first' => 1, 'second' => 'two'] as $name => $given) { ^model->$name = $given; } ¦ data_set(^model, 'extra', #scalar);
    (new {Model}Service)->handle{Model}(^model); ¦ tap(^model, #changer); ¦ collect([^model])->each(#changer); ¦ (#changer)(^model);
    ^model->{children}()->save(new {R.Model}([{R.fill}])); ¦ ^model->{pivoted}()->attach(3, ['weight' => 5]);`,
  changer: forms`
    2× fn (&model) => ^model#step ¦ 3× function (&model){use} { #change+ } ¦ function ({Model} &model){use} { #change }
    fn (&model) => ^model->extra = #scalar`,
};
