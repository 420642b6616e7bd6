import assert from "node:assert/strict";
import { Folder, project } from "../support/cli.ts";
import { composer, phpConfig } from "./support.ts";

const STUB = "stubs/typeferry/typeferry.php";

Deno.test("init adds its files and changes no other; --dry-run only shows them", async () => {
  using app = project({ ...composer("laravel/wayfinder"), ...phpConfig("trpc", `"odd\\e[31m" => 1`) });
  const before = app.snapshot();
  const preview = await app.typeferry("init", "--stubs", "--dry-run");
  assert.match(preview.stdout, /would create typeferry\.json\n[^]*"outDir": "resources\/js"/);
  assert.deepEqual(app.snapshot(), before);

  const { code, stdout, stderr } = await app.typeferry("init", "--stubs");
  assert.deepEqual([code, stderr], [0, ""]);
  assert.match(stdout, /not carried over: odd␛\[31m \(no equivalent\)/);
  const { "typeferry.json": config, [STUB]: stub, ...rest } = app.snapshot();
  assert.deepEqual([JSON.parse(config).outDir, rest], ["resources/js", before]);
  assert.match(stub, /final class TSType/);
});

Deno.test("init keeps what exists, even a broken config, and still adds stubs", async () => {
  using app = project({ ...composer("laravel/wayfinder"), "typeferry.json": "{ mine" });
  const { code, stdout } = await app.typeferry("init", "--stubs");
  assert.equal(code, 0);
  assert.match(stdout, /created stubs[^]*kept typeferry\.json[^]*"outDir"/);
  app.write({ [STUB]: "" });
  assert.deepEqual(await app.typeferry("init", "--stubs", "-q"), { code: 0, stdout: "", stderr: "" });
  assert.deepEqual([app.read("typeferry.json"), app.read(STUB)], ["{ mine", ""]);
});

Deno.test("init writes nothing outside a project, or through a link that leaves it", async () => {
  using empty = new Folder();
  const outside = await empty.typeferry("init", "--root", ".");
  assert.deepEqual([outside.code, empty.names()], [2, []]);
  assert.match(outside.stderr, /no-project/);

  using app = project();
  app.link("stubs", "..");
  assert.equal((await app.typeferry("init", "--stubs")).code, 2);
  assert.deepEqual([app.names(".."), app.names()], [["project"], ["app", "composer.json", "stubs"]]);
});

Deno.test("--fail-on-change writes, and fails only if it had to", async () => {
  using app = project();
  assert.equal((await app.typeferry("--fail-on-change")).code, 1);
  assert.equal((await app.typeferry("--fail-on-change")).code, 0);
  assert.equal((await app.typeferry("--fail-on-change", "--check")).code, 2);
});
