import assert from "node:assert/strict";
import { check } from "../support/check.ts";
import { OUT } from "../support/project.ts";
import { recording, verdicts } from "./support.ts";
import { validatedCases } from "./validated_cases.ts";

/** PHP sends an empty map as `[]`, which the types do not allow for. */
function withEmptyMaps(value, key?: string) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    return value.length === 0 && !LISTS.includes(key) ? {} : value.map((one) => withEmptyMaps(one));
  }
  return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, withEmptyMaps(one, name)]));
}

/** The keys of the errors' case that hold lists. */
const LISTS = ["all", "get", "keys", "Required", "String", "Integer"];

Deno.test("validated data and errors are typed as they are sent", () => {
  const { files, cases } = validatedCases();
  const { answers } = recording("validated");
  assert.deepEqual(answers.map(({ code }) => code), cases.map(({ code }) => code), "run `deno task oracle validated`");
  const samples = answers.flatMap(({ code, bodies }, index) =>
    bodies.map((value) => ({ type: `EchoControllerA${index}Response`, label: code, value }))
  );
  assert.ok(samples.length > 500);
  const subject = { files: check(files, { only: ["responses"] }), module: `${OUT}/responses.ts` };
  const refusedAmong = (some) => {
    const accepted = verdicts(subject, some);
    return some.filter((_, index) => !accepted[index]);
  };
  const refused = refusedAmong(refusedAmong(samples).map((one) => ({ ...one, value: withEmptyMaps(one.value) })));
  assert.deepEqual(refused.map(({ label, value }) => `${label} ${JSON.stringify(value)}`), []);
});
