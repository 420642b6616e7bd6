import { OUT } from "../support/project.ts";
import { isCoveredElsewhere, RESOURCES } from "./blog_places.ts";
import { nestedSamples } from "./nested.ts";
import { assertAgrees, generatedFiles, recording } from "./support.ts";

const bodies = ["responses", "pages", "events"].flatMap((subject) => recording(subject).samples);

Deno.test("resource types accept what any response, page or event holds, and nothing else", () => {
  assertAgrees({ files: generatedFiles(), module: `${OUT}/resources.ts` }, nestedSamples(bodies, RESOURCES), {
    isCoveredElsewhere,
    // The columns are nullable, although Eloquent fills them.
    mayBeNull: (field) => /^PostResource\.(?:created|updated)_at$/.test(field),
  });
});
