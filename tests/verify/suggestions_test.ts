import assert from "node:assert/strict";
import { describeType } from "../../lib/emit/describe.ts";
import { ObservedShape } from "../../lib/verify/observed.ts";
import { exchange, expectationsOf, harbour, verified } from "./support.ts";

function phpDoc(...values) {
  const shape = new ObservedShape();
  for (const value of values) shape.add(value);
  return shape.phpDoc();
}

Deno.test("values merge into one PHPDoc type", () => {
  assert.equal(phpDoc({ a: 1, b: null, c: [null] }), "array{a: int, b: mixed, c: list<mixed>}");
  assert.equal(phpDoc(1, "a", 0.5, null, true), "string|int|float|bool|null");
  assert.equal(
    phpDoc({ a: 1, "b-c": [] }, { a: null, d: [1] }),
    "array{a: int|null, 'b-c'?: list<mixed>, d?: list<int>}",
  );
  assert.equal(phpDoc({ a: 1 }, []), "array{a?: int}");
  assert.equal(phpDoc({ a: 1 }, [], ["x"]), "array{a: int}|list<string>");
  assert.equal(
    phpDoc({ a: { x: 1 }, b: { x: 1, y: 1 } }, { 7: { x: "" } }),
    "array<string, array{x: string|int, y?: int}>",
  );
  assert.equal(phpDoc([[[[[[[[[[1]]]]]]]]]]), `${"list<".repeat(8)}mixed${">".repeat(8)}`);
});

const VALUES = [{ legs: [{ to: "Hull", knots: 4.5 }], crew: { 12: true }, "sea-state": 3 }, { legs: [], crew: [] }];
const TYPE = "{ legs: { to: string; knots: number }[]; crew: Record<string, boolean>; 'sea-state'?: number }";

const RESOURCE = String.raw`class BoatResource extends \Illuminate\Http\Resources\Json\JsonResource`;

/** For each kind of place: a project with a docblock there, the body that holds a value, and the field's type. */
const PLACES = {
  "Boat.log": {
    project: (doc) =>
      harbour("Route::get('a', fn (Boat $boat) => $boat);", {
        Models: `${doc}\nclass Boat extends Model { protected $casts = ['log' => 'array']; }`,
      }),
    body: (log) => ({ id: 1, name: "", log }),
    type: `${TYPE} | null`,
  },
  "Boat.trip": {
    project: (doc) =>
      harbour("Route::get('a', fn (Boat $boat) => $boat);", {
        Models: `${doc}\nclass Boat extends Model { protected $appends = ['trip'];
          function getTripAttribute() { return mystery(); } }`,
      }),
    body: (trip) => ({ id: 1, name: "", log: null, trip }),
  },
  "BoatResource.trip": {
    project: (doc) =>
      harbour("Route::get('a', fn (Boat $boat) => new BoatResource($boat));", {
        "Http/Resources": `${doc}\n${RESOURCE} { function toArray($request) { return ['trip' => mystery()]; } }`,
      }),
    body: (trip) => ({ data: { trip } }),
  },
  "Voyage.trip": {
    project: (doc) =>
      harbour(String.raw`Route::get('a', fn () => App\Data\Voyage::from(mystery()));`, {
        Data: String.raw`class Voyage extends \Spatie\LaravelData\Data { ${doc} public array $trip; }`,
      }),
    body: (trip) => ({ trip }),
  },
  "Trip": {
    project: (doc) =>
      harbour(String.raw`Route::get('a', fn () => ['trip' => new App\Values\Trip]);`, {
        Values: String
          .raw`class Trip implements \JsonSerializable { ${doc} function jsonSerialize(): array { return mystery(); } }`,
      }),
    body: (trip) => ({ trip }),
  },
  "BoatResource": {
    project: (doc) =>
      harbour("Route::get('a', fn () => BoatResource::collection(Boat::all()));", {
        "Http/Resources": `${RESOURCE} { ${doc} function toArray($request) { return mystery(); } }`,
      }),
    body: (trip) => ({ data: [trip] }),
  },
  "GetARouteResponse.trip": {
    project: (doc) =>
      harbour(`Route::get('a', function () { ${doc} $value = mystery(); return ['trip' => $value]; });`),
    body: (trip) => ({ trip }),
  },
};

for (const [field, { project, body, type = TYPE }] of Object.entries(PLACES)) {
  Deno.test(`the docblock for ${field}, once pasted, gives the type that the traffic had`, () => {
    const traffic = VALUES.map((value) => exchange("GET /a", body(value)));
    const suggestions = verified(expectationsOf(project("")), traffic).verification.suggestions();
    assert.deepEqual(suggestions.map((one) => [one.field, one.count]), [[field, 2]]);

    const pasted = expectationsOf(project(suggestions[0].docblock));
    const [owner, key] = field.split(".");
    const whole = pasted.declarations.find(({ name }) => name === owner).type;
    const given = key ? whole.fields.find(({ name }) => name === key).type : whole;
    assert.equal(describeType(given, []).replace(/; \}/g, " }"), type);
    const { summary, verification } = verified(pasted, traffic);
    assert.deepEqual([summary.records.fit, verification.suggestions()], [2, []]);
  });
}

Deno.test("a value that is returned at once needs an assignment for its docblock", () => {
  const expected = expectationsOf(harbour("Route::get('a', function () { return ['trip' => mystery()]; });"));
  const [{ target }] = verified(expected, [exchange("GET /a", { trip: 1 })]).verification.suggestions();
  assert.equal(target, "above an assignment `$value = ...;` that you add for the value");
});

Deno.test("null and empty arrays alone suggest nothing", () => {
  const { project, body } = PLACES["Boat.log"];
  const traffic = [null, []].map((value) => exchange("GET /a", body(value)));
  assert.deepEqual(verified(expectationsOf(project("")), traffic).verification.suggestions(), []);
});
