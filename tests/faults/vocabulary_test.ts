/** Every JavaScript object seems to have these keys, so a table of Laravel's words must not find them. */
import assert from "node:assert/strict";
import { run } from "../support/check.ts";
import { app } from "../support/project.ts";
import { BOOTSTRAP, EVERYTHING, USES } from "./support.ts";

const { raw } = String;

/** All that a run says about a project that uses `word` wherever Laravel expects one of its own. */
function resultWith(word) {
  const { files, diagnostics } = run({
    ...BOOTSTRAP,
    ...app({
      "config/database.php":
        `return ['default' => 'mysql', 'connections' => ['mysql' => ['driver' => 'mysql'], 'b' => ['driver' => '${word}']]];`,
      "database/schema/mysql-schema.sql":
        `CREATE TABLE dumps (a ${word}, b int ${word}); ALTER TABLE dumps ${word} a; ${word} x;`,
      "database/migrations/1_up.php":
        raw`return new class extends Illuminate\Database\Migrations\Migration { function up() {
        Schema::create('items', function ($t) { $t->id(); $t->addColumn('${word}', 'a'); $t->text('b')->${word}();
          $t->foreignIdFor(App\Models\Item::class); $t->text('c'); $t->${word}('d'); });
        Schema::create('types', fn ($t) => $t->enum('a', [Schema::getColumnType('items', 'a')]));
        Schema::connection('b')->create('others', fn ($t) => $t->boolean('a')); } };`,
      "routes/api.php":
        `Route::resource('a', 'C')->only('${word}', 'index')->names(['${word}' => 'x'])->middleware('${word}');
        Route::resource('b', 'C', ['except' => ['${word}']])->middlewareFor('${word}', '${word}:a');
        Route::match(['${word}'], 'c', 'C@a'); Route::get('d/{a:${word}}', 'C@a')->${word}(); Route::${word}('e');`,
      Models: [
        `class Item extends Model { protected $keyType = '${word}'; protected $with = ['${word}']; protected $appends = ['${word}'];
          protected $casts = ['b' => '${word}', 'c' => 'encrypted:${word}']; function a() { return $this->${word}(self::class); } }`,
        "class Dump extends Model {}",
        "class Type extends Model {}",
        "class Other extends Model { protected $connection = 'b'; }",
      ],
      Requests:
        `class Save extends FormRequest { function rules() { return ['a' => '${word}', 'b' => 'string|${word}:1',
        'c' => 'required_${word}:a|email:${word}|mimes:${word}|date_format:${word}|after:${word}', 'd' => [Rule::${word}()],
        'e' => [Rule::file()->${word}()->max('1${word}')], 'f' => 'regex:/[[:${word}:]]/']; }
        function messages() { return ['${word}' => 'x', 'b.string' => ':${word}']; } }`,
      Data: `class A extends Data { /** @var ${word}<int> */ public $a; public ${word} $b; }`,
      Resources:
        raw`class R extends JsonResource { function toArray($r) { return [${word}(), ${word}, \Str::${word}('a'),
        str('a')->${word}(), collect([1])->${word}(), now()->${word}, \Arr::${word}([]), $r->${word}(), $this->${word}(),
        \App\Models\Item::${word}(), \App\Models\Item::withAggregate('a', 'b', '${word}')->first(), response()->${word}(),
        \Inertia\Inertia::${word}(), app('${word}'), config('${word}'), collect([['a' => 1]])->where('a', '${word}', 1)]; } }`,
    }, USES),
  }, EVERYTHING);
  assert.ok(files.size > 10);
  return [...files.values(), ...diagnostics.map(({ message }) => message)].join("\n");
}

for (const [word, twin] of [["constructor", "constructer"], ["__proto__", "__prota__"], ["valueOf", "valueOg"]]) {
  Deno.test(`${word} is a word like any other`, () => {
    const masked = (text) => text.replace(/construct[eo]r|prot[oa](?![a-z])|value[ _]?o[fg]/gi, "WORD").split("\n");
    assert.deepEqual(masked(resultWith(word)), masked(resultWith(twin)));
  });
}
