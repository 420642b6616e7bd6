/** What the client does with the example app. The live test runs it against PHP, and the others replay that. */
import assert from "node:assert/strict";
import { InfiniteQueryObserver, MutationObserver, QueryClient } from "@tanstack/react-query";
import { EDITOR } from "../live/server.ts";
import { load } from "../routes/support.ts";
import { blogFiles, onPage } from "./support.ts";

export const RECORDING = new URL("recording.json", import.meta.url);
export const ORIGIN = "http://blog.test";

const PIXEL = Uint8Array.fromBase64("R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==");

/** A request as plain data. */
export function described(url, { method, headers, body }) {
  const fieldOf = ([name, value]) => [name, value instanceof File ? { file: value.name, size: value.size } : value];
  return { method, url, headers, ...body && { body: body instanceof FormData ? [...body].map(fieldOf) : body } };
}

/** `exchange` answers a request with `{ status, type, xsrf, body }`. */
export async function tour(test, exchange) {
  const client = await load(blogFiles(), 'export * from "./client"');
  const document = { cookie: "" };
  async function fetch(url, init) {
    const { status, type, xsrf, body } = await exchange(url, init);
    if (xsrf) document.cookie = `theme=dark; XSRF-TOKEN=${xsrf}`;
    return new Response(body || null, { status, headers: type ? { "Content-Type": type } : {} });
  }
  let token;
  const config = { baseUrl: ORIGIN, fetch, token: () => token };
  const api = client.createApi(config);
  const failure = async (call) => {
    const error = await call.then(() => assert.fail("it succeeded"), (thrown) => thrown);
    assert.ok(error instanceof client.ApiError, error);
    return error;
  };
  const image = new File([PIXEL], "pixel.gif", { type: "image/gif" });
  let post;

  await test.step("a guest gets a 401, and a token lets the user in", async () => {
    const { status, message } = await failure(api.account.show());
    assert.deepEqual([status, message], [401, "Unauthenticated."]);
    ({ token } = await api.tokens.store({ body: EDITOR }));
    assert.equal((await api.account.show()).name, "Marsh Wren");
  });

  await test.step("create and read", async () => {
    post = (await api.posts.store({ body: { title: "Slack water", body: "Still.", summary: "Brief" } })).data.id;
    const { data } = await api.posts.show({ post });
    assert.deepEqual([data.title, data.summary], ["Slack water", "Brief"]);
  });

  await test.step("a 422 has its errors, and a 409 the action's own fields", async () => {
    const invalid = await failure(api.posts.store({ body: { title: "" } }));
    assert.deepEqual([invalid.status, Object.keys(invalid.errors)], [422, ["title", "body"]]);
    const archived = await failure(api.posts.update({ post: 1, body: { title: "A", body: "B" } }));
    assert.equal(archived.status, 409);
    assert.equal(archived.archived_at, Date.UTC(2025, 5, 1, 12) / 1000);
  });

  await test.step("page", async () => {
    const { data, meta } = await api.posts.index({ query: { page: 2, per_page: 2 } });
    assert.deepEqual([data.map(({ id }) => id), meta.last_page], [[post], 2]);
  });

  await test.step("upload", async () => {
    const { data } = await api.posts.imagesStore({ post, body: { image, caption: "One pixel" } });
    assert.match(data.url, /\/images\/\w+\.gif$/);
  });

  await test.step("Laravel reads a nested query, and a form sent for a PUT", async () => {
    const query = { filter: { tags: ["a b", "c&d"], range: [{ from: 1, to: 2 }] }, live: true };
    const body = { on: true, off: false, none: null, absent: undefined, rows: [{ size: 2, image }], at: new Date(0) };
    const mirror = { path: "mirror", method: "put", params: [] };
    assert.deepEqual(await client.fetchApi(mirror, { query, body, clientConfig: config }), {
      method: "PUT",
      query: { filter: { tags: ["a b", "c&d"], range: [{ from: "1", to: "2" }] }, live: "1" },
      fields: { on: "1", off: "0", none: null, rows: [{ size: "2" }], at: "1970-01-01T00:00:00.000Z" },
      files: { "rows.0.image": "pixel.gif" },
    });
  });

  await test.step("an error page that is not JSON", async () => {
    const error = await failure(api.posts.show({ post: 99 }, { headers: { accept: "text/html" } }));
    assert.deepEqual([error.status, error.message], [404, "The server answered with status 404, and not in JSON"]);
    assert.match(error.body, /^<!DOCTYPE html>/);
  });

  await test.step("TanStack Query walks each kind of paginator to its end, and runs a mutation", async () => {
    const cache = new QueryClient({
      defaultOptions: { queries: { gcTime: Infinity }, mutations: { gcTime: Infinity } },
    });
    const queries = client.createQueries(api);
    const comment = new MutationObserver(cache, client.createMutations(api).posts.commentsStore());
    assert.equal((await comment.mutate({ post: 1, body: { body: "Rivers too." } })).body, "Rivers too.");
    const paged = {
      "length, resource": [queries.posts.index],
      "simple, resource": [queries.posts.commentsIndex, { post: 1 }],
      "cursor, resource": [queries.feed.feed],
      "length": [queries.archive.index],
      "simple": [queries.archive.titles],
      "cursor": [queries.archive.stream],
      "length, laravel-data": [queries.archive.cards],
    };
    for (const [kind, [factory, params]] of Object.entries(paged)) {
      const observer = new InfiniteQueryObserver(cache, factory({ ...params, query: { per_page: 2 } }));
      await observer.refetch({ throwOnError: true });
      const { data, hasNextPage } = await observer.fetchNextPage({ throwOnError: true });
      const sizes = data.pages.map((page) => page.data.length);
      assert.deepEqual({ kind, sizes, hasNextPage }, { kind, sizes: [2, 1], hasNextPage: false });
    }
  });

  await test.step("a 204", async () => {
    assert.equal(await api.posts.destroy({ post }), null);
    assert.equal((await failure(api.posts.show({ post }))).status, 404);
  });

  await test.step("Sanctum's cookie gets a request past the CSRF check", () =>
    onPage(`${ORIGIN}/`, document, async () => {
      token = undefined;
      assert.equal((await failure(api.login.store({ body: {} }))).status, 419);
      await client.fetchCsrfCookie(config);
      assert.equal((await failure(api.login.store({ body: {} }))).status, 422);
    }));
}
