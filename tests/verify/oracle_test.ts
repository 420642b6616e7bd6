/** What real Laravel sent must pass, and wrong variants of it must not. */
import assert from "node:assert/strict";
import { diskSources } from "../../lib/host/disk_sources.ts";
import { reference } from "../../lib/types/type.ts";
import { Checker } from "../../lib/verify/check.ts";
import { readExpectations } from "../../lib/verify/expectations.ts";
import { generate } from "../../mod.ts";
import { isCoveredElsewhere } from "../oracle/blog_places.ts";
import { mutantsOf } from "../oracle/mutants.ts";
import { blogWithoutVendor, CORNERS, recording, verdicts } from "../oracle/support.ts";
import { exchange, verified } from "./support.ts";

const corners = recording("corners");
const APPS = {
  example: [blogWithoutVendor(), [...recording("responses").samples, ...recording("pages").samples]],
  corners: [diskSources(CORNERS), [...corners.responses, ...corners.pages]],
};

/** A sample's label is its request, and an error's type ends in its status. */
function exchangeOf({ type, label, component }, value) {
  if (!component) return exchange(`${label} ${/\[(\d+)\]$/.exec(type)?.[1] ?? 200}`, value);
  const url = label.replace(", reloaded", "");
  return exchange(`GET ${url}`, { component, props: value, url, version: null });
}

for (const [name, [sources, samples]] of Object.entries(APPS)) {
  Deno.test(`${name}: every recording fits, and 95% of the wrong variants are found`, () => {
    const expected = readExpectations(sources);
    const { records } = verified(expected, samples.map((sample) => exchangeOf(sample, sample.value))).summary;
    assert.equal(records.fit, samples.length, JSON.stringify(records));

    // Some of these are right, such as `null` in a nullable column that was always filled.
    const variants = mutantsOf(samples).map(({ type, value }) =>
      exchangeOf(samples.find((one) => one.type === type), value)
    );
    const { mismatched, total } = verified(expected, variants).summary.records;
    assert.ok(total > 400 && mismatched / total >= 0.95, `${mismatched} of ${total}`);
  });
}

Deno.test("the checker and the TypeScript compiler agree, but for [] as an empty object", () => {
  const { text, contract } = generate(blogWithoutVendor(), { with: ["responses"], print: true });
  const checker = new Checker(contract.declarations);
  const ids = new Map(contract.declarations.map(({ name, id }) => [name, id]));
  const samples = [...APPS.example[1], ...recording("data").samples].filter(({ type }) => ids.has(type));
  const all = [...samples, ...mutantsOf(samples, { isCoveredElsewhere })];
  const accepted = verdicts({ files: { "types.ts": text }, module: "types.ts" }, all);
  const disputed = all.filter(({ type, value, label }, index) => {
    const fits = checker.check(value, reference(ids.get(type))).misfits.length === 0;
    return fits !== accepted[index] && !(fits && label === "[]");
  });
  assert.deepEqual(disputed.map(({ field, type, label }) => `${field ?? type}: ${label}`), []);
  assert.ok(all.length > 1000 && accepted.includes(true) && accepted.includes(false));
});
