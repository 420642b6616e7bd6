/** Overrides of each step by which a resource, a response, a data object or a prop is sent, against real Laravel. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { once } from "../../lib/base/memo.ts";
import { diskSources } from "../../lib/host/disk_sources.ts";
import { readExpectations } from "../../lib/verify/expectations.ts";
import { REPOSITORY } from "../support/cli.ts";
import { verified } from "../verify/support.ts";
import { recording } from "./support.ts";

const { records } = recording("sending");
const expected = once(() => readExpectations(diskSources(join(REPOSITORY, "tools/oracle/sending"))));

function faultsOf(exchanges) {
  const { results } = verified(expected(), exchanges);
  return exchanges.map((_, index) => results[index]?.faults.map(({ kind, path }) => `${kind} ${path}`) ?? []);
}

/** The value with one of its scalars made an object, in each way. */
function spoiled(value) {
  if (typeof value !== "object" || value === null) return [{ spoiled: true }];
  return Object.entries(value).flatMap(([key, item]) =>
    spoiled(item).map((wrong) => Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: wrong }))
  );
}

for (const [name, some] of Map.groupBy(records, ({ url }) => url.split("/")[1])) {
  Deno.test(`${name}: what Laravel sent fits, and nothing in it may be of another type`, () => {
    assert.deepEqual(faultsOf(some), [[], []]);
    const [{ response, ...request }] = some;
    const wrong = response?.component
      ? spoiled(response.props).map((props) => ({ ...response, props }))
      : spoiled(response);
    const faults = faultsOf(wrong.map((one) => ({ ...request, response: one })));
    assert.deepEqual(wrong.filter((_, index) => faults[index].length === 0), []);
  });
}
