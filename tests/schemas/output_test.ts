import assert from "node:assert/strict";
import { posix } from "node:path";
import * as esbuild from "esbuild";
import { FORMS } from "../oracle/validation_forms.ts";
import { VALIDATION_FILES } from "../oracle/validation_payloads.ts";
import { check } from "../support/check.ts";
import { app, OUT } from "../support/project.ts";
import { assertCompiles, BROWSER, NATIVE_ENUMS } from "../support/tsc.ts";
import { LIBRARIES } from "./support.ts";

Deno.test("every schema compiles, and its input and output are of the request type", () => {
  const probe = [
    `import type * as z from "zod"; import type * as R from "./${OUT}/requests"; import type * as S from "./${OUT}/zod";`,
    ...FORMS.map(({ name }) => {
      const [schema, type] = [`typeof S.${name}RequestSchema`, `R.${name}Request`];
      return `export const ${name} = (a: z.input<${schema}>, b: z.output<${schema}>): ${type}[] => [a, b];`;
    }),
    "// @ts-expect-error: the input is not `any`, and its keys are required",
    "export const empty: z.input<typeof S.AccountRequestSchema> = {};",
    "export const back = (a: R.OrderRequest): z.input<typeof S.OrderRequestSchema> => a;",
  ].join("\n");
  assertCompiles({ ...check(VALIDATION_FILES, { with: LIBRARIES }), "probe.ts": probe }, BROWSER);
});

const request = (name, rules) => `class ${name} extends FormRequest { public function rules() { return [${rules}]; } }`;

const AWKWARD = app({
  Enums: ["enum Tone: string { case Warm = 'warm'; }", "enum File: int { case A = 1; case B = 2; }"],
  "Http/Requests": [
    request(
      "SaveRequest",
      "'tone' => ['required', Rule::enum(Tone::class)], 'n' => [Rule::enum(File::class)], 'any' => ''",
    ),
    request("ListRequest", "'*.id' => 'required|integer|distinct'"),
  ],
  "Http/Requests/Admin": request("SaveRequest", "'scan' => 'file', 'map.a' => 'string', 'map.*' => 'max:3'"),
}, String.raw`use App\Enums\{Tone, File}; use Illuminate\Foundation\Http\FormRequest; use Illuminate\Validation\Rule;`);

Deno.test("schemas compile in every layout and style", () => {
  const configs = [
    ...["modules", "files", "modular", "domain", "namespace", "single"].map((layout) => ({ layout })),
    { output: { extension: ".d.ts" } },
    { enums: { style: "native" }, output: { quotes: "double", semicolons: false, indent: "tab" } },
  ];
  const files = configs.flatMap((config, index) => {
    const output = check({ ...AWKWARD, "typeferry.json": config }, { with: LIBRARIES });
    assert.equal(output[`${OUT}/zod.ts`].match(/^export const \w+Schema /gm).length, 3);
    return Object.entries(output).map(([path, text]) => [`${index}/${path}`, text]);
  });
  const probe = `import type * as z from "zod"; import type * as S from "./7/${OUT}/zod";
    import type { SaveRequest } from "./7/${OUT}/requests";
    export const native = (a: z.input<typeof S.SaveRequestSchema>): SaveRequest => a;`;
  assertCompiles({ ...Object.fromEntries(files), "probe.ts": probe }, {
    ...BROWSER,
    ...NATIVE_ENUMS,
    noUncheckedIndexedAccess: true,
  });
});

Deno.test("a bundle of one schema holds no other schema, and no check that it does not use", async () => {
  const files = check(VALIDATION_FILES, { with: LIBRARIES });
  const inMemory = {
    name: "generated",
    setup(build) {
      build.onResolve({ filter: /^\./ }, ({ path }) => ({ path: posix.join(OUT, `${path}.ts`), namespace: "out" }));
      build.onLoad({ filter: /./, namespace: "out" }, ({ path }) => ({ contents: files[path], loader: "ts" }));
    },
  };
  try {
    for (const library of LIBRARIES) {
      const { outputFiles: [{ text }] } = await esbuild.build({
        stdin: { contents: `export { UploadsRequestSchema } from "./${library}";` },
        bundle: true,
        write: false,
        format: "esm",
        external: LIBRARIES,
        plugins: [inMemory],
      });
      assert.equal(text.match(/\b(?:z|yup)\d*\.object\(/g).length, 1);
      assert.match(text, /function extensions\(/);
      assert.doesNotMatch(text, /function (?:email|distinct|date)\(/);
    }
  } finally {
    await esbuild.stop();
  }
});
