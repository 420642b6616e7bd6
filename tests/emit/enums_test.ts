import assert from "node:assert/strict";
import { RUNTIME_MODULE, runtimeModule } from "../../tools/build_runtime.ts";
import { assertHas } from "../support/check.ts";
import { assertCompiles, importModule, NATIVE_ENUMS } from "../support/tsc.ts";
import { HOSTILE } from "./hostile.ts";
import { emit, enumOf, sameType } from "./support.ts";

const STATUS = enumOf("App\\Enums\\Status", { On: "on", Off: "off" }, {
  methods: { label: { On: "Yes", Off: "No" } },
  staticMethods: { fallback: "none" },
});

const CASES = {
  Level: [["Zero", 0], ["Low", -1], ["High", 2]],
  Mixed: [["A", "B"], ["B", 1]],
  Flag: [["Yes", true], ["No", false]],
  Odd: [["__proto__", "a"], ["2", "b"], ["my case", "c"], ["toString", "d"]],
  Empty: [],
  // These hide the built-ins that the helpers use.
  Object: [["A", "a"]],
  String: [["A", "a"]],
  RangeError: [["A", "a"]],
};
const ENUMS = [STATUS, ...Object.entries(CASES).map(([name, cases]) => enumOf(`App\\Enums\\${name}`, cases))];

for (
  const settings of [{ style: "const" }, { style: "const", metadata: true }, { style: "native" }, { style: "union" }]
) {
  Deno.test(`the helpers see the cases and nothing else, with ${JSON.stringify(settings)}`, async () => {
    const files = emit(ENUMS, { enums: { ...settings, helpers: "both" }, output: { semicolons: false } });
    const module = await importModule(files["enums.ts"]);
    for (const { name, cases } of ENUMS) {
      const own = module[`${name}Utils`];
      const callers = [(helper, ...args) => Array.isArray(own[helper]) ? own[helper] : own[helper](...args)];
      if (settings.style !== "union") {
        callers.push((helper, ...args) => module.EnumUtils[helper](module[name], ...args));
      }
      for (const call of callers) {
        assert.deepEqual(call("entries"), cases.map(({ name, value }) => [name, value]));
        assert.deepEqual(call("keys"), cases.map(({ name }) => name));
        assert.deepEqual(call("values"), cases.map(({ value }) => value));
        assert.deepEqual(call("cases"), call("values"));
        for (const { name, value } of cases) {
          assert.deepEqual([call("from", value), call("tryFrom", value), call("fromKey", name)], [value, value, value]);
          assert.equal(call("isValid", value), true);
        }
        for (const wrong of ["none", "Zero", "0", null, undefined, {}]) {
          assert.deepEqual([call("isValid", wrong), call("tryFrom", wrong)], [false, null]);
          assert.throws(() => call("from", wrong), RangeError);
        }
      }
    }
  });
}

Deno.test("the helpers' types are those of the cases", () => {
  const use = `import { EnumUtils, Level, LevelUtils, Status, StatusUtils } from './enums';
    const keys = [EnumUtils.keys(Status), StatusUtils.keys] as const;
    const levels = [EnumUtils.values(Level), LevelUtils.values, EnumUtils.cases(Level)] as const;
    const found = [EnumUtils.from(Status, 1), StatusUtils.from(1)] as const;
    ${[0, 1].map((index) => sameType(`typeof keys[${index}]`, "('On' | 'Off')[]")).join("")}
    ${[0, 1, 2].map((index) => sameType(`typeof levels[${index}]`, "Level[]")).join("")}
    ${[0, 1].map((index) => sameType(`typeof found[${index}]`, "Status")).join("")}
    export function narrow(input: unknown): Status | null {
      return StatusUtils.isValid(input) ? input : EnumUtils.isValid(Status, input) ? input : null;
    }
    // @ts-expect-error A method is no case.
    EnumUtils.fromKey(Status, 'label');
    // @ts-expect-error A method's result is no value.
    'none' satisfies Status;`;
  for (const style of ["const", "native"]) {
    assertCompiles({ ...emit(ENUMS, { enums: { style, helpers: "both" } }), "use.ts": use }, NATIVE_ENUMS);
  }
});

Deno.test("each style", () => {
  const printed = (enums) => emit([STATUS], { enums })["enums.ts"].replace(/^.*\n/, "").replace(/\s+/g, " ").trim();
  const methods = "label: { On: 'Yes', Off: 'No' }, fallback: 'none',";
  const type = "export type Status = 'on' | 'off';";
  assert.equal(printed({}), `export const Status = { On: 'on', Off: 'off', ${methods} } as const; ${type}`);
  assert.equal(
    printed({ style: "union", aliases: true }),
    `${type} export type StatusType = 'on' | 'off'; export type StatusKind = 'On' | 'Off';`,
  );
  assert.equal(
    printed({ style: "native" }),
    `export enum Status { On = 'on', Off = 'off', } export const StatusMethods = { ${methods} } as const;`,
  );
  const wrapped = printed({ defineEnum: true });
  assertHas(wrapped, "import { defineEnum } from '@tolki/enum'; export const Status = /* @__PURE__ */ defineEnum({");
  assertHas(wrapped, "_cases: ['On', 'Off'], _methods: ['label'], _static: ['fallback'], } as const);");
});

Deno.test("a case keeps its name when a method has the same", async () => {
  const { Status } = await importModule(emit(HOSTILE, { enums: { metadata: true } })["enums.ts"]);
  assert.deepEqual([Status.On, Status.On2, Status._cases], ["on", { On: 1, Off: 2 }, ["On", "Off"]]);
});

Deno.test("EnumUtils stays with the enums when another generator brings an enum of its own", () => {
  const files = emit([STATUS, enumOf("Package\\Kind", { A: "a" }, { generator: "data" })], {
    enums: { helpers: "generic" },
  });
  assert.deepEqual(Object.keys(files).filter((path) => files[path].includes("EnumUtils")), ["enums.ts"]);
});

Deno.test("shipped code follows the style settings", () => {
  const output = { indent: "tab", semicolons: false };
  const text = emit([STATUS], { enums: { helpers: "both" }, output })["enums.ts"];
  assertHas(text, "export const EnumUtils");
  assert.doesNotMatch(text, /;$|^ |"/m);
});

Deno.test("the module of shipped code is current: run `deno task runtime`", () => {
  assert.equal(Deno.readTextFileSync(RUNTIME_MODULE), runtimeModule());
});
