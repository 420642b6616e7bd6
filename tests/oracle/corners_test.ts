import { diskSources } from "../../lib/host/disk_sources.ts";
import { OUT } from "../support/project.ts";
import { assertAgrees, CORNERS, generatedFiles, recording } from "./support.ts";

const { responses, pages } = recording("corners");
const files = generatedFiles({ with: ["responses"] }, diskSources(CORNERS));

Deno.test("with wrapping off, the rarer forms of resource are typed as they are sent", () => {
  assertAgrees({ files, module: `${OUT}/responses.ts` }, responses, {
    // Only the "..." of a long list has no page, and the subject `responses` records one.
    mayBeAbsent: (field) =>
      field.endsWith(".links[].page") || field.startsWith("BoatControllerFilteredResponse.names."),
  });
});

Deno.test("pages with odd names, behind two Inertia middlewares, are typed as they are sent", () => {
  assertAgrees({ files, module: `${OUT}/pages.ts` }, pages, {
    isCoveredElsewhere: (field) => field.startsWith("BoatsIdProps.hull."),
  });
});
