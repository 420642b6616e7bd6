import assert from "node:assert/strict";
import { exchange, expectationsOf, harbour, outcome, verified } from "./support.ts";

const expected = expectationsOf(harbour(
  `Route::get('boats/{boat}', fn (Boat $boat) => $boat);
  Route::get('fleet', fn () => BoatResource::collection(Boat::paginate()));
  Route::get('either', fn (Request $request) => $request->wantsJson() ? ['a' => 1] : view('a'));
  Route::get('motto', fn () => response()->json((string) mystery()));
  Route::get('anything', fn () => (array) mystery());
  Route::get('chart', fn () => new App\\Charts\\Chart);
  Route::get('view', fn () => view('a'));
  Route::get('tally', fn () => Boat::pluck('id', 'name'));
  Route::delete('boats/{boat}', fn () => response()->noContent());
  Route::put('boats/{boat}', function (Request $request) {
    $request->validate([
      'knots' => 'required|integer', 'crew.*.name' => 'required|string']);
    if ($request->has('a')) return response()->json(['locked' => true], 403);
    return ['saved' => true];
  });
  Route::get('quay', fn () => Inertia::render('Quay', [
    'depth' => 4, 'tide' => ['high' => 1, 'low' => 2], 'wind' => Inertia::defer(fn () => 3)]));
  Route::inertia('about', 'About');`,
  {
    Charts: String.raw`class Chart implements \Illuminate\Contracts\Support\Responsable {
      function toResponse($request) { return $request->has('json') ? response()->json(['a' => 1]) : response('<a/>'); } }`,
    "Http/Middleware": String.raw`class HandleInertiaRequests extends \Inertia\Middleware {
      function share(Request $request): array { return [...parent::share($request),
        'port' => 'Hull']; } }`,
  },
));

const BOAT = { id: 1, name: "Skua", log: null };
const PROPS = { errors: {}, port: "Hull", depth: 4, tide: { high: 1, low: 2 } };
const page = (props, more) => ({ component: "Quay", props, url: "/quay", version: null, ...more });

function table(name, rows) {
  Deno.test(name, () => {
    for (const [wanted, ...given] of rows) assert.equal(outcome(expected, ...given), wanted, JSON.stringify(given));
  });
}

table("a success is held against the response type, if JSON was due", [
  ["fit", "GET /boats/1", BOAT],
  ["wrong response", "GET /boats/1", null],
  ["wrong response", "GET /boats/1", "text"],
  ["wrong response", "GET /boats/1 204", null],
  ["noType", "HEAD /boats/1", null],
  ["skipped", "GET /boats/1", undefined],
  ["noType", "GET /boats/1 302", null],
  ["noType", "GET /either", "<html>"],
  ["wrong response.a", "GET /either", { a: 2 }],
  ["noType", "GET /view", { a: 1 }],
  ["fit", "GET /motto", ""],
  ["noType", "GET /anything", { a: 1 }],
  ["noType", "GET /chart", null],
  ["wrong response.a", "GET /chart", { a: 2 }],
  ["noRoute", "GET /nowhere", {}],
  ...[null, "", []].map((body) => ["fit", "DELETE /boats/1 204", body]),
  ["wrong response", "DELETE /boats/1", { a: 1 }],
]);

table("an error is held against the type for its status, or is Laravel's own", [
  ["fit", "PUT /boats/1 403", { locked: true }],
  ["wrong response.locked", "PUT /boats/1 403", { locked: 1 }],
  ["fit", "PUT /boats/1 403", { message: "No." }],
  ["fit", "PUT /boats/1 403", { message: "No.", exception: "E", file: "a", line: 1, trace: [] }],
  ["noType", "PUT /boats/1 403", "<html>"],
  ["noType", "PUT /boats/1 500", { anything: 1 }],
]);

table("a request is checked only where it was accepted", [
  ["fit", "PUT /boats/1", { saved: true }, { request: { knots: "5", _token: "a" } }],
  ["fit", "PUT /boats/1?knots=5&crew[][name]=a", { saved: true }, { request: [] }],
  ["fit", "PUT /boats/1", { saved: true }],
  ["missing request.crew[0].name", "PUT /boats/1", { saved: true }, { request: { knots: 5, crew: [{}] } }],
  ...[302, 422].map((status) => ["noType", `PUT /boats/1 ${status}`, null, { request: { knots: "x" } }]),
]);

table("a page is held against its props, with the shared ones", [
  ["fit", "GET /quay", page(PROPS)],
  ["fit", "GET /quay", page({ ...PROPS, errors: [], wind: 3 })],
  ["wrong props.port", "GET /quay", page({ ...PROPS, port: 1 })],
  ["missing props.depth", "GET /quay", page({ errors: {}, port: "Hull", tide: PROPS.tide })],
  ["missing props.port", "GET /quay", page({ errors: {}, depth: 4, tide: PROPS.tide })],
  ["wrong component", "GET /about", page(PROPS)],
  ["wrong component", "GET /quay", page(PROPS, { component: "Nowhere" })],
  ["noType", "GET /quay 500", page({}, { component: "Nowhere" })],
]);

table("a partial reload may lack props, and a once prop may be left out", [
  ["fit", "GET /quay", page({ port: "Hull", tide: { low: 2 } }), { isPartial: true }],
  ["wrong props.wind", "GET /quay", page({ wind: "3" }), { isPartial: true }],
  ["fit", "GET /quay", page({ errors: {}, wind: 3 })],
  ["missing props.port, missing props.depth", "GET /quay", page({ errors: {}, tide: PROPS.tide }), {
    isPartial: false,
  }],
  ["fit", "GET /quay", page({ errors: {}, port: "Hull", depth: 4 }, { onceProps: { t: { prop: "tide" } } })],
]);

Deno.test("a first load carries its page in an attribute or in a script", () => {
  const json = JSON.stringify(page({ ...PROPS, port: "<&amp;'>" }));
  const escaped = json.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("'", "&#039;");
  for (
    const html of [
      `<a data-page="2">2</a><div id="app" data-page="${escaped}"></div>`,
      `<script data-page="app" type="application/json">${json}</script><div id="app"></div>`,
    ]
  ) assert.equal(outcome(expected, "GET /quay", `<!DOCTYPE html>${html}`), "wrong props.port");
});

Deno.test("a fault in a model's field also names the action", () => {
  const [{ faults: [{ action }] }] = verified(expected, [exchange("GET /boats/1", { ...BOAT, name: 1 })]).results;
  assert.match(action.lineText, /function show|boats\/\{boat\}/);
});

Deno.test("a fault is traced to the line that gives the type", () => {
  const { results } = verified(expected, [
    exchange("GET /boats/1", { ...BOAT, name: 1, log: 1, mast: 1 }),
    exchange("GET /fleet", { data: [{ name: 1, hull: { name: "" } }] }),
    exchange("GET /quay", page({ ...PROPS, port: 1, depth: "" })),
    exchange("PUT /boats/1", { saved: 1 }, { request: { knots: 1, crew: [{ name: [] }] } }),
  ]);
  const lines = results.flatMap(({ faults }) => faults).filter(({ kind }) => kind !== "missing").map((
    { field, position: { lineText, column, length } },
  ) => `${field} ${lineText.slice(column - 1, column - 1 + length)} in ${lineText.trim().slice(0, 22)}`);
  assert.deepEqual(
    lines,
    [
      "Boat.name $table->string('name') in $table->string('name')",
      "Boat.log 'log' in 'log' => 'array'];",
      "Boat.mast Boat in class Boat extends Mod",
      "BoatResource.name 'name' in 'name' => $this->name,",
      "BoatResource.hull.name 'name' in 'name' => $this->id,",
      "SharedProps.port 'port' in 'port' => 'Hull']; } }",
      "QuayProps.depth 'depth' in 'depth' => 4, 'tide' =",
      "PutBoatsBoatRouteResponse.saved 'saved' in return ['saved' => tru",
      "PutBoatsBoatRouteRequest.crew[].name 'crew.*.name' in 'knots' => 'required|i",
    ],
  );
});

Deno.test("like faults are one group, and each distinct thing is scored once", () => {
  const { verification, summary } = verified(expected, [
    exchange("GET /boats/1", BOAT),
    exchange("GET /boats/2", { ...BOAT, name: null }),
    exchange("GET /boats/3", { ...BOAT, name: null }),
    exchange("GET /boats/4", BOAT),
    exchange("GET /tally", { a: 1 }),
    exchange("GET /quay", page(PROPS)),
  ]);
  assert.deepEqual(verification.groups().map(({ count, first }) => [count, first.record]), [[2, 2]]);
  const { endpoints, models, pages } = summary;
  assert.deepEqual([endpoints, models, pages].map(({ passed, checked }) => `${passed}/${checked}`), [
    "1/2",
    "0/1",
    "1/1",
  ]);
});

Deno.test("no value, URL or key that may be data is reported", () => {
  const { results, verification } = verified(expected, [
    exchange("GET /boats/secret?token=secret", { id: "secret", name: 73737, log: { "secret@a.test": "secret" } }),
    exchange("GET /boats/1", { ...BOAT, "secret@a.test": 1, "73737": 1, "a73737": 1 }),
    exchange("GET /tally", { secret: "secret" }),
    exchange("GET /quay", page({ ...PROPS, port: "secret" })),
    exchange("GET /quay", page(PROPS, { component: "secret" })),
  ]);
  assert.ok(results.every(Boolean));
  assert.doesNotMatch(JSON.stringify([results, verification.groups(), verification.suggestions()]), /secret|73737/);
});

Deno.test("what is kept does not grow with keys that are always new", () => {
  const word = (number) => number.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);
  const kept = (count) => {
    const bodies = Array.from(
      { length: count },
      (_, index) => ({ ...BOAT, [word(index)]: 1, log: { [word(index)]: 1 } }),
    );
    const { verification } = verified(expected, bodies.map((body) => exchange("GET /boats/1", body)));
    return [verification.groups().length, verification.suggestions().map(({ shape }) => shape)];
  };
  assert.deepEqual([kept(100), kept(2000)], Array(2).fill([13, ["array<string, int>"]]));
});

Deno.test("settings that describe converted data, or that narrow the client, are left aside", () => {
  const converted = expectationsOf(harbour("Route::get('boat', fn (Boat $boat) => $boat);", {
    "typeferry.json": { models: { nullable: "optional", columnCase: "pascal" }, client: { exclude: ["boat"] } },
  }));
  assert.equal(outcome(converted, "GET /boat", BOAT), "fit");
});
