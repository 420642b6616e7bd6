import assert from "node:assert/strict";
import { check, problems, run, text } from "../support/check.ts";
import { assertCompiles, NATIVE_ENUMS } from "../support/tsc.ts";
import { CONFIG, END, entries, OUTPUT, project, START, USE } from "./support.ts";

Deno.test("the block has the original's layout and its four-step order", () => {
  const files = check({
    "app/Data/Order.php": `namespace App\\Data; ${USE}
      #[TSType] class Order { public function __construct(public readonly int $id, public ?string $note) {} }`,
    "app/Enums/Size.php": `namespace App\\Enums; ${USE} #[TSEnum] enum Size: int { case S = 1; case L = 3; }`,
    "app/Http/OrderController.php": `namespace App\\Http; ${USE}
      class OrderController {
        #[TS('export type List = { orders: PaginatedResource<Order> }')] public function index() {}
        #[TS('export type One = { order: Order }')] private static function show() {}
      }`,
    "app/Http/Resources/Row.php": `namespace App\\Http\\Resources; ${USE}
      #[TS(<<<'TS'
          export type Row = {
              size: Size;
          }
          TS)]
      class Row {}`,
  }, { only: ["annotations"] });
  assert.deepEqual(files, {
    [OUTPUT]: `${START}\n\n` + text`
      export type CollectionResource<T> = { data: T[] };

      export type PaginatedResource<T> = {
          data: T[];
          total: number;
          per_page: number;
          current_page: number;
          last_page: number;
          from: number | null;
          to: number | null;
          first_page_url: string;
          last_page_url: string;
          next_page_url: string | null;
          prev_page_url: string | null;
          path: string;
      };

      // --- App\Http\Resources\Row ---
      export type Row = {
          size: Size;
      }

      // --- App\Enums\Size ---
      export enum Size {
          S = 1,
          L = 3,
      }

      // --- App\Data\Order ---
      export type Order = {
          readonly id: number;
          note: string | null;
      }

      // --- App\Http\OrderController::index() ---
      export type List = { orders: PaginatedResource<Order> }

      // --- App\Http\OrderController::show() ---
      export type One = { order: Order }
    ` + `\n${END}\n`,
  });
  assertCompiles(files, NATIVE_ENUMS);
});

Deno.test("within a step: scan folder, then path, then position; overlapping folders count once", () => {
  const marked = (...names) => USE + names.map((name) => `#[TS('type ${name} = 1')] class ${name} {}`).join("");
  const found = entries({
    "config/ts-annotations.php": `return ['scan' => [base_path('z'), app_path(), app_path('Http')],
      'outputs' => ['default' => ['path' => '${OUTPUT}']]];`,
    "app/Http/b.php": marked("E"),
    "app/Http/B.php": marked("D", "C"),
    "z/x.php": marked("Z"),
  });
  assert.deepEqual(found.match(/(?<=type )\w/g), ["Z", "D", "C", "E"]);
});

const ONE = "#[TS('export type A = 1')] class A {}";
const BLOCK = `${START}\n\n// --- App\\Data\\A ---\nexport type A = 1\n${END}`;
const crlf = (lines) => lines.replaceAll("\n", "\r\n");

for (
  const [name, before, after] of [
    ["text around the markers is kept", `a \n${START}\nold\n${END} b\n\n\n`, `a \n${BLOCK} b\n\n\n`],
    ["a file without markers is appended to", "// mine  \n", `// mine  \n\n${BLOCK}\n`],
    ["a last line without its end gets one", "// mine", `// mine\n\n${BLOCK}\n`],
    ["an empty file gets only the block", "", `${BLOCK}\n`],
    ["a BOM and CRLF are kept and followed", crlf(`\ufeff// x\n${START}\n${END}\n`), crlf(`\ufeff// x\n${BLOCK}\n`)],
    ["an appended block follows CRLF", "// x\r\n", crlf(`// x\n\n${BLOCK}\n`)],
    ["bytes that are not UTF-8 are kept", `// caf\udce9\n${START}\n${END}`, `// caf\udce9\n${BLOCK}`],
  ]
) {
  Deno.test(name, () => {
    assert.equal(check(project(ONE, { [OUTPUT]: before }))[OUTPUT], after);
    assert.equal(check(project(ONE, { [OUTPUT]: after }))[OUTPUT], after, "a second run changes nothing");
  });
}

Deno.test("the line ends of the PHP source never reach the output", () => {
  const source =
    `<?php\n${USE}\n#[TS(<<<TS\n  type A = {\n    a: 1;\n\n  }\n  TS)]\n#[TS('type B =\n 2')]\nclass A {}\n`;
  const [plain, windows] = [source, crlf(source)].map((code) => check({ ...CONFIG, "app/Data/A.php": code }));
  assert.deepEqual(windows, plain);
  assert.ok(plain[OUTPUT].includes("type A = {\n  a: 1;\n\n}\n"));
});

for (
  const [name, existing, line] of [
    ["a lone start", `x\n${START}`, 2],
    ["a lone end", `${END}`, 1],
    ["a doubled start", `${START}\n${START}\n${END}`, 3],
    ["a doubled end", `${START}\n${END}\n${END}`, 4],
    ["a reversed", `${END}\n${START}`, 1],
  ]
) {
  Deno.test(`${name} marker is an error, and nothing is written`, () => {
    const result = run(project(ONE, { [OUTPUT]: existing }));
    assert.deepEqual(problems(result), [`error[broken-markers] ${OUTPUT}:${line}:1`]);
    assert.deepEqual([result.failure, result.files.size], ["sources", 0]);
  });
}

Deno.test("a marker in a body or an enum value is an error", () => {
  assert.deepEqual(problems(run(project(`#[TS('${END}')] class A {}`))), ["error[marker-in-body] app/Data/A.php:2:3"]);
  assert.equal(run(project(`#[TSEnum] enum A: string { case B = '${END}'; }`)).diagnostics[0].id, "marker-in-body");
});

Deno.test("when the last annotation goes, so does its type", () => {
  assert.deepEqual(check(project("class A {}", { [OUTPUT]: `a\n${BLOCK}\nb` })), {
    [OUTPUT]: `a\n${START}\n${END}\nb`,
  });
});

Deno.test("a project that never used annotations gets no file for them", () => {
  assert.deepEqual(check({ "app/Data/A.php": "class A {}" }), {});
  assert.deepEqual(check({ "app/Data/A.php": "class A {}", [OUTPUT]: "// mine" }), {});
});

Deno.test("an output key picks one file", () => {
  const files = project(`${ONE} #[TS('type B = 1', output: 'admin')] class B {}`);
  assert.deepEqual(Object.keys(check(files)), [OUTPUT, "resources/js/admin/types.ts"]);
  assert.deepEqual(Object.keys(check(files, { output: "admin" })), ["resources/js/admin/types.ts"]);
  const { failure, diagnostics } = run(files, { output: "admn" });
  assert.deepEqual([failure, diagnostics[0].help], ["config", 'did you mean "admin"?']);
});

Deno.test("a file that a link gives two paths counts once", () => {
  const files = project(ONE);
  assert.equal(check({ ...files, "app/Http/A.php": files["app/Data/A.php"] })[OUTPUT], `${BLOCK}\n`);
});
