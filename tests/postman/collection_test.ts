import assert from "node:assert/strict";
import postman from "postman-collection";
import { itemsOf, resolved, written } from "./support.ts";

const ROUTES = `
  Route::middleware('auth:sanctum')->group(function () {
    Route::delete('posts/{post}', fn () => 1)->name('posts.destroy');
    Route::get('posts/{post}', fn () => 1)->name('posts.show');
  });
  Route::get('authors', fn () => 1)->name('api.v1.authors.index');
  Route::get('join', fn () => 1)->middleware('guest')->name('authors.join');
  Route::domain('other.test')->get('abroad', fn () => 1)->name('authors.abroad');
  Route::post('session', [C::class, 'open'])->name('session.store');`;

const members = `function open(Request $request) {
  $request->validate(['email' => 'required|email', 'password' => 'required', 'device' => 'required']);
  return ['data' => ['access_token' => 'x']];
}`;

Deno.test("requests are grouped in an order that can be run, and Postman's library finds each one's auth", () => {
  const collection = new postman.Collection(written(ROUTES, { members }).collection);
  const found = [];
  collection.forEachItem((item) => found.push([item.parent().name, item.name, item.getAuth().type]));
  assert.deepEqual(found, [
    ["session", "session.store", "noauth"],
    ["authors", "api.v1.authors.index", "bearer"],
    ["authors", "authors.join", "noauth"],
    ["authors", "authors.abroad", "noauth"],
    ["posts", "posts.show", "bearer"],
    ["posts", "posts.destroy", "bearer"],
  ]);
});

Deno.test("signing in takes its credentials from the environment, and saves the token", () => {
  const { collection, environment } = written(ROUTES, { members });
  const [signIn, ...others] = itemsOf(collection);
  assert.deepEqual(JSON.parse(signIn.request.body.raw), {
    email: "{{email}}",
    password: "{{password}}",
    device: "example",
  });
  assert.match(signIn.event[0].script.exec.join("\n"), /token = body\?\.data\?\.access_token;/);
  assert.deepEqual(others.filter(({ event }) => event), []);
  assert.deepEqual(environment.values.map(({ key, value, type }) => [key, value, type]), [
    ["base_url", "http://localhost:8000", "default"],
    ["token", "", "secret"],
    ["email", "", "default"],
    ["password", "", "secret"],
  ]);
});

Deno.test("ids differ, and stay when other routes come", () => {
  const idsOf = ({ collection }) => [collection.info._postman_id, ...itemsOf(collection).map(({ id }) => id)];
  const before = idsOf(written(ROUTES, { members }));
  const after = idsOf(written(`Route::get('a', fn () => 1)->name('a.index'); ${ROUTES}`, { members }));
  assert.equal(new Set(after).size, 8);
  assert.deepEqual(after.filter((id) => before.includes(id)), before);
  for (const id of after) assert.match(id, /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-8[\da-f]{3}-[\da-f]{12}$/);
});

Deno.test("every route parameter is filled in, wherever it stands", () => {
  const urls = {
    "get('a/{id}/{page?}', fn () => 1)": "http://app.test/api/a/1/1",
    "get('a/{id}.json', fn () => 1)": "http://app.test/api/a/1.json",
    "get('v{major}/{from}-{to}', fn (int $major, int $from, int $to) => 1)": "http://app.test/api/v1/1-1",
    "get('a/{status}', fn (App\\Enums\\Status $status) => 1)": "http://app.test/api/a/draft",
    "get('a b/:c', fn () => 1)": "http://app.test/api/a%20b/%3Ac",
    "domain('{team}.app.test')->get('a', fn () => 1)": "http://1.app.test/api/a",
  };
  for (const [route, url] of Object.entries(urls)) {
    const { collection } = written(`Route::${route};`);
    const variables = Object.fromEntries(collection.variable.slice(1).map(({ key, value }) => [key, value]));
    assert.equal(resolved(itemsOf(collection)[0].request, variables).url.toString(), url);
  }
});

Deno.test("the settings choose the name, the base URL, the auth and the headers", () => {
  const headers = { accept: "application/vnd.api+json", "X-Team": "{{team}}", "X-Trace": "{{$guid}}" };
  const config = { postman: { name: "Shop", baseUrl: "https://shop.test/", auth: "apikey", headers } };
  const { collection, environment } = written(ROUTES, { members, config });
  assert.equal(collection.info.name, "Shop");
  assert.deepEqual(new postman.Collection(collection).auth.parameters().toObject(), {
    key: "X-API-Key",
    value: "{{api_key}}",
    in: "header",
  });
  assert.deepEqual(
    itemsOf(collection)[0].request.header.map(({ key, value }) => [key, value]),
    Object.entries(headers),
  );
  assert.deepEqual(environment.values.map(({ key, value }) => [key, value]), [
    ["base_url", "https://shop.test"],
    ["api_key", ""],
    ["team", ""],
  ]);
  const open = written(ROUTES, { members, config: { postman: { auth: "none" } } }).collection;
  assert.deepEqual([open.auth, open.variable.length], [{ type: "noauth" }, 1]);
});
