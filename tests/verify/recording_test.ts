import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { recordsIn } from "../../lib/verify/recording.ts";

/** The records of a text, which must be the same however it is cut into pieces. */
function read(text, { encoding = "utf8", name } = {}) {
  const bytes = Buffer.from(text, encoding);
  const [whole, cut] = [[bytes], [...bytes].map((byte) => Uint8Array.of(byte))].map((chunks) =>
    JSON.parse(JSON.stringify([...recordsIn(chunks, name)]))
  );
  assert.deepEqual(cut, whole);
  return whole;
}

const EXCHANGE = { method: "GET", url: "/å", status: 200, response: { a: {}, b: [] } };
const LINE = JSON.stringify(EXCHANGE);

Deno.test("JSON Lines may have a byte order mark, CRLF, blank lines and no last line break", () => {
  for (const encoding of ["utf8", "utf16le"]) {
    const records = read(`\ufeff${LINE}\r\n\r\n  \n${LINE}`, { encoding });
    assert.deepEqual(records, [1, 4].map((line) => ({ line, exchange: EXCHANGE })));
  }
  assert.deepEqual(read(""), []);
});

Deno.test("a broken line says what is wrong with it, and the next is read", () => {
  const lines = ['{"secret', "secret", "[1]", '{"url": "/"}', '{"method": "GET", "url": "/", "status": "200"}', LINE];
  assert.deepEqual(read(lines.join("\n")).map(({ line, problem }) => `${line} ${problem}`), [
    "1 its JSON is cut short",
    "2 it is not valid JSON",
    "3 it is not a JSON object",
    '4 it has no "method"',
    '5 its "status" is not a whole number',
    "6 undefined",
  ]);
});

function entry(content, request = {}, status = 200) {
  return { request: { method: "GET", url: "https://a.test/", headers: [], ...request }, response: { status, content } };
}

function har(...entries) {
  return JSON.stringify({ log: { pages: [{ title: '"entries": [{' }], entries, more: [{}] } }, null, 1);
}

const json = (text, more) => ({ mimeType: "application/json", text, ...more });

Deno.test("a HAR file gives each entry's body, and passes over assets", () => {
  const records = read(har(
    entry(json(String.raw`{"a": "}]\"\\"}`)),
    entry(json(Buffer.from('["å"]').toString("base64"), { encoding: "base64" })),
    entry({ mimeType: "text/html; charset=UTF-8", text: "<p>" }),
    entry(json(undefined)),
    entry({}, {}, 204),
    entry({ mimeType: "image/png", text: "AAAA" }),
    entry({ mimeType: "text/javascript", text: "1" }),
    entry({}, {}, 0),
  ));
  assert.deepEqual(
    records.map(({ exchange }) => exchange ? exchange.response : "asset"),
    [{ a: '}]"\\' }, ["å"], "<p>", undefined, null, "asset", "asset", "asset"],
  );
  assert.deepEqual(records.slice(0, 2).map(({ line }) => line), [9, 23]);
});

Deno.test("a HAR file gives each request's fields, its real method, and whether it is a partial reload", () => {
  const posted = (postData, headers = []) => entry(json("1"), { method: "POST", postData, headers });
  const part = (name, value) => `--x\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`;
  const exchanges = read(har(
    posted(json('{"a": 1}'), [{ name: "X-HTTP-Method-Override", value: "PUT" }]),
    posted({ mimeType: "application/x-www-form-urlencoded", text: "a.b=1+2&c%5B%5D=x&c[]=y&__proto__[z]=1" }),
    posted({ mimeType: "multipart/form-data; boundary=x", text: `${part("a[b]", "1\r\n2")}${part("c", "")}--x--` }),
    posted({ mimeType: "multipart/form-data; boundary=x", text: part("a", "cut short") }),
    entry(json("1"), { headers: [{ name: "x-inertia-partial-component", value: "A" }] }),
  )).map(({ exchange: { method, request, isPartial } }) => [method, JSON.stringify(request), isPartial]);
  assert.deepEqual(exchanges, [
    ["PUT", '{"a":1}', false],
    ["POST", '{"a_b":"1 2","c":{"0":"x","1":"y"},"__proto__":{"z":"1"}}', false],
    ["POST", String.raw`{"a":{"b":"1\r\n2"},"c":""}`, false],
    ["POST", undefined, false],
    ["GET", "{}", true],
  ]);
  assert.equal({}.z, undefined);
});

Deno.test("a HAR file that is cut short, or is none, says so", () => {
  const problems = (text) => read(text, { name: "a.har" }).map(({ problem }) => problem);
  assert.deepEqual(problems(har(entry(json("1")), entry(json("1"))).slice(0, -80)), [
    undefined,
    "the HAR file is cut short",
  ]);
  assert.deepEqual(problems('{"entries": [{}]}'), ['the HAR file has no "log" with "entries"']);
  assert.deepEqual(problems(har({})), ["the entry lacks a request's method or URL, or a response's status"]);
});

Deno.test("a record is given before the rest of the file is read", () => {
  for (const [head, next] of [["", `${LINE}\n`], ['{"log": {"entries": [', `${JSON.stringify(entry(json("1")))},`]]) {
    let pieces = 0;
    const endless = function* () {
      for (yield Buffer.from(head);; pieces++) yield Buffer.from(next);
    };
    assert.equal(recordsIn(endless()).take(100).toArray().length, 100);
    assert.ok(pieces <= 100, `${pieces} pieces were read`);
  }
});
