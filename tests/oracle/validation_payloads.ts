/** The project and the seeded payloads of the `validation` subject, the same for the recorder and for the test. */
import { createHash } from "node:crypto";
import { ENUMS, type Form, FORMS } from "./validation_forms.ts";

const USES = String.raw`use App\Enums\{Rank, Tone}; use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Validation\Rule; use Illuminate\Validation\Rules\{File, Password};`;

/** Tried for every key. Most are of the wrong type for most keys. */
const STRAYS = [undefined, null, "", "  ", "abc", 1, true, []];
const TYPOS = [..."a Z0._-@:/,+é"];

export const VALIDATION_FILES: Record<string, string> = Object.fromEntries([
  ...Object.entries(ENUMS).map(([name, code]) => [`app/Enums/${name}.php`, `<?php namespace App\\Enums; ${code}`]),
  ...FORMS.map(({ name, rules, members = "" }) => [
    `app/Http/Requests/${name}Request.php`,
    `<?php namespace App\\Http\\Requests; ${USES}
    class ${name}Request extends FormRequest { public function rules(): array { return [${rules}]; } ${members} }`,
  ]),
]);

/** Numbers below a limit, from a linear congruential generator. */
function seeded(seed: number): (limit: number) => number {
  return (limit) => Math.floor((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32 * limit);
}

function nested(flat: Record<string, unknown>): Record<string, unknown> {
  const payload = {};
  for (const [key, value] of Object.entries(flat).filter(([, value]) => value !== undefined)) {
    const path = key.split(/(?<!\\)\./).map((segment) => segment.replace("\\", ""));
    const parent = path.slice(0, -1).reduce<Record<string, unknown>>(
      (holder, segment, index) => (holder[segment] ??= /^\d/.test(path[index + 1]) ? [] : {}) as typeof holder,
      payload,
    );
    parent[path.at(-1)!] = value;
  }
  return payload;
}

/** Each value alone, texts with a random typo, and random combinations of values. */
function payloadsOf({ values }: Form): unknown[] {
  const random = seeded(1);
  const pick = <Item>(items: readonly Item[]): Item => items[random(items.length)];
  const keys = Object.keys(values);
  const withTypo = (text: string): string => {
    const characters = [...text];
    characters.splice(random(characters.length + 1), random(2), ...random(4) > 0 ? [pick(TYPOS)] : []);
    return characters.join("");
  };
  const changes = [
    ...keys.flatMap((key) => {
      const texts = values[key].filter((value) => typeof value === "string");
      const typos = texts.length < 3 ? [] : Array.from({ length: 12 }, () => withTypo(pick(texts)));
      return [...values[key], ...STRAYS, ...typos].map((value) => ({ [key]: value }));
    }),
    ...Array.from(
      { length: 120 },
      () =>
        Object.fromEntries(
          Array.from({ length: 2 + random(3) }, () => pick(keys)).map((key) => [key, pick(values[key])]),
        ),
    ),
  ];
  const base = Object.fromEntries(keys.map((key) => [key, values[key][0]]));
  return [...new Set(changes.map((change) => JSON.stringify(nested({ ...base, ...change }))))]
    .map((text) => JSON.parse(text));
}

/** The digest ties a recording, which holds only verdicts, to the rules and payloads that it was made from. */
export function validationCases(): { name: string; isMultipart: boolean; payloads: unknown[]; digest: string }[] {
  return FORMS.map((form) => {
    const payloads = payloadsOf(form);
    const digest = createHash("sha256").update(JSON.stringify([form, payloads])).digest("hex").slice(0, 12);
    return { name: `${form.name}Request`, isMultipart: form.isMultipart ?? false, payloads, digest };
  });
}
