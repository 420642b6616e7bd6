/** Projects that are large in one way each, for any size. */

export interface Shape {
  /** The larger of the two sizes that are compared. */
  readonly size: number;
  files(size: number): Record<string, string>;
  /** Text that the output has only if the input was read to its end. `last` is the last part's number. */
  proof(last: number): string;
}

const USES = String.raw`use Illuminate\Database\Eloquent\Model; use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Http\Resources\Json\JsonResource; use Illuminate\Validation\Rule; use Inertia\Inertia;
use Illuminate\Support\Facades\Route; use Illuminate\Support\Facades\Schema; use Spatie\LaravelData\Data;
use AbeTwoThree\LaravelTsPublish\Attributes\TsEnumMethod;`;

type Files = Record<string, string>;

function lines(count: number, line: (index: number) => string, separator = "\n"): string {
  return Array.from({ length: count }, (_, index) => line(index)).join(separator);
}

function inApp(name: string, source: string): Files {
  return { [`app/${name}.php`]: `<?php namespace App; ${USES}\n${source}` };
}

function routes(body: string): Files {
  return { "routes/web.php": `<?php ${USES}\n${body}` };
}

function model(columns = "", members = ""): Files {
  return {
    "database/migrations/2025_01_01_000000_up.php": String.raw`<?php ${USES}
      return new class extends Illuminate\Database\Migrations\Migration {
        function up() { Schema::create('items', function ($table) { $table->id(); ${columns} }); }
      };`,
    ...inApp("Item", `class Item extends Model { ${members} }`),
  };
}

function resource(body: string, members = ""): Files {
  const source =
    `/** @mixin Item */ class Shown extends JsonResource { function toArray($request) { ${body} } ${members} }`;
  return { ...model(), ...inApp("Shown", source) };
}

function controller(methods: string, table = String.raw`Route::post('a/{item}', [App\ItemController::class, 'run']);`) {
  return { ...model(), ...inApp("ItemController", `class ItemController { ${methods} }`), ...routes(table) };
}

function action(body: string): Files {
  return controller(`function run(Item $item) { ${body} }`);
}

function request(body: string, members = ""): Files {
  return {
    ...controller("function run(Save $request) { return ['saved' => true]; }"),
    ...inApp("Save", `class Save extends FormRequest { function rules() { ${body} } ${members} }`),
  };
}

function enumOf(size: number, members = ""): Files {
  return inApp("Code", `enum Code: string { ${lines(size, (i) => `case C${i} = 'c${i}';`)} ${members} }`);
}

function labelled(size: number, body: string): Files {
  return enumOf(size, `#[TsEnumMethod] function label(): string { ${body} }`);
}

function shape(size: number, proof: string, files: Shape["files"]): Shape {
  return { size, files, proof: (last) => proof.replace("#", String(last)) };
}

export const SHAPES: Readonly<Record<string, Shape>> = {
  "Rule::enum": shape(15_000, "code: Code", (n) => ({
    ...enumOf(n),
    ...request("return ['code' => ['required', Rule::enum(Code::class)]];"),
  })),
  "Rule::in": shape(15_000, "'c#'", (n) => request(`return ['a' => [Rule::in([${lines(n, (i) => `'c${i}',`)}])]];`)),
  "in:": shape(15_000, "'c#'", (n) => request(`return ['a' => 'in:${lines(n, (i) => `c${i}`, ",")}'];`)),
  "required_with": shape(
    2000,
    "f#?:",
    (n) => request(`return [${lines(n, (i) => `'f${i}' => 'required_with:f${(i + 1) % n}|string',`)}];`),
  ),
  "nested rules with messages": shape(2000, "Give f#", (n) =>
    request(
      `return [${lines(n, (i) => `'rows.*.f${i}' => 'required|integer|max:9',`)}];`,
      `function messages() { return [${lines(n, (i) => `'rows.*.f${i}.required' => 'Give f${i}',`)}]; }`,
    )),
  "rules under ifs": shape(
    2000,
    "f#?:",
    (n) => request(`$all = []; ${lines(n, (i) => `if ($this->has('f${i}')) $all['f${i}'] = 'string';`)} return $all;`),
  ),
  "match in an enum": shape(
    5000,
    "'L#'",
    (n) => labelled(n, `return match ($this) { ${lines(n, (i) => `self::C${i} => 'L${i}',`)} };`),
  ),
  "switch in an enum": shape(
    5000,
    "'L#'",
    (n) => labelled(n, `switch ($this->value) { ${lines(n, (i) => `case 'c${i}': return 'L${i}';`)} }`),
  ),
  "table in an enum": shape(
    5000,
    "'L#'",
    (n) => labelled(n, `return [${lines(n, (i) => `'c${i}' => 'L${i}',`)}][$this->value];`),
  ),
  "uses of an enum": shape(2000, "k#: Code", (n) => ({
    ...enumOf(n),
    ...resource(`return [${lines(n, (i) => `'k${i}' => Code::from($this->id),`)}];`),
  })),
  "ifs": shape(
    3000,
    "k#?: number",
    (n) => resource(`$a = []; ${lines(n, (i) => `if ($request->has('k${i}')) $a['k${i}'] = $this->id;`)} return $a;`),
  ),
  "array_merge under ifs": shape(
    3000,
    "k#?: number",
    (n) =>
      resource(
        `$a = []; ${lines(n, (i) => `if ($this->id > ${i}) $a = array_merge($a, ['k${i}' => $this->id]);`)} return $a;`,
      ),
  ),
  "spreads and sums": shape(
    3000,
    "j#: number",
    (n) =>
      resource(`$a = []; ${lines(n, (i) => `$a = [...$a, 'k${i}' => 1]; $a += ['j${i}' => $this->id];`)} return $a;`),
  ),
  "appends in a try": shape(
    4000,
    "last: true",
    (n) =>
      resource(
        `$a = []; try { ${
          lines(n, (i) => `$a[] = f(${i});`)
        } } catch (Exception) {} return ['a' => $a, 'last' => true];`,
      ),
  ),
  "nested keys under ifs": shape(
    3000,
    "k#?: number",
    (n) =>
      resource(
        `$a = ['in' => []]; ${lines(n, (i) => `if ($this->id > ${i}) $a['in']['k${i}'] = $this->id;`)} return $a;`,
      ),
  ),
  "puts into a collection": shape(
    2000,
    "k#?: number",
    (n) =>
      resource(
        `$c = collect(); ${lines(n, (i) => `if ($this->id > ${i}) $c->put('k${i}', $this->id);`)} return $c->all();`,
      ),
  ),
  "assignments": shape(
    8000,
    "k#: number",
    (n) => resource(`$a = []; ${lines(n, (i) => `$a['k${i}'] = $this->id;`)} return $a;`),
  ),
  "variables under ifs": shape(4000, "k#: number", (n) =>
    resource(
      `${lines(n, (i) => `$v${i} = 0; if ($this->id > ${i}) $v${i} = $this->id;`)}
      return [${lines(n, (i) => `'k${i}' => $v${i},`)}];`,
    )),
  "early returns": shape(4000, "last: true", (n) =>
    resource(
      `${lines(n, (i) => `$v${i} = ${i}; if ($this->id === ${i}) return ['n' => ${i}];`)} return ['last' => true];`,
    )),
  "elseifs": shape(
    800,
    "last: true",
    (n) =>
      resource(
        `${
          lines(n, (i) => `if ($this->id === ${i}) $n = ${i};`, " else")
        } else $n = -1; return ['n' => $n, 'last' => true];`,
      ),
  ),
  "switch": shape(5000, "n: string", (n) =>
    resource(
      `switch ($this->id) { ${lines(n, (i) => `case ${i}: $n = 'v${i}'; break;`)} default: $n = ''; }
      return ['n' => $n];`,
    )),
  "match": shape(
    5000,
    "n: string",
    (n) => resource(`return ['n' => match ($this->id) { ${lines(n, (i) => `${i} => 'v${i}',`)} }];`),
  ),
  "when()": shape(
    4000,
    "k#?: number",
    (n) => resource(`return [${lines(n, (i) => `'k${i}' => $this->when($request->has('k'), $this->id),`)}];`),
  ),
  "mergeWhen()": shape(
    2000,
    "k#?: number",
    (n) => resource(`return [${lines(n, (i) => `$this->mergeWhen($request->has('k'), ['k${i}' => $this->id]),`)}];`),
  ),
  "a long array": shape(16_000, "k#: ", (n) => resource(`return [${lines(n, (i) => `'k${i}' => ${i},`)}];`)),
  "a list of shapes": shape(
    4000,
    "name: 'n#'",
    (n) => resource(`return ['rows' => [${lines(n, (i) => `['id' => ${i}, 'name' => 'n${i}'],`)}]];`),
  ),
  "concatenation": shape(
    8000,
    "text: string",
    (n) => resource(`$s = ''; ${lines(n, (i) => `$s .= 'part ${i}' . $this->id;`)} return ['text' => $s];`),
  ),
  "methods of a resource": shape(4000, "k#: number", (n) =>
    resource(
      `return [${lines(n, (i) => `'k${i}' => $this->m${i}(),`)}];`,
      lines(n, (i) => `function m${i}() { return $this->id; }`),
    )),
  "unknowns": shape(8000, "k#: unknown", (n) => resource(`return [${lines(n, (i) => `'k${i}' => f${i}(),`)}];`)),
  "props": shape(
    4000,
    "p#: number",
    (n) => action(`return Inertia::render('Page', [${lines(n, (i) => `'p${i}' => fn () => $item->id,`)}]);`),
  ),
  "writes to a model": shape(1000, "w#:", (n) =>
    action(
      `if ($item->id) $item->first = 1; ${lines(n, (i) => `$item->setAttribute('w${i}', ${i});`)}
      return Inertia::render('Page', ['item' => $item]);`,
    )),
  "a chain": shape(
    800,
    "items: ",
    (n) => action(`return ['items' => Item::query()${lines(n, (i) => `->where('id', '>', ${i})`)}->get()];`),
  ),
  "columns": shape(4000, "c#: string", (n) => model(lines(n, (i) => `$table->string('c${i}');`))),
  "accessors and relations": shape(1000, "a#: number", (n) =>
    model(
      "",
      `protected $appends = [${lines(n, (i) => `'a${i}',`)}];` +
        lines(n, (i) =>
          `function getA${i}Attribute() { return $this->id; } function r${i}() { return $this->hasMany(Item::class); }`),
    )),
  "properties": shape(
    4000,
    "p#: number",
    (n) => inApp("Row", `class Row extends Data { ${lines(n, (i) => `public int $p${i};`)} }`),
  ),
  "routes in a group": shape(
    4000,
    "/in/r#",
    (n) =>
      routes(
        `Route::prefix('in')->group(function () { ${
          lines(n, (i) => `Route::get('r${i}', fn () => 1)->name('r${i}');`)
        } });`,
      ),
  ),
  "actions of a controller": shape(2000, "p#: number", (n) =>
    controller(
      lines(n, (i) =>
        `function m${i}(Item $item) {
          request()->validate(['f' => 'string']); return Inertia::render('P${i}', ['p${i}' => $item->id]);
        }`),
      lines(n, (i) => String.raw`Route::post('r${i}/{item}', [App\ItemController::class, 'm${i}']);`),
    )),
  "imploded cases": shape(15_000, "'c#'", (n) => ({
    ...enumOf(n),
    ...request("return ['a' => 'string|in:' . implode(',', array_column(Code::cases(), 'value'))];"),
  })),
  "cases in a collection": shape(8000, "'c#'", (n) => ({
    ...enumOf(n),
    ...action("return ['all' => collect(Code::cases())->map(fn ($case) => ['id' => $case->value])->values()->all()];"),
  })),
  "arguments": shape(8000, "'c#'", (n) => request(`return ['a' => [Rule::in(${lines(n, (i) => `'c${i}'`, ",")})]];`)),
  "rules of one field": shape(4000, "v#", (n) => request(`return ['a' => [${lines(n, (i) => `'not_in:v${i}',`)}]];`)),
  "calls of validate()": shape(
    2000,
    "f#?:",
    (n) => action(lines(n, (i) => `request()->validate(['f${i}' => 'string']);`)),
  ),
  "renders of a page": shape(
    1000,
    "p#?: number",
    (n) =>
      controller(
        lines(n, (i) => `function m${i}(Item $item) { return Inertia::render('Page', ['p${i}' => $item->id]); }`),
        "",
      ),
  ),
  "pages through helpers": shape(
    1000,
    "p#: number",
    (n) =>
      controller(
        lines(n, (i) =>
          `function m${i}(Item $item) { return $this->h${i}($item->id); }
      private function h${i}($id) { return Inertia::render('P${i}', ['p${i}' => $id]); }`),
        "",
      ),
  ),
  "session keys": shape(1000, "s#: string", (n) =>
    controller(
      `function run() { return [${lines(n, (i) => `'s${i}' => session('s${i}'),`)}]; }` +
        lines(n, (i) => `function m${i}() { return back()->with('s${i}', 'done'); }`),
    )),
  "properties of a class": shape(
    2000,
    "k#: number",
    (n) => resource(`return [${lines(n, (i) => `'k${i}' => $this->p${i},`)}];`, lines(n, (i) => `private int $p${i};`)),
  ),
  "resources": shape(1000, "k#: number", (n) =>
    Object.assign(
      action(`return [${lines(n, (i) => `'r${i}' => new R${i}($item),`)}];`),
      ...Array.from({ length: n }, (_, i) =>
        inApp(`R${i}`, `class R${i} extends JsonResource { function toArray($r) { return ['k${i}' => $this->id]; } }`)),
    )),
  "diagnostics": shape(
    8000,
    "Code::C#",
    (n) => inApp("Code", `enum Code: string { ${lines(n, (i) => `case C${i} = MISSING_${i};`)} }`),
  ),
};
