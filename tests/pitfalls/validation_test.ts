/** Input on which Laravel's rules differ from their names, and from the libraries' own checks. */
import assert from "node:assert/strict";
import { importSchemas, judge, LIBRARIES } from "../schemas/support.ts";
import { check } from "../support/check.ts";
import { returning } from "../validation/support.ts";

for (
  const [rules, accepted, rejected] of [
    ["email", ["ops@localhost", "zoë@example.com"], ["ops@"]],
    ["url", ["ftp://example.com/a"], ["example.com"]],
    ["uuid", ["12345678-1234-0234-0234-123456789abc", "12345678-1234-f234-f234-123456789abc"], ["12345678"]],
    ["prohibited", [null, []], []],
    ["nullable|prohibited_unless:b,x", [null, []], ["a"]],
    ["required|nullable", ["a"], [null]],
    ["max:5", [500], ["123456"]],
    ["sometimes|required|string", [undefined, "a"], ["", " ", null]],
  ]
) {
  Deno.test(`${rules} accepts what Laravel does`, async () => {
    const files = check(returning(`['a' => '${rules}', 'b' => 'string']`), { with: LIBRARIES });
    for (const library of LIBRARIES) {
      const [schema] = Object.values(await importSchemas(files, library));
      const passes = (a) => !judge(schema, a === undefined ? {} : { a }).errors;
      assert.deepEqual([...accepted, ...rejected].filter(passes), accepted, library);
    }
  });
}
