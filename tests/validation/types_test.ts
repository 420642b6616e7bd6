import assert from "node:assert/strict";
import { check } from "../support/check.ts";
import { OUT } from "../support/project.ts";
import { assertCompiles, BROWSER } from "../support/tsc.ts";
import { returning, typesOf } from "./support.ts";

const FIELDS = [
  ["'required|string'", { a: "string" }],
  ["'string'", { "a?": "string" }],
  ["'present|nullable|integer'", { a: "number | null" }],
  ["'required|nullable|integer'", { a: "number" }],
  ["'sometimes|required|boolean'", { "a?": "boolean" }],
  ["'required_if:b,1|nullable|email'", { "a?": "string | null" }],
  ["'exclude_if:b,1|required|date'", { "a?": "string | null" }],
  ["'string|exclude_if:b,1'", { "a?": "string" }],
  ["'required_if:b,1'", { "a?": "FormValue | null" }],
  ["'max:5'", { "a?": "FormValue | null" }],
  ["'ascii'", { "a?": "string | null" }],
  ["'exclude_if:b,1|required_array_keys:x'", { "a?": "{ x?: FormValue | null } | null" }],
  ["'min:1'", { "a?": "FormValue" }],
  ["'required|decimal:2'", { a: "string | number" }],
  ["'required|decimal:0,2'", { a: "number" }],
  ["'required|numeric|digits:5'", { a: "string | number" }],
  ["'required|integer|digits:5'", { a: "number" }],
  ["'required|string|same:b'", { a: "string", b: "string" }],
  ["['required', Rule::enum(Level::class)->only([])]", { a: "Level" }],
  ["['required', Rule::enum(Level::class)->only(Level::Low)->only(Level::High)]", { a: "2" }],
  ["['required', Rule::enum(Level::class)->only(Level::Low)->except(Level::Low)]", { a: "1" }],
  ["['required', Rule::enum(Level::class)->except($this->b ? Level::Low : Level::High)]", { a: "Level" }],
  ["'accepted'", { a: "boolean" }],
  ["'required|max:5'", { a: "FormValue" }],
  ["'required|digits:4'", { a: "string | number" }],
  ["'required|in:x,\"y,z\"'", { a: "'x' | 'y,z'" }],
  ["'required|integer|in:1,2'", { a: "1 | 2" }],
  ["'required|in:1'", { a: "'1' | 1" }],
  ["['required', Rule::in([1, 2])]", { a: "1 | 2" }],
  ["'required|' . Rule::in(['x', 'y'])", { a: "'x' | 'y'" }],
  ["['required', 'array', Rule::in('x', 'y')]", { a: "('x' | 'y')[]" }],
  ["['required', 'string', Rule::notIn($this->input('b'))]", { a: "string" }],
  ["['required', Rule::enum(Status::class)]", { a: "Status" }],
  ["['required', new Enum(Level::class)]", { a: "Level" }],
  ["['required', Rule::enum(Status::class)->only([Status::Draft, Status::Live])]", { a: "'draft' | 'live'" }],
  ["['required', Rule::enum(Level::class)->except(Level::Low)]", { a: "2" }],
  ["'required|image'", { a: "File" }],
  ["['nullable', File::types(['pdf'])->max('1mb')]", { "a?": "File | null" }],
  ["['required', 'confirmed', Password::min(8)]", { a: "string", a_confirmation: "string" }],
  ["'nullable|string|confirmed:again'", { "a?": "string | null", "again?": "string | null" }],
  ["['string', Rule::requiredIf(fn () => $this->boolean('b'))]", { "a?": "string" }],
  ["['string', Rule::requiredIf(true)]", { a: "string" }],
  ["['required', Rule::when($this->boolean('b'), 'integer', 'string')]", { a: "number | string" }],
  ["['required', Rule::array(['x'])]", { a: "{ x?: FormValue | null }" }],
];

for (const [rules, expected] of FIELDS) {
  Deno.test(`a field with ${rules}`, () => assert.deepEqual(typesOf(returning(`['a' => ${rules}]`)).Save, expected));
}

const TREES = [
  ["['a' => 'prohibited', 'b' => 'missing', 'c' => 'string']", { "c?": "string" }],
  ["['a' => 'required|array', 'a.*' => 'integer']", { a: "number[]" }],
  ["['a.*.id' => 'required|integer', 'a.*.tags.*' => 'string']", { "a?": "{ id: number; tags?: string[] }[]" }],
  ["['a' => 'nullable|array', 'a.b' => 'string']", { "a?": "{ b?: string } | null" }],
  ["['a' => 'nullable|array', 'a.b' => 'required|string']", { a: "{ b: string }" }],
  [String.raw`['v1\.0' => 'required|string']`, { "v1.0": "string" }],
  ["['a.0' => 'required|string']", { "a?": "string[]" }],
  ["['a.b' => 'required|string|confirmed:a.c']", { a: "{ b: string; c: string }" }],
  ["['a.b' => 'required|string|confirmed:c']", { a: "{ b: string }", "c?": "string" }],
  ["['a' => 'exclude_if:b,1', 'a.b' => 'required|string']", { "a?": "{ b?: string | null } | null" }],
  ["['a.0' => 'string', 'a.1.b' => 'integer']", { "a?": "(string | { b?: number })[]" }],
  ["['a' => 'string|same:c', 'b' => 'integer|same:c']", { "a?": "string", "c?": "string | number", "b?": "number" }],
  ["['*' => 'integer']", "number[]"],
];

for (const [rules, expected] of TREES) {
  Deno.test(`the tree of ${rules}`, () => assert.deepEqual(typesOf(returning(rules)).Save, expected));
}

Deno.test("Inertia's useForm() takes a request type, untyped fields included", () => {
  const files = check(returning(`['title' => 'required|string', 'any' => 'nullable', 'bag' => 'array',
    'photo' => 'nullable|image', 'lines' => 'required', 'lines.*.count' => 'required|integer', 'lines.*.note' => '']`));
  const page = `
    import { useForm } from '@inertiajs/vue3';
    import type { Save } from './${OUT}/requests';
    const form = useForm<Save>({ title: '', any: { x: [1, 'y'] }, bag: [], photo: null, lines: [{ count: 1 }] });
    export const error: string | undefined = form.errors['lines.0.count'];
    form.reset('title', 'any');
    // @ts-expect-error: the title is text
    form.title = 1;
    // @ts-expect-error: there is no such field
    form.errors.other;
  `;
  assertCompiles({ ...files, "page.ts": page }, BROWSER);
});
