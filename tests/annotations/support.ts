import { check } from "../support/check.ts";

export const OUTPUT = "resources/js/types/generated.ts";
export const START = "// [ts-annotations:start]\n// ⚠️  Auto-generated — do not edit between these comments.";
export const END = "// [ts-annotations:end]";
export const USE = String.raw`use Brunoscode\LaravelTsAnnotations\Attributes\{TS, TSType, TSEnum};`;

/** Two outputs without the default helper types, which would only pad every expectation. */
export const CONFIG = {
  "config/ts-annotations.php": `return ['outputs' => [
    'default' => ['path' => resource_path('js/types/generated.ts')],
    'admin' => ['path' => resource_path('js/admin/types.ts'), 'imports' => []],
  ]];`,
};

/** A project of one scanned file, in the namespace `App\Data`. */
export function project(code, more = {}) {
  return { ...CONFIG, "app/Data/A.php": `namespace App\\Data; ${USE}\n${code}`, ...more };
}

/** What stands between the notice and the end marker. */
export function entries(files, options) {
  return check(files, options)[OUTPUT].slice(START.length, -END.length - 1).trim();
}

/** The body that one attribute's arguments give. */
export function bodyOf(args, more) {
  return entries(project(`#[TS(${args})] class A { const NAME = 'N'; }`, more)).split("\n").slice(1).join("\n");
}
