/** The PHP of the benchmark's app, without opening tags. */

export interface Kind {
  readonly name: string;
  readonly table: string;
  /** The model that this one belongs to. */
  readonly kit: string;
  /** The model that this one has many of. */
  readonly part: string;
}

export type Area = "Api" | "Web";

export function migration({ table }: Kind): string {
  return `use Illuminate\\Database\\Migrations\\Migration;
use Illuminate\\Database\\Schema\\Blueprint;
use Illuminate\\Support\\Facades\\Schema;

return new class extends Migration {
    public function up(): void
    {
        Schema::create('${table}', static function (Blueprint $stock): void {
            $stock->id();
            $stock->string('code', 32)->unique();
            $stock->string('caption');
            $stock->string('grade', 16)->default('new');
            $stock->string('supplier_token');
            $stock->foreignId('kit_id')->index()->nullable();
            $stock->unsignedSmallInteger('on_hand')->default(1);
            $stock->decimal('weight', 8, 3);
            $stock->boolean('fragile')->default(true);
            $stock->longText('handling')->nullable();
            $stock->json('sizes')->nullable();
            $stock->dateTime('counted_at')->nullable();
            $stock->softDeletes();
            $stock->timestamps();
        });
    }

    public function down(): void
    {
        Schema::drop('${table}');
    }
};
`;
}

export function model({ name, table, kit, part }: Kind): string {
  return `namespace App\\Models;

use App\\Enums\\${name}Grade;
use Illuminate\\Database\\Eloquent\\{Model, SoftDeletes};
use Illuminate\\Database\\Eloquent\\Casts\\Attribute;
use Illuminate\\Database\\Eloquent\\Relations\\{BelongsTo, HasMany};

final class ${name} extends Model
{
    use SoftDeletes;

    protected $appends = ['barcode'];
    protected $fillable = ['code', 'caption', 'grade', 'on_hand', 'weight', 'fragile', 'handling', 'sizes', 'counted_at'];
    protected $hidden = ['supplier_token'];
    protected $table = '${table}';

    public function kit(): BelongsTo
    {
        return $this->belongsTo(${kit}::class, 'kit_id');
    }

    public function parts(): HasMany
    {
        return $this->hasMany(${part}::class, 'kit_id');
    }

    protected function barcode(): Attribute
    {
        return Attribute::make(get: fn (): string => '*' . $this->code . '*');
    }

    protected function casts(): array
    {
        return [
            'counted_at' => 'datetime',
            'fragile' => 'boolean',
            'grade' => ${name}Grade::class,
            'sizes' => 'array',
            'weight' => 'decimal:3',
        ];
    }
}
`;
}

export function annotatedEnum({ name }: Kind): string {
  return `namespace App\\Enums;

use BrunosCode\\LaravelTsAnnotations\\Attributes\\TSEnum;

#[TSEnum]
enum ${name}Grade: string
{
    case Fresh = 'new';
    case Worn = 'worn';
    case Scrap = 'scrap';

    public function shelf(): string
    {
        return match ($this) {
            self::Fresh => 'front',
            self::Worn => 'back',
            self::Scrap => 'yard',
        };
    }
}
`;
}

export function resource({ name, kit }: Kind): string {
  return `namespace App\\Http\\Resources;

use App\\Models\\${name};
use Illuminate\\Http\\Request;
use Illuminate\\Http\\Resources\\Json\\JsonResource;

/**
 * @mixin ${name}
 */
final class ${name}Resource extends JsonResource
{
    public function toArray(Request $http): array
    {
        return [
            'id' => $this->id,
            'caption' => $this->caption,
            'grade' => $this->grade,
            'weight' => $this->weight,
            'counted_on' => $this->counted_at?->toDateString(),
            'handling' => $this->when($http->has('verbose'), $this->handling),
            'kit' => ${kit}Resource::make($this->whenLoaded('kit')),
            'parts_count' => $this->whenCounted('parts'),
        ];
    }
}
`;
}

export function request({ name }: Kind, verb: "Create" | "Edit"): string {
  const need = verb === "Create" ? "required" : "sometimes";
  return `namespace App\\Http\\Requests;

use App\\Enums\\${name}Grade;
use Illuminate\\Foundation\\Http\\FormRequest;
use Illuminate\\Validation\\Rule;

final class ${verb}${name}Request extends FormRequest
{
    public function rules(): array
    {
        return [
            'caption' => ['${need}', 'string', 'max:120'],
            'grade' => ['${need}', Rule::enum(${name}Grade::class)],
            'weight' => '${need}|numeric|gt:0',
            'handling' => 'nullable|string',
            'sizes' => ['array', 'max:3'],
            'sizes.*.axis' => ['required', 'string'],
            'sizes.*.millimetres' => ['required', 'integer', 'min:1'],
        ];
    }
}
`;
}

export function controller({ name, table }: Kind, area: Area): string {
  const answers = area === "Api"
    ? {
      index: `${name}Resource::collection($page)`,
      show: `${name}Resource::make($stock->load('kit'))`,
      saved: `${name}Resource::make($stock)`,
    }
    : {
      index:
        `Inertia::render('Stock/${name}List', ['rows' => ${name}Resource::collection($page), 'pages' => $page->lastPage()])`,
      show:
        `Inertia::render('Stock/${name}Card', ['stock' => $stock, 'parts' => Inertia::defer(fn () => $stock->parts)])`,
      saved: `redirect()->route('web.${table}.show', $stock)`,
    };
  return `namespace App\\Http\\Controllers\\${area};

use App\\Http\\Requests\\Create${name}Request;
use App\\Http\\Requests\\Edit${name}Request;
use App\\Http\\Resources\\${name}Resource;
use App\\Models\\${name};
${area === "Web" ? "use Inertia\\Inertia;\n" : ""}
final class ${name}Controller
{
    public function index()
    {
        $page = ${name}::with('kit')->withCount('parts')->orderBy('code')->paginate(perPage: 50);

        return ${answers.index};
    }

    public function store(Create${name}Request $form)
    {
        $stock = ${name}::query()->create($form->validated());

        return ${answers.saved};
    }

    public function show(${name} $stock)
    {
        return ${answers.show};
    }

    public function update(Edit${name}Request $form, ${name} $stock)
    {
        $stock->fill($form->validated())->save();

        return ${answers.saved};
    }

    public function destroy(${name} $stock)
    {
        $stock->deleteOrFail();

        return response()->noContent();
    }
}
`;
}

/** Code that no type depends on, which is most of any app. */
export function service({ name }: Kind, bay: number): string {
  const methods = ["Truck", "Van", "Barge", "Train", "Plane"].map((vehicle) =>
    `    /** Splits the pallets into loads, heaviest first, so that none is over the limit. */
    public function load${vehicle}(array $pallets, int $limit = 900): array
    {
        usort($pallets, fn (array $a, array $b) => $b['weight'] <=> $a['weight']);
        $loads = [[]];
        $room = $limit;
        while ($pallet = array_shift($pallets)) {
            if ($pallet['weight'] > $room) {
                [$loads[], $room] = [[], $limit];
            }
            $loads[count($loads) - 1][] = $pallet['code'];
            $room -= $pallet['weight'];
        }

        return $loads;
    }
`
  );
  return `namespace App\\Services\\${name};

final class Bay${bay}Planner
{
${methods.join("\n")}}
`;
}

export function routes(kinds: readonly Kind[], area: Area): string {
  const lines = kinds.map(({ name, table }) =>
    `Route::apiResource('${table}', Controllers\\${area}\\${name}Controller::class)
    ->names('${area.toLowerCase()}.${table}')
    ->parameter('${table}', 'stock');
`
  );
  return `use App\\Http\\Controllers;
use Illuminate\\Support\\Facades\\Route;

${lines.join("")}`;
}

export const BOOTSTRAP = `use Illuminate\\Foundation\\Application;

$root = dirname(__DIR__);

return Application::configure($root)
    ->withRouting(api: $root . '/routes/api.php', web: $root . '/routes/web.php')
    ->withExceptions()
    ->withMiddleware()
    ->create();
`;
