import assert from "node:assert/strict";
import { GENERATORS } from "../../lib/config/config.ts";
import { randomBelow } from "../support/random.ts";

export const EVERYTHING = { only: GENERATORS };

export const BOOTSTRAP = {
  "composer.json": JSON.stringify({ autoload: { "psr-4": { "App\\": "app/" } } }),
  "bootstrap/app.php": String.raw`<?php return Illuminate\Foundation\Application::configure()
    ->withRouting(web: __DIR__.'/../routes/web.php', api: __DIR__.'/../routes/api.php')->create();`,
  "config/filesystems.php": "<?php return ['disks' => []];",
  "routes/web.php": "<?php",
  "routes/api.php": "<?php",
};

export const USES = String.raw`use Illuminate\Database\Eloquent\Model; use Illuminate\Foundation\Http\FormRequest;
  use Illuminate\Http\Resources\Json\JsonResource; use Illuminate\Validation\Rule; use Spatie\LaravelData\Data;
  use Illuminate\Contracts\Broadcasting\ShouldBroadcast; use Illuminate\Broadcasting\PrivateChannel;
  use Illuminate\Support\Facades\File; use AbeTwoThree\LaravelTsPublish\Attributes\TsEnumMethod;`;

/** Checks a property once for each seed. `FUZZ_SEED` is the first seed, and `FUZZ_COUNT` replaces `count`. */
export async function forSeeds(count, property) {
  const first = Number(Deno.env.get("FUZZ_SEED") ?? 1);
  const failures = [];
  for (let seed = first; seed < first + Number(Deno.env.get("FUZZ_COUNT") ?? count); seed++) {
    const below = randomBelow(seed);
    try {
      await property({ below, pick: (items) => items[below(items.length)] });
    } catch (error) {
      failures.push(`FUZZ_SEED=${seed} FUZZ_COUNT=1: ${error.stack.slice(0, 2000)}`);
    }
  }
  assert.ok(failures.length === 0, `${failures.length} failed\n${failures.slice(0, 5).join("\n\n")}`);
}
