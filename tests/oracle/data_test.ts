import { OUT } from "../support/project.ts";
import { assertAgrees, generatedFiles, recording } from "./support.ts";

Deno.test("data types accept what toArray() gives, and nothing else", () => {
  assertAgrees({ files: generatedFiles(), module: `${OUT}/data.ts` }, recording("data").samples, {
    isCoveredElsewhere: (field) => /\.(?:author|data\[\])\./.test(field),
  });
});
