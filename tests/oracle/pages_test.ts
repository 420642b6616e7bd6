import assert from "node:assert/strict";
import { OUT } from "../support/project.ts";
import { isCoveredElsewhere } from "./blog_places.ts";
import { assertAgrees, generatedFiles, recording, verdicts } from "./support.ts";

const { samples } = recording("pages");
const subject = { files: generatedFiles(), module: `${OUT}/pages.ts` };
const isShared = (field) => /^(?!SharedProps)\w+\.(?:errors|auth|flash)\./.test(field);

Deno.test("page types accept the props of Inertia visits and partial reloads, and nothing else", () => {
  const shared = samples.filter(({ component }) => component !== "Posts/Show").map(({ label, value }) => {
    const { errors, title, auth, flash } = value;
    return { type: "SharedProps", label, value: { errors, title, auth, flash } };
  });
  assertAgrees(subject, [...samples, ...shared], {
    // Only the "..." of a long list has no page, and the subject `responses` records one.
    mayBeAbsent: (field) => field.endsWith(".links[].page"),
    isCoveredElsewhere: (field) =>
      isCoveredElsewhere(field) || isShared(field) || field.startsWith("SharedProps.errors."),
  });
});

Deno.test("an error is a message, or a named bag of messages", () => {
  const errors = [{ title: "Too long." }, { rename: { title: "Too long." } }, { title: 1 }, { rename: { title: 1 } }];
  const claims = errors.map((value) => ({ type: 'SharedProps["errors"]', label: "", value }));
  assert.deepEqual(verdicts(subject, claims), [true, true, false, false]);
});

Deno.test("Pages gives each page's props under the component that Inertia names", () => {
  const claims = samples.map(({ component, label, value }) => ({ type: `Pages["${component}"]`, label, value }));
  const accepted = verdicts(subject, claims);
  assert.deepEqual(claims.filter((_, index) => !accepted[index]), []);
});
