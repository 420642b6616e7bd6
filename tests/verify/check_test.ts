import assert from "node:assert/strict";
import * as ts from "../../lib/types/type.ts";
import { Checker } from "../../lib/verify/check.ts";
import { pathOf } from "../../lib/verify/subjects.ts";

const { STRING, NUMBER, BOOLEAN, NULL, UNKNOWN, NEVER, literal, array, union, reference, builtIn } = ts;

function object(fields, rest) {
  return ts.object(
    Object.entries(fields).map(([key, type]) => ({ name: key.replace("?", ""), type, optional: key.endsWith("?") })),
    rest,
  );
}

const declared = (id, type, parameters = []) => ({ kind: "type", id, name: id, parameters, type });
const BOAT = reference("Boat");
const checker = new Checker([
  declared("Boat", object({ id: NUMBER, name: STRING, "tender?": BOAT })),
  declared("Page", object({ data: array(ts.named("T")) }), ["T"]),
  declared("Knot", union(object({ next: reference("Knot"), a: NULL }), object({ next: reference("Knot"), b: NULL }))),
  declared("Loop", reference("Loop")),
  declared("Nest", array(reference("Nest"))),
  { kind: "enum", id: "Rig", name: "Rig", cases: [{ value: "sloop" }, { value: 2 }] },
]);

function misfits(value, type, options) {
  return checker.check(value, type, options).misfits.map(({ kind, place }) => `${kind} ${pathOf("$", place)}`).join(
    ", ",
  );
}

function table(name, rows, options) {
  Deno.test(name, () => {
    for (const [type, value, wanted] of rows) {
      assert.equal(misfits(value, type, options), wanted, JSON.stringify(value));
    }
  });
}

table("scalars, literals, enums and templates admit their own values only", [
  [STRING, "", ""],
  [NUMBER, "5", "wrong $"],
  [BOOLEAN, 0, "wrong $"],
  [STRING, null, "wrong $"],
  [NULL, {}, "wrong $"],
  [literal(1), "1", "wrong $"],
  [reference("Rig"), 2, ""],
  [reference("Rig"), "ketch", "wrong $"],
  [ts.template(["boats.", NUMBER]), "boats.12", ""],
  [ts.template(["boats.", NUMBER]), "boatsx12", "wrong $"],
  [builtIn("Date"), "2025-01-01", ""],
]);

table("null, absent and never sent are three things", [
  [BOAT, { id: 1 }, "missing $.name"],
  [BOAT, { id: 1, name: "a", tender: null }, "wrong $.tender"],
  [BOAT, { id: 1, name: "a", tender: { id: 2, name: "b", mast: 1 } }, "excess $.tender.*"],
  [object({ "gone?": NEVER }), { gone: 1 }, "excess $.gone"],
  [object({ constructor: STRING }), {}, "missing $.constructor"],
  [BOAT, JSON.parse('{"id": 1, "name": "a", "__proto__": 1}'), "excess $.*"],
  [object({ id: NUMBER }, STRING), { id: 1, more: "a", wrong: null }, "wrong $.*"],
]);

table("an empty list is also an empty map, and nothing else is both", [
  [ts.record(NUMBER), [], ""],
  [object({ "a?": NUMBER }), [], ""],
  [BOAT, [], "wrong $"],
  [ts.record(NUMBER), [1], "wrong $"],
  [array(NUMBER), {}, "wrong $"],
  [ts.record(NUMBER, NUMBER), { 4: 1, x: 1 }, "excess $.*"],
  [ts.tuple([NUMBER, STRING]), [1, 2], "wrong $[1]"],
  [ts.tuple([NUMBER, STRING]), [1], "wrong $"],
]);

table("generics, Pick, Omit, Partial and intersections are resolved", [
  [reference("Page", BOAT), { data: [{ id: 1, name: "a" }, { id: 2, name: 3 }] }, "wrong $.data[1].name"],
  [builtIn("Pick", BOAT, literal("id")), { id: 1, name: "a" }, "excess $.*"],
  [builtIn("Partial", BOAT), { name: "a" }, ""],
  [builtIn("Partial", BOAT), { name: 1 }, "wrong $.name"],
  [builtIn("Partial", BOAT), { name: "a", more: 1 }, "excess $.*"],
  [builtIn("Omit", BOAT, literal("id")), { name: "a" }, ""],
  [ts.intersection(builtIn("Omit", BOAT, literal("id")), object({ id: STRING })), { id: "a", name: "a" }, ""],
  [ts.intersection(BOAT, object({ tender: BOAT })), { id: 1, name: "a" }, "missing $.tender"],
  [ts.intersection(BOAT, object({ name: literal("a") })), { id: 1, name: "b" }, "wrong $.name"],
  [ts.intersection(BOAT, ts.record(UNKNOWN)), { id: "1", name: "a", more: 1 }, "wrong $.id"],
  [ts.intersection(array(BOAT), array(object({ id: literal(1) }))), [], ""],
  [ts.intersection(object({ a: BOAT }), object({ a: object({ x: NULL }) })), { a: { id: 1, name: "a", x: null } }, ""],
]);

const RESULT = union(
  object({ ok: literal(true), id: NUMBER, name: STRING }),
  object({ ok: literal(false), id: STRING, name: NULL }),
);

table("a union is explained by the member that comes closest", [
  [RESULT, { ok: false, id: "a", name: null }, ""],
  [RESULT, { ok: false, id: 1, name: "a" }, "wrong $.id, wrong $.name"],
  [union(object({ error: STRING }), BOAT), { id: 1, name: 2 }, "wrong $.name"],
  [union(object({ a: NULL }), object({ b: NULL })), { a: null, b: null }, "excess $.*"],
  [
    union(object({ x: NULL }), reference("Page", NUMBER)),
    { data: ["", "", ""] },
    "wrong $.data[0], wrong $.data[1], wrong $.data[2]",
  ],
]);

table("input may have any form that Laravel takes for the natural one", [
  [object({ n: NUMBER, b: BOOLEAN, rig: reference("Rig") }), { n: " 5.0", b: "on", rig: "2", more: 1 }, ""],
  [
    object({ text: STRING, none: ts.nullable(NUMBER), tags: array(NUMBER) }),
    { text: 5, none: " ", tags: { 3: "1" } },
    "",
  ],
  [object({ photo: builtIn("File") }), {}, ""],
  [
    object({ n: NUMBER, b: BOOLEAN, text: STRING, id: NUMBER }),
    { n: "five", b: 2, text: [] },
    "wrong $.n, wrong $.b, wrong $.text, missing $.id",
  ],
], { isInput: true });

Deno.test("unknown admits everything, and the user's own TypeScript is counted as unchecked", () => {
  const type = object({
    a: UNKNOWN,
    b: ts.verbatim("Money"),
    c: union(ts.verbatim("Money"), NULL),
    d: reference("Loop"),
  });
  const { misfits, unjudged } = checker.check({ a: [1], b: 1, c: null, d: 1 }, type);
  assert.deepEqual(misfits, []);
  assert.deepEqual(unjudged.map(({ kind, place }) => `${kind} ${place.key}`), [
    "anything a",
    "unchecked b",
    "unchecked d",
  ]);
});

Deno.test("unions within unions, and values that nest without end, are no trouble", () => {
  let [knot, nest] = [1, []];
  // Trying both members afresh at each level would take 2 ** 60 steps.
  for (let depth = 0; depth < 60; depth++) knot = { next: knot, b: null };
  for (let depth = 0; depth < 50_000; depth++) nest = [nest];
  assert.equal(misfits(knot, reference("Knot")), `wrong $${".next".repeat(60)}`);
  assert.deepEqual(checker.check(nest, reference("Nest")).unjudged.map(({ kind }) => kind), ["unchecked"]);
});
