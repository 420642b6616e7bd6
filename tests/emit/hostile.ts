/** A contract in which every name that can clash does. */
import * as t from "../../lib/types/type.ts";
import { data, enumOf, fields } from "./support.ts";

const ref = t.reference;
const shadowed = [
  "Record",
  "Date",
  "File",
  "Array",
  "globalThis",
  "string",
  "default",
  "index",
  "CON",
  "Größe",
  "注文",
];
const shadowedValues = ["Object", "String", "RangeError", "EnumUtils", "enumKeys", "EnumKey", "defineEnum", "value"];

export const HOSTILE = [
  enumOf("App\\Enums\\Status", { On: "on", Off: "it's\n*/" }, {
    methods: { label: { On: "Yes", Off: null }, On: { On: 1, Off: 2 } },
    staticMethods: { fallback: "on", options: [{ value: "on" }], _cases: [1] },
    doc: { summary: "Ends */ early", deprecated: "" },
  }),
  enumOf("App\\Enums\\Admin\\Status", { Low: -1, High: 2 }),
  enumOf("App\\Enums\\StatusType", {}),
  enumOf("App\\Enums\\StatusUtils", { Yes: true, No: false }),
  enumOf("App\\Enums\\Odd", [["__proto__", "a"], ["2", "b"], ["my case", "c"], ["_cases", "d"], ["constructor", 0]]),
  enumOf("App\\Enums\\Spaced", { "my case": "c", "default": 1 }),
  ...shadowedValues.map((name) => enumOf(`App\\Enums\\${name}`, { A: "a" })),
  ...shadowed.map((name) => data(`App\\Data\\${name}`, { own: t.NUMBER })),
  data("Comment", { own: t.NUMBER }),
  data("App\\Data\\Status", { status: ref("App\\Enums\\Status"), admin: ref("App\\Enums\\Admin\\Status") }),
  data("App\\Data\\URL", { a: t.NUMBER }),
  data("App\\Data\\Url", { b: ref("App\\Data\\URL") }),
  data("App\\data\\Url", { c: ref("App\\Data\\Url") }),
  data("App\\App\\Inner", { outer: ref("App\\Data\\Url") }),
  data("Elsewhere", { own: t.NUMBER }, { name: "../../x y", namespace: ["..", "aux", "class", "", "globalThis"] }),
  data("App\\Data\\Tree", t.union(t.STRING, t.record(ref("App\\Data\\Tree")))),
  data("App\\Data\\Child", t.intersection(ref("App\\Data\\Url"), fields({ more: t.STRING }))),
  data("App\\Data\\Narrower", t.intersection(ref("App\\Data\\URL"), fields({ a: t.nullable(t.NUMBER) }))),
  data("App\\Data\\Box", {
    parameter: t.named("Url"),
    written: t.verbatim("{ Url: Url[] }"),
    declared: ref("App\\Data\\Url"),
    imported: ref("App\\Enums\\Odd"),
    map: t.record(t.named("Odd")),
    last: t.named("Record"),
  }, { parameters: ["Url", "Odd", "Record"] }),
  data("App\\Data\\Probe", {
    date: t.builtIn("Date"),
    writtenDate: t.verbatim("Record<'Date', Date>"),
    map: t.record(t.STRING),
    money: t.verbatim("Money | Status", [{ name: "Money", from: "@/money" }, { name: "Status", from: "@/money" }]),
    otherMoney: t.verbatim("{ Money: Money }", [{ name: "Money", from: "@/other" }, { name: "Idle", from: "@/other" }]),
    nested: ref("App\\Data\\Status"),
    inner: ref("App\\App\\Inner"),
    box: ref("App\\Data\\Box", t.literal(1), t.literal(2), t.literal(3)),
    all: t.tuple([...shadowed.map((name) => ref(`App\\Data\\${name}`)), ref("Comment"), ref("Elsewhere")]),
  }, { model: "Probe" }),
];
