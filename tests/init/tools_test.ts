import assert from "node:assert/strict";
import { initialise } from "../../lib/init/mod.ts";
import { generate, memorySources } from "../../mod.ts";
import { composer, init, phpConfig } from "./support.ts";

const APP = {
  "bootstrap/app.php": `<?php return Illuminate\\Foundation\\Application::configure(basePath: dirname(__DIR__))
    ->withRouting(web: __DIR__.'/../routes/web.php')->create();`,
  "app/Enums/Status.php": "<?php namespace App\\Enums; enum Status: string { case On = 'on'; }",
  "app/Models/User.php":
    "<?php namespace App\\Models; /** @property int $id */ class User extends \\Illuminate\\Database\\Eloquent\\Model {}",
  "routes/web.php": "<?php \\Illuminate\\Support\\Facades\\Route::get('/api/ping', fn () => 1)->name('ping');",
};
const vite = (call) => ({
  "vite.config.ts":
    `import { wayfinder } from '@laravel/vite-plugin-wayfinder';\nexport default { plugins: [${call}, other({ path: 'no' })] };`,
});

Deno.test("a project with no tool gets an empty config", () => {
  const { config, tools } = init({ ...composer(), ...APP, ...phpConfig("typescript", "'a' => 1") });
  assert.deepEqual([config, tools], [{}, []]);
});

Deno.test("Wayfinder's import paths keep working", () => {
  const { config, output, steps } = init({
    ...composer("laravel/wayfinder"),
    ...APP,
    ...vite("wayfinder()"),
    "package.json":
      '{\n"devDependencies": { "@laravel/vite-plugin-wayfinder": "1" },\n"x": "php artisan wayfinder:generate" }',
    "resources/js/actions/Old.ts": "export {};",
  });
  assert.deepEqual(config, { only: ["annotations", "routes"], outDir: "resources/js" });
  assert.match(output["resources/js/routes/index.ts"], /ping/);
  assert.deepEqual(steps.slice(0, 5), [
    "Delete what laravel/wayfinder generated: its files in resources/js/actions/.",
    "Replace the plugin imported at vite.config.ts:1 with typeferry's Vite plugin.",
    "Run typeferry in place of the old command at package.json:3.",
    "Run: npm remove @laravel/vite-plugin-wayfinder",
    "Run: composer remove laravel/wayfinder",
  ]);
});

for (
  const [name, files, outDir, routes, isUnsure] of [
    ["plugin options", vite("wayfinder({ path: './src/gen', actions: false })"), "src/gen", { actions: false }],
    ["a commented option", vite("wayfinder({\n// path: 'old',\nformVariants: true })"), "resources/js"],
    ["a computed path", vite("wayfinder({ path: base + '/x' })"), "resources/js", undefined, true],
    ["options in a variable", vite("wayfinder(options)"), "resources/js", undefined, true],
    ["script flags", { Makefile: "\tphp artisan wayfinder:generate --path=js/w --skip-routes" }, "js/w", {
      named: false,
    }],
  ]
) {
  Deno.test(`Wayfinder with ${name}`, () => {
    const { config, dropped } = init({ ...composer("laravel/wayfinder"), ...APP, ...files });
    assert.deepEqual([config.outDir, config.routes, dropped.length > 0], [outDir, routes, isUnsure ?? false]);
  });
}

Deno.test("our own output is not named for deletion", () => {
  const files = { ...composer("laravel/wayfinder"), ...APP };
  assert.doesNotMatch(init({ ...files, ...init(files).output }).steps.join(), /Delete/);
});

Deno.test("laravel-ts-annotations gives the same output once its config is deleted", () => {
  const code = {
    ...composer(),
    "src/A.php": "<?php #[\\Typeferry\\Attributes\\TS('export type A = 1;', 'admin')] class A {}",
  };
  const old = phpConfig(
    "ts-annotations",
    `'scan' => [base_path('src'), app_path('Data')], 'markers' => ['start' => '// <', 'end' => '// >'],
     'outputs' => ['admin' => ['path' => resource_path('admin.ts'), 'imports' => ['// hi']]]`,
  );
  const { files, dropped } = init({ ...code, ...old });
  const after = generate(memorySources({ ...code, ...Object.fromEntries(files) }));
  assert.match(after.files.get("resources/admin.ts"), /^\/\/ <[^]*\/\/ hi[^]*type A/);
  assert.deepEqual([after.files, after.diagnostics], [generate(memorySources({ ...code, ...old })).files, []]);
  assert.deepEqual(dropped, ["scan: there are no PHP files in app/Data"]);
});

Deno.test("typescript-transformer 2", () => {
  const { config, output, dropped } = init({
    ...composer(),
    ...APP,
    ...phpConfig(
      "typescript-transformer",
      `'auto_discover_types' => [app_path(), base_path('src')], 'output_file' => resource_path('js/types/all.ts'),
       'writer' => Spatie\\TypeScriptTransformer\\Writers\\ModuleWriter::class, 'transform_to_native_enums' => true,
       'default_type_replacements' => [DateTime::class => 'string', A\\Id::class => '?int', A\\B::class => A\\C::class, A\\D::class => fn () => 1],
       'formatter' => null, 'collectors' => [A\\Mine::class]`,
    ),
  });
  assert.deepEqual([config.paths, config.mappings], [["src"], { "A\\Id": "number | null" }]);
  assert.match(output["resources/js/types/all.ts"], /export enum Status/);
  assert.deepEqual(dropped, [
    'default_type_replacements.A\\B: write its TypeScript type under "mappings"',
    "default_type_replacements.A\\D: cannot be evaluated without running PHP",
    "collectors: no equivalent",
  ]);
});

Deno.test("typescript-transformer 3 is read from its provider", () => {
  const { config, output, dropped, steps } = init({
    ...composer("spatie/laravel-typescript-transformer"),
    ...APP,
    "app/Providers/Types.php": `<?php namespace App\\Providers;
      use Spatie\\TypeScriptTransformer as T;
      class Types extends \\Spatie\\LaravelTypeScriptTransformer\\TypeScriptTransformerApplicationServiceProvider {
        const FILE = 'app.d.ts';
        protected function configure(T\\TypeScriptTransformerConfigFactory $config): void {
          $config->transformDirectories(app_path('Enums'))->outputDirectory(resource_path('js'));
          $config->transformer(new T\\Transformers\\EnumTransformer(useUnionEnums: false))
            ->replaceType(\\A\\Id::class, 'int')->writer(new T\\Writers\\GlobalNamespaceWriter('types/' . self::FILE));
        }
      }`,
  });
  assert.deepEqual([config.enums, config.mappings], [{ include: ["app/Enums"], style: "native" }, {
    "A\\Id": "number",
  }]);
  assert.match(output["resources/js/types/app.d.ts"], /namespace App\.Enums/);
  assert.deepEqual(dropped, ["transformer: no equivalent"]);
  assert.ok(steps.includes("Delete app/Providers/Types.php, and the line that registers it."));
});

for (
  const [name, file, items, expected, path] of [
    [
      "abetwothree/laravel-ts-publish",
      "ts-publish",
      `'output_directory' => resource_path('/js/data/'), 'namespace_strip_prefix' => 'App', 'timestamps_as_date' => true,
       'enums' => ['use_tolki_package' => false, 'auto_include_methods' => true, 'excluded' => [A\\B::class]],
       'models' => ['template' => 'laravel-ts-publish::model-full', 'additional_directories' => ['lib']],
       'routes' => ['enabled' => false, 'except' => ['admin.*']], 'vite_env' => ['enabled' => false]`,
      {
        only: ["annotations", "enums", "models", "resources", "requests", "pages", "events"],
        outDir: "resources/js/data",
        layout: "modular",
        output: { declare: "interface", stripPrefix: "App" },
        paths: ["lib"],
        enums: { exclude: ["A\\B"], aliases: true, metadata: true, methods: "all" },
        models: { dates: "Date" },
        routes: { except: { names: ["admin.*"] } },
      },
      "resources/js/data/models/user.ts",
    ],
    [
      "oybek-daniyarov/laravel-trpc",
      "trpc",
      `'route_mode' => env('MODE', 'named'), 'api_prefix' => 'api', 'exclude_patterns' => [], 'exclude_methods' => ['options', 'head'],
       'route_name_mappings' => ['api/ping' => 'a.b'], 'outputs' => ['queries' => true], 'postman' => ['base_url' => '{{base_url}}']`,
      {
        only: ["annotations", "client", "react-query"],
        client: { mode: "named", names: { "api/ping": "a.b" }, exclude: [] },
      },
      "resources/js/typeferry/client/index.ts",
    ],
    [
      "frolax/laravel-typescript",
      "typescript",
      `'writer' => ['default' => 'type', 'enum_style' => 'union', 'fillable_types' => true], 'case' => ['columns' => 'camel'],
       'relations' => ['counts' => ['enabled' => false]], 'mappings' => ['custom' => ['point' => 'Point']]`,
      {
        only: ["annotations", "enums", "models"],
        outDir: "resources/types/generated",
        layout: "files",
        mappings: { point: "Point" },
        enums: { style: "union" },
        models: { aliases: ["fillable"], counts: false, columnCase: "camel" },
      },
      "resources/types/generated/models/user.ts",
    ],
    [
      "synergitech/laravel-typescript-generator",
      "typescript-generator",
      `'nullable_style' => 'optional', 'type_overrides' => [App\\Models\\User::class => ['id' => '1 | 2']]`,
      {
        only: ["annotations", "models"],
        outDir: "resources/js/types",
        layout: "files",
        output: { extension: ".d.ts", declare: "interface" },
        models: {
          docs: true,
          relations: false,
          nullable: "optional",
          overrides: { "App\\Models\\User": { id: "1 | 2" } },
        },
      },
      "resources/js/types/models/index.d.ts",
    ],
    [
      "campelo/laravel-typescript-models",
      "typescript-models",
      `'generate_zod_schemas' => true, 'generate_yup_schemas' => false, 'split_by_domain' => 'class', 'include_models' => true,
       'requests_paths' => [app_path('Forms')], 'resources_paths' => [app_path('Http/Resources')], 'infer_resource_types' => false`,
      {
        only: ["annotations", "models", "resources", "requests", "zod"],
        layout: "domain",
        output: { declare: "interface", domainBy: "model" },
        models: { aliases: ["array", "paginated"] },
        requests: { include: ["app/Forms"] },
      },
      "resources/js/typeferry/user.ts",
    ],
    [
      "diephp/laravel-resources-typescript",
      "resources2typescript",
      `'output_typescript_file' => 'front/Api.ts'`,
      {
        only: ["annotations", "resources"],
        outDir: "front",
        layout: "single",
        output: { file: "Api.ts", declare: "interface" },
        enums: { style: "union" },
      },
      "front/Api.ts",
    ],
    [
      "diagonal/laravel-ts-enum-generator",
      "ts-enum-generator",
      `'default_source_dir' => 'app/Enums', 'output' => ['use_namespaces' => false, 'generate_generic_utils' => false]`,
      {
        only: ["annotations", "enums"],
        outDir: "resources/ts/enums",
        layout: "single",
        output: { file: "enums.ts" },
        enums: { helpers: "each" },
      },
      "resources/ts/enums/enums.ts",
    ],
    [
      "joshcirre/inertiakit",
      "inertiakit",
      `'models' => [App\\Models\\User::class]`,
      { only: ["annotations", "models", "pages"], models: { include: ["App\\Models\\User"] } },
      "resources/js/typeferry/models.ts",
    ],
  ]
) {
  Deno.test(`the config of ${name}`, () => {
    const resource =
      "<?php namespace App\\Http\\Resources; class R extends \\Illuminate\\Http\\Resources\\Json\\JsonResource { function toArray($r) { return ['a' => 1]; } }";
    const files = { ...composer(name), ...APP, "app/Http/Resources/R.php": resource };
    const { config, output, steps } = init({ ...files, ...phpConfig(file, items) });
    assert.deepEqual(config, expected);
    assert.ok(path in output, Object.keys(output).join());
    assert.equal(steps.includes(`Run: composer remove ${name}`), name !== "joshcirre/inertiakit");
    assert.deepEqual(init(files).tools.map((tool) => tool.name), [name]);
  });
}

Deno.test("of two tools' folders Wayfinder's is kept, and the other is named", () => {
  const { config, dropped } = init({
    ...composer("spatie/laravel-typescript-transformer", "laravel/wayfinder"),
    ...APP,
  });
  assert.deepEqual([config.outDir, config.only], ["resources/js", ["annotations", "enums", "data", "routes"]]);
  assert.deepEqual(dropped, ['output_file: "outDir" is already "resources/js", for laravel/wayfinder']);
});

Deno.test("a value that we would refuse, or cannot compute, is named and left out", () => {
  const { config, dropped } = init({
    ...composer(),
    ...phpConfig(
      "trpc",
      `'route_mode' => 'odd', 'api_prefix' => unknown(), 'output_path' => 3, 'include_patterns' => [1], 'route_name_mappings' => ['__proto__' => 'x']`,
    ),
  });
  assert.deepEqual(Object.keys(config.client), ["names", "exclude", "excludeMethods"]);
  assert.deepEqual(Object.keys(config.client.names), ["__proto__"]);
  assert.deepEqual(dropped.map((line) => line.split(":")[0]), [
    "output_path",
    "route_mode",
    "include_patterns",
    "api_prefix",
  ]);
});

Deno.test("a config that is broken, or returns no array, stops init at its position", () => {
  for (const [text, id] of [["<?php return [", "syntax-error"], ["<?php return mystery();", "cannot-evaluate"]]) {
    const { failure, files, diagnostics } = initialise(memorySources({ ...composer(), "config/trpc.php": text }));
    assert.deepEqual([failure, files.size], ["sources", 0]);
    assert.deepEqual(diagnostics.map((one) => [one.id, one.position.path]), [[id, "config/trpc.php"]]);
  }
});
