/** Rule sets as the files of one app, each with a route of its own. */
import type { Json } from "../../../mod.ts";
import { firstValueOf, type RuledField, type RuleSet } from "./rule_set.ts";
import { CHECKS, PLACES } from "./spellings.ts";

const USES = String.raw`use App\Enums\{Grade, Size}; use App\Rules\Anything; use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Http\Request; use Illuminate\Support\{Arr, Str}; use Illuminate\Support\Facades\Validator;
use Illuminate\Validation\Rule; use Illuminate\Validation\Rules\{Enum, Password};`;

const SHARED_FILES = {
  "bootstrap/app.php": String.raw`<?php return Illuminate\Foundation\Application::configure(dirname(__DIR__))
    ->withRouting(web: __DIR__.'/../routes/web.php')->create();`,
  "app/Enums/Size.php": String
    .raw`<?php namespace App\Enums; enum Size: string { case Small = 's'; case Large = 'l'; }`,
  "app/Enums/Grade.php": String.raw`<?php namespace App\Enums; enum Grade: int { case Low = 0; case High = 5; }`,
  "app/Rules/Anything.php": String.raw`<?php namespace App\Rules;
    class Anything implements \Illuminate\Contracts\Validation\ValidationRule {
      public function validate(string $attribute, mixed $value, \Closure $fail): void {} }`,
};

function phpOf(value: Json): string {
  if (typeof value !== "object" || value === null) return typeof value === "string" ? `'${value}'` : String(value);
  const isList = Array.isArray(value);
  return `[${Object.entries(value).map(([key, one]) => (isList ? "" : `'${key}' => `) + phpOf(one)).join(", ")}]`;
}

function entriesOf(field: RuledField, key: string, isPiped: boolean): string[] {
  const rules = [...field.before, ...field.kind?.rules ?? [], ...field.after];
  const isText = isPiped && rules.every((rule) => rule.startsWith("'"));
  const list = isText ? `'${rules.map((rule) => rule.slice(1, -1)).join("|")}'` : `[${rules.join(", ")}]`;
  return [
    ...field.kind ? [`'${key}' => ${list}`] : [],
    ...field.children.flatMap((child) => entriesOf(child, `${key}.${child.name}`, isPiped)),
  ];
}

/** The classes of a rule set by their folder in `app/Http`, with names that end in `suffix`. */
export function classesOf({ fields, check, place, isPiped }: RuleSet, suffix = ""): Record<string, string> {
  const { isForm, code, members: hooks = "" } = CHECKS[check];
  const { home, code: rewrite, read } = PLACES[place];
  const rules = `[${fields.flatMap((field) => entriesOf(field, field.name, isPiped)).join(", ")}]`;
  const made = fields.flatMap((field) => {
    const value = field.conversion?.code.replaceAll("{value}", () => read.replace("{key}", field.name))
      .replace("{natural}", () => phpOf(firstValueOf(field)));
    return value ? `'${field.name}' => ${value}` : [];
  });
  const at = (wanted: typeof home): string =>
    home === wanted && made.length > 0 ? rewrite.replace("{new}", () => `[${made.join(", ")}]`) : "";
  const parameter = isForm ? `\\App\\Http\\Requests\\Save${suffix}` : "Request";
  const body = `${at("action")} ${code.replace("{rules}", () => rules)}`;
  const members = `function rules() { return ${rules.replaceAll("$request", () => "$this")}; } ${at("form")} ${hooks}`;
  const handle = `function handle($request, $next) { ${at("middleware")} return $next($request); }`;
  return {
    Controllers: `class Form${suffix}Controller { function save(${parameter} $request) { ${body} } }`,
    ...(isForm && { Requests: `class Save${suffix} extends FormRequest { ${members} }` }),
    ...(at("middleware") && { Middleware: `class Tidy${suffix} { ${handle} }` }),
  };
}

/** The names of what the rule set at an index is sent to, and of its types. */
export function namesAt({ check }: RuleSet, index: number): { url: string; request: string; response: string } {
  const action = `Form${index}ControllerSave`;
  return {
    url: `/${index}`,
    request: CHECKS[check].isForm ? `Save${index}` : `${action}Request`,
    response: `${action}Response`,
  };
}

export function appOf(sets: readonly RuleSet[]): Record<string, string> {
  const files: Record<string, string> = { ...SHARED_FILES, "routes/web.php": "<?php\n" };
  sets.forEach((set, index) => {
    const classes = classesOf(set, String(index));
    for (const [folder, code] of Object.entries(classes)) {
      files[`app/Http/${folder}/${code.split(" ")[1]}.php`] =
        `<?php namespace App\\Http\\${folder};\n${USES}\n${code}\n`;
    }
    const middleware = classes.Middleware ? `->middleware(App\\Http\\Middleware\\Tidy${index}::class)` : "";
    files["routes/web.php"] +=
      `Route::post('${index}', [App\\Http\\Controllers\\Form${index}Controller::class, 'save'])${middleware};\n`;
  });
  return files;
}
