import assert from "node:assert/strict";
import { readExpectations } from "../../lib/verify/expectations.ts";
import { Verification } from "../../lib/verify/mod.ts";
import { memorySources } from "../../mod.ts";
import { textsOf } from "../support/check.ts";
import { app } from "../support/project.ts";

const USES = String.raw`use App\Models\Boat; use Inertia\Inertia; use Illuminate\Http\Request;
  use Illuminate\Support\Facades\Route; use Illuminate\Database\Eloquent\Model;`;

export const BOOTSTRAP = String.raw`return Illuminate\Foundation\Application::configure(dirname(__DIR__))
  ->withRouting(web: __DIR__.'/../routes/web.php')->create();`;

/** A project with these routes, a table of boats, its model and its resource. `folders` add to those or replace them. */
export function harbour(routes, folders = {}) {
  return textsOf(app(
    {
      "composer.json": {
        require: { "laravel/framework": "^12.0", "inertiajs/inertia-laravel": "^2.0" },
        autoload: { "psr-4": { "App\\": "app/" } },
      },
      "bootstrap/app.php": BOOTSTRAP,
      "routes/web.php": `${USES} use App\\Http\\Resources\\BoatResource;\n${routes}`,
      "database/migrations/2025_01_01_000000_boats.php": String.raw`use Illuminate\Support\Facades\Schema;
      return new class extends Illuminate\Database\Migrations\Migration { function up() {
        Schema::create('boats', function ($table) {
          $table->id();
          $table->string('name');
          $table->json('log')->nullable();
        });
      } };`,
      Models: "class Boat extends Model {\n protected $casts = [\n'log' => 'array'];\n}",
      "Http/Resources": String.raw`/** @mixin Boat */
      class BoatResource extends \Illuminate\Http\Resources\Json\JsonResource { function toArray($request) {
        return [
          'name' => $this->name,
          'hull' => [
            'name' => $this->id,
          ],
        ];
      } }`,
      ...folders,
    },
    USES,
  ));
}

export function expectationsOf(files) {
  const expected = readExpectations(memorySources(files));
  assert.deepEqual(expected.diagnostics, []);
  return expected;
}

/** `GET /boats 200` and a body, as an exchange. */
export function exchange(line, response, more = {}) {
  const [method, url, status = 200] = line.split(" ");
  return { method, url, status: Number(status), response, ...more };
}

export function verified(expected, exchanges, options) {
  const verification = new Verification(expected, options);
  const results = exchanges.map((one, index) => verification.add(one, { file: "a.jsonl", line: index + 1 }));
  return { verification, results, summary: verification.summary() };
}

/** What becomes of one exchange: `fit`, `noRoute`, `noType` or `skipped`, or else the kind and path of each fault. */
export function outcome(expected, ...given) {
  const { results: [mismatch], summary: { records: { total: _, ...counts } } } = verified(expected, [
    exchange(...given),
  ]);
  return mismatch?.faults.map(({ kind, path }) => `${kind} ${path}`).join(", ") ??
    Object.keys(counts).find((key) => counts[key] > 0);
}
