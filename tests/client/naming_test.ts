import assert from "node:assert/strict";
import { nameEndpoints } from "../../lib/emit/client/naming.ts";
import { configOf, endpoint } from "./support.ts";

function named(endpoints, client = {}) {
  return nameEndpoints({ endpoints }, configOf({ client }).client);
}

function calls(endpoints, client) {
  return named(endpoints, client).map(({ name, group, member }) => `${name} ${group}.${member}`);
}

const withNames = (...names) => names.map((name, index) => endpoint(`GET api/${index}`, { name }));

Deno.test("the first part of a name is the group, and the rest the member", () => {
  assert.deepEqual(calls(withNames("users.show", "admin.users.show", "user-cards.mark_read", "search", "a.then")), [
    "users.show users.show",
    "admin.users.show admin.usersShow",
    "user-cards.mark_read userCards.markRead",
    "search search.search",
    "a.then a.then2",
  ]);
});

Deno.test("names that clash are numbered", () => {
  assert.deepEqual(calls(withNames("a.b", "a.b", "a.c-d", "a.c.d")), [
    "a.b a.b",
    "a.b_1 a.b1",
    "a.c-d a.cD",
    "a.c.d a.cD2",
  ]);
});

Deno.test("the settings rename by name, by URI and by pattern", () => {
  const names = { "api.*": "*", "api.old": "new.one", "api/2": "by.uri" };
  assert.deepEqual(named(withNames("api.posts.index", "api.old", undefined), { names }).map(({ name }) => name), [
    "posts.index",
    "new.one",
    "by.uri",
  ]);
});

Deno.test("an unnamed route is named after its action, in whatever order the routes come", () => {
  const action = (text) => ({ action: `App\\Http\\Controllers\\${text}` });
  const cases = [
    ["album.show", endpoint("GET api/albums/{album}", action("API\\AlbumController@show"))],
    ["album.index", endpoint("GET api/albums", { ...action("API\\AlbumController@index"), name: "api." })],
    ["scrobble.post", endpoint("POST api/scrobble", action("ScrobbleController"))],
    ["adminUser.index", endpoint("GET api/admin/users", action("Admin\\UserController@index"))],
    ["apiUser.index", endpoint("GET api/users", action("API\\UserController@index"))],
    ["song.list", endpoint("GET api/songs", action("SongController@list"))],
    ["song.listByGenre", endpoint("GET api/songs/{genre}", action("SongController@list"))],
    ["song.savePut", endpoint("PUT api/song", action("SongController@save"))],
    ["song.savePost", endpoint("POST api/song", action("SongController@save"))],
    ["health.db.get", endpoint("GET api/v1/health/db")],
    ["tag.show_1", endpoint("GET api/t", action("TagController@show"))],
    ["tag.show", endpoint("GET api/tags", { name: "tag.show" })],
  ];
  for (const list of [cases, cases.toReversed()]) {
    assert.deepEqual(named(list.map(([, one]) => one)).map(({ name }) => name), list.map(([name]) => name));
  }
});

Deno.test("which middleware authenticates", () => {
  const test = (name) => named([endpoint("GET a", { middleware: [name] })])[0].isAuthenticated;
  const yes = ["auth", "auth:sanctum", "auth.basic", "jwt.auth", "App\\Http\\Middleware\\Authenticate:api"];
  const no = ["api", "author", "guest", "App\\RedirectIfAuthenticated", "Illuminate\\AuthenticateSession"];
  assert.deepEqual([...yes, ...no].filter(test), yes);
});
