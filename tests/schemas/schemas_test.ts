import assert from "node:assert/strict";
import { assertHas, check } from "../support/check.ts";
import { app, OUT } from "../support/project.ts";
import { importSchemas, judge, LIBRARIES } from "./support.ts";

function generated(rules, members = "") {
  const request = `class SaveRequest extends FormRequest { public function rules() { return [${rules}]; } ${members} }`;
  return check(app({ "Http/Requests": request }, String.raw`use Illuminate\Foundation\Http\FormRequest;`), {
    with: LIBRARIES,
  });
}

/** Runs `verify` for each library, with a function that gives the schema's verdict. */
async function inBoth(files, verify) {
  for (const library of LIBRARIES) {
    const { SaveRequestSchema: schema } = await importSchemas(files, library);
    verify((payload) => judge(schema, payload), schema);
  }
}

Deno.test("a schema is the library's own object schema, and each field checks itself", async () => {
  await inBoth(generated("'name' => 'required|string|max:3', 'pin' => 'string|confirmed'"), (_, schema) => {
    const fields = schema.fields ?? schema.shape;
    assert.equal(schema.type, "object");
    assert.deepEqual(Object.keys(fields), ["name", "pin", "pin_confirmation"]);
    assert.deepEqual(judge(fields.name, "abcd").errors, { "": "Name must have at most 3 characters." });
  });
});

Deno.test("strings come back trimmed, passwords apart, and blanks as null where the type has it", async () => {
  const rules = "'name' => 'string', 'password' => 'string', 'bio' => 'nullable|string', 'age' => 'nullable|integer'," +
    "'tags.*' => 'string', 'free' => 'max:3'";
  await inBoth(generated(rules), (verdict) => {
    assert.deepEqual(verdict({ name: " a\u200b", password: " a ", bio: " ", age: NaN, tags: [" b"], free: "" }), {
      data: { name: "a", password: " a ", bio: null, age: null, tags: ["b"], free: null },
    });
    assert.deepEqual(verdict({ age: "" }), { data: { age: null } });
    assert.deepEqual(verdict({ name: undefined }).errors, undefined);
    assert.deepEqual(verdict({ name: " " }).errors, { name: "Name must be some text." });
  });
});

Deno.test("an empty form gets the rules' messages, not the library's", async () => {
  const rules = "'name' => 'required|string', 'age' => 'required|integer', 'kind' => 'required|in:a,b'," +
    "'scan' => 'required|file', 'tags' => 'required|array', 'tags.*' => 'string'";
  await inBoth(generated(rules), (verdict) => {
    const errors = Object.fromEntries(
      ["Name", "Age", "Kind", "Scan", "Tags"].map((label) => [label.toLowerCase(), `${label} is required.`]),
    );
    assert.deepEqual(verdict({}), { errors });
    assert.deepEqual(verdict({ name: "", age: NaN, kind: null, scan: null, tags: [] }), { errors });
    assert.deepEqual(verdict({ name: " ", age: "", kind: "a", scan: "", tags: ["a"] }).errors, {
      name: errors.name,
      age: errors.age,
      scan: errors.scan,
    });
  });
});

Deno.test("rules between fields are reported while other fields still fail", async () => {
  await inBoth(generated("'age' => 'required|integer', 'password' => 'required|string|confirmed'"), (verdict) => {
    assert.deepEqual(verdict({ password: "a", password_confirmation: "b" }).errors, {
      age: "Age is required.",
      password: "Password and its confirmation differ.",
    });
  });
});

Deno.test("messages() and attributes() are used, with their placeholders filled in", async () => {
  const files = generated(
    "'age' => 'integer|between:1,9', 'kind' => 'in:a,b', 'why' => 'required_if:kind,a', 'rows.*.n' => 'string|max:1'",
    `public function attributes() { return ['age' => 'your age', 'kind' => 'type']; }
    public function messages() { return [
      'age.between' => ':Attribute (:ATTRIBUTE) is :input, not :min to :max', 'in' => 'Pick :values',
      'why.required_if' => ':other is :value', 'rows.*.n.max' => 'Row :position at :index is over :max']; }`,
  );
  await inBoth(files, (verdict) => {
    assert.deepEqual(verdict({ age: 12, kind: "a", rows: [{ n: "a" }, { n: "ab" }] }).errors, {
      age: "Your age (YOUR AGE) is 12, not 1 to 9",
      why: "type is a",
      "rows.1.n": "Row 2 at 1 is over 1",
    });
    assert.deepEqual(verdict({ kind: "c" }).errors, { kind: "Pick a, b" });
  });
});

Deno.test("rules that are left to the server are named, and reject nothing", async () => {
  const files = generated(
    String.raw`'email' => 'email:rfc,dns|unique:users', 'code' => ['regex:/a++/', fn () => 1, new \App\Odd],
    'ids.*' => 'exists:users,id', 'alt' => 'required_without:elsewhere', 'day' => 'after:today'`,
  );
  const notes = ["email:dns, unique", "regex, a closure, Odd", "exists on each item", "required_without", "after"];
  for (const library of LIBRARIES) {
    assert.deepEqual(files[`${OUT}/${library}.ts`].match(/(?<=Left to the server: ).*/g), notes);
  }
  await inBoth(files, (verdict) => assert.equal(verdict({ code: "b", day: "2001-01-01" }).errors, undefined));
});

Deno.test("odd keys and messages stay text", async () => {
  const message = "'\" */ ${path} $& \u2028 \\";
  const files = generated(
    `'__proto__' => 'string', 'constructor' => 'nullable', 'a-b' => 'in:x|different:c', 'c' => 'string|min:2|toString'`,
    `public function messages() { $m = '${message.replace(/['\\]/g, "\\$&")}'; return ['in' => $m, 'min' => $m]; }`,
  );
  assertHas(files[`${OUT}/zod.ts`], "['__proto__']: own('__proto__', field(z.string()");
  await inBoth(files, (verdict) => {
    const payload = Object.assign(Object.create(null), { "a-b": "y", c: "a" });
    assert.deepEqual(verdict(payload).errors, { "a-b": message, c: message });
  });
});

Deno.test("a key that every object inherits is absent unless it is given", async () => {
  await inBoth(generated("'valueOf' => 'nullable|string', 'toString' => 'required'"), (verdict) => {
    assert.equal(JSON.stringify(verdict({ toString: "a" })), '{"data":{"toString":"a"}}');
    assert.deepEqual(Object.keys(verdict({ valueOf: "a" }).errors), ["toString"]);
  });
});

Deno.test("a rule with parameters that make no sense is left to the server", () => {
  const files = generated("'a' => 'max|min:x|between:1|decimal|regex|gt|same|required_if|date_format|in_array|after'");
  assertHas(
    files[`${OUT}/zod.ts`],
    "Left to the server: max, min, between, decimal, regex, gt, same, required_if, date_format, in_array, after",
  );
});

Deno.test("a project without requests gets no schemas", () => {
  assert.deepEqual(Object.keys(check(app({ Enums: "enum A { case B; }" }), { with: LIBRARIES })), [`${OUT}/enums.ts`]);
});
