import assert from "node:assert/strict";
import { itemsOf, requestFor, resolved, written } from "./support.ts";

const bodyFor = (rules) => JSON.parse(requestFor(rules).body.raw);

Deno.test("an example follows the rules, and else the field's name", () => {
  assert.deepEqual(
    bodyFor(String.raw`'title' => 'required|string|min:9', 'age' => 'integer|between:18,99', 'terms' => 'accepted',
      'status' => [Rule::enum(Status::class)], 'contact_email' => 'string', 'price' => 'decimal:2',
      'code' => ['regex:/^[A-Z]{2}-\d{3}$/'], 'tags' => 'array|min:2', 'tags.*' => 'integer|distinct',
      'from' => 'date_format:d.m.Y|after:2030-12-31', 'until' => 'date_format:d.m.Y|after:from',
      'password' => ['confirmed', Password::min(8)->symbols()]`),
    {
      title: "exampleee",
      age: 18,
      terms: true,
      status: "draft",
      contact_email: "user1@example.com",
      price: "1.00",
      code: "AA-111",
      tags: [1, 2],
      from: "01.01.2031",
      until: "02.01.2031",
      password: "Example-passw0rd!",
      password_confirmation: "Example-passw0rd!",
    },
  );
});

Deno.test("an optional field that only the server can judge is described, and not sent", () => {
  const { body, description } = requestFor(`'team_id' => 'required|integer|exists:teams,id',
    'tag_id' => 'nullable|exists:tags,id', 'ids' => 'array', 'ids.*' => 'exists:tags,id'`);
  assert.deepEqual(JSON.parse(body.raw), { team_id: 1 });
  assert.match(description, /^- tag_id: optional, nullable, exists:tags,id \(not in the example\)$/m);
});

Deno.test("a laravel-data body is made from its type, and does not contain itself", () => {
  const { collection } = written("Route::post('things', [C::class, 'save']);", {
    members: String.raw`function save(\App\Data\NodeData $node) {}`,
    more: {
      Data: String.raw`class NodeData extends \Spatie\LaravelData\Data { function __construct(public string $email,
        public Level $level, public ?NodeData $parent, /** @var NodeData[] */ public array $children) {} }`,
    },
  });
  assert.deepEqual(JSON.parse(itemsOf(collection)[0].request.body.raw), {
    email: "user1@example.com",
    level: 1,
    parent: null,
    children: [],
  });
});

Deno.test("a body with a file is a form, sent as POST with the real method in it", () => {
  const { method, header, body } = requestFor(
    `'scan' => 'required|mimes:pdf', 'photo' => 'image', 'lines.*.paid' => 'boolean'`,
    "put",
  );
  assert.equal(method, "POST");
  assert.deepEqual(header.map(({ key }) => key), ["Accept"]);
  assert.deepEqual(body.formdata.map(({ key, value, src, disabled }) => [key, value ?? { src }, !disabled]), [
    ["_method", "PUT", true],
    ["scan", { src: "example.pdf" }, true],
    ["photo", { src: "example.png" }, false],
    ["lines[0][paid]", "1", true],
  ]);
});

Deno.test("a GET route's rules give its query, with optional parameters switched off", () => {
  const request = requestFor(`'filter.kind' => ['required', Rule::in(['a&b c'])], 'limit' => 'integer|min:5'`, "get");
  assert.equal(request.body, undefined);
  assert.equal(resolved(request).url.toString(), "http://app.test/api/things?filter[kind]=a%26b%20c");
  assert.deepEqual(request.url.query[1], {
    key: "limit",
    value: "5",
    description: "optional, integer, min:5",
    disabled: true,
  });
});

Deno.test("double braces in the source never become a variable", () => {
  const rules = `'a' => ['required', Rule::in(['{{{token}}}'])], '{{token}}' => 'required|integer'`;
  const sent = (request) => resolved(request, { token: "SECRET" });
  assert.deepEqual(JSON.parse(sent(requestFor(rules)).body.raw), { a: "{{{token}}}", "{{token}}": 1 });
  assert.deepEqual([...new URL(sent(requestFor(rules, "get")).url.toString()).searchParams], [
    ["a", "{{{token}}}"],
    ["{{token}}", "1"],
  ]);
  assert.doesNotMatch(JSON.stringify([requestFor(rules), requestFor(rules, "get")]), /\{\{token/);
  const { formdata } = requestFor(`${rules}, 'file' => 'required|file'`).body;
  assert.deepEqual(formdata.map(({ disabled }) => disabled), [true, true, undefined]);
  assert.match(formdata[0].description, /would read its double braces as a variable/);
});

Deno.test("rules that nothing can pass, or only something huge, still give a small example", () => {
  const { raw } = requestFor(String.raw`'a' => 'string|min:999999999', 'b' => 'array|min:999999999',
    'b.*' => 'array|min:999999999', 'b.*.*' => 'array|min:999999999', 'c' => 'integer|min:5|max:1|multiple_of:0',
    'd' => 'same:e', 'e' => 'same:d', 'f' => ['regex:/((a{9999}){9999}){9999}/', 'not_regex:/(/'],
    'g' => ['min:80', 'regex:/^(e|x|a|m|p|l|e+)+$!/'], 'h' => 'date|after:9999-99-99', '__proto__' => 'decimal:999'`)
    .body;
  assert.ok(raw.length < 200_000);
  assert.deepEqual(Object.keys(JSON.parse(raw)), [..."abcdefgh", "__proto__"]);
});
