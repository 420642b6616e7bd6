import assert from "node:assert/strict";
import { typesOfAction } from "./support.ts";

Deno.test("recursion that goes a level into an array with each call is followed to the end", () => {
  const types = typesOfAction(
    "return $this->withoutNulls(['a' => $post->at ? ['b' => ['c' => ['d' => ['e' => [$post->id]]]]] : null]);",
    {
      members: `/** @return array<string, mixed> */
        private function withoutNulls(array $data): array {
          $kept = [];
          foreach ($data as $key => $value) {
            if ($value !== null) $kept[$key] = is_array($value) ? $this->withoutNulls($value) : $value;
          }
          return $kept;
        }`,
    },
  );
  assert.deepEqual(types.PostControllerShowResponse, { "a?": "{ b: { c: { d: { e: [number] } } } }" });
});
