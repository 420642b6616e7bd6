import assert from "node:assert/strict";
import { MutationObserver, QueryClient } from "@tanstack/react-query";
import { bindRoute } from "../../lib/emit/runtime/client_call.ts";
import { fetchApi } from "../../lib/emit/runtime/client_fetch.ts";
import { mutation } from "../../lib/emit/runtime/client_queries.ts";
import { ApiRedirect } from "../../lib/emit/runtime/client_redirect.ts";

const DESTROY = { path: "302", method: "delete", params: [] };

/** Answers `/302` with that status and so on, and keeps each request in `seen`. */
function redirecting() {
  const seen = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url);
    await request.arrayBuffer();
    seen.push(`${request.method} ${pathname}`);
    return pathname === "/target"
      ? Response.json("theirs")
      : new Response("Redirecting", { status: Number(pathname.slice(1)), headers: { Location: "/target" } });
  });
  return { seen, baseUrl: `http://127.0.0.1:${server.addr.port}`, [Symbol.asyncDispose]: () => server.shutdown() };
}

Deno.test("a redirected write is sent once, and gives no data", async () => {
  await using server = redirecting();
  const clientConfig = { baseUrl: server.baseUrl, mobile: { retry: { count: 2, delay: 0 } } };
  for (const status of [301, 302, 303, 307, 308]) {
    for (const method of ["put", "patch", "delete"]) {
      const route = { path: String(status), method, params: [] };
      const shown = { status, location: "/target" };
      await assert.rejects(fetchApi(route, { clientConfig }), { name: "ApiRedirectError", ...shown });
      const redirect = await fetchApi({ ...route, raw: true }, { clientConfig });
      assert.ok(redirect instanceof ApiRedirect);
      assert.deepEqual({ ...redirect }, shown);
      assert.deepEqual(server.seen.splice(0), Array(2).fill(`${method.toUpperCase()} /${status}`));
    }
  }
});

Deno.test("a read and a POST follow a redirect, and another write only if onRequest says so", async () => {
  await using server = redirecting();
  const send = (method, onRequest) =>
    fetchApi({ ...DESTROY, method }, { clientConfig: { baseUrl: server.baseUrl, onRequest } });
  assert.equal(await send("get"), "theirs");
  assert.equal(await send("post"), "theirs");
  assert.equal(await send("put", (_, init) => ({ ...init, redirect: "follow" })), "theirs");
  await assert.rejects(send("delete", (_, { method }) => ({ method })), { name: "ApiRedirectError" });
  assert.deepEqual(server.seen, [
    "GET /302",
    "GET /target",
    "POST /302",
    "GET /target",
    "PUT /302",
    "PUT /target",
    "DELETE /302",
  ]);
});

Deno.test("what a fetch brings from the target, against its orders, is not the write's data", async () => {
  await using server = redirecting();
  const clientConfig = { baseUrl: server.baseUrl, fetch: (url, { method }) => fetch(url, { method }) };
  await assert.rejects(fetchApi(DESTROY, { clientConfig }), {
    name: "ApiRedirectError",
    location: `${server.baseUrl}/target`,
  });
});

Deno.test("TanStack's retry does not send a redirected write again, but the next mutation is sent", async () => {
  await using server = redirecting();
  const cache = new QueryClient({ defaultOptions: { mutations: { retry: 2, retryDelay: 0, gcTime: Infinity } } });
  const observer = new MutationObserver(cache, mutation(bindRoute(DESTROY, { baseUrl: server.baseUrl }), ["a"])());
  for (const count of [1, 2]) {
    await assert.rejects(observer.mutate(), { name: "ApiRedirectError" });
    assert.equal(server.seen.length, count);
  }
});
