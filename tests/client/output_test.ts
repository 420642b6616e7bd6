import assert from "node:assert/strict";
import { QueryClient } from "@tanstack/react-query";
import { LAYOUTS } from "../../lib/config/output.ts";
import { bundle, load, STRICTEST } from "../routes/support.ts";
import { assertCompiles, BROWSER } from "../support/tsc.ts";
import { answering, blogFiles, emitted, endpoint } from "./support.ts";

const PAGED = { paging: { kind: "length", isInMeta: true } };
const ENDPOINTS = [
  endpoint(
    "GET api/users",
    { name: "users.index", middleware: ["api", "Stancl\\Tenancy\\Init", "App\\Limit:a\\b"] },
    PAGED,
  ),
  endpoint("GET api/users/{user}", { name: "users.show", middleware: ["auth"] }),
  endpoint("PUT|PATCH api/users/{user}", { name: "users.update" }),
  endpoint("POST api/invoices", { name: "invoices.store" }),
];
const EVERYTHING = 'export * from "./client/index"';

const USAGE = `
import { QueryClient, useInfiniteQuery, useMutation, useQuery } from "@tanstack/react-query";
import { createApi, createApiClient, createMutations, createQueries, routes, url } from "./client";
import { createInfiniteQueryOptions, createQueryOptions } from "./client";
import type { ApiError, AuthenticatedRoutes, ErrorOf, ParamsOf, PublicRoutes, QueryOf } from "./client";
import type { RequestOf, ResponseOf, RouteName } from "./client";
import { formAction, route, typedFormData, visit } from "./client/inertia";
import { createPostsApi } from "./client/posts";

const api = createApi({ baseUrl: "/", headers: { A: "b" } });
const client = createApiClient();
const [queries, mutations] = [createQueries(api), createMutations(api)];
const body: RequestOf<"posts.store"> = typedFormData("posts.store", { title: "a", body: "b" });
const params: ParamsOf<"posts.show"> = { post: 1 };
const query: QueryOf<"posts.index"> = { page: 2, filter: { ids: [1] } };
export const title: string = (await createPostsApi().show(params, { next: { tags: ["a"] } })).data.title;
export const page: ResponseOf<"posts.index"> = await api.posts.index({ query, headers: { A: "b" } });
export const nothing: Promise<void> = api.posts.destroy({ post: "1" });
export const invalid: ErrorOf<"posts.store"> = { message: "", errors: {} };
export const names: [AuthenticatedRoutes, PublicRoutes] = ["posts.store", "posts.show"];
export const needsUser = (name: RouteName): boolean => routes[name].authenticated;
export const id: number = (await client.post("posts.store", { body })).data.id;
await api.tags.index();
await api.posts.imagesStore({ post: 1, body: { image: new File([], "a") } });
await client.get("posts.index");
visit("posts.index", null, { query: { page: 2 } });
visit("posts.update", { post: 1 }, { data: body, preserveScroll: true });
formAction("posts.store");

export const slug: string | undefined = useQuery(queries.posts.show({ post: 1 })).data?.data.slug;
export const ids: number[] | undefined = useInfiniteQuery(queries.posts.index({ query: { per_page: 20 } }))
  .data?.pages.flatMap(({ data }) => data.map((post) => post.id));
export const cached: string | undefined = new QueryClient().getQueryData(queries.posts.show(params).queryKey)?.data.slug;
export const picked: number | undefined = useQuery(
  createQueryOptions("posts.show", { path: params, staleTime: 5, select: ({ data }) => data.id }),
).data;
export const total: number | undefined = useInfiniteQuery(createInfiniteQueryOptions("posts.index")).data?.pages[0]?.meta.total;
const update = useMutation({ ...mutations.posts.update(), onError: (error: ApiError) => error.status });
update.mutate({ post: 1, body });

// @ts-expect-error a wrong body
api.posts.store({ body: { title: 1, body: "b" } });
// @ts-expect-error a missing field
api.posts.store({ body: { title: "a" } });
// @ts-expect-error a missing body
api.posts.store();
// @ts-expect-error a body on a GET
api.posts.show({ post: 1, body });
// @ts-expect-error a missing parameter
api.posts.show({});
// @ts-expect-error a missing parameter
api.posts.update({ body });
// @ts-expect-error a missing parameter
client.get("posts.show");
// @ts-expect-error a missing parameter
url("posts.show");
// @ts-expect-error a missing parameter
route("posts.show", null);
// @ts-expect-error a missing parameter
queries.posts.show();
// @ts-expect-error a missing parameter
createQueryOptions("posts.show", {});
// @ts-expect-error a missing body
update.mutate({ post: 1 });
// @ts-expect-error a wrong body
visit("posts.store", null, { data: { title: 1 } });
// @ts-expect-error a wrong page
api.posts.index({ query: { page: "two" } });
// @ts-expect-error an unknown route
api.posts.publish();
// @ts-expect-error an unknown route
url("posts.publish");
// @ts-expect-error a wrong method
client.get("posts.store", { body });
// @ts-expect-error a route that needs a user
export const open: PublicRoutes = "posts.store";
// @ts-expect-error a field that is not sent
page.data[0]?.password;
`;

for (const layout of LAYOUTS.filter((one) => one !== "json")) {
  Deno.test(`right calls compile and wrong ones do not, in the layout ${layout}`, () => {
    assertCompiles({ ...blogFiles({ layout }), "usage.ts": USAGE }, { ...BROWSER, ...STRICTEST });
  });
}

Deno.test("awkward names compile in another style, and each calls its own route", async () => {
  const names =
    ("core.a index.index api.api routes.a Routes.a default.delete 2fa.3d get.a __proto__ constructor.name " +
      "a.__proto__ a.keys a.all a.then then .lead create-query.a query.a ü.ñ 中.文 con.a ../up.a a'b\"*/.\u2028${c} - " +
      "Promise.a route.a page.query a-b.c a.b-c").split(" ");
  const endpoints = names.flatMap((name, index) => [
    endpoint(`GET api/*/'${index}/{query?}`, { name, doc: { summary: "*/" }, action: "A@b" }, PAGED),
    endpoint(`POST api/w${index}/{body?}/{__proto__?}`, { name }),
  ]);
  const files = emitted(endpoints, { output: { quotes: "double", semicolons: false, indent: "tab" } });
  assertCompiles(files, { ...BROWSER, ...STRICTEST });
  assert.deepEqual(Object.keys(files).filter((path) => !/^client(?:\/[\w-]+){1,2}\.ts$/.test(path)), []);

  const { createApi, createQueries, routes } = await load(files, EVERYTHING);
  const { fetch, sent } = answering();
  const api = await createApi({ fetch });
  for (const call of Object.values(api).flatMap(Object.values)) await call();
  assert.equal(new Set(sent.map(({ url }) => url)).size, endpoints.length);
  assert.equal(Object.keys(routes).length, endpoints.length);
  const { keys, keys2 } = createQueries(api).a;
  assert.deepEqual([keys.all, keys.all2(), keys2().queryKey], [["a"], ["a", "all"], ["a", "keys"]]);
});

Deno.test("a bundle that imports one group holds no other", async () => {
  const files = emitted(ENDPOINTS);
  for (const from of ["./client/users", "./client/index"]) {
    const code = await bundle(files, `export { createUsersApi, createUsersQueries } from "${from}"`);
    assert.match(code, /api\/users/);
    assert.doesNotMatch(code, /invoices/i);
  }
  assert.match(await bundle(files, 'export { createApi } from "./client/index"'), /api\/invoices/);
});

Deno.test("only the Inertia file imports a package, unless React Query is asked for", () => {
  const importing = (files) => Object.keys(files).filter((path) => /from ['"][^.]/.test(files[path]));
  const files = emitted(ENDPOINTS, {}, ["client"]);
  assert.deepEqual(importing(files), ["client/inertia.ts"]);
  delete files["client/inertia.ts"];
  assertCompiles(files, BROWSER);
});

Deno.test("the table, the URL builders and the client by method follow the settings", async () => {
  const settings = { client: { baseUrl: "https://a.test", middleware: { exclude: ["Stancl\\*"] } } };
  const client = await load(emitted(ENDPOINTS, settings), EVERYTHING);
  assert.deepEqual(client.routes["users.index"].middleware, ["api", "Limit:a\\b"]);
  assert.deepEqual(client.getRoute("users.show"), {
    path: "api/users/{user}",
    method: "get",
    params: ["user"],
    middleware: ["auth"],
    authenticated: true,
  });
  assert.equal(client.url("users.show", { user: 1 }, { query: { a: [1] } }), "/api/users/1?a%5B%5D=1");
  assert.equal(client.route("users.index", null, { page: 2 }), "/api/users?page=2");
  assert.deepEqual(client.formAction("invoices.store"), { action: "/api/invoices", method: "post" });
  assert.deepEqual(client.formAction("users.update", { user: 1 }), {
    action: "/api/users/1?_method=PUT",
    method: "post",
  });
  assert.deepEqual(client.linkProps("users.update", { user: 1 }), { href: "/api/users/1", method: "put" });

  const { fetch, sent } = answering();
  await client.createApiClient({ fetch }).put("users.update", { path: { user: 1 }, body: [], headers: { A: "b" } });
  const [{ method, url, body, headers }] = sent;
  assert.deepEqual([method, url, body, headers.A], ["PUT", "https://a.test/api/users/1", "[]", "b"]);

  const long = await load(emitted(ENDPOINTS, { client: { middleware: { shortNames: false } } }), EVERYTHING);
  assert.deepEqual(long.routes["users.index"].middleware, ENDPOINTS[0].route.middleware);
});

Deno.test("visit gives Inertia the route's method, or a spoofed one with a file", async () => {
  const files = emitted(ENDPOINTS);
  files["client/inertia.ts"] = files["client/inertia.ts"].replace("@inertiajs/core", "../router");
  files["router.ts"] = "export const visits = []; export const router = { visit: (...args) => visits.push(args) };";
  const { visit, visits } = await load(files, 'export * from "./client/inertia"; export * from "./router"');
  visit("users.update", { user: 1 }, { data: { a: 1 }, query: { b: 2 }, replace: true });
  visit("users.update", { user: 1 }, { data: { file: new Blob([]) } });
  assert.deepEqual(visits[0], ["/api/users/1?b=2", { method: "put", data: { a: 1 }, replace: true }]);
  assert.deepEqual([visits[1][1].method, visits[1][1].data.get("_method")], ["post", "PUT"]);
});

Deno.test("keys select queries in the real cache", async () => {
  const client = await load(emitted(ENDPOINTS), EVERYTHING);
  const { fetch, sent } = answering(() => Response.json({ meta: { current_page: 3, last_page: 4 } }));
  const api = client.createApi({ fetch });
  const { users } = client.createQueries(api);
  const cache = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });
  await cache.fetchQuery(users.show({ user: 1 }));
  await cache.fetchQuery(users.show({ user: 2 }));
  await cache.fetchInfiniteQuery(users.index({ query: { page: 3 }, headers: { Secret: "s" } }));
  await cache.fetchQuery(client.createQueryOptions("users.index", { query: { a: 1 } }, { fetch }));
  await cache.fetchInfiniteQuery({
    ...client.createInfiniteQueryOptions("users.index", { query: { a: 1 } }, { fetch }),
    pages: 2,
  });
  assert.deepEqual(sent.map(({ url }) => url.replace("/api/users", "")), [
    "/1",
    "/2",
    "?page=3",
    "?a=1",
    "?a=1&page=1",
    "?a=1&page=4",
  ]);
  assert.equal(sent[2].headers.Secret, "s");
  assert.ok(sent.every(({ signal }) => signal instanceof AbortSignal));

  const matching = (queryKey) => cache.getQueryCache().findAll({ queryKey }).map((query) => query.queryKey);
  const shown = [["users", "show", { user: 1 }], ["users", "show", { user: 2 }]];
  assert.deepEqual(matching(users.keys.show({ user: 1 })), [shown[0]]);
  assert.deepEqual(matching(users.keys.show()), shown);
  assert.deepEqual(matching(users.keys.all), [...shown, ["users", "index", { query: { page: 3 } }]]);
  assert.equal(matching(client.queryKey("users.index", { query: { a: 1 } })).length, 2);
  assert.deepEqual(client.queryKey("users.show", { path: { user: 1 } }), ["users.show", { user: 1 }]);
  assert.equal(users.index().getPreviousPageParam({ meta: { current_page: 3 } }), 2);
  const { keys } = client.createMutations(api).users;
  assert.deepEqual([keys.all, keys.update()], [["users", "mutation"], ["users.update"]]);
});
