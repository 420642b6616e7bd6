import assert from "node:assert/strict";
import { alternatives } from "../../lib/eval/values/value.ts";
import { evaluate } from "../framework/support.ts";
import { recording } from "./support.ts";

/** JSON has one kind of number. */
function inJson(kind) {
  return kind === "float" ? "int" : kind;
}

for (const [subject, membersByKind] of Object.entries(recording("dates"))) {
  Deno.test(`the members of ${subject} give the kind of value that Carbon gives`, () => {
    const rows = Object.entries(membersByKind).flatMap(([kind, names]) => names.split(" ").map((name) => [name, kind]));
    const code = `return [${rows.map(([name]) => `${subject}->${name}`).join(", ")}];`;
    const ours = evaluate(
      code,
      "payloads",
      (_, { entries }) => [...entries.values()].map(({ value }) => alternatives(value).map(({ kind }) => inJson(kind))),
    );
    const known = rows.map((row, index) => [...row, ours[index]]).filter(([, , kinds]) => !kinds.includes("unknown"));
    assert.deepEqual(known.filter(([, kind, kinds]) => !kinds.includes(inJson(kind))).map((row) => row.join(" ")), []);
    assert.ok(known.length > 0);
  });
}
