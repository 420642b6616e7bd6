import assert from "node:assert/strict";
import { OUT, typeNames } from "../support/project.ts";
import { isCoveredElsewhere } from "./blog_places.ts";
import { assertAgrees, generatedFiles, recording, verdicts } from "./support.ts";

const { samples } = recording("responses");
const subject = { files: generatedFiles({ with: ["responses"] }), module: `${OUT}/responses.ts` };

Deno.test("response types accept the bodies that the HTTP kernel sends, and nothing else", () => {
  assertAgrees(subject, samples, {
    isCoveredElsewhere,
    // The column is nullable; only an accessor says that it is set on this branch.
    // That the user is signed in follows only from the route's middleware.
    mayBeNull: (field) =>
      field === "PostControllerUpdateErrors[409].archived_at" || field.startsWith("AccountControllerShowResponse"),
  });
});

Deno.test("every action with a response type is recorded", () => {
  const generated = typeNames(subject.files[subject.module]).filter((name) => name.includes("Controller"));
  const recorded = samples.flatMap(({ type }) => [type.replace(/\[\d+\]$/, ""), withAnyStatus(type)]);
  assert.deepEqual(new Set(recorded), new Set(generated));
});

Deno.test("an action's error type accepts its bodies of every status", () => {
  const errors = samples.filter(({ type }) => type.endsWith("]")).map((one) => ({
    ...one,
    type: withAnyStatus(one.type),
  }));
  assert.deepEqual(verdicts(subject, errors), Array(5).fill(true));
});

function withAnyStatus(type) {
  return type.replace(/s\[\d+\]$/, "");
}
