import assert from "node:assert/strict";
import { initialise } from "../../lib/init/mod.ts";
import { generate, memorySources } from "../../mod.ts";

export function composer(...packages) {
  const require = Object.fromEntries(packages.map((name) => [name, "*"]));
  return { "composer.json": JSON.stringify({ require, autoload: { "psr-4": { "App\\": "app/" } } }) };
}

export function phpConfig(name, items) {
  return { [`config/${name}.php`]: `<?php\nreturn [${items}];\n` };
}

/** Runs init, and then generate with what it wrote. */
export function init(files, options) {
  const result = initialise(memorySources(files), options);
  assert.deepEqual(result.diagnostics, []);
  const generated = generate(memorySources({ ...files, ...Object.fromEntries(result.files) }));
  assert.equal(generated.failure, undefined, JSON.stringify(generated.diagnostics));
  return {
    ...result,
    config: JSON.parse(result.files.get("typeferry.json")),
    output: Object.fromEntries(generated.files),
    dropped: result.tools.flatMap(({ dropped }) => dropped.map((one) => `${one.settings.join(", ")}: ${one.reason}`)),
  };
}

/** Code that uses every attribute for which there is a stub, each argument by name. */
export const ATTRIBUTED = {
  "app/Data/Note.php": String.raw`<?php
namespace App\Data;
use AbeTwoThree\LaravelTsPublish\Attributes\{TsCase, TsCasts, TsEnum, TsEnumMethod, TsEnumStaticMethod, TsExclude, TsResource, TsType};
use BrunosCode\LaravelTsAnnotations\Attributes\TS as OldTS;
use OybekDaniyarov\LaravelTrpc\Attributes\TypedRoute;
use Spatie\TypeScriptTransformer\Attributes\{AdditionalImport, Hidden, LiteralTypeScriptType, Optional, RecordTypeScriptType, TypeScript, TypeScriptType};

#[\Typeferry\Attributes\TS(body: 'export type A = 1;', output: 'default'), \Typeferry\Attributes\TS('export type B = 2;')]
#[\Typeferry\Attributes\TSType(name: 'Memo', output: 'default'), OldTS(body: 'export type C = 3;')]
#[TypeScript(name: 'Jotting', location: ['Shop'])]
class Note {
  #[LiteralTypeScriptType(typeScript: 'Money', additionalImports: [new AdditionalImport(path: '@/money', names: 'Money')], references: [])]
  public int $price;
  #[TypeScriptType(type: 'int[]'), Optional] public array $ids;
  #[RecordTypeScriptType(keyType: 'string', valueType: 'int', array: true)] public array $counts;
  #[Hidden] public string $secret;
}

#[\Typeferry\Attributes\TSEnum(output: 'default'), TsEnum(name: 'Mood', description: 'd')]
enum Tone: string {
  #[TsCase(name: 'Glad', value: 'glad', description: 'd')] case Up = 'up';
  #[TsExclude] case Down = 'down';
  #[TsEnumMethod(name: 'text', description: 'd', params: [])] public function label(): string { return 'x'; }
  #[TsEnumStaticMethod(name: 'total', description: 'd', params: [])] public static function size(): int { return 2; }
}

#[TsCasts(types: ['a' => 'string']), TsType(type: 'string'), TsResource(name: 'N', model: Note::class, description: 'd')]
class Other {
  #[TypedRoute(request: Note::class, query: null, response: Note::class, errorResponse: null, isCollection: true, isPaginated: false)]
  public function show() {}
}
`,
};
