import assert from "node:assert/strict";
import { once } from "../../lib/base/memo.ts";
import { describeType } from "../../lib/emit/describe.ts";
import { run } from "../support/check.ts";
import { app } from "../support/project.ts";
import { project, USES } from "./support.ts";

const { raw } = String;

const TABLES = {
  farms: "id(); text('name'); integer('acres')",
  goats: "id(); foreignId('farm_id'); text('name'); integer('age'); text('note')->nullable()",
  fairs: "id(); text('town')",
  fair_goat:
    "uuid('id'); foreignId('goat_id'); foreignId('fair_id'); integer('rank'); integer('paid'); timestamps(); text('ring')",
  badges: "id(); text('label')",
  holders: "foreignId('badge_id'); morphs('holder'); integer('level')",
  photos: "id(); morphs('subject')",
  barns: "id(); foreignId('farm_id'); text('name')",
  hens: "id(); foreignId('farm_id'); text('name')",
  ducks: "id(); text('name')",
};

const MODELS = [
  "abstract class Base extends Model { public $timestamps = false; protected $guarded = []; }",
  `class Farm extends Base {
    function goats() { return $this->hasMany(Goat::class); }
    function barns() { return $this->hasMany(Barn::class); }
    function hens() { return $this->hasMany(Hen::class); }
    function namesake() { return $this->hasOne(Goat::class, 'name', 'name'); }
    function mascot() { return $this->hasOne(Goat::class)->withDefault(); }
    function eldest() { return $this->hasOne(Goat::class)->ofMany('age'); }
    function photos() { return $this->morphMany(Photo::class, 'subject'); } }`,
  `class Goat extends Base {
    protected $casts = ['age' => 'decimal:1'];
    function farm() { return $this->belongsTo(Farm::class); }
    function fairs() { return $this->belongsToMany(Fair::class); }
    function shows() { return $this->belongsToMany(Fair::class)->using(Entry::class)->withPivot('rank', 'paid'); }
    function badges() { return $this->morphToMany(Badge::class, 'holder'); }
    function photos() { return $this->morphMany(Photo::class, 'subject'); } }`,
  "class Fair extends Base {}",
  "class Badge extends Base {}",
  "class Photo extends Base { function subject() { return $this->morphTo(); } }",
  `class Entry extends Pivot {
    protected $casts = ['paid' => 'bool'];
    function getWonAttribute() { return $this->rank === 1; } }`,
  `class Barn extends Base { function newEloquentBuilder($query) { return new BarnQuery($query); } }`,
  `class BarnQuery extends Builder {
    function get($columns = ['*']) { return parent::get($columns)->each->setAttribute('seen', true); } }`,
  "#[A\\CollectedBy(Flock::class)] class Hen extends Base {}",
  "class Duck extends Base { function newCollection(array $models = []) { return new Flock($models); } }",
  raw`class Flock extends \Illuminate\Database\Eloquent\Collection {
    function names() { return $this->pluck('name'); }
    function jsonSerialize(): array { return ['birds' => parent::jsonSerialize()]; } }`,
];

/** A test for each action's body, of the type that it sends. The farm's types are generated once for all of them. */
export function actionsSend(rows, { models = [] } = {}) {
  const types = once(() => {
    const actions = rows.map(([, body, , parameters = "Request $request, Farm $farm, Goat $goat"], index) =>
      `function a${index}(${parameters}) { ${body} }`
    );
    const more = app(
      { Controllers: `class FarmController { ${actions.join("\n")} }` },
      raw`${USES} use App\Models\{Farm, Goat, Fair, Photo, Barn, Hen, Duck, Plot, Hut}; use Illuminate\Http\Request;
        use Illuminate\Support\Facades\DB;`,
    );
    const files = { ...project([...MODELS, ...models], TABLES, { with: ["responses"] }), ...more };
    const { declarations } = run(files).contract;
    return (name) =>
      describeType(declarations.find((one) => one.name === name).type, declarations).replaceAll("; }", " }");
  });
  rows.forEach(([name, , expected], index) =>
    Deno.test(name, () => assert.equal(types()(`FarmControllerA${index}Response`), expected))
  );
}
