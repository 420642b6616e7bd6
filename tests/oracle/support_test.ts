import assert from "node:assert/strict";
import { compare, verdicts } from "./support.ts";

function subject(code) {
  return { files: { "types.ts": code }, module: "types.ts" };
}

/** A type, a value that fits it, and values that do not. */
const TABLE = [
  ["{ a: number }", { a: -1.5 }, { a: 1, b: 1 }, {}, { a: "1" }, { a: null }, null, []],
  ["{ a?: { b?: 1 } }", { a: {} }, { a: { b: 1, c: 1 } }, { a: [] }, { a: "text" }, { a: null }],
  ["{ a: 1 } | { b: 1 } | null", { b: 1 }, { a: 1, b: 1 }, {}],
  ["{ k: { a: 1 } | { a: 1; b: 1; c: 1 } }", { k: { a: 1, b: 1, c: 1 } }, { k: { a: 1, b: 1 } }],
  ["{ a: { x: 1 } } & { a: { y: 1 }; b: 1 }", { a: { x: 1, y: 1 }, b: 1 }, { a: { x: 1, y: 1, z: 1 }, b: 1 }],
  ["({ a: 1 } & { p: { b: 1 } })[]", [{ a: 1, p: { b: 1 } }], [{ a: 1, p: { b: 1 } }, { a: 1, p: { b: 1, c: 1 } }], {}],
  ["[{ a: 1 }, { b: 1 }]", [{ a: 1 }, { b: 1 }], [{ a: 1, b: 1 }, { b: 1 }], [{ a: 1 }]],
  ["Record<string, { a: 1 }>", { x: { a: 1 } }, { x: { a: 1, b: 1 } }, []],
  ["Record<number, { a: 1 }>", { 7: { a: 1 } }, { 7: { a: 1, b: 1 } }, { x: { a: 1 } }],
  ["unknown[] | Record<string, unknown>", { x: [{ y: null }] }, "text", null],
  ["{ a: unknown; b: boolean }", { a: { any: [1] }, b: false }, { b: true }, { a: 1, b: 0 }],
  ["{ length: number }", { length: 1 }, "text", []],
];

Deno.test("a value fits only with no extra key, in unions, intersections, lists and maps too", () => {
  const code = TABLE.map(([type], row) => `export type T${row} = ${type};`).join("\n");
  const samples = TABLE.flatMap(([label, ...values], row) =>
    values.map((value, at) => ({ type: `T${row}`, label, value, fits: at === 0 }))
  );
  const found = verdicts(subject(code), samples);
  assert.deepEqual(samples.filter(({ fits }, index) => found[index] !== fits), []);
});

Deno.test("a type that does not exist is an error, not a verdict", () => {
  assert.throws(
    () => verdicts(subject("export type A = 1;"), [{ type: "B", label: "", value: 1 }]),
    /no exported member/,
  );
});

Deno.test("types that are too narrow or too wide are reported, and so is a needless excuse", () => {
  const code = `
    export type Narrow = { a: string };
    export type Wide = { a: number | string; b: 1 | null; c?: 1; d: { e: 1 | boolean }[]; f: unknown; g: 1; h: 1 | null };
    export type Open = { [key: string]: unknown; a: 1 };`;
  const { problems } = compare(subject(code), [
    { type: "Narrow", label: "row 0", value: { a: null } },
    { type: "Narrow", label: "row 1", value: {} },
    { type: "Wide", label: "row 0", value: { a: 1, b: 1, c: 1, d: [{ e: 1 }], f: 1, g: 1, h: 1 } },
    { type: "Open", label: "row 0", value: { a: 1 } },
  ], { unknown: ["Wide.f", "Wide.g"], mayBeNull: (field) => field === "Wide.h" });
  assert.deepEqual(problems, [
    "Narrow.a refuses null",
    "Narrow refuses row 1: {}",
    'Narrow.a accepts "wrong"',
    "Wide.c accepts being absent",
    'Wide.a accepts "wrong"',
    "Wide.b accepts null",
    "Wide.d[].e accepts true",
    "Open accepts an extra key",
    "Wide.g is listed as unknown, but accepts no wrong value",
  ]);
});
