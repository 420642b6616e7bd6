import assert from "node:assert/strict";
import { NUMBER, reference, STRING, verbatim } from "../../lib/types/type.ts";
import { assertHas, run } from "../support/check.ts";
import { blogProject } from "../support/cli.ts";
import { assertCompiles, NATIVE_ENUMS } from "../support/tsc.ts";
import { HOSTILE } from "./hostile.ts";
import { AMBIENT, data, emit, enumOf, inFolder, sameType } from "./support.ts";

const PROBES = {
  modules: "import('./data').Probe",
  single: "import('./index').Probe",
  files: "import('./data').Probe",
  modular: "import('./app/data').Probe",
  domain: "import('./index').Probe",
  namespace: "App.Data.Probe",
};

const EVERYTHING = { aliases: true, helpers: "both" };
const VARIANTS = {
  "the defaults": {},
  "every option": {
    enums: { ...EVERYTHING, defineEnum: true },
    output: { declare: "interface", indent: "tab", quotes: "double", semicolons: false, domainBy: "model" },
  },
  "native enums": { enums: { ...EVERYTHING, style: "native" } },
  "unions": { enums: { ...EVERYTHING, style: "union" } },
  "declaration files": { enums: { ...EVERYTHING, style: "native" }, output: { extension: ".d.ts" } },
};

/** Compiling is not enough: each name must also lead to the type that was meant. */
function probe(layout) {
  return [
    `export type P = ${PROBES[layout]};`,
    sameType("P['date']", "Date"),
    sameType("P['writtenDate']", "{ Date: Date }"),
    sameType("P['map']", "Record<string, string>"),
    sameType("P['money']", "{ cents: number } | 'theirs'"),
    sameType("P['otherMoney']", "{ Money: { euros: number } }"),
    sameType("`${P['nested']['admin']}`", "'-1' | '2'"),
    sameType("P['inner']['outer']", "{ b: { a: number } }"),
    sameType("P['all'][number]", "{ own: number }"),
    sameType("P['box']['written' | 'parameter' | 'last']", "{ Url: 1[] } | 1 | 3"),
    sameType("P['box']['declared']", "{ b: { a: number } }"),
    sameType("P['box']['imported']", "'a' | 'b' | 'c' | 'd' | 0"),
  ].join("\n");
}

function allLayouts(filesFor) {
  return Object.assign({}, AMBIENT, ...Object.keys(PROBES).map((layout) => inFolder(layout, filesFor(layout))));
}

for (const [name, settings] of Object.entries(VARIANTS)) {
  const options = name === "native enums" ? NATIVE_ENUMS : {};

  Deno.test(`clashing names keep their meaning in every layout, with ${name}`, () => {
    const files = allLayouts((layout) => ({ ...emit(HOSTILE, { ...settings, layout }), "use.ts": probe(layout) }));
    assertCompiles(files, { ...options, noUncheckedIndexedAccess: true, noPropertyAccessFromIndexSignature: true });
    for (const [path, text] of Object.entries(files).filter(([path]) => path.includes("/"))) {
      assert.match(path, /^(?:[a-z\d_-]+\/)+[a-z\d_-]+(?:\.d)?\.ts$/);
      assert.doesNotMatch(path, /\/(?:con|aux)[./]/);
      assert.doesNotMatch(text, path.endsWith(".d.ts") ? /export (?:const|enum)/ : /[:<] ?any\b/);
    }
  });

  Deno.test(`the example app compiles in every layout, with ${name}`, () => {
    using blog = blogProject();
    const sources = blog.snapshot();
    const config = { ...JSON.parse(sources["typeferry.json"] ?? "{}"), ...settings };
    const files = allLayouts((layout) => {
      const result = run({ ...sources, "typeferry.json": config }, { layout, only: ["enums", "data"] });
      assert.ok(result.typeCount > 0, JSON.stringify(result.diagnostics));
      return Object.fromEntries(result.files);
    });
    assertCompiles(files, options);
  });
}

Deno.test("the order of the declarations does not show", () => {
  for (const layout of Object.keys(PROBES)) {
    assert.deepEqual(emit(HOSTILE.toReversed(), { layout }), emit(HOSTILE, { layout }));
  }
});

const SHOP = [
  enumOf("App\\Enums\\OrderStatus", { Paid: "paid" }, { model: "Order" }),
  data("App\\Data\\Sales\\OrderData", { status: reference("App\\Enums\\OrderStatus") }, { model: "Order" }),
  data("App\\Data\\Sales\\OrderDataInput", { id: NUMBER }, { className: "App\\Data\\Sales\\OrderData" }),
  data("Modules\\Blog\\Data\\HTMLPage", { price: verbatim("Money", [{ name: "Money", from: "../money" }]) }),
];

for (
  const [layout, output, paths] of [
    ["modules", {}, "data.ts enums.ts"],
    ["single", {}, "index.ts"],
    ["single", { file: "api.d.ts" }, "api.d.ts"],
    ["files", {}, "data/html-page.ts data/index.ts data/order-data.ts enums/index.ts enums/order-status.ts"],
    [
      "modular",
      { stripPrefix: "App\\" },
      "data/sales/index.ts data/sales/order-data.ts enums/index.ts enums/order-status.ts " +
      "modules/blog/data/html-page.ts modules/blog/data/index.ts",
    ],
    ["domain", {}, "_shared.ts blog.ts index.ts sales.ts"],
    ["domain", { domainBy: "model", extension: ".d.ts" }, "_shared.d.ts index.d.ts order.d.ts"],
    ["namespace", {}, "types.d.ts"],
    ["namespace", { file: "app.ts" }, "app.d.ts"],
    ["json", {}, "contract.json"],
  ]
) {
  Deno.test(`the files of ${layout} ${JSON.stringify(output)}`, () => {
    assert.equal(Object.keys(emit(SHOP, { layout, output })).sort().join(" "), paths);
    assert.deepEqual(emit([], { layout, output }), {});
  });
}

Deno.test("imports are type-only, and a relative one of the user's starts at the out folder", () => {
  const files = emit(SHOP, { layout: "files" });
  assertHas(files["data/order-data.ts"], "import type { OrderStatus } from '../enums/order-status';");
  assertHas(files["data/html-page.ts"], "import type { Money } from '../../money';");
  assertHas(emit(SHOP)["data.ts"], "import type { Money } from '../money';");
});

Deno.test("namespaces are global, and refer to each other in full", () => {
  const text = emit(SHOP, { layout: "namespace" })["types.d.ts"];
  assertHas(text, "declare namespace App.Enums { export type OrderStatus = 'paid'; }");
  assertHas(text, "status: App.Enums.OrderStatus;");
  assertHas(text, "price: import('../money').Money;");
  assert.doesNotMatch(text, /^(?:import|export)/m);
});

Deno.test("the JSON layout is the contract", () => {
  const { declarations } = JSON.parse(emit(SHOP, { layout: "json" })["contract.json"]);
  assert.deepEqual(declarations, JSON.parse(JSON.stringify(SHOP)));
});

Deno.test("the shallowest keeps its name, a tie prefixes both, and a class's types share a prefix", () => {
  const ids = ["App\\User", "App\\Admin\\User", "A\\Api\\Page", "B\\Api\\Page", "A\\Web\\Page"];
  const input = data("App\\Admin\\UserInput", { id: STRING }, { className: "App\\Admin\\User" });
  const text = emit([...ids.map((id) => data(id, { id: STRING })), input])["data.ts"];
  assert.deepEqual(
    [...text.matchAll(/export type (\w+)/g)].map(([, name]) => name),
    ["AApiPage", "WebPage", "AdminUser", "AdminUserInput", "User", "BApiPage"],
  );
});

Deno.test("an interface extends what it can, and an alias takes the rest", () => {
  const text = emit(HOSTILE, { output: { declare: "interface" } })["data.ts"];
  assert.match(text, /export interface Child extends \w+ \{\n {2}more: string;/);
  assertHas(text, "export type Narrower = URL & { a: number | null };");
});

Deno.test("10,000 declarations that all want one name each get their own", () => {
  const many = Array.from({ length: 10_000 }, (_, index) => {
    return data(`App\\C${index}`, { next: reference(`App\\C${(index + 1) % 10_000}`) }, { name: "Same" });
  });
  assert.equal(new Set(emit(many)["data.ts"].match(/export type \w+/g)).size, 10_000);
  assert.equal(Object.keys(emit(many, { layout: "files" })).length, 10_001);
});
