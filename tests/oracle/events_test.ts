import assert from "node:assert/strict";
import { OUT } from "../support/project.ts";
import { isCoveredElsewhere } from "./blog_places.ts";
import { assertAgrees, generatedFiles, recording, verdicts } from "./support.ts";

const { samples } = recording("events");
const subject = { files: generatedFiles(), module: `${OUT}/events.ts` };

Deno.test("event types accept the payloads that the broadcaster is given, and nothing else", () => {
  assertAgrees(subject, samples, { isCoveredElsewhere });
});

Deno.test("BroadcastEvents gives each payload under the name that Echo listens for", () => {
  const claims = samples.map(({ name, label, value }) => {
    // Echo puts its namespace before any name that does not start with a dot.
    const listened = /^App\\Events\\(\w+)$/.exec(name)?.[1] ?? `.${name}`;
    return { type: `BroadcastEvents["${listened}"]`, label, value };
  });
  const accepted = verdicts(subject, claims);
  assert.deepEqual(claims.filter((_, index) => !accepted[index]), []);
});

Deno.test("each channel is in the type of its own kind, and in no other", () => {
  const kinds = { public: "Public", private: "Private", presence: "Presence" };
  const claims = samples.flatMap(({ channels }) => channels).flatMap((label) => {
    const [, own = "public", value] = /^(?:(private|presence)-)?(.*)$/.exec(label);
    return Object.entries(kinds).map(([kind, stem]) => ({
      type: `${stem}BroadcastChannel`,
      label,
      value,
      fits: kind === own,
    }));
  });
  const accepted = verdicts(subject, claims);
  assert.deepEqual(claims.filter(({ fits }, index) => accepted[index] !== fits), []);
});
