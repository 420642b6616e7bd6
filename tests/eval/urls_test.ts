import assert from "node:assert/strict";
import { evaluate } from "../support/evaluate.ts";

/** What PHP 8.2 gives. */
const PARSED = {
  "https://u:p@a.test:8080/x/y?q=1#top":
    '{scheme: "https", host: "a.test", port: 8080, user: "u", pass: "p", path: "/x/y", query: "q=1", fragment: "top"}',
  "http://localhost": '{scheme: "http", host: "localhost"}',
  "//a.test/?": '{host: "a.test", path: "/", query: ""}',
  "a.test/x": '{path: "a.test/x"}',
  "": '{path: ""}',
};

Deno.test("parse_url() of a known URL is known", () => {
  for (const [url, parts] of Object.entries(PARSED)) assert.equal(evaluate(`return parse_url('${url}');`), parts);
  assert.equal(
    evaluate("return [parse_url('http://a.test', PHP_URL_PATH), parse_url('http://a.test', PHP_URL_HOST)];"),
    '[null, "a.test"]',
  );
});

Deno.test("parse_url() of an odd URL keeps its declared type", () => {
  assert.equal(evaluate("return parse_url('a.test:80', PHP_URL_HOST);"), "string|null|false");
});
