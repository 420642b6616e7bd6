import assert from "node:assert/strict";
import { OUT, typeNames } from "../support/project.ts";
import { isCoveredElsewhere } from "./blog_places.ts";
import { assertAgrees, generatedFiles, recording } from "./support.ts";

const { samples } = recording("responses");
const subject = { files: generatedFiles({ with: ["responses"] }), module: `${OUT}/responses.ts` };

Deno.test("response types accept the bodies that the HTTP kernel sends, and nothing else", () => {
  assertAgrees(subject, samples, {
    isCoveredElsewhere,
    // The column is nullable; only an accessor says that it is set on this branch.
    // That the user is signed in follows only from the route's middleware.
    mayBeNull: (field) =>
      field === "PostControllerUpdateError.archived_at" || field.startsWith("AccountControllerShowResponse"),
  });
});

Deno.test("every action with a response type is recorded", () => {
  const generated = typeNames(subject.files[subject.module]).filter((name) => name.includes("Controller"));
  assert.deepEqual(new Set(samples.map(({ type }) => type)), new Set(generated));
});
