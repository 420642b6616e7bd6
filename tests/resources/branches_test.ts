import assert from "node:assert/strict";
import { typesOf } from "./support.ts";

function responseOf(body, methods = "") {
  const controller = `class PostController { function show(Request $request, Post $post) { ${body} } ${methods} }`;
  return typesOf({ Controllers: controller }).PostControllerShowResponse;
}

const numbers = (count) => Array.from({ length: count }, (_, index) => index);
const sent = (type) => [...JSON.stringify(type).matchAll(/\d+/g)].map(Number).sort((a, b) => a - b);

Deno.test("an action keeps the body of each of many responses", () => {
  const json = (step) => `response()->json(['step' => ${step}])`;
  const exits = (steps) => steps.map((step) => `if ($request->s${step}) return ${json(step)};`).join(" ");
  assert.deepEqual(sent(responseOf(`${exits(numbers(39))} return ${json(39)};`)), numbers(40));
  const arms = numbers(20).map((step) => `${step} => ${json(step)}`).join(", ");
  assert.deepEqual(sent(responseOf(`return match ($post->views) { ${arms} };`)), numbers(20));
  const helper = `private function decide($request) { ${exits(numbers(20))} return ${json(20)}; }`;
  const body = `return $request->a ? $this->decide($request)->header('a', 'b') : ${json(21)};`;
  assert.deepEqual(sent(responseOf(body, helper)), numbers(22));
});

Deno.test("a condition that is repeated as the value narrows it, however the two are laid out", () => {
  const typeOf = (value) =>
    typesOf({
      Resources: String.raw`/** @mixin Post */ class NoteResource extends JsonResource {
        function toArray($request) { return ['owner' => $this->when($this->user_id, ${value})]; } }`,
    }).NoteResource;
  assert.deepEqual(typeOf("$this\n  ->user_id"), { "owner?": "number" });
  assert.deepEqual(typeOf("$this->at"), { "owner?": "string | null" });
});
