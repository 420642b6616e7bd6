import assert from "node:assert/strict";
import { buildUrl } from "../../lib/emit/runtime/client_address.ts";
import { bindRoute } from "../../lib/emit/runtime/client_call.ts";
import { ApiError } from "../../lib/emit/runtime/client_error.ts";
import { fetchApi } from "../../lib/emit/runtime/client_fetch.ts";
import { answering, onPage } from "./support.ts";

const LIST = { path: "api/posts", method: "get", params: [] };
const STORE = { ...LIST, method: "post" };
const SHOW = { path: "api/posts/{post}", method: "get", params: ["post"] };
const TEAM = { ...STORE, params: ["team"], origin: "//{team}.example.com" };

async function sentFor(route, config, ...args) {
  const { fetch, sent } = answering();
  await bindRoute(route, { ...config, fetch })(...args);
  return sent[0];
}

function answeredWith(response, route = LIST, config = {}) {
  return fetchApi(route, { clientConfig: { ...config, fetch: answering(() => response).fetch } });
}

Deno.test("a URL joins its base with one slash, and a domain takes the base's scheme", async () => {
  for (const baseUrl of ["https://a.test/shop", "https://a.test/shop/"]) {
    assert.equal((await sentFor(SHOW, { baseUrl }, { post: "a b?" })).url, "https://a.test/shop/api/posts/a%20b%3F");
  }
  assert.equal((await sentFor(LIST, {})).url, "/api/posts");
  assert.equal(
    (await sentFor(TEAM, { baseUrl: "https://a.test" }, { team: "x" })).url,
    "https://x.example.com/api/posts",
  );
  assert.equal(buildUrl({ ...LIST, path: "/" }), "/");
  assert.equal(buildUrl({ ...LIST, path: "{lang}/p/{n?}", defaults: { lang: "ga" } }, { n: "" }), "/ga/p");
  assert.equal(buildUrl(LIST, null, { at: new Date(0), no: null }), "/api/posts?at=1970-01-01T00%3A00%3A00.000Z");
});

Deno.test("a parameter cannot lead to another route or host", () => {
  for (const post of ["", ".", "..", "../users"]) assert.throws(() => buildUrl(SHOW, { post }), /cannot take/);
  for (const team of ["other.test/", "x@y"]) assert.throws(() => buildUrl(TEAM, { team }), /cannot take/);
  assert.throws(() => buildUrl(SHOW, {}), /needs a value for post/);
});

Deno.test("a parameter named like another key keeps its name", async () => {
  const route = { path: "{query}/{headers}", method: "post", params: ["query", "headers"] };
  const { url, body } = await sentFor(route, {}, { query: "q", headers: "h", $query: { a: 1 }, body: [1] });
  assert.deepEqual([url, body], ["/q/h?a=1", "[1]"]);
});

Deno.test("a request's options win over the client's, in either place", async () => {
  const config = { token: () => Promise.resolve("t"), headers: { "X-A": "1", "X-B": "1" }, next: { revalidate: 5 } };
  const options = {
    headers: { "x-b": "2" },
    signal: new AbortController().signal,
    next: { tags: ["p"], cache: "no-store" },
  };
  for (const args of [[options], [{}, options]]) {
    assert.deepEqual(await sentFor(LIST, config, ...args), {
      url: "/api/posts",
      method: "GET",
      headers: { Accept: "application/json", Authorization: "Bearer t", "X-A": "1", "x-b": "2" },
      signal: options.signal,
      cache: "no-store",
      next: { revalidate: 5, tags: ["p"] },
    });
  }
});

Deno.test("the XSRF token is sent only where it belongs", async () => {
  const plain = "a".repeat(40);
  const other = "https://api.example.com";
  const cases = [
    [STORE, {}, { "X-XSRF-TOKEN": "abc=" }],
    [STORE, { baseUrl: "https://app.example.com" }, { "X-XSRF-TOKEN": "abc=" }],
    [STORE, { baseUrl: other, credentials: "include" }, { "X-XSRF-TOKEN": "abc=" }],
    [STORE, { baseUrl: other, csrf: { cookie: "MY-XSRF-TOKEN", header: "X-Own" } }, { "X-Own": "mine" }],
    [STORE, { csrf: { token: plain } }, { "X-CSRF-TOKEN": plain }],
    [LIST, {}, {}],
    [STORE, { csrf: false }, {}],
    [STORE, { baseUrl: other }, {}],
    [STORE, { baseUrl: "//api.example.com" }, {}],
    [TEAM, { baseUrl: other, credentials: "include" }, {}],
  ];
  await onPage("https://app.example.com/page", { cookie: "MY-XSRF-TOKEN=mine; XSRF-TOKEN=abc%3D" }, async () => {
    for (const [route, config, expected] of cases) {
      const { headers } = await sentFor(route, config, route === TEAM ? { team: "x" } : {});
      assert.deepEqual({ config, headers }, { config, headers: { Accept: "application/json", ...expected } });
    }
  });
});

Deno.test("a FormData is sent as a copy, without a content type", async () => {
  const body = new FormData();
  body.append("a", "1");
  const sent = await sentFor({ ...LIST, method: "patch" }, { headers: { "content-type": "application/json" } }, {
    body,
  });
  assert.deepEqual([sent.method, sent.headers], ["POST", { Accept: "application/json" }]);
  assert.deepEqual([[...sent.body], [...body]], [[["a", "1"], ["_method", "PATCH"]], [["a", "1"]]]);
});

Deno.test("an error's body cannot replace the error's own fields", async () => {
  const text = '{"status":"failed","message":"No","hint":1,"name":"x","__proto__":{"a":1}}';
  const seen = [];
  const error = await answeredWith(new Response(text, { status: 400 }), LIST, { onError: (one) => seen.push(one) })
    .catch((thrown) => thrown);
  assert.ok(error instanceof ApiError);
  assert.deepEqual([error.status, error.message, error.name, error.hint], [400, "No", "ApiError", 1]);
  assert.deepEqual([error.body.status, error.a, seen], ["failed", undefined, [error]]);
  await assert.rejects(answeredWith(new Response(null, { status: 503 })), { status: 503, body: null });
});

Deno.test("only a route that is not known to send JSON may send anything else", async () => {
  const typed = (type) => new Response("<p>", { headers: { "Content-Type": type } });
  const raw = { ...LIST, raw: true };
  await assert.rejects(answeredWith(typed("text/html")), { name: "ApiError", status: 200, body: "<p>" });
  assert.equal(await answeredWith(typed("text/html"), raw), "<p>");
  assert.equal((await answeredWith(typed("application/pdf"), raw)).size, 3);
  assert.deepEqual(await answeredWith(Response.json([1]), raw), [1]);
  assert.equal(await answeredWith(new Response(null, { status: 204 }), raw), null);
});

Deno.test("hooks change the request and the result", async () => {
  const { fetch, sent } = answering(() => Response.json(1));
  const onRequest = (url, init) => ({ ...init, headers: { Seen: url } });
  const onResponse = (response, data) => [response.status, data];
  assert.deepEqual(await fetchApi(LIST, { clientConfig: { fetch, onRequest, onResponse } }), [200, 1]);
  assert.deepEqual(sent[0].headers, { Seen: "/api/posts" });
});

Deno.test("only failures that may pass are retried", async () => {
  const status = (code) => () => Response.json({}, { status: code });
  const offline = () => Promise.reject(new TypeError("offline"));
  const hang = ({ signal }) =>
    new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  async function outcome(mobile, ...answers) {
    const { fetch, sent } = answering(...answers);
    const result = await fetchApi(LIST, { clientConfig: { fetch, mobile } }).catch((error) =>
      error.status ?? error.name
    );
    return [result, sent.length];
  }
  const retry = { count: 3, delay: 0 };
  assert.deepEqual(await outcome({ retry }, offline, status(429), status(503), () => Response.json("ok")), ["ok", 4]);
  assert.deepEqual(await outcome({ retry }, status(500)), [500, 4]);
  assert.deepEqual(await outcome({ retry }, status(422)), [422, 1]);
  assert.deepEqual(await outcome({}, status(500)), [500, 1]);
  assert.deepEqual(await outcome({ retry, timeout: 1 }, hang), ["TimeoutError", 4]);

  const controller = new AbortController();
  const abortSoon = () => (setTimeout(() => controller.abort()), status(500)());
  const patient = { retry: { count: 1, delay: 1e9 }, signal: controller.signal };
  assert.deepEqual(await outcome(patient, abortSoon), ["AbortError", 1]);
});
